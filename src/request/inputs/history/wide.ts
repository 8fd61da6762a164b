// The reading with a row a person, and a column for each round.
import { show } from '../../../base/checks.js';
import { say, setting } from '../../../base/messages.js';
import { columnName, textAt } from '../../../roster/table.js';
import { categoryKey } from '../../../roster/values/categories.js';
import { sampleOf } from '../../../roster/values/kinds.js';
import { JUDGED } from '../../../roster/values/profile.js';
import { topicOf } from '../../../roster/words/headings.js';
import type { KnownPeople } from '../known-people.js';
import { partnered } from './partners.js';
import type { PersonRows } from './person-rows.js';
import type { ReadRound, RoundsReading } from './round.js';
import { groupsIn, mayBeMarks, seatedTwice, WEIGHT } from './round.js';
import {
  headsGroups,
  headsTimes,
  headsTrait,
  isBareRound,
  isNumberedGroup,
  isTimeTitle,
  OWN_ROUND,
  timeOfGroups,
} from './words.js';

interface ColumnRound extends ReadRound {
  readonly column: number;
  readonly heading: string;
  readonly hasPartners: boolean;
}

const shapeOf = ({ seats }: ReadRound): string =>
  String(groupsIn(seats).map((group) => group.map(({ place }) => place).join(' ')));

/** Where no column is headed as a round: those headed as groups, else those that say nothing, else any but a trait such as Sex. */
function likeliest(possible: readonly ColumnRound[]): ColumnRound[] {
  const open = possible.filter(({ heading }) => !headsTrait(heading));
  const headed = open.filter(({ heading }) => headsGroups(heading));
  const silent = open.filter(({ heading }) => !topicOf(heading));
  const best = [headed, silent].find(({ length }) => length > 0) ?? open;
  // A group's name and its number say the same.
  return [...new Map(best.toReversed().map((round) => [shapeOf(round), round])).values()];
}

/** Under "Group 1" and "Group 2", a tick says who was in each, and all the columns are one round. */
function asTicks(columns: readonly ColumnRound[], people: KnownPeople): ReadRound[] | undefined {
  const isTicked = ({ heading, seats }: ColumnRound): boolean =>
    isNumberedGroup(heading) && groupsIn(seats).length === 1;
  if (columns.length < 2 || !columns.every(isTicked)) return undefined;
  const seats = columns.flatMap(({ heading, seats }) =>
    groupsIn(seats)[0].map((seat) => ({ ...seat, group: heading })),
  );
  return seatedTwice(seats, people) === 0
    ? [{ title: '', source: 'a column of ticks for each group', seats }]
    : undefined;
}

function roundIn(persons: PersonRows, column: number): ColumnRound {
  const heading = persons.headingOf(column);
  const partners = partnered(persons, column);
  return {
    column,
    heading,
    isOurs: OWN_ROUND.test(heading) || /^group( \d+)?$/i.test(heading),
    hasPartners: partners !== undefined,
    title: isTimeTitle(heading) || isNumberedGroup(heading) ? heading : persons.block.title,
    source: columnName(persons.block, column),
    seats: partners ?? persons.labelled(persons.block.rows, column),
  };
}

/** The columns that are headed as rounds. Beside our own, a gradebook's "Week 1" or the roster's "Group" is none. */
function headedColumns(persons: PersonRows): number[] {
  const headedBy = (test: (heading: string) => boolean): number[] =>
    persons.others.filter((column) => test(persons.headingOf(column)));
  const numbered = headedBy(
    (heading) => (isTimeTitle(heading) || isNumberedGroup(heading)) && !headsTrait(heading),
  );
  // A column "Week" with one value says which round this is.
  const isConstant = (column: number): boolean =>
    headsTimes(persons.headingOf(column)) && new Set(sampleOf(persons.block.rows, column)).size === 1;
  const bare = headedBy(isBareRound).filter(
    (column) => !isConstant(column) && !(numbered.length > 0 && persons.isRosters(column)),
  );
  const headed = [...numbered, ...bare];
  const isOwn = (column: number): boolean =>
    /^group\b/i.test(persons.headingOf(column)) || OWN_ROUND.test(persons.headingOf(column));
  if (!headed.some(isOwn)) return headed;
  const hasFirst = headedBy((heading) => /^round 1$/i.test(heading)).length > 0;
  const isOther = (column: number): boolean =>
    mayBeMarks(persons.block.rows.map((row) => textAt(row, column))) ||
    (hasFirst && persons.isRosters(column));
  return headed.filter((column) => isOwn(column) || !isOther(column));
}

