// Which row is the header. Each of the first rows is weighed against the columns below it.
import { show } from '../../base/checks.js';
import { AN_ITEM, fault, type Message, say, setting } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import { counted } from '../../base/text.js';
import type { ReadChoices } from '../choices.js';
import { Ask, reading } from '../choices.js';
import type { RawSheet, Row, Table } from '../table.js';
import { commonest, filledIn, isAmong, rowsHeaded, textAt, textOf, usedWidth } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { breaksStyle, JUDGED, profilesOf, shareOf, strangeness } from '../values/profile.js';
import { headsList, namesItems, readsAsHeading, saysName, topicOf } from '../words/headings.js';
import { stacked, withJoinedHeader, withSpans } from './reshape.js';

/** The weight that makes a row a header. Below 0 it is data, and between the two it may be either. */
const ENOUGH = 2;
/** However much of a row looks like data, "Name" outweighs it, since the other headings may be years or numbers. */
const MOST_AGAINST = -4;
/** What a cell weighs, where more is known of it than how strange it is to its column. */
const WEIGHTS = {
  headsNames: 6,
  /** "Child, 12" above "Adult, 30" may be either, so this leads to a question. */
  headsNamesBesideFigure: 3,
  /** One of several over columns of other things. */
  year: 1,
  /** A grid leaves its corner empty. Any other column that is in use has a heading. */
  corner: 1,
  missing: -1,
  /** It comes again in a column of text. */
  listed: -2,
};

/** With the columns that flags name: the row that has them all is the header. */
export type LayoutChoices = ReadChoices & { readonly named?: readonly string[] };

const isYear = (cell: unknown): boolean => /^(19|20)\d\d$/.test(String(cell));

/** Where the cells below read so too, as "Player 2" does below "Player 1", the words say nothing. */
function isWorded(cell: string, values: readonly string[], isHeading = readsAsHeading): boolean {
  const echo = isHeading(cell) ? shareOf(values.slice(0, 20), isHeading) : 1;
  return echo < 0.5 || (echo === 0.5 && saysName(cell));
}

export function headerWeight(rows: readonly Row[], at: number): number {
  const row = rows[at];
  const below = rows.slice(at + 1, at + JUDGED).filter((each) => textOf(each) !== textOf(row));
  const profiles = profilesOf(below.length > 0 ? below : [{ ...row, cells: row.cells.map(() => '') }]);
  const firstText = profiles.findIndex(({ kind }) => kind === 'text' || kind === 'empty');
  const strange = profiles.map((profile, column) => strangeness(textAt(row, column), profile));
  const hasData = strange.some((each) => each < -1);
  // Numbers that head columns are years, or come several at a time.
  const numbers = row.cells.filter((cell) => /^\d/.test(String(cell)));
  const hasFigure = hasData && numbers.length === 1 && !isYear(numbers[0]);
  const weights = profiles.map(({ values }, column) => {
    const cell = textAt(row, column);
    if (cell === '' && 2 * values.length < below.length) return 0;
    if (cell === '') return column === 0 ? WEIGHTS.corner : WEIGHTS.missing;
    if (isYear(cell) && numbers.filter(isYear).length > 1 && !values.some(isYear)) return WEIGHTS.year;
    if (!isWorded(cell, values)) {
      const isListed = profiles.some((other) => other.kind === 'text' && other.values.includes(cell));
      return isListed && strange[column] < ENOUGH ? WEIGHTS.listed : strange[column];
    }
    if (namesItems(cell) && saysName(cell)) return WEIGHTS.headsNames;
    if (strange[column] < 0) return strange[column];
    if (column !== firstText) return strange[column] + 1;
    if (namesItems(cell)) return hasFigure ? WEIGHTS.headsNamesBesideFigure : WEIGHTS.headsNames;
    // A heading's word adds 1, but over the likely names, in a row with no data, it is enough.
    return strange[column] + (hasData ? 1 : ENOUGH);
  });
  const against = sum(weights.filter((weight) => weight < 0));
  return sum(weights) - against + Math.max(against, MOST_AGAINST);
}

/** Whether the first row has a heading of names, which is no value of its column. */
export function hasUsualHeader(rows: readonly Row[]): boolean {
  const isUsual = (cell: unknown): boolean => namesItems(String(cell)) && readsAsHeading(String(cell));
  return rows.length > 0 && rows[0].cells.slice(0, JUDGED).some(isUsual) && headerWeight(rows, 0) >= ENOUGH;
}

type Candidate = readonly [at: number, weight: number];

/** The likeliest header, or else the first full row. */
function likeliestHeader(rows: readonly Row[]): Candidate {
  const usual = commonest(rows.slice(0, JUDGED).map(usedWidth)).value ?? 0;
  const seen: Candidate[] = [];
  let best: Candidate = [0, -Infinity];
  for (const [at, row] of rows.slice(0, Math.min(MOST_EXTRA_ROWS, rows.length - 1 || 1)).entries()) {
    if (filledIn(row) < 2 && (row.cells.length < usual || topicOf(textOf(row)) !== 'own')) continue;
    // "Teacher:" beside its value is part of a title.
    if (textAt(row, 0).endsWith(':') && !textAt(row, 1).endsWith(':') && topicOf(textAt(row, 0)) !== 'own')
      continue;
    // A row above it that is as wide would be lost, which costs more, the more it looks like data or like a header.
    const costs = seen.map(([above, weight]) => {
      if (usedWidth(rows[above]) < usedWidth(row)) return 0;
      if (weight < ENOUGH) return ENOUGH - weight / 2;
      return row.isAfterGap ? 0 : weight / 2;
    });
    const weight = headerWeight(rows, at);
    if (weight - sum(costs) > best[1]) best = [at, weight - sum(costs)];
    seen.push([at, weight]);
    if (seen.filter(([each, weight]) => weight < 0 && usedWidth(rows[each]) >= usual).length > 4) break;
  }
  return best[1] >= ENOUGH ? best : (seen.find(([at]) => filledIn(rows[at]) > 1) ?? [0, -1]);
}

