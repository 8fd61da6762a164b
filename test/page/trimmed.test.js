import { parse } from 'csv-parse/sync';
import { build } from 'esbuild';
import fc from 'fast-check';
import { expect } from 'vitest';
import { TRIMMED } from '../../scripts/page.js';
import { holds, property } from '../support/properties.js';
import { inRoot } from '../support/system.js';

const PIECES = [
  ...'",;\t\n\r a',
  'é',
  '语',
  '😀',
  '\ufeff',
  '\u00a0',
  '\u3000',
  '\ud800',
  'long field '.repeat(3),
];

property("with the page's small Buffer, the parser of CSV gives the same rows and faults", async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export { parse } from 'csv-parse/sync';", resolveDir: inRoot('.') },
    bundle: true,
    write: false,
    globalName: 'bundle',
    plugins: [TRIMMED],
  });
  const own = new Function('Buffer', `${outputFiles[0].text}; return bundle.parse;`)();
  const outcome = (read, text, options) => {
    try {
      return read(text, { ...options, trim: true, relax_column_count: true, info: true }).map(
        ({ record, info }) => [record, info.lines],
      );
    } catch (error) {
      return [error.code, error.lines, error.message];
    }
  };
  const options = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    record_delimiter: fc.constantFrom('\n', '\0'),
    relax_quotes: fc.boolean(),
  });
  holds(
    fc.property(
      fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 30, size: 'max' }),
      options,
      (text, each) => {
        expect(outcome(own, text, each)).toEqual(outcome(parse, text, each));
      },
    ),
    { runs: 300 },
  );
});
