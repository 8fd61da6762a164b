import { format as formatNumber } from 'numfmt';
import { tidy } from '../../base/decimals.js';
import type { StoredNumber } from '../table.js';
import { elementsIn } from './xml.js';

/** The formats that a workbook names by number alone. Short dates follow the reader's country, so they get ISO's form. */
const BUILT_IN_FORMATS: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  5: '$#,##0',
  6: '$#,##0',
  7: '$#,##0.00',
  8: '$#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: 'yyyy-mm-dd',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd h:mm',
  37: '#,##0',
  38: '#,##0',
  39: '#,##0.00',
  40: '#,##0.00',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
};

/** ECMA-376 leaves these numbers to East Asian and Thai forms of times and dates. */
function localFormat(id: number): string {
  if ([32, 33, 75, 76, 78, 79, 80].includes(id)) return 'h:mm:ss';
  const isDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  return isDate ? 'yyyy-mm-dd' : 'General';
}

/** The number format of each cell style. */
export function formatsIn(styles: string | undefined): string[] {
  const own = new Map(
    elementsIn(styles, 'numFmt', 'numFmts').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]),
  );
  return elementsIn(styles, 'xf', 'cellXfs').map(
    ({ numFmtId = '0' }) =>
      own.get(numFmtId) ?? BUILT_IN_FORMATS[Number(numFmtId)] ?? localFormat(Number(numFmtId)),
  );
}

export function shown({ value, format }: StoredNumber): string {
  const text = /^(General|@)$/i.test(format)
    ? ''
    : formatNumber(format, value, { throws: false, nbsp: false }).trim();
  // A format may hide its number, which is still there.
  return text || String(tidy(value));
}
