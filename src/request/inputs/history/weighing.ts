// Checks each reading of a block against its use, and keeps the one that is left.

import { show } from '../../../base/checks.js';
import type { Message } from '../../../base/messages.js';
import { fault, ITEMS, say, setting } from '../../../base/messages.js';
import { counted } from '../../../base/text.js';
import type { Counts } from '../../../base/types.js';
import type { HistoryLayout, ReadChoices } from '../../../roster/choices.js';
import { Ask, reading } from '../../../roster/choices.js';
import { columnKey } from '../../../roster/table.js';
import { shareOf } from '../../../roster/values/profile.js';
import type { KnownPeople } from '../known-people.js';
import type { Block } from './blocks.js';
import { GroupTable } from './by-group.js';
import { longReadings } from './long.js';
import { PersonRows } from './person-rows.js';
import type { PastSeat, RoundsReading } from './round.js';
import { groupsIn, mayBeMarks, seatedTwice, WEIGHT } from './round.js';
import { wideReadings } from './wide.js';
import { headsMembers } from './words.js';

/** What is asked of the new rounds, which the old ones likely resemble. */
export interface Planned {
  readonly size?: Counts;
  readonly blocks?: Counts;
  readonly groups?: readonly { readonly name: string }[];
}

export const LAYOUT_WORDS: Record<HistoryLayout, string> = {
  columns: 'a column a round',
  partners: 'a column of partners a round',
  long: 'a row for each person each round',
  rows: 'a row a group',
  lists: 'a column a group',
  cells: 'a cell a group',
};

const YES = /^(y|yes|true|present|✓)$/i;
const NO = /^(n|no|false)$/i;

/** Why the sizes or the labels of a round are not those of groups. */
function oddityOf(groups: readonly PastSeat[][], source: string, mentioned: number): Message | undefined {
  const labels = groups.map(([{ group }]) => group);
  const alone = groups.filter(({ length }) => length === 1).length;
  if (2 * alone > groups.flat().length) return say`[few-met] in ${source}, most met nobody`;
  // Rooms may have any numbers too, but seldom do several of them hold just one person.
  if (alone > 1 && mayBeMarks(labels)) return say`[marks] ${source} seems to hold marks, and no groups`;
  if (labels.length <= 3 && [YES, NO].every((answer) => labels.some((label) => answer.test(label))))
    return say`[yes-or-no] ${source} says yes or no, and names no groups`;
  const isWhole = groups.length === 1 && groups[0].length >= Math.max(mentioned, 4);
  return isWhole ? say`[one-group] in ${source}, all are in one group` : undefined;
}

/** Why the reading cannot be what was meant. `mentioned` is how many of the roster the block names anywhere. */
function flawOf({ rounds }: RoundsReading, people: KnownPeople, mentioned: number): Message | undefined {
  const rowsOf = ({ name, fullName }: PastSeat): number[] => people.rowsOf(name, fullName);
  for (const { isOurs, source, seats } of rounds) {
    const groups = groupsIn(seats);
    // A few may be there twice by a slip, or be namesakes of someone who has left.
    if (5 * seatedTwice(seats, people) >= Math.max(seats.length, 1))
      return say`[seated-twice] in ${source}, people come several times`;
    if (groups.every(({ length }) => length < 2)) return say`[nobody-met] in ${source}, nobody met anyone`;
    // What we wrote ourselves may have any sizes and labels.
    const oddity = isOurs ? undefined : oddityOf(groups, source, mentioned);
    if (oddity) return oddity;
    if (!groups.flat().some((seat) => rowsOf(seat).length > 0))
      return say`[all-left] in ${source}, nobody is among the ${ITEMS}`;
  }
  const seated = new Set(rounds.flatMap(({ seats }) => seats.flatMap(rowsOf)));
  return 3 * seated.size < 2 * mentioned
    ? say`[names-unread] many of its names would have no group`
    : undefined;
}

function allows(counts: Counts | undefined, count: number): boolean {
  if (typeof counts !== 'object') return counts === count;
  return 'length' in counts
    ? counts.includes(count)
    : count >= (counts.min ?? 0) && count <= (counts.max ?? Infinity);
}

