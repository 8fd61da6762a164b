// A file of links: two names and perhaps a value a row, or a square matrix.
import { show } from '../../base/checks.js';
import { MAX_ITEMS, MAX_LINKS } from '../../base/limits.js';
import type { Message } from '../../base/messages.js';
import { Fault, fault, ITEMS, numberOf, say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { ReadChoices } from '../../roster/choices.js';
import type { Roster } from '../../roster/roster.js';
import type { RawSheet } from '../../roster/sheets.js';
import { rawSheets } from '../../roster/sheets.js';
import type { Row } from '../../roster/table.js';
import { textAt, tooManyItems, usedWidth } from '../../roster/table.js';
import { split } from '../../roster/text/delimited.js';
import { looksNumeric, parseNumbers } from '../../roster/values/numbers.js';
import type { Link } from '../problem/link-set.js';
import { LinkSet, tooManyLinks } from '../problem/link-set.js';
import { Names } from '../problem/names.js';
import { matrixIn, matrixLinks } from './link-matrix.js';

export interface LinkFile {
  /** The one that was given, or else one of the file's own names. */
  readonly roster: Roster;
  readonly links: readonly Link<number>[];
  readonly notes: readonly Message[];
}

const END_HEADING =
  /^(from|to|source|target|src|dst|dest(ination)?|origin|start|end|neighbou?r|other|first|second|left|right|(name|item|node|vertex|id|area|person|v)[ _]?[12ab]?)$/i;
const SAMPLE = 200;

/** Graph tools write comments, and only spaces between the fields. */
function splitText(text: string): RawSheet {
  const bare = text.replace(/^(?:[#%](?:[ \t%].*)?\n)+/, (comments) => comments.replace(/.+/g, ''));
  const isSpaced = !/[,;|\t]/.test(bare);
  const marked = isSpaced
    ? bare.replace(/"[^"\n]*"|(?<=\S) +/g, (part) => (part[0] === '"' ? part : '\t'))
    : bare;
  // A list may give each link from both of its ends.
  return split(marked, ',', isSpaced ? '\t' : undefined, { most: 2 * MAX_LINKS + 1, fault: tooManyLinks });
}

/** The only sheet, or else the one that is called after links. */
async function sheetIn(
  bytes: Uint8Array,
  name: string,
  { encoding }: ReadChoices,
  notes: Message[],
): Promise<RawSheet> {
  const { sheets } = await rawSheets(
    bytes,
    name,
    { encoding, choice: 'links', takesRows: true, splitText },
    notes,
  ).catch((error) => {
    if (!(error instanceof Fault && error.said.kind === 'too-many-items')) throw error;
    throw fault(
      'too-many-rows',
    )`it has over ${MAX_ITEMS} rows, which only CSV or plain text may have; save it as CSV`;
  });
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  if (shown.length === 0) throw fault('empty')`it is empty`;
  const called =
    shown.length === 1
      ? shown
      : shown.filter(({ name = '' }) => /link|edge|neighbo|adjacen|border|matrix/i.test(name));
  if (called.length === 1) return called[0];
  throw fault(
    'which-sheet',
  )`it has the sheets ${show(shown.map(({ name }) => name))}; call just the one with the links "Links"`;
}

/** A header names no item, and either reads like one or is of another kind than the rows below it. */
function isHeader(first: Row, rest: readonly Row[], roster: Roster | undefined): boolean {
  const ends = [textAt(first, 0), textAt(first, 1)];
  const sample = rest.slice(0, SAMPLE);
  const headsNumbers = (column: number): boolean =>
    textAt(first, column) !== '' &&
    !looksNumeric(textAt(first, column)) &&
    sample.some((row) => textAt(row, column) !== '') &&
    sample.every((row) => textAt(row, column) === '' || looksNumeric(textAt(row, column)));
  const names = roster && new Names(roster);
  const isItem = (end: string): boolean =>
    names
      ? names.rowsCalled(end).length > 0
      : rest.some((row) => textAt(row, 0) === end || textAt(row, 1) === end);
  if (ends.some(isItem)) return false;
  return roster !== undefined || ends.every((end) => END_HEADING.test(end)) || [0, 1, 2].some(headsNumbers);
}

/** In order of appearance, or of size if all are whole numbers. */
function rosterOf(names: Iterable<string>, { decimal }: ReadChoices): Roster {
  const items = [...new Set(names)].filter((name) => name !== '');
  if (items.length > MAX_ITEMS) throw tooManyItems();
  if (items.every((name) => /^\d+$/.test(name))) items.sort((left, right) => Number(left) - Number(right));
  return { items, decimal, notes: [] };
}

/** Reads each different text once, since a million cells hold few. `cells` gives every text with its place. */
function valueReader(
  cells: Iterable<readonly [text: string, place: string]>,
  { delimiter }: RawSheet,
  { decimal }: ReadChoices,
  notes: Message[],
): (text: string) => number | undefined {
  const places = new Map<string, string>();
  for (const [text, place] of cells) if (!places.has(text)) places.set(text, place);
  const texts = [...places.keys()];
  const about = (i: number, problem: Message): Message =>
    say(problem.kind)`${places.get(texts[i]) as string}: the value ${show(texts[i])} ${problem}`;
  const numbers = parseNumbers(texts, {
    decimal,
    commasLikely: delimiter === ';',
    mayBeNegative: true,
    mayBeEmpty: true,
    refusal: (i, problem) => new Fault(about(i, problem)),
    note: (i, doubt) => notes.push(about(i, doubt)),
  });
  const values = new Map(texts.map((text, i) => [text, numbers[i]]));
  return (text) => values.get(text);
}

function readList(
  sheet: RawSheet,
  given: Roster | undefined,
  choices: ReadChoices,
  notes: Message[],
): LinkFile {
  const [first] = sheet.rows;
  const hasHeader = isHeader(first, sheet.rows.slice(1), given);
  const rows = sheet.rows.slice(+hasHeader);
  if (!rows.some((row) => usedWidth(row) > 1))
    throw fault('no-links')`it has no links; give two names and perhaps a value a row, or a square matrix`;
  const wide = rows.find((row) => usedWidth(row) > 3);
  if (wide && !hasHeader)
    throw fault(
      'not-links',
    )`${wide.place} has ${usedWidth(wide)} fields, but a link has two names and perhaps a value, and a matrix is square; for a table that lists each row's neighbours, use ${setting('file')} with ${setting('linksBy')}`;
  const hasValues = !hasHeader || rows.slice(0, SAMPLE).some((row) => looksNumeric(textAt(row, 2)));
  const unused = hasHeader ? first.cells.slice(hasValues ? 3 : 2).filter(Boolean) : [];
  const valueIn = valueReader(
    hasValues ? rows.map((row) => [textAt(row, 2), row.place]) : [],
    sheet,
    choices,
    notes,
  );
  const roster =
    given ??
    rosterOf(
      rows.flatMap((row) => [textAt(row, 0), textAt(row, 1)]),
      choices,
    );
  const set = new LinkSet(roster);
  for (const row of rows) {
    // A name by itself is an item with no links.
    const [one, other] = [textAt(row, 0), textAt(row, 1)].map((name) =>
      name === '' ? undefined : set.rowOf(name, row.place),
    );
    set.add(one, other, hasValues ? valueIn(textAt(row, 2)) : undefined, row.place);
  }
  const values =
    hasValues && hasHeader && textAt(first, 2) ? `, with the values in ${show(textAt(first, 2))}` : '';
  const header = hasHeader ? `; ${first.place} is the header` : '';
  notes.unshift(
    say(
      'read-links',
    )`read ${counted(set.links.length, 'link')}${given ? '' : [' between ', numberOf(roster.items.length, 'item')]}${values}${header}`,
  );
  if (unused.length > 0) notes.push(say('link-columns-unused')`not used: ${show(unused)}`);
  return { roster, links: set.links, notes: [...notes, ...set.settle()] };
}

/** With no roster, the file's names are the items. */
export async function readLinkFile(
  bytes: Uint8Array,
  fileName: string,
  choices: ReadChoices,
  given?: Roster,
): Promise<LinkFile> {
  const notes: Message[] = [];
  const sheet = await sheetIn(bytes, fileName, choices, notes);
  const matrix = matrixIn(sheet.rows);
  if (!matrix) return readList(sheet, given, choices, notes);
  const { length } = matrix.rows;
  if (given && !matrix.names && given.items.length !== length)
    throw fault(
      'matrix-size',
    )`it is a matrix of ${length} rows with no names, but there are ${given.items.length} ${ITEMS}; give it a row and a column of names`;
  const roster = given ?? rosterOf(matrix.names ?? matrix.rows.map((_, i) => String(i + 1)), choices);
  const cells = matrix.rows.flatMap(({ cells, place }) =>
    [...new Set(cells)].map((cell) => [cell, place] as const),
  );
  const set = new LinkSet(roster);
  const own = matrixLinks(matrix, valueReader(cells, sheet, choices, notes), set);
  const order = given && !matrix.names ? ['; its rows are in the order of the ', ITEMS] : '';
  const read = say(
    'read-links',
  )`read ${counted(set.links.length, 'link')} from a matrix of ${counted(length, 'row')}${order}`;
  return { roster, links: set.links, notes: [read, ...notes, ...own, ...set.settle()] };
}
