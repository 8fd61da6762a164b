#!/usr/bin/env node
import { createRequire } from 'node:module';

if (['list', 'count', 'rank', 'sample'].includes(process.argv[2]))
  createRequire(import.meta.url)('./quick.cjs');
else if (['best', 'solve', 'rounds'].includes(process.argv[2]))
  createRequire(import.meta.url)('./searches.cjs');
else await import('./all.js');