/** A lone column has nothing beside it to judge by. Where its first line may be either, it is an item. */
function loneHeader(rows: readonly Row[], notes: Message[]): Candidate {
  const texts = rows.slice(0, 3).map(textOf);
  const named = texts.findIndex(
    (text, at) => saysName(text) && (at === 0 || rows[at].isAfterGap || /^(\w+ )?names?$/i.test(text)),
  );
  if (named > 0 && named < rows.length - 1) return [named, ENOUGH];
  const [top] = texts;
  const profile = profilesOf(rows.slice(1)).find(({ values }) => values.length > 0);
  if (isWorded(top, profile?.values ?? [], headsList)) return [0, ENOUGH];
  if (profile && profile.kind !== 'text' && strangeness(top, profile) > 0) return [0, ENOUGH];
  if (!profile || !breaksStyle(top, profile.values) || !/^\p{Lu}\p{Ll}[\p{L} ]*$/u.test(top)) return [0, -1];
  notes.push(
    say`[lone-heading] ${show(top)} on ${rows[0].place} is unlike the rest, so it is taken for a heading; if it is ${AN_ITEM}, use ${setting('header', false)}`,
  );
  return [0, ENOUGH];
}

function headerIn(rows: readonly Row[], choices: LayoutChoices, notes: Message[]): Row | undefined {
  const { header, headerRow, named = [] } = choices;
  if (headerRow !== undefined) {
    const chosen = rows.find(({ number }) => number === headerRow);
    if (chosen) return chosen;
    throw fault`[no-such-row] ${setting('headerRow', headerRow)}: that row is empty, or past the end`;
  }
  if (header === false) return undefined;
  const headed = rowsHeaded(rows.slice(0, MOST_EXTRA_ROWS), named);
  if (headed.length > 0) return headed.find((row) => filledIn(row) > 1) ?? headed[0];
  const isLone = rows.every((row) => filledIn(row) <= 1 && usedWidth(row) === usedWidth(rows[0]));
  const [at, weight] = isLone ? loneHeader(rows, header ? [] : notes) : likeliestHeader(rows);
  const { place, cells } = rows[at];
  // A column that is named and not there is a fault of its own, which lists the headings.
  if (header || weight >= ENOUGH || (weight >= 0 && named.some((name) => /[^\d.]/.test(name))))
    return rows[at];
  if (weight >= 0 && rows.length > 1)
    throw new Ask(
      say`[header-or-item] ${place}, ${show(cells.filter(Boolean))}, may be the header or ${AN_ITEM}`,
      [reading('the header', { header: true }), reading(AN_ITEM, { header: false })],
    );
  notes.push(
    say`[no-header] there is no header: ${rows[0].place} looks like the rows below it, so it is ${AN_ITEM}; if it is not, use ${setting('header', true)}`,
  );
  return undefined;
}

/** Sets the title and the header apart from the data. */
export function layOut({ rows, delimiter }: RawSheet, choices: LayoutChoices, notes: Message[]): Table {
  const all =
    choices.header === false || choices.headerRow !== undefined ? rows : withJoinedHeader(rows, notes);
  const judged = all.filter((row) => !isAmong(row, choices.skip));
  if (judged.length === 0) throw fault`[empty] it is empty`;
  const headerRow = headerIn(judged, choices, notes);
  const at = headerRow ? all.indexOf(headerRow) : -1;
  const above = all.slice(0, Math.max(at, 0));
  const titles = above.filter((row) => !isAmong(row, choices.keep));
  const body = [...above.filter((row) => isAmong(row, choices.keep)), ...all.slice(at + 1)];
  const width = headerRow?.cells.length ?? commonest(body.map(({ cells }) => cells.length)).value ?? 0;
  const wide = delimiter && body.find((row) => usedWidth(row) > width && !isAmong(row, choices.skip));
  if (wide)
    throw fault`[too-many-fields] ${wide.place} has ${usedWidth(wide)} fields, but ${headerRow ? 'the header has' : 'most rows have'} ${width}; put quotes around a value that holds ${show(choices.delimiter === 'space' ? ' ' : delimiter)}`;
  const header = headerRow?.cells.slice(0, usedWidth(headerRow)).map(String);
  const plain = { header, headerRow, titles, rows: body, delimiter, isPartial: at > 0 || all !== rows };
  // A column that is given by its number says which list is meant.
  const table = withSpans(choices.column?.some((name) => /^\d+$/.test(name)) ? plain : stacked(plain, notes));
  if (table.titles?.length)
    notes.push(
      say`[title] ${counted(table.titles.length, 'row')} above the header on ${all[at].place} left out as a title: ${show(table.titles.map(textOf))}`,
    );
  return table;
}
