// Bundles the command. Start-up is much of a short run, and each choice here is for that.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Small packages that most runs use. Node takes longer to find one than to read it from the bundle. */
const BUNDLED = ['commander', 'csv-parse', 'csv-stringify', 'fastest-levenshtein', 'pure-rand'];

/** Commander loads Node's child processes for subcommands that are programs of their own, and we have none. */
const NO_CHILD_PROCESSES = {
  name: 'no child processes',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** The listing commands take no goal, so their bundle has none to read and set up. */
const NO_GOALS = {
  name: 'no goals',
  setup({ onLoad }) {
    onLoad({ filter: /request[\\/]goals[\\/]list\.js$/ }, () => ({
      contents: `export const GOAL_FORMS = []; export function goalForm() { throw new Error('this bundle has no goals'); }`,
    }));
  },
};

export async function bundleCommand(inRoot) {
  await bundle(inRoot, ['quick'], [NO_CHILD_PROCESSES, NO_GOALS]);
  await bundle(inRoot, ['all', 'helper-thread'], [NO_CHILD_PROCESSES]);
}

async function bundle(inRoot, names, plugins) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  await build({
    entryPoints: names.map((name) => inRoot(`dist/cli/${name}.js`)),
    // Beside their sources, so that paths from import.meta.url lead to the same files.
    outdir: inRoot('dist/cli'),
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    minify: true,
    // V8 checks each literal with \p{…} as it reads the file. This makes them calls, which wait until they are reached.
    supported: { 'regexp-unicode-property-escapes': false },
    plugins,
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.includes(name)),
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: `/* Holds parts of ${BUNDLED.join(', ')}, whose MIT licences are in their packages. */ 'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename).href;`,
    },
  });
}
