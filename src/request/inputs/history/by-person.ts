// Readings in which a row is one person: with a column for each round, or with a row for each round.
import { show } from '../../../base/checks.js';
import { say, setting } from '../../../base/messages.js';
import { range } from '../../../base/numbers.js';
import { looseKey } from '../../../base/text.js';
import type { ReadChoices } from '../../../roster/choices.js';
import { partsAround } from '../../../roster/layout/name-columns.js';
import type { Row } from '../../../roster/table.js';
import { cellOf, columnName, columnNamed, columnsMatching, textAt, widthOf } from '../../../roster/table.js';
import { categoryKey } from '../../../roster/values/categories.js';
import { areMostlyDifferent, kindOf, sampleOf } from '../../../roster/values/kinds.js';
import { topicOf } from '../../../roster/words/headings.js';
import { isBenchName } from '../../pose/groups.js';
import type { PastName } from '../../problem/names.js';
import type { KnownPeople } from '../known-people.js';
import type { Block } from './blocks.js';
import type { ReadRound, RoundsReading, Seat } from './round.js';
import {
  bestCut,
  FULLY_HEADED,
  GUESSED,
  groupsIn,
  HEADED,
  HEADED_ROUNDS,
  LIKELY,
  rowsByRound,
  runningRounds,
  seatedTwice,
  timeColumnsIn,
} from './round.js';
import {
  headsGroups,
  headsMembers,
  headsTimes,
  headsTrait,
  isBareRound,
  isNumberedGroup,
  isTimeTitle,
  OWN_ROUND,
} from './words.js';

/** More columns than this are not tried in pairs, as round and group. */
const MOST_TRIED = 12;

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
  const tiers = [
    open.filter(({ heading }) => headsGroups(heading)),
    open.filter(({ heading }) => !topicOf(heading)),
    open,
  ];
  // A group's name and its number say the same.
  const byShape = new Map(
    tiers
      .find(({ length }) => length > 0)
      ?.toReversed()
      .map((round) => [shapeOf(round), round]),
  );
  return [...byShape.values()];
}

/** Under "Group 1" and "Group 2", a tick says who was in each, and all the columns are one round. */
function asTicks(columns: readonly ColumnRound[], people: KnownPeople): ReadRound[] | undefined {
  if (
    columns.length < 2 ||
    !columns.every(({ heading, seats }) => isNumberedGroup(heading) && groupsIn(seats).length === 1)
  )
    return undefined;
  const seats = columns.flatMap(({ heading, seats }) =>
    groupsIn(seats)[0].map((seat) => ({ ...seat, group: heading })),
  );
  return seatedTwice(seats, people) === 0
    ? [{ title: '', source: 'a column of ticks for each group', seats }]
    : undefined;
}

export class PersonRows {
  private readonly nameColumns: readonly number[];
  private readonly parts?: readonly number[];
  /** All but the names. */
  private readonly others: readonly number[];
  private readonly peopleColumns: readonly number[];
  /** Whether the rows are people at all. */
  private readonly hasNames: boolean;
  private readonly chosen?: readonly number[];

  constructor(
    private readonly block: Block,
    private readonly people: KnownPeople,
    private readonly choices: ReadChoices,
  ) {
    const columns = range(0, widthOf(block) - 1);
    const given = choices.column?.flatMap((name) => columnsMatching(name, block)) ?? [];
    const knownIn = (column: number): number =>
      new Set(
        block.rows
          .slice(0, 200)
          .map((row) => textAt(row, column))
          .filter((cell) => people.has(cell)),
      ).size;
    const weights = columns.map((column) => {
      const known = knownIn(column);
      return known * (topicOf(this.headingOf(column)) === 'own' || given.includes(column) ? 2 : 1);
    });
    const best = weights.indexOf(weights.reduce((most, each) => Math.max(most, each), 0));
    this.nameColumns = given.includes(best) ? given : [best];
    this.parts = partsAround(block, this.nameColumns[0]);
    this.others = columns.filter(
      (column) => !this.nameColumns.includes(column) && !this.parts?.includes(column),
    );
    this.peopleColumns = people.columnsIn(block.rows);
    const named = block.rows
      .slice(0, 200)
      .map((row) => this.personOn(row))
      .filter(({ name }) => name !== '');
    const isOne = (name: string): boolean => people.namesIn(name).length < 2;
    this.hasNames =
      named.some(({ name }) => people.has(name)) &&
      2 * named.filter(({ name }) => isOne(name)).length > named.length;
    this.chosen = choices.historyColumn?.map((name) => columnNamed(setting('historyColumn'), name, block));
  }

  private headingOf(column: number): string {
    return this.block.header?.[column] ?? '';
  }

  private isRosters(column: number): boolean {
    return (
      this.people.roster.file?.table.header?.some(
        (heading) => heading !== '' && looseKey(heading) === looseKey(this.headingOf(column)),
      ) ?? false
    );
  }

