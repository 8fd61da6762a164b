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
import { areMostlyDifferent, kindOf } from '../../../roster/values/kinds.js';
import { namesItems, topicOf } from '../../../roster/words/headings.js';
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
  LIKELY,
  peopleColumnsIn,
  rowsByRound,
  seatedTwice,
  timeColumnsIn,
} from './round.js';
import {
  headsGroups,
  headsMembers,
  headsTimes,
  isBareRound,
  isNumberedGroup,
  isTimeTitle,
  OWN_ROUND,
} from './words.js';

/** More columns than this are not tried in pairs, as round and group. */
const MOST_TRIED = 12;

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
    this.peopleColumns = peopleColumnsIn(block, people);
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
    const written = labels.filter(Boolean).map(categoryKey);
    const isOnce = labels[0] !== '' && written.length > 1 && new Set(written).size === written.length;
    let group = '';
    const seats = rows.map((row, at) => {
      group = labels[at] || (isOnce ? group : '');
      return { ...this.personOn(row), group };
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
    const keyOf = (name: string): string =>
      people.rowsOf(name).length === 1 ? `#${people.rowsOf(name)[0]}` : looseKey(name);
    const named = block.rows
      .map((row, at) => {
        const own = this.personOn(row);
        const partners = groupsIn([{ ...own, group: cells[at] }]).length > 0 ? people.namesIn(cells[at]) : [];
        return [own.fullName ?? own.name, ...partners].map((name) => ({
          name,
          key: keyOf(name),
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

  private roundIn(column: number): ReadRound & { column: number; hasPartners: boolean } {
    const heading = this.headingOf(column);
    const partners = this.partnered(column);
    return {
      column,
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
    const isNumbered = (column: number): boolean =>
      isTimeTitle(this.headingOf(column)) || isNumberedGroup(this.headingOf(column));
    const isOwn = (column: number): boolean =>
      OWN_ROUND.test(this.headingOf(column)) || /^group\b/i.test(this.headingOf(column));
    const hasNumbered = this.others.some(isNumbered);
    const headed = this.others.filter(
      (column) =>
        isNumbered(column) ||
        (isBareRound(this.headingOf(column)) && !(hasNumbered && this.isRosters(column))),
    );
    // A column "Week" with one value says which round this is.
    const isConstant = (column: number): boolean =>
      headsTimes(this.headingOf(column)) &&
      new Set(this.block.rows.map((row) => textAt(row, column)).filter(Boolean)).size === 1;
    const hasFirst = headed.some((column) => /^round 1$/i.test(this.headingOf(column)));
    const hasOwn = headed.some(isOwn);
    return headed
      .filter((column) => !isConstant(column))
      .filter(
        (column) =>
          !hasOwn || isOwn(column) || !(this.holdsMarks(column) || (hasFirst && this.isRosters(column))),
      );
  }

  /** Labels say little where other columns are full of names too, as in "Round, Player 1, Player 2". */
  readings(): RoundsReading[] {
    if (!this.hasNames) return [];
    const leavesNames = this.others.some(
      (column) =>
        this.peopleColumns.includes(column) &&
        headsMembers(this.headingOf(column)) &&
        !this.isRosters(column),
    );
    return [...this.long(), ...this.wide()].map((each) =>
      leavesNames && each.layout !== 'partners' ? { ...each, weight: Math.min(each.weight, LIKELY) } : each,
    );
  }

  /** A column for each round. */
  private wide(): RoundsReading[] {
    const headed = this.chosen ?? this.headedColumns();
    const sure = headed
      .map((column) => this.roundIn(column))
      .filter(({ seats }) => groupsIn(seats).length > 0);
    const isRound = (column: number): boolean => isTimeTitle(this.headingOf(column));
    const possible = this.others
      .filter(
        (column) =>
          !this.chosen &&
          !headed.includes(column) &&
          (isRound(column) || !this.isRosters(column)) &&
          !namesItems(this.headingOf(column)),
      )
      .slice(0, 200)
      .map((column) => this.roundIn(column))
      .filter(({ seats }) => groupsIn(seats).length > 1 && groupsIn(seats).some(({ length }) => length > 1));
    // Another column is a round too if it is labelled as the sure ones are, or if none is sure.
    const labels = new Set(sure.flatMap(({ seats }) => seats.map(({ group }) => categoryKey(group))));
    const named = possible.filter(({ column }) => headsGroups(this.headingOf(column)));
    const isOurs = sure.some(
      ({ column }) => /^group$/i.test(this.headingOf(column)) || OWN_ROUND.test(this.headingOf(column)),
    );
    const isLike = (round: (typeof sure)[number]): boolean =>
      round.hasPartners
        ? sure.some(({ hasPartners }) => hasPartners)
        : !isOurs && round.seats.every(({ group }) => group === '' || labels.has(categoryKey(group)));
    const unheaded = possible.filter(
      (round) =>
        !isRound(round.column) &&
        (topicOf(this.headingOf(round.column)) !== 'attribute' || (round.hasPartners && sure.length === 0)),
    );
    const more = sure.length > 0 ? unheaded.filter(isLike) : named.length > 0 ? named : unheaded;
    // A group's name and its number say the same.
    const shapeOf = ({ seats }: ReadRound): string =>
      String(groupsIn(seats).map((group) => group.map(({ place }) => place).join(' ')));
    const added =
      sure.length > 0
        ? more
        : more.filter((round, at) => more.findIndex((each) => shapeOf(each) === shapeOf(round)) === at);
    const rounds = [...sure, ...added].sort((left, right) => left.column - right.column);
    const shapes = new Set(rounds.map(shapeOf));
    const passed = possible
      .filter((round) => !shapes.has(shapeOf(round)))
      .map(({ column }) => this.headingOf(column) || column + 1);
    const notes =
      passed.length > 0
        ? [
            say(
              'columns-unused',
            )`not taken for rounds: ${show(passed)}; ${setting('historyColumn')} names each column that is one`,
          ]
        : [];
    const layout = rounds.some(({ hasPartners }) => hasPartners) ? 'partners' : 'columns';
    return rounds.length === 0
      ? []
      : [{ layout, weight: sure.length > 0 ? FULLY_HEADED - 0.5 : LIKELY, rounds, notes }];
  }

  /** A row for each person in each round, with columns for the round and the group. Without headings, any two are tried. */
  private long(): RoundsReading[] {
    const { block, people, chosen } = this;
    const repeats =
      4 * seatedTwice(this.labelled(block.rows, this.nameColumns[0]), people) > block.rows.length;
    const free = this.others.filter(
      (column) => !this.peopleColumns.includes(column) || headsGroups(this.headingOf(column)),
    );
    const times =
      chosen && chosen.length > 1
        ? [chosen.slice(0, -1)]
        : timeColumnsIn(block).filter(([column]) => repeats || !this.isRosters(column));
    const headed = chosen ? chosen.slice(-1) : free.filter((column) => headsGroups(this.headingOf(column)));
    if (
      !repeats &&
      (times.length === 0 || headed.length === 0 || (chosen && this.choices.historyLayout !== 'long'))
    )
      return [];
    const tried = free.filter((column) => !this.isRosters(column)).slice(0, MOST_TRIED);
    const own = headed.filter((column) => !this.isRosters(column));
    const groups =
      own.length > 0
        ? own
        : headed.length > 0
          ? headed
          : tried.filter((column) => !times.flat().includes(column));
    return groups.map((group) => {
      const keys = [
        ...times,
        ...(chosen && chosen.length > 1
          ? []
          : tried.filter((column) => column !== group && repeats).map((column) => [column])),
      ];
      const cuts = keys.map((columns) =>
        rowsByRound(block, columns).map(({ title, rows }) => ({
          title,
          source: show(title),
          seats: this.labelled(rows, group),
        })),
      );
      const weight =
        times.length > 0 && headed.length > 0
          ? FULLY_HEADED
          : times.length + headed.length > 0
            ? HEADED
            : GUESSED;
      return { layout: 'long', weight, rounds: bestCut(cuts, people), columns: [group] };
    });
  }
}