function resembles({ rounds }: RoundsReading, { size, blocks }: Planned): boolean {
  return rounds.every(({ seats }) => {
    const groups = groupsIn(seats);
    if (size === undefined) return allows(blocks, groups.length);
    return shareOf(groups, ({ length }) => allows(size, length)) > 0.5;
  });
}

function resultOf({ rounds }: RoundsReading): string {
  const namesIn = (group: readonly PastSeat[]): string[] => group.map(({ name }) => name).sort();
  return JSON.stringify(rounds.map(({ seats }) => groupsIn(seats).map(namesIn).sort()));
}

/** Labels say little where other columns are full of names too, as in "Round, Player 1, Player 2". */
function personReadings(persons: PersonRows): RoundsReading[] {
  if (!persons.hasNames) return [];
  const rivals = persons.others.filter(
    (column) => persons.peopleColumns.includes(column) && !persons.isRosters(column),
  );
  // With no header, names in other columns are no labels.
  if (!persons.block.header && rivals.length > 0 && !persons.choices.historyLayout) return [];
  const leavesNames = rivals.some((column) => headsMembers(persons.headingOf(column)));
  return [...longReadings(persons), ...wideReadings(persons)].map((each) =>
    leavesNames && each.layout !== 'partners'
      ? { ...each, weight: Math.min(each.weight, WEIGHT.likely) }
      : each,
  );
}

/** A layout that the user chose is taken as it is. */
export function readingOf(
  block: Block,
  people: KnownPeople,
  choices: ReadChoices,
  planned: Planned,
): RoundsReading {
  const { historyLayout, historyColumn } = choices;
  const literal = [...(choices.literal ?? []), ...(planned.groups ?? []).map(({ name }) => name)];
  const persons = new PersonRows(block, people, { ...choices, literal });
  const mentioned = new Set(people.mentionedIn(block.rows));
  if (mentioned.size === 0 && !block.rows.some(({ cells }) => cells.some((cell) => people.has(String(cell)))))
    throw fault`[no-rounds] none of its names is among the ${ITEMS}; its first row is ${show((block.rows[0] ?? block.headerRow)?.cells.filter(Boolean) ?? [])}`;
  const all = [...personReadings(persons), ...(historyColumn ? [] : new GroupTable(block, people).readings())]
    .filter(({ layout, rounds }) => rounds.length > 0 && layout === (historyLayout ?? layout))
    // A reading in which someone sits twice gives way to one in which nobody does.
    .map((each) =>
      each.rounds.some(({ seats }) => seatedTwice(seats, people) > 0)
        ? { ...each, weight: each.weight - WEIGHT.headed }
        : each,
    )
    .sort((left, right) => right.weight - left.weight);
  const flaws = all.map((each) => flawOf(each, people, mentioned.size));
  const sound = all.filter((_, at) => !flaws[at]);
  const advice = say`[name-layout] name its columns of groups with ${setting('historyColumn')}, or its layout with ${setting('historyLayout')}`;
  if (all.length === 0)
    throw fault`[no-rounds] it has no column of groups; head one a round as "Round 1", "Round 2" and so on, or ${advice}`;
  if (sound.length === 0 && historyLayout) return all[0];
  if (sound.length === 0)
    throw fault`[misread-rounds] it makes no sense as earlier rounds: with ${LAYOUT_WORDS[all[0].layout]}, ${flaws[0] ?? ''}; ${advice}`;

  const weightiest = sound.filter(({ weight }) => weight === sound[0].weight);
  const best = [...new Map(weightiest.map((each) => [resultOf(each), each])).values()];
  if (best.length === 1) return best[0];
  // Sizes settle it, unless they would turn what may be the groups' names into roles.
  const like = best.filter((each) => resembles(each, planned));
  if (
    like.length === 1 &&
    sound[0].weight === WEIGHT.guessed &&
    !(block.headerRow && like[0].layout === 'rows')
  )
    return like[0];
  throw new Ask(
    say`[which-rounds] it can be read in ${best.length} ways`,
    best.map(({ layout, rounds, columns }) =>
      reading(
        `${LAYOUT_WORDS[layout]}, which gives ${counted(rounds.length, 'round')} and the group ${show(groupsIn(rounds[0].seats)[0].map(({ name }) => name))}`,
        {
          historyLayout: layout,
          ...(columns && { historyColumn: columns.map((column) => columnKey(block, column)) }),
        },
      ),
    ),
  );
}