  personOn(row: Row): PastName {
    const textOf = (columns: readonly number[]): string =>
      columns
        .map((column) => textAt(row, column))
        .join(' ')
        .trim();
    return { name: textOf(this.nameColumns), fullName: this.parts && textOf(this.parts), place: row.place };
  }

  /** Where no label comes twice and the first row has one, each is written only on its group's first row. */
  private labelled(rows: readonly Row[], column: number): Seat[] {
    const labels = rows.map((row) => String(cellOf(this.block, row, column)));
    const written = labels.filter(Boolean);
    const isOnce = labels[0] !== '' && written.length > 1 && new Set(written).size === written.length;
    const real = new Set(this.choices.literal?.map(categoryKey));
    let group = '';
    const seats = rows.map((row, at) => {
      group = labels[at] || (isOnce ? group : '');
      return {
        ...this.personOn(row),
        group,
        isReal: this.people.has(group) || (real.size > 0 && real.has(categoryKey(group))),
      };
    });
    return seats.filter(({ name, fullName }) => name !== '' || fullName);
  }

  /** Each cell names its row's partners. Undefined unless they name each other, or the heading is a round's. */
  private partnered(column: number): Seat[] | undefined {
    const { people, block } = this;
    const cells = block.rows.map((row) => textAt(row, column));
    const isChosen = this.choices.historyLayout === 'partners';
    if (this.choices.historyLayout === 'columns') return undefined;
    if (
      !isChosen &&
      !(this.peopleColumns.includes(column) && areMostlyDifferent(cells.filter((cell) => people.isIn(cell))))
    )
      return undefined;
    const named = block.rows
      .map((row, at) => {
        const own = this.personOn(row);
        const partners = isBenchName(cells[at]) ? [] : people.namesIn(cells[at]);
        return [own.fullName ?? own.name, ...partners].map((name) => ({
          name,
          key: JSON.stringify(people.keyOf(name)),
          place: row.place,
        }));
      })
      .filter((list) => list.length > 1 && list[0].name !== '');
    const links = new Set(
      named.flatMap(([own, ...partners]) => partners.map(({ key }) => `${own.key}\n${key}`)),
    );
    const mutual = [...links].filter((link) => links.has(link.split('\n').reverse().join('\n')));
    if (!isChosen && !isTimeTitle(this.headingOf(column)) && 2 * mutual.length <= links.size)
      return undefined;
    const seats = new Map<string, Seat>();
    for (const [at, list] of named.entries()) {
      const group = list.map(({ key }) => seats.get(key)?.group).find(Boolean) ?? String(at + 1);
      for (const { key, name, place } of list) {
        // Someone in two groups is seated twice, which the check of the reading then finds.
        const isElsewhere = (seats.get(key)?.group ?? group) !== group;
        seats.set(isElsewhere ? `${key}\n${at}` : key, { name, place, group });
      }
    }
    return [...seats.values()];
  }

  private roundIn(column: number): ColumnRound {
    const heading = this.headingOf(column);
    const partners = this.partnered(column);
    return {
      column,
      heading,
      isOurs: OWN_ROUND.test(heading) || /^group( \d+)?$/i.test(heading),
      hasPartners: partners !== undefined,
      title: isTimeTitle(heading) || isNumberedGroup(heading) ? heading : this.block.title,
      source: columnName(this.block, column),
      seats: partners ?? this.labelled(this.block.rows, column),
    };
  }

  /** Whether a column holds numbers that do not run 1, 2, 3 as groups do. */
  private holdsMarks(column: number): boolean {
    const values = [
      ...new Set(
        this.block.rows.map((row) => textAt(row, column)).filter((cell) => kindOf(cell) === 'number'),
      ),
    ];
    return values.some((value) => !/^\d+$/.test(value) || Number(value) > values.length + 2);
  }

  /** The columns that are headed as rounds. Beside our own, a gradebook's "Week 1" or the roster's "Group" is none. */
  private headedColumns(): number[] {
    const headedBy = (test: (heading: string) => boolean): number[] =>
      this.others.filter((column) => test(this.headingOf(column)));
    const numbered = headedBy(
      (heading) => (isTimeTitle(heading) || isNumberedGroup(heading)) && !headsTrait(heading),
    );
    // A column "Week" with one value says which round this is.
    const isConstant = (column: number): boolean =>
      headsTimes(this.headingOf(column)) && new Set(sampleOf(this.block.rows, column)).size === 1;
    const bare = headedBy(isBareRound).filter(
      (column) => !isConstant(column) && !(numbered.length > 0 && this.isRosters(column)),
    );
    const headed = [...numbered, ...bare];
    const own = headedBy((heading) => OWN_ROUND.test(heading) || /^group\b/i.test(heading)).filter((column) =>
      headed.includes(column),
    );
    const hasFirst = headedBy((heading) => /^round 1$/i.test(heading)).length > 0;
    return headed.filter(
      (column) =>
        own.length === 0 ||
        own.includes(column) ||
        !(this.holdsMarks(column) || (hasFirst && this.isRosters(column))),
    );
  }

