// Bundles src/page/ into one HTML file, whose policy allows its own script and style and nothing else.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The licences of the bundled packages, which ask to be kept with every copy. Packages with the same terms share them. */
function licencesOf(inputs, inRoot) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const holdersByTerms = new Map();
  for (const folder of ['.', ...folders]) {
    const { name, license } = JSON.parse(readFileSync(inRoot(`${folder}/package.json`), 'utf8'));
    const file = readdirSync(inRoot(folder)).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(inRoot(`${folder}/${file}`), 'utf8') : license;
    const start = Math.max(text.indexOf('Permission is hereby granted'), 0);
    const [notice, terms] = [text.slice(0, start), text.slice(start)].map((part) =>
      part.replace(/\s+/g, ' ').trim(),
    );
    holdersByTerms.set(terms, [...(holdersByTerms.get(terms) ?? []), `${name}: ${notice}`]);
  }
  return [...holdersByTerms]
    .map(([terms, holders]) => [...holders, terms].join('\n'))
    .join('\n\n')
    .replace(/-{2,}/g, '-');
}

const SMALL_BUFFER = fileURLToPath(new URL('page-buffer.js', import.meta.url));

/** Leaves out of the packages what the page never uses, since its size is limited. */
export const TRIMMED = {
  name: 'trimmed',
  setup({ onLoad }) {
    // The browser builds of these two carry 27 KB of `Buffer` each, so their sources are taken.
    onLoad({ filter: /csv-(parse|stringify)[\\/]lib[\\/]/ }, ({ path }) => ({
      contents: `import { Buffer } from ${JSON.stringify(SMALL_BUFFER)};\n${readFileSync(path, 'utf8')}`,
    }));
    // The workbooks that we write have neither of these.
    onLoad({ filter: /write-excel-file.*features[\\/](images|conditionalFormatting)\.js$/ }, () => ({
      contents: 'export default {};',
    }));
  },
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
    plugins: [TRIMMED],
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
