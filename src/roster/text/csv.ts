import { stringify } from 'csv-stringify/sync';
import { looksNumeric } from '../values/numbers.js';

/** A spreadsheet may skip spaces, line ends and invisible characters before it looks for a formula. */
const FORMULA = /^(?:[\t\r]|[\s\p{Default_Ignorable_Code_Point}]*[=+\-@＝＋－＠])/u;

/** The text with a leading ' where a spreadsheet would take it for a formula. */
export function guarded(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes `guarded`. */
export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

export function csvCell(text: string): string {
  return stringify([[guarded(text)]], { quoted_match: /[\t\r;]|^\s|\s$/, eof: false });
}

/** For a spreadsheet: with a byte-order mark, without which Excel misreads accents. A negative number needs no guard. */
export function csvFile(rows: readonly (readonly string[])[], delimiter: string): Uint8Array {
  const safe = rows.map((cells) =>
    cells.map((cell) =>
      looksNumeric(cell) && !/\p{L}/u.test(cell) && cell[0] === '-' ? cell : guarded(cell),
    ),
  );
  const text = stringify(safe, {
    delimiter,
    record_delimiter: 'windows',
    quoted_match: /[\t\r\n;,]|^\s|\s$/,
  });
  return new TextEncoder().encode(`\ufeff${text}`);
}
