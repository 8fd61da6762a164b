// Assembles the kernels into TypeScript modules, compiles src/ into dist/, bundles the command and the page, and writes the JSON Schema.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import loadWabt from 'wabt';
import { bundleCommand } from './command.js';
import { pageHtml } from './page.js';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const wabt = await loadWabt();
/** Each variant is a constant of the module, and the words to replace in the text. */
function assemble(path, variants) {
  const constants = Object.entries(variants).map(([constant, words]) => {
    const text = readFileSync(inRoot(`src/${path}.wat`), 'utf8').replace(
      /\b[A-Z]{4,}\b/g,
      (word) => words[word] ?? word,
    );
    const kernel = wabt.parseWat(`${path}.wat`, text);
    kernel.validate();
    return `export const ${constant}: readonly number[] = [${kernel.toBinary({}).buffer.join(', ')}];\n`;
  });
  writeFileSync(
    inRoot(`src/${path}-bytes.ts`),
    `// Generated from ${path}.wat by scripts/build.js.\n${constants.join('')}`,
  );
}
assemble('walk/kernel', { KERNEL_BYTES: {} });
assemble('walk/text-kernel', { TEXT_KERNEL_BYTES: {} });
assemble('subsets/kernel', {
  SUM_BYTES: { PLUS: 'f64x2.add', TIMES: 'f64x2.mul' },
  MIN_SUM_BYTES: { PLUS: 'f64x2.pmin', TIMES: 'f64x2.add' },
  MIN_MAX_BYTES: { PLUS: 'f64x2.pmin', TIMES: 'f64x2.pmax' },
});

rmSync(inRoot('dist'), { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  [inRoot('node_modules/typescript/bin/tsc'), '-p', inRoot('tsconfig.build.json')],
  {
    stdio: 'inherit',
  },
);
if (status !== 0) process.exit(1);
for (const name of ['main.cjs', 'main.js']) chmodSync(inRoot(`dist/cli/${name}`), 0o755);
await bundleCommand(inRoot);
const { PROBLEM_SCHEMA } = await import('../dist/request/problem/schema.js');
const schema = { title: 'A set-partitions problem', ...toJsonSchema(PROBLEM_SCHEMA) };
writeFileSync(inRoot('dist/problem.schema.json'), `${JSON.stringify(schema, null, 2)}\n`);
writeFileSync(inRoot('dist/page.html'), await pageHtml(inRoot));
