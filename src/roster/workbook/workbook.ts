// An .xlsx file: its sheets, and which of them to read.

import { messageOf, show } from '../../base/checks.js';
import { Fault, fault, setting } from '../../base/messages.js';
import { hasUsualHeader } from '../layout/header.js';
import type { Row } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { matchesOf, suggestion } from '../values/matching.js';
import { formatsIn } from './cell-formats.js';
import { rowsIn, sharedStringsIn } from './sheet.js';
import { elementsIn, isTrue } from './xml.js';
import { unzipXml } from './zip.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const COVER = /instruction|read ?me|cover|about|intro|guide|help|info|notes|start here|contents/i;
/** Parts of a workbook that a table of values cannot hold. */
const EXTRAS =
  /<(\w+:)?(f|hyperlink|mergeCell|drawing|legacyDrawing|dataValidation|conditionalFormatting)[\s>/]|hidden="(1|true)"/;

export interface Sheet {
  readonly name: string;
  /** Of all the workbook's sheets. */
  readonly names: readonly string[];
  readonly rows: readonly Row[];
  /** Whether the workbook holds nothing but values. */
  readonly isPlain: boolean;
}

interface Book {
  readonly names: readonly string[];
  readonly visible: readonly string[];
  sheet(name: string): Sheet;
}

/** Anything but our own refusals means that the archive or its XML is broken. */
function intact<R>(read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) throw error;
    throw fault(
      'damaged',
    )`this workbook is damaged or encrypted (${messageOf(error)}); save it anew as .xlsx without a password, or save the sheet as CSV`;
  }
}

function bookIn(bytes: Uint8Array): Book {
  const files = unzipXml(bytes);
  const book = files.get('xl/workbook.xml');
  if (book === undefined) {
    const kind = files.get('mimetype')?.includes('opendocument')
      ? 'an OpenDocument file (.ods)'
      : 'a workbook of another kind than .xlsx, or a zip archive';
    throw fault('other-file')`this is ${kind}; save it as .xlsx, or save the sheet as CSV`;
  }
  const relations = elementsIn(files.get('xl/_rels/workbook.xml.rels'), 'Relationship');
  const fileAt = (target = ''): string | undefined =>
    files.get(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  const partOf = (kind: string): string | undefined =>
    fileAt(relations.find(({ Type }) => Type?.endsWith(`/${kind}`))?.Target ?? `${kind}.xml`);
  const shared = {
    strings: sharedStringsIn(partOf('sharedStrings')),
    formats: formatsIn(partOf('styles')),
    dayShift: elementsIn(book, 'workbookPr').some(({ date1904 }) => isTrue(date1904))
      ? DAYS_FROM_1900_TO_1904
      : 0,
  };
  const sheets = elementsIn(book, 'sheet');
  const names = sheets.map(({ name = '' }) => name);
  const xmls = sheets.map(({ id }) => fileAt(relations.find(({ Id }) => Id === id)?.Target));
  const isPlain = !xmls.some((xml = '') => EXTRAS.test(xml));
  return {
    names,
    visible: names.filter((_, i) => (sheets[i].state ?? 'visible') === 'visible'),
    sheet(name) {
      const xml = xmls[names.indexOf(name)];
      if (xml === undefined) throw new Error(`the sheet ${show(name)} is missing`);
      return { name, names, rows: rowsIn(xml, shared), isPlain };
    },
  };
}

function sheetNamed(chosen: string, { names, sheet }: Book): Sheet {
  const name = names[matchesOf(chosen, names)[0] ?? (/^\d+$/.test(chosen) ? Number(chosen) - 1 : -1)];
  if (name === undefined)
    throw fault(
      'no-such-sheet',
    )`${setting('sheet', show(chosen))} is not a sheet; the sheets are ${show(names)}${suggestion(chosen, names)}`;
  const named = sheet(name);
  if (named.rows.length === 0) throw fault('empty')`the sheet ${show(name)} is empty`;
  return named;
}

const hasHeader = ({ rows }: Sheet): boolean =>
  rows.slice(0, MOST_EXTRA_ROWS).some((_, at) => hasUsualHeader(rows.slice(at, at + 200)));

function isCover(sheet: Sheet): boolean {
  const texts = sheet.rows.slice(0, 50).flatMap(({ cells }) => cells.filter(Boolean).map(String));
  const sentences = texts.filter((text) => text.split(' ').length > 4);
  return COVER.test(sheet.name)
    ? texts.length < 3 || !hasHeader(sheet) || sentences.length > 0
    : texts.length < 3 || 2 * sentences.length >= texts.length;
}

/** The chosen sheet; or else the first that is not hidden, has the columns that are `named`, and is no cover. */
export function readWorkbook(bytes: Uint8Array, chosen: string | undefined, named: readonly string[]): Sheet {
  const headings = named.filter((name) => !/^\d+$/.test(name));
  const hasColumns = ({ rows }: Sheet): boolean => {
    const top = rows.slice(0, MOST_EXTRA_ROWS).flatMap(({ cells }) => cells.map(String));
    return headings.every((heading) => matchesOf(heading, top).length > 0);
  };
  return intact(() => {
    const book = bookIn(bytes);
    if (chosen !== undefined) return sheetNamed(chosen, book);
    const passed: Sheet[] = [];
    for (const name of book.visible) {
      const sheet = book.sheet(name);
      if (sheet.rows.length === 0) continue;
      if (hasColumns(sheet) && !isCover(sheet)) return sheet;
      passed.push(sheet);
    }
    if (passed.length === 0) throw fault('empty')`it is empty`;
    return (
      passed.find((sheet) => headings.length > 0 && hasColumns(sheet)) ??
      passed.find((sheet) => !isCover(sheet)) ??
      passed[0]
    );
  });
}

/** Every sheet that is not hidden and holds anything. */
export function readSheets(bytes: Uint8Array): Sheet[] {
  return intact(() => {
    const { visible, sheet } = bookIn(bytes);
    return visible.map(sheet).filter(({ rows }) => rows.length > 0);
  });
}
