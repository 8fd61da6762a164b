import { writeFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';

export function printTable(head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([head, head.map(() => '---'), ...rows].map(line).join('\n'), '\n');
}

/** Three significant digits, without an exponent. */
export const figure = (number) => number.toLocaleString('en', { maximumSignificantDigits: 3 });

export const noted = (name, value, unit) => [name, `${figure(value)}${unit}`];

export function printResults(rows) {
  printTable(['measure', 'result'], rows);
}

export const { document } = parseHTML('<html></html>');

/** Writes Observable plots side by side as one SVG, on white so that it reads on a dark page too. */
export function writeSvg(path, plots) {
  let width = 0;
  for (const plot of plots) {
    plot.setAttribute('x', width);
    width += Number(plot.getAttribute('width'));
  }
  const height = plots[0].getAttribute('height');
  writeFileSync(
    path,
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" color="#222">` +
      `<rect width="100%" height="100%" fill="white"/>${plots.map((plot) => plot.outerHTML).join('')}</svg>\n`,
  );
}
