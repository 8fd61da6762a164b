#!/usr/bin/env node
// The command. It and its bundles are CommonJS, since Node takes a tenth of a short run to set up its loader of ES modules.
require(['list', 'count', 'rank', 'sample'].includes(process.argv[2]) ? './quick.cjs' : './all.cjs');
