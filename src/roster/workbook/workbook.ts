// An .xlsx file: its sheets, and which of them to read.

import { messageOf, show } from '../../base/checks.js';
import { Fault, fault, setting } from '../../base/messages.js';
import { hasUsualHeader } from '../layout/header.js';
import type { Row } from '../table.js';
import { headedAs, MOST_CELLS } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { matchesOf, suggestion } from '../values/matching.js';
import { formatsIn } from './cell-formats.js';
import { rowsIn, sharedStringsIn } from './sheet.js';
import { elementsIn, isTrue } from './xml.js';
import { Archive } from './zip.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const MOST_SHEETS = 1000;
const COVER = /instruction|read ?me|cover|about|intro|guide|help|info|notes|start here|contents/i;
/** Parts of a workbook that a table of values cannot hold. */
const EXTRAS =
  /<(\w+:)?(f|hyperlink|mergeCell|drawing|legacyDrawing|dataValidation|conditionalFormatting)[\s>/]|hidden="(1|true)"/;

export interface Sheet {
  readonly name: string;
  /** Of all the workbook's sheets. */
  readonly names: readonly string[];
  readonly rows: readonly Row[];
  readonly isHidden: boolean;
}

export interface Book {
  readonly names: readonly string[];
  readonly visible: readonly string[];
  sheet(name: string): Sheet;
  /** Whether it holds nothing but values. */
  isPlain(): boolean;
}

/** Anything but our own refusals means that the archive or its XML is broken. */
function intact<R>(read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) throw error;
    throw fault`[damaged] this workbook is damaged or encrypted (${messageOf(error)}); save it anew as .xlsx without a password, or save the sheet as CSV`;
  }
}

/** The parts that a part refers to. The package itself is the part with no name. */
function relationsOf(archive: Archive, part: string): { id?: string; kind?: string; path: string }[] {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  return elementsIn(archive.text(`${folder}_rels/${part.slice(folder.length)}.rels`), 'Relationship').map(
    ({ Id, Type, Target = '' }) => {
      const steps: string[] = [];
      for (const step of (Target.startsWith('/') ? Target : folder + Target).split('/')) {
        if (step === '..') steps.pop();
        else if (step !== '' && step !== '.') steps.push(step);
      }
      return { id: Id, kind: Type?.split('/').at(-1), path: steps.join('/') };
    },
  );
}

function bookIn(bytes: Uint8Array): Book {
  const archive = new Archive(bytes);
  const main =
    relationsOf(archive, '').find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const book = main.endsWith('.bin') ? undefined : archive.text(main);
  const sheets = elementsIn(book, 'sheet');
  if (sheets.length === 0) {
    const kind = archive.text('mimetype')?.includes('opendocument')
      ? 'an OpenDocument file (.ods)'
      : 'a workbook of another kind than .xlsx, or a zip archive';
    throw fault`[other-file] this is ${kind}; save it as .xlsx, or save the sheet as CSV`;
  }
  const relations = relationsOf(archive, main);
  const partOf = (wanted: string): string | undefined =>
    archive.text(relations.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`);
  const shared = {
    strings: sharedStringsIn(partOf('sharedStrings')),
    formats: formatsIn(partOf('styles')),
    dayShift: elementsIn(book, 'workbookPr').some(({ date1904 }) => isTrue(date1904))
      ? DAYS_FROM_1900_TO_1904
      : 0,
    isStale: elementsIn(book, 'calcPr').some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
  const pathOf = new Map(relations.map(({ id, path }) => [id, path]));
  const parts = new Map(sheets.map(({ name = '', id }) => [name, pathOf.get(id) ?? '']));
  const hidden = new Set(
    sheets.filter(({ state = 'visible' }) => state !== 'visible').map(({ name }) => name),
  );
  const names = [...parts.keys()];
  if (names.length > MOST_SHEETS)
    throw fault`[too-many-sheets] it has over the limit of ${MOST_SHEETS} sheets; keep only those in use`;
  if (new Set([...parts.values()].map((path) => path.toLowerCase())).size < names.length)
    throw new Error('two sheets share one part');
  let room = MOST_CELLS;
  const sheetOf = (name: string): Sheet => {
    const xml = archive.text(parts.get(name) ?? '');
    if (xml === undefined) throw new Error(`the sheet ${show(name)} is missing`);
    const rows = rowsIn(xml, shared);
    room -= rows.length * (rows[0]?.cells.length ?? 0);
    if (room < 0)
      throw fault`[too-many-cells] its sheets span over the limit of ${MOST_CELLS} cells; keep only those in use`;
    return { name, names, rows, isHidden: hidden.has(name) };
  };
  const hasExtras = (path: string): boolean => EXTRAS.test(archive.text(path) ?? '');
  return {
    names,
    visible: names.filter((name) => !hidden.has(name)),
    sheet: (name) => intact(() => sheetOf(name)),
    isPlain: () => intact(() => hidden.size === 0 && ![...parts.values()].some(hasExtras)),
  };
}

export const openWorkbook = (bytes: Uint8Array): Book => intact(() => bookIn(bytes));

/** `choice` is the setting that names it. */
export function sheetNamed({ names, sheet }: Book, choice: string, chosen: string): Sheet {
  const name = names[matchesOf(chosen, names)[0] ?? (/^\d+$/.test(chosen) ? Number(chosen) - 1 : -1)];
  if (name === undefined)
    throw fault`[no-such-sheet] ${setting(choice, show(chosen))} is not a sheet; the sheets are ${show(names)}${suggestion(chosen, names)}`;
  const named = sheet(name);
  if (named.rows.length === 0) throw fault`[empty] the sheet ${show(name)} is empty`;
  return named;
}

/** A sheet with a header of names over some rows is none, whatever it is called. */
function isCover({ name, rows }: Sheet): boolean {
  const isHeader = (_: Row, at: number): boolean =>
    hasUsualHeader(rows.slice(at, at + 200)) && !hasSentence(rows[at + 1].cells[0]);
  if (rows.slice(0, -1).slice(0, MOST_EXTRA_ROWS).some(isHeader)) return false;
  const texts = rows.slice(0, 50).flatMap(({ cells }) => cells.filter(Boolean));
  return COVER.test(name) || texts.length < 3 || 2 * texts.filter(hasSentence).length >= texts.length;
}

const hasSentence = (cell: unknown): boolean =>
  /^(?=(\S+ ){4}).* \p{Ll}{4}/u.test(String(cell).slice(0, 200));

/** The chosen sheet; or else the first that is not hidden, has the columns that are `named`, and is no cover. */
export function readWorkbook(bytes: Uint8Array, chosen: string | undefined, named: readonly string[]): Sheet {
  const headings = named.filter((name) => !/^\d+(\.\.\d+)?$/.test(name));
  const hasColumns = ({ rows }: Sheet): boolean => {
    const top = rows.slice(0, MOST_EXTRA_ROWS).flatMap(({ cells }) => cells.map(String));
    return headings.every((heading) => headedAs(heading, top).length > 0);
  };
  const book = openWorkbook(bytes);
  if (chosen !== undefined) return sheetNamed(book, 'sheet', chosen);
  const passed: Sheet[] = [];
  for (const name of book.visible) {
    const sheet = book.sheet(name);
    if (sheet.rows.length === 0) continue;
    if (hasColumns(sheet) && !isCover(sheet)) return sheet;
    passed.push(sheet);
  }
  if (passed.length === 0) throw fault`[empty] it is empty`;
  return (
    passed.find((sheet) => headings.length > 0 && hasColumns(sheet)) ??
    passed.find((sheet) => !isCover(sheet)) ??
    passed[0]
  );
}
