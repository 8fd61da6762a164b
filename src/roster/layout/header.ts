// Which row is the header. Each of the first rows is weighed against the columns below it.
import { show } from '../../base/checks.js';
import { AN_ITEM, fault, type Message, say, setting } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import { counted } from '../../base/text.js';
import type { ReadChoices } from '../choices.js';
import { Ask, reading } from '../choices.js';
import type { Row, Table } from '../table.js';
import { commonest, filledIn, headedAs, isAmong, textAt, textOf, usedWidth } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { breaksStyle, JUDGED, profilesOf, shareOf, strangeness } from '../values/profile.js';
import { headsList, namesItems, readsAsHeading, saysName, topicOf } from '../words/headings.js';
import { stacked, withJoinedHeader, withSpans } from './reshape.js';

/** The weight that makes a row a header. Below 0 it is data, and between the two it may be either. */
const ENOUGH = 2;
/** "Name" outweighs all that speaks against a row, since the other headings may be years or numbers. */
const NAMES_HEADING = 6;
/** A word such as "Child" beside a figure outweighs only so much that the user is asked. */
const ITEM_WORD = 3;
const MOST_AGAINST = -4;

const isYear = (cell: unknown): boolean => /^(19|20)\d\d$/.test(String(cell));

export function headerWeight(rows: readonly Row[], at: number): number {
  const row = rows[at];
  const below = rows.slice(at + 1, at + JUDGED).filter((each) => textOf(each) !== textOf(row));
  const profiles = profilesOf(below.length > 0 ? below : [{ ...row, cells: row.cells.map(() => '') }]);
  const firstText = profiles.findIndex(({ kind }) => kind === 'text' || kind === 'empty');
  const years = row.cells.filter(isYear).length;
  const hasData = profiles.some((profile, column) => strangeness(textAt(row, column), profile) < -1);
  // "Child, 12" above "Adult, 30" may be either. Numbers that head columns are years, or come several at a time.
  const hasFigure =
    hasData && years === 0 && row.cells.filter((cell) => /^\d/.test(String(cell))).length === 1;
  const weights = profiles.map((profile, column) => {
    const cell = textAt(row, column);
    // A grid leaves its corner empty. Any other column that is in use has a heading.
    if (cell === '') return profile.values.length < below.length / 2 ? 0 : column === 0 ? 1 : -1;
    if (years > 1 && isYear(cell) && !profile.values.some(isYear)) return 1;
    const strange = strangeness(cell, profile);
    // Where the cells below read so too, as "Player 2" does below "Player 1", the words say nothing.
    const echo = readsAsHeading(cell) ? shareOf(profile.values.slice(0, 20), readsAsHeading) : 1;
    if (saysName(cell) ? echo > 0.5 : echo >= 0.5) {
      const isOnList = profiles.some(({ values, kind }) => kind === 'text' && values.includes(cell));
      return isOnList && strange < ENOUGH ? -2 : strange;
    }
    if (namesItems(cell) && (saysName(cell) || (column === firstText && strange >= 0)))
      return hasFigure && !saysName(cell) ? ITEM_WORD : NAMES_HEADING;
    return strange < 0 ? strange : strange + (column === firstText && !hasData ? 2 : 1);
  });
  return (
    sum(weights.filter((weight) => weight > 0)) +
    Math.max(sum(weights.filter((weight) => weight < 0)), MOST_AGAINST)
  );
}

/** Whether the first row has a heading of names, which is no value of its column. */
export function hasUsualHeader(rows: readonly Row[]): boolean {
  const isUsual = (cell: unknown): boolean => namesItems(String(cell)) && readsAsHeading(String(cell));
  return rows.length > 0 && rows[0].cells.slice(0, JUDGED).some(isUsual) && headerWeight(rows, 0) >= ENOUGH;
}

interface Candidate {
  readonly at: number;
  readonly weight: number;
}

/** The likeliest header, or else the first full row. Rows above a header are lost, so those that look like data count against it. */
function likeliestHeader(rows: readonly Row[]): Candidate {
  const usual = commonest(rows.slice(0, JUDGED).map(usedWidth)).value ?? 0;
  const top = rows.slice(0, Math.min(MOST_EXTRA_ROWS, Math.max(rows.length - 1, 1)));
  const candidates: Candidate[] = [];
  for (const [at, row] of top.entries()) {
    const mayHead = filledIn(row) > 1 || (row.cells.length >= usual && topicOf(textOf(row)) === 'own');
    // "Teacher:" beside its value is part of a title.
    const isField =
      textAt(row, 0).endsWith(':') && !textAt(row, 1).endsWith(':') && topicOf(textAt(row, 0)) !== 'own';
    if (mayHead && !isField) candidates.push({ at, weight: headerWeight(rows, at) });
    if (candidates.filter((each) => each.weight < 0 && usedWidth(top[each.at]) >= usual).length > 4) break;
  }
  const costOf = (above: Candidate, { at }: Candidate): number => {
    if (above.at >= at || usedWidth(top[above.at]) < usedWidth(top[at])) return 0;
    return above.weight < ENOUGH ? ENOUGH - above.weight / 2 : top[at].isAfterGap ? 0 : above.weight / 2;
  };
  const [best] = candidates
    .map((each) => ({ ...each, weight: each.weight - sum(candidates.map((above) => costOf(above, each))) }))
    .sort((left, right) => right.weight - left.weight);
  return best?.weight >= ENOUGH
    ? best
    : (candidates.find(({ at }) => filledIn(top[at]) > 1) ?? { at: 0, weight: -1 });
}

