// Assembles the kernels into TypeScript modules, then compiles src/ into dist/, and bundles the page.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import loadWabt from 'wabt';
import { pageHtml } from './page.js';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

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
writeFileSync(inRoot('dist/page.html'), await pageHtml(inRoot));