  /** Labels say little where other columns are full of names too, as in "Round, Player 1, Player 2". */
  readings(): RoundsReading[] {
    if (!this.hasNames) return [];
    const rivals = this.others.filter(
      (column) => this.peopleColumns.includes(column) && !this.isRosters(column),
    );
    // With no header, names in other columns are no labels.
    if (!this.block.header && rivals.length > 0 && !this.choices.historyLayout) return [];
    const leavesNames = rivals.some((column) => headsMembers(this.headingOf(column)));
    return [...this.long(), ...this.wide()].map((each) =>
      leavesNames && each.layout !== 'partners' ? { ...each, weight: Math.min(each.weight, LIKELY) } : each,
    );
  }

  /** Beside rounds that are sure, those that are labelled as they are. We write no such columns, so beside ours there are none. */
  private likeThese(sure: readonly ColumnRound[], possible: readonly ColumnRound[]): ColumnRound[] {
    const labels = new Set([
      '',
      ...sure.flatMap(({ seats }) => seats.map(({ group }) => categoryKey(group))),
    ]);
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

  /** A column for each round. */
  private wide(): RoundsReading[] {
    const headed = this.chosen ?? this.headedColumns();
    const sure = headed
      .map((column) => this.roundIn(column))
      .filter(({ seats }) => groupsIn(seats).length > 0);
    const possible = (this.chosen ? [] : this.others)
      .filter((column) => !headed.includes(column) && topicOf(this.headingOf(column)) !== 'own')
      .filter((column) => isTimeTitle(this.headingOf(column)) || !this.isRosters(column))
      .slice(0, 200)
      .map((column) => this.roundIn(column))
      .filter(({ seats }) => groupsIn(seats).length > 1 && groupsIn(seats).some(({ length }) => length > 1));
    const added = sure.length > 0 ? this.likeThese(sure, possible) : likeliest(possible);
    const columns = [...sure, ...added].sort((left, right) => left.column - right.column);
    if (columns.length === 0) return [];
    const shapes = new Set(columns.map(shapeOf));
    const passed = possible
      .filter((round) => !shapes.has(shapeOf(round)))
      .map(({ heading, column }) => heading || column + 1);
    const note = say(
      'columns-unused',
    )`not taken for rounds: ${show(passed)}; ${setting('historyColumn')} names each column that is one`;
    const rounds = asTicks(columns, this.people) ?? columns;
    const layout = columns.some(({ hasPartners }) => hasPartners) ? 'partners' : 'columns';
    return [
      {
        layout,
        weight: sure.length > 0 ? HEADED_ROUNDS : LIKELY,
        rounds,
        notes: passed.length > 0 ? [note] : [],
      },
    ];
  }

  /** A row for each person in each round, with columns for the round and the group. Without headings, any two are tried. */
  private long(): RoundsReading[] {
    const { block, people, chosen } = this;
    const repeats =
      4 * seatedTwice(this.labelled(block.rows, this.nameColumns[0]), people) > block.rows.length;
    const free = this.others.filter(
      (column) => !this.peopleColumns.includes(column) || headsGroups(this.headingOf(column)),
    );
    const isTimeChosen = chosen !== undefined && chosen.length > 1;
    const times = isTimeChosen
      ? [chosen.slice(0, -1)]
      : timeColumnsIn(block).filter(([column]) => repeats || !this.isRosters(column));
    const headed = chosen?.slice(-1) ?? free.filter((column) => headsGroups(this.headingOf(column)));
    const isHeaded = times.length > 0 && headed.length > 0;
    if (!repeats && (!isHeaded || (chosen && this.choices.historyLayout !== 'long'))) return [];
    const tried = free
      .filter((column) => !this.isRosters(column) && !headsTrait(this.headingOf(column)))
      .slice(0, MOST_TRIED);
    const tiers = [
      headed.filter((column) => !this.isRosters(column)),
      headed,
      tried.filter((column) => !times.flat().includes(column)),
    ];
    return (tiers.find(({ length }) => length > 0) ?? []).map((group) => {
      const guessed =
        repeats && !isTimeChosen ? tried.filter((column) => column !== group).map((column) => [column]) : [];
      const cuts = [...times, ...guessed].map((columns) =>
        rowsByRound(block, columns).map(({ title, rows }) => ({
          title,
          isOurs: block.header?.join() === 'partition,block,item',
          source: show(title),
          seats: this.labelled(rows, group),
        })),
      );
      const running =
        cuts.length === 0
          ? [
              runningRounds(
                this.labelled(block.rows, group).map((seat) => [seat]),
                people,
              ),
            ]
          : [];
      const weight = isHeaded ? FULLY_HEADED : times.length + headed.length > 0 ? HEADED : GUESSED;
      return { layout: 'long', weight, rounds: bestCut([...cuts, ...running], people), columns: [group] };
    });
  }
}
