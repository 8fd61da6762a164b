// Each bundles some code in a project, with nothing set but where it starts and ends, and gives the bundle's path.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

function entryIn(project, code) {
  writeFileSync(join(project, 'entry.js'), code);
  return join(project, 'entry.js');
}

export const BUNDLERS = {
  async esbuild(project, code, options) {
    const outfile = join(project, 'by-esbuild.js');
    await (await import('esbuild')).build({
      entryPoints: [entryIn(project, code)],
      bundle: true,
      minify: true,
      outfile,
      ...options,
    });
    return outfile;
  },
  async webpack(project, code) {
    const { default: webpack } = await import('webpack');
    const stats = await promisify(webpack)({
      mode: 'production',
      // Minifying takes most of the time, and resolves nothing.
      optimization: { minimize: false },
      performance: false,
      context: project,
      entry: entryIn(project, code),
      output: { path: join(project, 'by-webpack') },
    });
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
    return join(stats.compilation.outputOptions.path, 'main.js');
  },
  async vite(project, code) {
    entryIn(project, code);
    writeFileSync(join(project, 'index.html'), '<script type="module" src="/entry.js"></script>');
    // The polyfill that Vite adds needs a document, and the test runs the bundle in Node.
    const build = { outDir: 'by-vite', modulePreload: { polyfill: false } };
    await (await import('vite')).build({ root: project, configFile: false, logLevel: 'error', build });
    const assets = join(project, 'by-vite/assets');
    return join(assets, readdirSync(assets)[0]);
  },
};
