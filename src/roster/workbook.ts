import { strToU8, zipSync } from 'fflate';
import { format as formatNumber } from 'numfmt';
import { readSheet } from 'read-excel-file/universal';
import { isRecord, messageOf, show } from '../base/checks.js';
import { tidy } from '../base/decimals.js';
import { MOST_ROWS } from './lines.js';
import { matchesOf, suggestion } from './matching.js';
import type { Row, StoredNumber } from './table.js';
import { MOST_CELLS, tooManyItems } from './table.js';
import { unzipXml } from './zip.js';

/** The formats that a workbook names by number alone. Short dates follow the reader's country, so they get ISO's form. */
const BUILT_IN_FORMATS: Record<string, string> = {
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
const DAYS_FROM_1900_TO_1904 = 1462;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Stands for the cells of a sheet that is too large, so that only choosing that sheet is an error. */
const TOO_LARGE = 'too-large';

/** The attributes of each element with this name. */
function elementsIn(xml: string, name: string): Record<string, string>[] {
  const unescaped = (text: string): string =>
    text.replace(/&(#?)(\w+);/g, (all, hash, code) =>
      hash ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[code] ?? all),
    );
  return [
    ...xml.matchAll(new RegExp(`<(?:\\w+:)?${name}\\b((?:\\s+[\\w:]+\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*)`, 'g')),
  ].map(([, attributes]) =>
    Object.fromEntries(
      [...attributes.matchAll(/([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)].map(([, key, double, single]) => [
        key,
        unescaped(double ?? single),
      ]),
    ),
  );
}

/** The number format of each cell style. */
function formatsIn(styles: string): string[] {
  const [defined, cellStyles = ''] = styles.split(/<\/?(?:\w+:)?cellXfs\b/);
  const own = new Map(
    elementsIn(defined, 'numFmt').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]),
  );
  return elementsIn(cellStyles, 'xf').map(
    ({ numFmtId }) => own.get(numFmtId) ?? BUILT_IN_FORMATS[numFmtId] ?? 'General',
  );
}

/**
 * read-excel-file gives no formats, and pads every row to the farthest cell. So a number gets its style before it,
 * as "style value", an error becomes text, empty cells and rows go, and what is left is measured first.
 */
function prepared(sheet: string): string {
  let [lastRow, lastColumn, rows] = [0, 0, 0];
  const tidied = sheet
    .replace(/<(?:\w+:)?c\b[^<>]*\/>/g, '')
    .replace(/<(?:\w+:)?row\b[^<>]*(?:\/>|>\s*<\/(?:\w+:)?row>)/g, '')
    .replace(/<(?:\w+:)?row\b([^<>]*)>/g, (tag, attributes) => {
      lastRow = Math.max(lastRow, ++rows, Number(/\br=["'](\d+)/.exec(attributes)?.[1] ?? 0));
      return tag;
    })
    .replace(
      /(<(?:\w+:)?c\b)([^<>]*)>(\s*(?:<(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/[^<>]*>)\s*)?<(?:\w+:)?v>(?!<))?/g,
      (_, open, attributes, toValue = '') => {
        const [, letters = '', digits = 0] = /\br=["']([A-Z]+)(\d+)/.exec(attributes) ?? [];
        lastColumn = Math.max(
          lastColumn,
          [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
        );
        lastRow = Math.max(lastRow, Number(digits));
        const style =
          toValue && !/\bt=["'](?!n)/.test(attributes)
            ? `${/\bs=["'](\d+)/.exec(attributes)?.[1] ?? 0} `
            : '';
        return `${open}${attributes.replace(/\bs=["']\d+["']/, '').replace(/\bt=["']e["']/, 't="str"')}>${toValue}${style}`;
      },
    );
  if (lastRow * lastColumn <= MOST_CELLS && lastRow <= 2 ** 20) return tidied;
  return `<worksheet><sheetData><row r="1"><c r="A1"><v>${TOO_LARGE}</v></c></row></sheetData></worksheet>`;
}

function shown({ value, format }: StoredNumber): string {
  if (/^(General|@)$/i.test(format)) return String(tidy(value));
  return formatNumber(format, value, { throws: false, nbsp: false }).trim();
}

export interface Sheet {
  readonly name: string;
  readonly names: readonly string[];
  readonly rows: readonly Row[];
}

async function sheetIn(bytes: Uint8Array, chosen: string | undefined): Promise<Sheet> {
  const files = unzipXml(bytes);
  const book = files.get('xl/workbook.xml');
  if (book === undefined) {
    const kind = files.get('mimetype')?.includes('opendocument')
      ? 'an OpenDocument file (.ods)'
      : 'a workbook of another kind than .xlsx, or a zip archive';
    throw new RangeError(`this is ${kind}; save it as .xlsx, or save the sheet as CSV`);
  }
  const formats = formatsIn(files.get('xl/styles.xml') ?? '');
  const dayShift = elementsIn(book, 'workbookPr').some(({ date1904 }) => /^(1|true)$/.test(date1904))
    ? DAYS_FROM_1900_TO_1904
    : 0;
  const parseNumber = (text: string): StoredNumber => {
    if (text === TOO_LARGE)
      throw new RangeError(
        `its cells reach past the limit of ${MOST_CELLS}; keep only the rows and columns in use`,
      );
    const [value, style] = text.split(' ').map(Number).reverse();
    const format = formats[style] ?? 'General';
    return {
      value: /[dy]/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')) ? value + dayShift : value,
      format,
    };
  };
  const entries = [...files].map(([path, xml]) => [
    path,
    strToU8(/<(\w+:)?sheetData\b/.test(xml) ? prepared(xml) : xml),
  ]);
  const { buffer } = zipSync(Object.fromEntries(entries), { level: 0 });

  const sheets = elementsIn(book, 'sheet');
  const names = sheets.map(({ name }) => name);
  const candidates =
    chosen === undefined
      ? sheets.filter(({ state = 'visible' }) => state === 'visible').map(({ name }) => name)
      : [sheetNamed(chosen, names)];
  for (const name of candidates) {
    const data = await readSheet(buffer as ArrayBuffer, name, { parseNumber }).catch((error) => {
      // A sheet that holds only a chart has no cells to read.
      if (chosen === undefined && !(error instanceof RangeError) && name !== candidates.at(-1)) return [];
      throw error;
    });
    const rows: Row[] = [];
    let lastFilled = -1;
    for (const [at, values] of (data ?? []).entries()) {
      if (values.every((value) => value === null)) continue;
      const stored = values.map((value) => (isRecord(value) ? (value as StoredNumber) : undefined));
      const cells = values.map((value, i) => (stored[i] ? shown(stored[i]) : textOf(value)));
      if (rows.push({ place: `row ${at + 1}`, cells, stored, isAfterGap: at > lastFilled + 1 }) > MOST_ROWS)
        throw tooManyItems();
      lastFilled = at;
    }
    if (rows.length > 0) return { name, names, rows };
  }
  throw new RangeError(chosen === undefined ? 'it is empty' : `the sheet ${show(candidates[0])} is empty`);
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace(/T00:00:00.000Z$|\.000Z$/, '');
  return typeof value === 'boolean'
    ? String(value).toUpperCase()
    : String(value ?? '').replace(/\r\n?/g, '\n');
}

function sheetNamed(chosen: string, names: readonly string[]): string {
  const name = names[matchesOf(chosen, names)[0] ?? (/^\d+$/.test(chosen) ? Number(chosen) - 1 : -1)];
  if (name === undefined)
    throw new RangeError(
      `--sheet ${show(chosen)} is not a sheet; the sheets are ${show(names)}${suggestion(chosen, names)}`,
    );
  return name;
}

/** The chosen sheet of an .xlsx file, or the first that is not hidden and has data. Numbers and dates are read as they are shown. */
export async function readWorkbook(bytes: Uint8Array, chosen: string | undefined): Promise<Sheet> {
  try {
    return await sheetIn(bytes, chosen);
  } catch (error) {
    if (error instanceof RangeError) throw error;
    throw new RangeError(
      `this workbook is damaged or encrypted (${messageOf(error)}); save it anew as .xlsx without a password, or save the sheet as CSV`,
    );
  }
}
