// The ways in which a table holds earlier rounds. Each gives its rounds, or undefined if the table is not of its kind.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { fault, say } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import { namePartOf, saysName } from '../../roster/layout/headings.js';
import type { Roster, RosterFile } from '../../roster/roster.js';
import type { Row, Table } from '../../roster/table.js';
import { cellOf, columnName, textAt, widthOf } from '../../roster/table.js';
import { categoryKey } from '../../roster/values/categories.js';
import { kindOf } from '../../roster/values/kinds.js';
import type { Names } from '../problem/names.js';

/** One person in one round. */
export interface Seat {
  readonly name: string;
  readonly fullName?: string;
  readonly place: string;
  readonly group: string;
}

export interface ReadRound {
  /** Such as "Round 2". It is empty where the table holds one round and does not name it. */
  readonly title: string;
  /** Where it was read. */
  readonly source: string;
  readonly seats: readonly Seat[];
}

const TIMES = 'round|week|day|session|rotation|meeting|runde|woche|ronda|semana|tour|semaine';
const GROUPS = 'group|gruppe|groupe|grupo|table|team|block|pair|court|room|station';
const NUMBERED = new RegExp(`^(${TIMES}|group|gruppe|table|team|r|w|wk)[ _#-]*\\d+\\b`);
const BARE = new RegExp(`^(${TIMES}|group|gruppe)$`);
const TIME = new RegExp(`^(${TIMES}|date|partition)( (no\\.?|number|#))?$`);
const GROUP = new RegExp(`^(${GROUPS})( (no\\.?|number|name|#))?$`);
const MEMBER = /^(member|player|partner|person|name|student|pupil|seat)\b/;
export const OWN_ROUND = /^round[ _#-]*(\d+)$/i;

const headingsOf = (table: Table): string[] =>
  range(0, widthOf(table) - 1).map((column) => looseKey(table.header?.[column] ?? ''));

/** A round for each value of a column, in order of appearance. */
function byRound(table: Table, column: number, seatsOf: (row: Row, at: number) => Seat[]): ReadRound[] {
  const rounds = new Map<string, ReadRound & { seats: Seat[] }>();
  let value = '';
  for (const [at, row] of table.rows.entries()) {
    // People write a round's number on its first row alone.
    value = textAt(row, column) || value;
    const title = /^\d+$/.test(value)
      ? `${table.header?.[column].replace(/^./, (first) => first.toUpperCase())} ${value}`
      : value;
    const round = rounds.get(categoryKey(value)) ?? {
      title,
      source: column < 0 ? 'a row for each group' : show(title),
      seats: [],
    };
    rounds.set(categoryKey(value), round);
    round.seats.push(...seatsOf(row, at));
  }
  return [...rounds.values()];
}

/** Names fill several columns, with a column or a row for each group. */
export function sideBySide(table: Table, names: Names): ReadRound[] | undefined {
  const headings = headingsOf(table);
  const isKnown = (cell: string): boolean => kindOf(cell) === 'text' && names.matchesOf(cell).length > 0;
  const filled = [...headings.keys()].filter((column) => {
    const cells = table.rows.map((row) => textAt(row, column)).filter(Boolean);
    return (
      !namePartOf(headings[column]) && cells.length > 0 && 2 * cells.filter(isKnown).length >= cells.length
    );
  });
  const time = headings.findIndex((heading) => TIME.test(heading));
  const label = [...headings.keys()].find(
    (column) =>
      column !== time &&
      !filled.includes(column) &&
      (GROUP.test(headings[column]) ||
        table.rows.every((row) => NUMBERED.test(looseKey(textAt(row, column))))),
  );
  const isByRow = label !== undefined || filled.every((column) => MEMBER.test(headings[column]));
  const rounds = byRound(table, time, (row, at) =>
    filled
      .filter((column) => textAt(row, column) !== '')
      .map((column) => ({
        name: textAt(row, column),
        place: row.place,
        group: isByRow ? textAt(row, label ?? -1) || String(at + 1) : (table.header?.[column] ?? ''),
      })),
  );
  // A column of friends beside the names holds the same people again.
  const isDisjoint = ({ seats }: ReadRound): boolean =>
    new Set(seats.map(({ name }) => names.matchesOf(name)[0] ?? name)).size > 0.8 * seats.length;
  const hasRoundColumns = headings.some(
    (heading, column) => !filled.includes(column) && OWN_ROUND.test(heading),
  );
  if (filled.length < 2 || hasRoundColumns || !rounds.every(isDisjoint)) return undefined;
  if (!table.header ? !isByRow : filled.some((column) => isKnown(table.header?.[column] ?? '')))
    throw fault(
      'rows-or-columns',
    )`it is not clear whether its rows or its columns are the groups; head the columns "Group 1", "Group 2" and so on, or "Member 1", "Member 2"`;
  return isByRow || time >= 0 ? rounds : [{ ...rounds[0], source: 'a column for each group' }];
}

function seatAt(past: Roster, row: number, column: number): Seat {
  const { table } = past.file as RosterFile;
  const group = String(cellOf(table, table.rows[row], column));
  return {
    name: String(past.items[row]),
    fullName: past.fullNames?.[row],
    place: table.rows[row].place,
    group,
  };
}

/** A row for each person in each round. */
export function long(past: Roster, roster: Roster): ReadRound[] | undefined {
  const { table } = past.file as RosterFile;
  const headings = headingsOf(table);
  const time = headings.findIndex((heading) => TIME.test(heading));
  const group = headings.findIndex((heading) => GROUP.test(heading));
  const repeats = new Set(past.items).size < 0.75 * past.items.length;
  const isRosters = roster.file?.table.header?.some((heading) => looseKey(heading) === headings[time]);
  if (time >= 0 && group >= 0 && (repeats || !isRosters))
    return byRound(table, time, (_, row) => [seatAt(past, row, group)]);
  if (repeats && new Set(roster.items).size === roster.items.length)
    throw fault(
      'no-rounds',
    )`it names people several times; head the column of rounds "Round", and the column of groups "Group"`;
  return undefined;
}

/** Whether a column holds numbers that do not run 1, 2, 3 as groups do. */
function holdsMarks({ rows }: Table, column: number): boolean {
  const values = [
    ...new Set(rows.map((row) => textAt(row, column)).filter((cell) => kindOf(cell) === 'number')),
  ];
  return values.some((value) => !/^\d+$/.test(value) || Number(value) > values.length + 2);
}

/** A row for each person, and a column for each round: those headed as rounds, or else those that the roster lacks. */
export function wide(past: Roster, roster: Roster, notes: Message[]): ReadRound[] {
  const { table, nameColumns } = past.file as RosterFile;
  const headings = headingsOf(table);
  const known = new Set(roster.file?.table.header?.map(looseKey));
  const columns = [...headings.keys()].filter((column) => !nameColumns.includes(column));
  const isKnown = (column: number): boolean => known.has(headings[column]);
  const numbered = (column: number): boolean =>
    NUMBERED.test(headings[column]) || kindOf(headings[column]) === 'date';
  // Beside numbered ones, a "Group" that the roster has too is the user's own column.
  const headed = columns.filter(
    (column) =>
      numbered(column) || (BARE.test(headings[column]) && !(columns.some(numbered) && isKnown(column))),
  );
  // So is a gradebook's "Week 1", where the rounds have columns of their own.
  const isOwn = (column: number): boolean =>
    OWN_ROUND.test(headings[column]) || /^group\b/.test(headings[column]);
  const isMarks = (column: number): boolean =>
    !isOwn(column) &&
    headed.some(isOwn) &&
    (holdsMarks(table, column) || (isKnown(column) && headings.includes('round 1')));
  const joinsSome = (column: number): boolean => {
    const cells = table.rows.map((row) => textAt(row, column)).filter(Boolean);
    return new Set(cells).size < cells.length;
  };
  const passed = headed.filter(isMarks);
  if (passed.length > 0)
    notes.push(
      say(
        'columns-unused',
      )`not taken for rounds: ${show(passed.map((column) => table.header?.[column]))}; head a column "Round 1" and so on if it is one`,
    );
  const chosen =
    headed.length > 0
      ? headed.filter((column) => !isMarks(column))
      : columns.filter((column) => !isKnown(column) && !saysName(headings[column]) && joinsSome(column));
  return chosen.map((column) => ({
    title: numbered(column) ? (table.header?.[column] ?? '') : '',
    source: columnName(table, column),
    seats: past.items.map((_, row) => seatAt(past, row, column)),
  }));
}
