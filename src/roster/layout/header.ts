import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { AN_ITEM, fault, say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { Row, Table } from '../table.js';
import { commonest, filledIn, textAt, usedWidth } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { kindOf, sampleOf, usualKind } from '../values/kinds.js';
import { matchesOf } from '../values/matching.js';
import { placeholderOf } from '../values/placeholders.js';
import { headingRank, headsList, saysName } from './headings.js';
import { stacked, withJoinedHeader } from './reshape.js';

/** Past this many, further columns add nothing to the evidence. */
const JUDGED_COLUMNS = 200;

/** How a row compares with the rows below it. */
interface Evidence {
  /** Whether it has a heading such as "Student Name", which is no value of its column. */
  readonly isUsual: boolean;
  /** Columns in which it differs in kind, such as text over numbers. */
  readonly unlike: number;
  /** Columns in which it could well be data, such as a number over numbers. */
  readonly alike: number;
}

function evidenceAt(rows: readonly Row[], at: number): Evidence {
  const row = rows[at];
  const key = row.cells.join('\n');
  const below = rows.slice(at + 1, at + 200).filter(({ cells }) => cells.join('\n') !== key);
  const evidence = { isUsual: false, unlike: 0, alike: 0 };
  for (let column = 0; column < Math.min(row.cells.length, JUDGED_COLUMNS); column++) {
    const cell = textAt(row, column);
    const cells = sampleOf(below, column);
    const [own, usual] = [kindOf(cell), usualKind(cells)];
    const recurs =
      cells.includes(cell) && (own !== 'text' || new Set(cells).size < cells.length || cells.length < 3);
    const stem = cell.split(' ')[0];
    // "Player A" is a name where "Player B" follows.
    const isSeries =
      stem !== cell && 2 * cells.filter((each) => each.startsWith(`${stem} `)).length > cells.length;
    if (headingRank(cell) < Infinity && !isSeries && (!recurs || saysName(cell))) evidence.isUsual = true;
    else if (usual === 'empty') continue;
    else if (own === 'empty') evidence.unlike += +(column === 0 && cells.length === below.length);
    else if (own === usual && (usual !== 'text' || (recurs && row.cells.length > 1))) evidence.alike++;
    else if (own === 'text' && usual !== 'text' && !cells.includes(cell) && !placeholderOf(cell))
      evidence.unlike++;
  }
  return evidence;
}

export function hasUsualHeader(rows: readonly Row[]): boolean {
  return rows.length > 0 && evidenceAt(rows, 0).isUsual;
}

/** A lone column has nothing beside it to judge by, so its heading must look like one. */
function loneHeader(top: readonly Row[], column: number, evidence: readonly Evidence[]): [number, boolean] {
  const texts = top.map((row) => textAt(row, column));
  const stemOf = (text = ''): string => text.replace(/\s*(\d+|\b\w)$/, '');
  const named = texts.findIndex((text, at) => at < 3 && saysName(text) && evidence[at].isUsual);
  if (named > 0 && (top[named].isAfterGap || /^(\w+ )?names?$/i.test(texts[named]))) return [named, true];
  // "Player 1" is an item where "Player 2" follows.
  return [0, evidence[0].unlike > 0 || (headsList(texts[0]) && stemOf(texts[0]) !== stemOf(texts[1]))];
}

/** The index of the first row below any title, and whether that row is a header. `wanted` are the columns that flags name. */
function findHeader(rows: readonly Row[], wanted: readonly string[]): [at: number, isHeader: boolean] {
  const top = rows.slice(0, MOST_EXTRA_ROWS);
  const usualFill = commonest(rows.map(filledIn)).value ?? 0;
  const firstFull = Math.max(
    top.findIndex((row) => filledIn(row) >= Math.min(usualFill, 2)),
    0,
  );
  const width = Math.max(...top.map(usedWidth));
  const names = wanted.filter((name) => !/^\d+$/.test(name) || Number(name) > width);
  const hasNames = ({ cells }: Row): boolean =>
    names.every((name) => matchesOf(name, cells.map(String)).length > 0);
  const named = [top.findIndex((row, at) => at >= firstFull && hasNames(row)), top.findIndex(hasNames)].find(
    (at) => at >= 0,
  );
  if (names.length > 0 && named !== undefined) return [named, true];

  const evidence = top.map((_, at) => evidenceAt(rows, at));
  if (rows.every((row) => filledIn(row) <= 1 && usedWidth(row) === width))
    return loneHeader(top, width - 1, evidence);
  const isBelowTitle = (at: number): boolean =>
    top
      .slice(0, at)
      .every((row) => usedWidth(row) < usedWidth(top[at]) || filledIn(row) < Math.min(usualFill, 2));
  // A row below a full-width one is a header only where all about it says so.
  const isSure = (at: number): boolean => {
    const { unlike, alike } = evidence[at];
    const isSetOff =
      top[at].isAfterGap || unlike > 0 || (at < 3 && top[at].cells.some((cell) => saysName(String(cell))));
    return (
      at < rows.length - 1 &&
      alike === 0 &&
      Boolean(isSetOff) &&
      (evidence[firstFull].unlike <= unlike || top[at].isAfterGap === true)
    );
  };
  const usual = evidence.findIndex(
    ({ isUsual }, at) => isUsual && at >= firstFull && (isBelowTitle(at) || isSure(at)),
  );
  if (usual >= 0) return [usual, true];
  // "Name" alone over wider rows is a header that lacks its other headings; "Class list" is a title.
  const narrow = evidence.findIndex(({ isUsual }, at) => isUsual && at < firstFull);
  if (narrow >= 0 && evidence[firstFull].unlike === 0 && top[narrow].cells.length >= width)
    return [narrow, true];
  const contrasting = evidence.findIndex(
    ({ unlike }, at) =>
      at >= firstFull && unlike > 0 && isBelowTitle(at) && (at === firstFull || usedWidth(top[at]) === width),
  );
  if (contrasting >= 0) return [contrasting, true];
  return [firstFull, evidence[firstFull].alike === 0];
}

/** Sets the title and the header apart from the data. `hasHeader` is the user's word, where there is one. */
export function layOut(
  given: readonly Row[],
  hasHeader: boolean | undefined,
  wanted: readonly string[],
  notes: Message[],
  delimiter?: string,
): Table {
  if (given.length === 0) throw fault('empty')`it is empty`;
  const all = hasHeader === false ? given : withJoinedHeader(given, notes);
  const [at, seemsHeader] = hasHeader === false ? [0, false] : findHeader(all, wanted);
  const headerRow = (hasHeader ?? seemsHeader) ? all[at] : undefined;
  const header = headerRow?.cells.slice(0, usedWidth(headerRow)).map(String);
  const rows = all.slice(headerRow ? at + 1 : at);
  if (at > 0) {
    const titles = all.slice(0, at).map(({ cells }) => cells.filter(Boolean).join(' '));
    notes.push(
      say(
        'title',
      )`${counted(at, 'row')} above ${header ? 'the header on ' : ''}${all[at].place} left out as a title: ${show(titles)}`,
    );
  }
  if (!header && hasHeader === undefined) {
    notes.push(
      say(
        'no-header',
      )`there is no header: ${all[at].place} looks like the rows below it, so it is ${AN_ITEM}; if it is not, use ${setting('header', true)}`,
    );
  }
  const width = headerRow?.cells.length ?? commonest(rows.map(({ cells }) => cells.length)).value ?? 0;
  for (const row of rows) {
    if (delimiter && usedWidth(row) > width) {
      throw fault(
        'too-many-fields',
      )`${row.place} has ${usedWidth(row)} fields, but ${header ? 'the header has' : 'most rows have'} ${width}; put quotes around a value that holds ${show(delimiter)}`;
    }
    if (header?.every((heading, i) => heading === row.cells[i]))
      throw fault('repeated-header')`${row.place} repeats the header; remove it`;
  }
  const table = { header, rows, delimiter, isPartial: at > 0 || all !== given };
  // A column that is given by its number says which list is meant.
  return wanted.some((name) => /^\d+$/.test(name)) ? table : stacked(table, notes);
}
