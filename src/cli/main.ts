#!/usr/bin/env node
import { createRequire } from 'node:module';

if (['list', 'count', 'rank', 'sample'].includes(process.argv[2]))
  createRequire(import.meta.url)('./quick.cjs');
else await import('./all.js');
