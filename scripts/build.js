// Assembles the kernels into TypeScript modules, compiles src/ into dist/, bundles the command and the page, and writes the JSON Schema.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import loadWabt from 'wabt';
import { pageHtml } from './page.js';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const { dependencies } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));

const AT_EVERY_START = ['commander', 'fastest-levenshtein'];

const wabt = await loadWabt();
for (const name of ['kernel', 'text-kernel']) {
  const kernel = wabt.parseWat(`${name}.wat`, readFileSync(inRoot(`src/walk/${name}.wat`), 'utf8'));
  kernel.validate();
  writeFileSync(
    inRoot(`src/walk/${name}-bytes.ts`),
    `// Generated from ${name}.wat by scripts/build.js.
export const ${name.toUpperCase().replace('-', '_')}_BYTES: readonly number[] = [${kernel.toBinary({}).buffer.join(', ')}];\n`,
  );
}

rmSync(inRoot('dist'), { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  [inRoot('node_modules/typescript/bin/tsc'), '-p', inRoot('tsconfig.build.json')],
  {
    stdio: 'inherit',
  },
);
if (status !== 0) process.exit(1);
chmodSync(inRoot('dist/cli/main.js'), 0o755);
await build({
  entryPoints: [inRoot('dist/cli/quick.js')],
  // Beside its source, so that paths from import.meta.url lead to the same files. CommonJS starts sooner.
  outfile: inRoot('dist/cli/quick.cjs'),
  bundle: true,
  platform: 'node',
  minify: true,
  external: Object.keys(dependencies).filter((name) => !AT_EVERY_START.includes(name)),
  define: { 'import.meta.url': 'moduleUrl' },
  banner: {
    js: "/* Holds parts of commander and fastest-levenshtein, whose MIT licences are in their packages. */ 'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename).href;",
  },
});
const { PROBLEM_SCHEMA } = await import('../dist/request/problem-schema.js');
const schema = { title: 'A set-partitions problem', ...toJsonSchema(PROBLEM_SCHEMA) };
writeFileSync(inRoot('dist/problem.schema.json'), `${JSON.stringify(schema, null, 2)}\n`);
writeFileSync(inRoot('dist/page.html'), await pageHtml(inRoot));
