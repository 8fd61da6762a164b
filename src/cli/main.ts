#!/usr/bin/env node
// For the links and scripts that start the command by this path.
import { createRequire } from 'node:module';

createRequire(import.meta.url)('./main.cjs');
