import type { Message } from '../../../base/messages.js';
import { sum } from '../../../base/numbers.js';
import type { HistoryLayout } from '../../../roster/choices.js';
import type { Row } from '../../../roster/table.js';
import { textAt } from '../../../roster/table.js';
import { categoryKey } from '../../../roster/values/categories.js';
import { kindOf } from '../../../roster/values/kinds.js';
import { placeholderOf } from '../../../roster/values/placeholders.js';
import type { PastName } from '../../problem/names.js';
import type { KnownPeople } from '../known-people.js';
import type { Block } from './blocks.js';
import { headsTimes } from './words.js';

/** One person in one round. An empty group is an absence. */
export interface PastSeat extends PastName {
  readonly group: string;
  /** Whether a word such as "None" is the name of a group here. */
  readonly isReal?: boolean;
}

export interface ReadRound {
  /** Such as "Round 2". It is empty where the table holds one round and does not name it. */
  readonly title: string;
  /** Whether it is headed as `--output` heads a round. */
  readonly isOurs?: boolean;
  /** Where it was read. */
  readonly source: string;
  readonly seats: readonly PastSeat[];
}

/** One way to read a block. Of those that make sense, the weightiest is used. */
export interface RoundsReading {
  readonly layout: HistoryLayout;
  readonly weight: number;
  readonly rounds: readonly ReadRound[];
  readonly notes?: readonly Message[];
  /** The columns that would choose it among others of its layout. */
  readonly columns?: readonly number[];
}

/** The weights: how much of a reading the headings bear out. */
export const WEIGHT = { guessed: 0, running: 1, likely: 2, headed: 3, groups: 4, rounds: 5, both: 6 };

/** Whether some labels are numbers that do not run 1, 2, 3 as those of groups do. */
export function mayBeMarks(labels: readonly string[]): boolean {
  const numbers = [...new Set(labels)].filter((label) => kindOf(label) === 'number');
  return numbers.some((number) => !/^\d+$/.test(number) || Number(number) > numbers.length + 2);
}

/** Every reading is checked in several ways, and each asks for these. */
const groupsOfSeats = new WeakMap<readonly PastSeat[], readonly PastSeat[][]>();

export function groupsIn(seats: readonly PastSeat[]): readonly PastSeat[][] {
  const known = groupsOfSeats.get(seats);
  if (known) return known;
  // Among numbered groups, a word such as "x" or "sick" is no group's name.
  const isNumber = (label: string): boolean => /^\d+$/.test(label);
  const labels = [...new Set(seats.map(({ group }) => group))];
  const areNumbered =
    labels.some(isNumber) && labels.every((label) => isNumber(label) || placeholderOf(label, true));
  const isAbsence = ({ group, isReal }: PastSeat): boolean =>
    !isReal && !isNumber(group) && placeholderOf(group, areNumbered) !== undefined;
  const keys = new Map<string, string | undefined>();
  const groups = new Map<string, PastSeat[]>();
  for (const seat of seats) {
    if (!keys.has(seat.group)) keys.set(seat.group, isAbsence(seat) ? undefined : categoryKey(seat.group));
    const key = keys.get(seat.group);
    if (key !== undefined && !groups.get(key)?.push(seat)) groups.set(key, [seat]);
  }
  groupsOfSeats.set(seats, [...groups.values()]);
  return [...groups.values()];
}

/** How many seats are of someone who has one already. Namesakes each have their own, and a row that is nobody's has none. */
export function seatedTwice(seats: readonly PastSeat[], people: KnownPeople): number {
  const times = new Map<string | number, number>();
  return seats.filter(({ name, fullName = name, group }) => {
    const rows = people.rowsOf(fullName);
    if (rows.length === 0 && group === '') return false;
    const key = rows[0] ?? fullName;
    times.set(key, (times.get(key) ?? 0) + 1);
    return (times.get(key) as number) > Math.max(rows.length, 1);
  }).length;
}

/** The columns that are headed as times, each alone and all together: two rounds may share a date. */
export function timeColumnsIn({ header = [] }: Block): number[][] {
  const columns = [...header.keys()].filter((column) => headsTimes(header[column])).slice(0, 4);
  return [...columns.map((column) => [column]), ...(columns.length > 1 ? [columns] : [])];
}

type TitledRows = { title: string; rows: Row[] };

/** The rows of each round, by the values of some columns. People write a round's number on its first row alone. */
export function rowsByRound({ header, rows, title }: Block, columns: readonly number[]): TitledRows[] {
  const rounds = new Map<string, TitledRows>();
  let values = columns.map(() => '');
  for (const row of rows) {
    values = columns.map((column, i) => textAt(row, column) || values[i]);
    const words = values.map((value, i) =>
      /^\d+$/.test(value)
        ? `${(header?.[columns[i]] || 'Round').replace(/^./, (first) => first.toUpperCase())} ${value}`
        : value,
    );
    const key = categoryKey(values.join('\n'));
    if (!rounds.has(key)) rounds.set(key, { title: words.join(', ') || title, rows: [] });
    rounds.get(key)?.rows.push(row);
  }
  return [...rounds.values()];
}

/** Of several ways to cut rounds, the one that seats the fewest twice, and then has the fewest rounds. */
export function bestCut(cuts: readonly ReadRound[][], people: KnownPeople): ReadRound[] {
  const twice = cuts.map((rounds) => sum(rounds.map(({ seats }) => seatedTwice(seats, people))));
  const [best] = [...cuts.keys()].sort(
    (left, right) => twice[left] - twice[right] || cuts[left].length - cuts[right].length,
  );
  return cuts[best] ?? [];
}

/** With no column of rounds, the next one starts where someone comes again. `parts` are never divided. */
export function runningRounds(parts: readonly (readonly PastSeat[])[], people: KnownPeople): ReadRound[] {
  const rounds: (ReadRound & { seats: PastSeat[] })[] = [];
  let seen = new Set<string | number>();
  for (const seats of parts.filter(({ length }) => length > 0)) {
    const keys = seats.map(({ name, fullName = name }) => people.keyOf(fullName));
    if (rounds.length === 0 || keys.some((key) => seen.has(key))) {
      rounds.push({ title: '', source: `the rows from ${seats[0].place}`, seats: [] });
      seen = new Set();
    }
    rounds[rounds.length - 1].seats.push(...seats);
    for (const key of keys) seen.add(key);
  }
  return rounds;
}
