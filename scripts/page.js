// Bundles src/page/ into one HTML file, whose policy allows its own script and style and nothing else.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The licences of the bundled packages, which ask to be kept with every copy. */
function licencesOf(inputs, inRoot) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return ['.', ...folders]
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(inRoot(`${folder}/package.json`), 'utf8'));
      const file = readdirSync(inRoot(folder)).find((each) => /^licen[cs]e/i.test(each));
      return `${name}\n${file ? readFileSync(inRoot(`${folder}/${file}`), 'utf8').trim() : license}`;
    })
    .join('\n\n')
    .replace(/-{2,}/g, '-');
}

/** The browser build of csv-stringify carries 27 KB of `Buffer`, though we give it only text. Its source needs just this. */
const WITHOUT_BUFFERS = {
  name: 'without-buffers',
  setup: ({ onLoad }) =>
    onLoad({ filter: /csv-stringify[\\/]lib[\\/]/ }, ({ path }) => ({
      contents: `const Buffer = { isBuffer: () => false, from: () => undefined };\n${readFileSync(path, 'utf8')}`,
    })),
};

export async function pageHtml(inRoot) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: inRoot('.'),
    entryPoints: ['src/page/main.tsx', 'src/page/style.css'],
    outdir: 'dist',
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    charset: 'utf8',
    legalComments: 'none',
    target: 'es2022',
    loader: { '.csv': 'text' },
    alias: { 'csv-parse/sync': 'csv-parse/browser/esm/sync' },
    plugins: [WITHOUT_BUFFERS],
  });
  const [script, style] = ['.js', '.css'].map(
    (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text,
  );
  // After "<!--" and "<script", an HTML parser would pass over the tag that ends the script.
  if (/<\/?script/i.test(script)) throw new Error('the bundle holds a script tag');
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Make groups</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. It still sends nothing anywhere.</noscript>
<script>${script}</script>
</body>
</html>
<!--
${licencesOf(Object.keys(metafile.inputs), inRoot)}
-->
`;
}