/** Beside rounds that are sure, those that are labelled as they are. We write no such columns, so beside ours there are none. */
function likeThese(sure: readonly ColumnRound[], possible: readonly ColumnRound[]): ColumnRound[] {
  const labels = new Set(['', ...sure.flatMap(({ seats }) => seats.map(({ group }) => categoryKey(group)))]);
  if (sure.some(({ isOurs }) => isOurs)) return [];
  return possible.filter(({ heading, hasPartners, seats }) =>
    hasPartners
      ? sure.some((round) => round.hasPartners)
      : !isTimeTitle(heading) &&
        !headsTrait(heading) &&
        topicOf(heading) !== 'attribute' &&
        seats.every(({ group }) => labels.has(categoryKey(group))),
  );
}

/** "Week 1 room" and "Week 1 table" are one round, since each room numbers its own tables. */
function withRoomsJoined(rounds: readonly ColumnRound[]): ColumnRound[] {
  const labelled = rounds.filter(({ heading, hasPartners }) => !hasPartners && timeOfGroups(heading));
  const rooms = labelled.filter(({ heading }) => /room$/i.test(heading));
  const roomOf = ({ heading }: ColumnRound): ColumnRound | undefined =>
    rooms.find((room) => room.heading !== heading && timeOfGroups(room.heading) === timeOfGroups(heading));
  const joined = new Set(labelled.map(roomOf));
  return rounds.flatMap((round) => {
    if (joined.has(round)) return [];
    const room = labelled.includes(round) && roomOf(round);
    if (!room) return round;
    const present = new Set(groupsIn(round.seats).flat());
    const seats = round.seats.map((seat, at) =>
      present.has(seat) ? { ...seat, group: `${room.seats[at].group} ${seat.group}`.trim() } : seat,
    );
    return { ...round, seats, source: `${room.source} with ${round.source}` };
  });
}

export function wideReadings(persons: PersonRows): RoundsReading[] {
  const headed = persons.chosen ?? headedColumns(persons);
  const sure = headed
    .map((column) => roundIn(persons, column))
    .filter(({ seats }) => groupsIn(seats).length > 0);
  const possible = (persons.chosen ? [] : persons.others)
    .filter((column) => !headed.includes(column) && topicOf(persons.headingOf(column)) !== 'own')
    .filter((column) => isTimeTitle(persons.headingOf(column)) || !persons.isRosters(column))
    .slice(0, JUDGED)
    .map((column) => roundIn(persons, column))
    .filter(({ seats }) => groupsIn(seats).length > 1 && groupsIn(seats).some(({ length }) => length > 1));
  const added = sure.length > 0 ? likeThese(sure, possible) : likeliest(possible);
  const columns = [...sure, ...added].sort((left, right) => left.column - right.column);
  if (columns.length === 0) return [];
  const shapes = new Set(columns.map(shapeOf));
  const passed = possible
    .filter((round) => !shapes.has(shapeOf(round)))
    .map(({ heading, column }) => heading || column + 1);
  const note = say`[columns-unused] not taken for rounds: ${show(passed)}; ${setting('historyColumn')} names each column that is one`;
  const rounds = asTicks(columns, persons.people) ?? (persons.chosen ? columns : withRoomsJoined(columns));
  const layout = columns.some(({ hasPartners }) => hasPartners) ? 'partners' : 'columns';
  const weight = sure.length > 0 ? WEIGHT.rounds : WEIGHT.likely;
  return [{ layout, weight, rounds, notes: passed.length > 0 ? [note] : [] }];
}