/** A lone column has nothing beside it to judge by. Where its first line may be either, it is an item. */
function loneHeader(rows: readonly Row[], notes: Message[]): Candidate {
  const texts = rows.slice(0, 3).map(textOf);
  const named = texts.findIndex(
    (text, at) => saysName(text) && (at === 0 || rows[at].isAfterGap || /^(\w+ )?names?$/i.test(text)),
  );
  if (named > 0 && named < rows.length - 1) return { at: named, weight: ENOUGH };
  const profile = profilesOf(rows.slice(1)).find(({ values }) => values.length > 0) ?? {
    values: [],
    kind: 'text',
    isSerial: false,
  };
  const isWorded = headsList(texts[0]) && shareOf(profile.values.slice(0, 20), headsList) < 0.5;
  if (isWorded || (profile.kind !== 'text' && strangeness(texts[0], profile) > 0))
    return { at: 0, weight: ENOUGH };
  if (!/^\p{Lu}\p{Ll}[\p{L} ]*$/u.test(texts[0]) || !breaksStyle(texts[0], profile.values))
    return { at: 0, weight: -1 };
  notes.push(
    say`[lone-heading] ${show(texts[0])} on ${rows[0].place} is unlike the rest, so it is taken for a heading; if it is ${AN_ITEM}, use ${setting('header', false)}`,
  );
  return { at: 0, weight: ENOUGH };
}

/** The header's index, or -1. `wanted` are the columns that flags name: the row that has them all is the header. */
function headerIn(
  rows: readonly Row[],
  { header, headerRow }: ReadChoices,
  wanted: readonly string[],
  notes: Message[],
): number {
  if (headerRow !== undefined) {
    const at = rows.findIndex(({ number }) => number === headerRow);
    if (at < 0)
      throw fault`[no-such-row] ${setting('headerRow', headerRow)}: that row is empty, or past the end`;
    return at;
  }
  if (header === false) return -1;
  const top = rows.slice(0, MOST_EXTRA_ROWS);
  const width = Math.max(...top.map(usedWidth));
  const names = wanted.filter((name) => !/^\d+(\.\.\d+)?$/.test(name) || Number(name) > width);
  const named = top.filter(
    ({ cells }) => names.length > 0 && names.every((name) => headedAs(name, cells.map(String)).length > 0),
  );
  if (named.length > 0) return top.indexOf(named.find((row) => filledIn(row) > 1) ?? named[0]);
  const isLone = rows.every((row) => filledIn(row) <= 1 && usedWidth(row) === width);
  const { at, weight } = isLone ? loneHeader(rows, header ? [] : notes) : likeliestHeader(rows);
  // A column that is named and not there is a fault of its own, which lists the headings.
  if (header || weight >= ENOUGH || (weight >= 0 && names.length > 0)) return at;
  if (weight >= 0 && rows.length > 1) {
    throw new Ask(
      say`[header-or-item] ${rows[at].place}, ${show(rows[at].cells.filter(Boolean))}, may be the header or ${AN_ITEM}`,
      [reading('the header', { header: true }), reading(AN_ITEM, { header: false })],
    );
  }
  notes.push(
    say`[no-header] there is no header: ${rows[0].place} looks like the rows below it, so it is ${AN_ITEM}; if it is not, use ${setting('header', true)}`,
  );
  return -1;
}

/** Sets the title and the header apart from the data. */
export function layOut(
  given: readonly Row[],
  choices: ReadChoices,
  wanted: readonly string[],
  notes: Message[],
  delimiter?: string,
): Table {
  const all =
    choices.header === false || choices.headerRow !== undefined ? given : withJoinedHeader(given, notes);
  const judged = all.filter((row) => !isAmong(row, choices.skip));
  if (judged.length === 0) throw fault`[empty] it is empty`;
  const headerRow: Row | undefined = judged[headerIn(judged, choices, wanted, notes)];
  const at = all.indexOf(headerRow);
  const above = all.slice(0, Math.max(at, 0));
  const titles = above.filter((row) => !isAmong(row, choices.keep));
  const rows = [...above.filter((row) => isAmong(row, choices.keep)), ...all.slice(at + 1)];
  const width = headerRow?.cells.length ?? commonest(rows.map(({ cells }) => cells.length)).value ?? 0;
  const wide = delimiter && rows.find((row) => usedWidth(row) > width && !isAmong(row, choices.skip));
  if (wide)
    throw fault`[too-many-fields] ${wide.place} has ${usedWidth(wide)} fields, but ${headerRow ? 'the header has' : 'most rows have'} ${width}; put quotes around a value that holds ${show(choices.delimiter === 'space' ? ' ' : delimiter)}`;
  const header = headerRow?.cells.slice(0, usedWidth(headerRow)).map(String);
  const plain = { header, headerRow, titles, rows, delimiter, isPartial: at > 0 || all !== given };
  // A column that is given by its number says which list is meant.
  const table = withSpans(choices.column?.some((name) => /^\d+$/.test(name)) ? plain : stacked(plain, notes));
  if (table.titles?.length)
    notes.push(
      say`[title] ${counted(table.titles.length, 'row')} above the header on ${headerRow.place} left out as a title: ${show(table.titles.map(textOf))}`,
    );
  return table;
}
