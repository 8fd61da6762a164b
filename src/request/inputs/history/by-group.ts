// Readings in which names fill the table: a group is a row, a column or a cell.
import { show } from '../../../base/checks.js';
import { looseKey } from '../../../base/text.js';
import type { Row } from '../../../roster/table.js';
import { columnName, textAt } from '../../../roster/table.js';
import { placeholderOf } from '../../../roster/values/placeholders.js';
import { namePartOf } from '../../../roster/words/headings.js';
import { sideName } from '../../pose/sides.js';
import type { KnownPeople } from '../known-people.js';
import type { Block } from './blocks.js';
import type { PastSeat, ReadRound, RoundsReading } from './round.js';
import {
  bestCut,
  GUESSED,
  HEADED,
  HEADED_GROUPS,
  LIKELY,
  RUNNING,
  rowsByRound,
  runningRounds,
  timeColumnsIn,
} from './round.js';
import { headsGroups, headsMembers, headsSide, isGroupLabel, isTimeTitle, namesGroup } from './words.js';

const VERSUS = /\s+(?:[Vv][Ss]\.?|v\.?|versus|against)\s+/;

export class GroupTable {
  /** The columns of names. */
  private readonly filled: readonly number[];
  /** The column that names each row's group, or -1. */
  private readonly label: number;
  /** The ways to cut the rows into rounds. */
  private readonly times: readonly (readonly number[])[];
  private readonly hasListings: boolean;

  constructor(
    private readonly block: Block,
    private readonly people: KnownPeople,
  ) {
    const { header = [], rows } = block;
    const known = people.columnsIn(block.rows);
    const columns = [...(rows[0]?.cells.keys() ?? [])].slice(0, 200);
    const allAre = (column: number, test: (cell: string) => boolean): boolean =>
      rows.some((row) => textAt(row, column) !== '') &&
      rows.every((row) => textAt(row, column) === '' || test(textAt(row, column)));
    // A column beside the others that is headed as they are may hold only those who have left.
    const stemOf = (column: number): string => looseKey(header[column] ?? '').replace(/ ?(\d+|\b\w)$/, '');
    const stems = new Set(
      known.filter((column) => stemOf(column) !== looseKey(header[column] ?? '')).map(stemOf),
    );
    const named = [...new Set([...known, ...header.keys()])].filter(
      (column) =>
        known.includes(column) ||
        (known.length > 1 &&
          stemOf(column) !== '' &&
          stems.has(stemOf(column)) &&
          stemOf(column) !== looseKey(header[column])),
    );
    this.filled = named
      .filter((column) => !namePartOf(header[column] ?? ''))
      .sort((left, right) => left - right);
    const others = columns.filter((column) => !this.filled.includes(column));
    const headed = timeColumnsIn(block);
    const times =
      headed.length > 0
        ? headed
        : others.filter((column) => allAre(column, isTimeTitle)).map((column) => [column]);
    this.times = times.length > 0 ? times : [[]];
    const rest = others.filter((column) => !times.flat().includes(column));
    this.label =
      rest.find((column) => headsGroups(header[column] ?? '') || allAre(column, isGroupLabel)) ??
      rest.find(
        (column) =>
          !header[column] && column < this.filled[0] && allAre(column, (cell) => !/^\d+\.?$/.test(cell)),
      ) ??
      -1;
    this.hasListings = rows
      .slice(0, 200)
      .some((row) =>
        this.filled.some(
          (column) => people.namesIn(textAt(row, column)).filter((name) => people.has(name)).length > 1,
        ),
      );
  }

  readings(): RoundsReading[] {
    if (this.filled.length === 0) return [];
    if (this.hasListings) return [...this.cells(), ...(this.filled.length > 1 ? this.rows() : [])];
    return [...(this.filled.length > 1 ? this.rows() : []), ...this.lists()];
  }

  private headingOf(column: number): string {
    return this.block.header?.[column] ?? '';
  }

  private seatsAt(row: Row, column: number, group: string): PastSeat[] {
    return this.people.namesIn(textAt(row, column)).map((name) => ({ name, place: row.place, group }));
  }

  /** "Ana & Bo vs Cy & Di" is the two sides of a match, numbered from 0. "Ana vs Bo" is one pair. */
  private listedAt(row: Row, column: number, group: string, match: number): PastSeat[] {
    const sides = textAt(row, column)
      .split(VERSUS)
      .map((side) => this.people.namesIn(side));
    if (sides.length !== 2 || sides.flat().length < 3) return this.seatsAt(row, column, group);
    return sides.flatMap((names, side) =>
      names.map((name) => ({ name, place: row.place, group: sideName(2 * match + side) })),
    );
  }

  private cut(source: string, seatsOf: (rows: readonly Row[]) => PastSeat[]): ReadRound[] {
    const cuts = this.times.map((columns) =>
      rowsByRound(this.block, columns).map(({ title, rows }) => ({
        title,
        source: title ? show(title) : source,
        seats: seatsOf(rows),
      })),
    );
    return bestCut(cuts, this.people);
  }

  private labelOf(row: Row, at: number): string {
    return textAt(row, this.label) || String(at + 1);
  }

  /** A row a group. A table of partners gives each group once for each of its members. */
  private rows(): RoundsReading[] {
    const seatsOn = (row: Row, at: number): PastSeat[] =>
      this.filled.flatMap((column) => this.seatsAt(row, column, this.labelOf(row, at)));
    const keysOf = (seats: readonly PastSeat[]): (string | number)[] =>
      seats.map(({ name }) => this.people.keyOf(name));
    const rounds = this.cut('a row for each group', (rows) =>
      [
        ...new Map(rows.map(seatsOn).map((seats) => [JSON.stringify(keysOf(seats).sort()), seats])).values(),
      ].flat(),
    );
    const areMembers = this.filled.every((column) => headsMembers(this.headingOf(column)));
    const isHeaded = areMembers || (this.label >= 0 && !this.hasListings);
    const readings: RoundsReading[] = [
      { layout: 'rows', weight: isHeaded ? HEADED : GUESSED - +this.hasListings, rounds },
    ];
    if (
      !areMembers ||
      this.times[0].length > 0 ||
      (this.filled.length > 2 && !/\d/.test(this.headingOf(this.filled[0])))
    )
      return readings;
    const running = runningRounds(this.block.rows.map(seatsOn), this.people);
    return [...readings, { layout: 'rows', weight: RUNNING, rounds: running }];
  }

  /** A column a group. A label further down starts another, and so does a gap in a lone column. */
  private lists(): RoundsReading[] {
    const seatsIn = (rows: readonly Row[], column: number): PastSeat[] => {
      const heading = this.headingOf(column);
      const isOwn =
        heading !== '' && this.filled.every((other) => other === column || this.headingOf(other) !== heading);
      let group = isOwn ? heading : `column ${column + 1}`;
      return rows.flatMap((row, at) => {
        const cell = textAt(row, column);
        const isSetOff = at > 0 && row.isAfterGap && !placeholderOf(cell);
        const isLabel =
          !this.people.isIn(cell) &&
          (isGroupLabel(cell) || (isSetOff && !row.cells.some((each) => this.people.isIn(String(each)))));
        if (isLabel || (isSetOff && this.filled.length === 1)) group = isLabel ? cell : row.place;
        return isLabel ? [] : this.seatsAt(row, column, group);
      });
    };
    const rounds = this.cut('a column for each group', (rows) =>
      this.filled.flatMap((column) => seatsIn(rows, column)),
    );
    if (rounds.some(({ seats }) => seats.every(({ group }) => group === seats[0].group))) return [];
    const isHeaded = this.filled.every((column) => namesGroup(this.headingOf(column)));
    return [{ layout: 'lists', weight: isHeaded ? HEADED_GROUPS : GUESSED, rounds }];
  }

  /** A cell a group. The rounds are all of it, its rows or its columns, whichever seats nobody twice. */
  private cells(): RoundsReading[] {
    const { block, filled } = this;
    const areSides = filled.length === 2 && filled.every((column) => headsSide(this.headingOf(column)));
    const groupAt = (row: Row, at: number, column: number): string => {
      if (filled.length === 1) return this.labelOf(row, at);
      if (areSides) return sideName(2 * at + filled.indexOf(column));
      const heading = this.headingOf(column) || String(filled.indexOf(column) + 1);
      return at === 0 ? heading : `${heading}, ${at + 1}`;
    };
    const seatsOf = (rows: readonly Row[]): PastSeat[] =>
      rows.flatMap((row, at) =>
        filled.flatMap((column, i) =>
          this.listedAt(row, column, groupAt(row, at, column), at * filled.length + i),
        ),
      );
    const byRow = block.rows.map((row) => ({ title: '', source: row.place, seats: seatsOf([row]) }));
    const byColumn = filled.map((column) => ({
      title: isTimeTitle(this.headingOf(column)) ? this.headingOf(column) : '',
      source: columnName(block, column),
      seats: block.rows.flatMap((row, at) => this.listedAt(row, column, this.labelOf(row, at), at)),
    }));
    const rounds = bestCut(
      [this.cut('a cell for each group', seatsOf), ...(filled.length > 1 ? [byColumn, byRow] : [])],
      this.people,
    );
    // "Leader" beside "Members" is one group, which a row gives.
    const isOneGroup = filled.length > 1 && filled.every((column) => headsMembers(this.headingOf(column)));
    return [{ layout: 'cells', weight: isOneGroup ? GUESSED : LIKELY, rounds }];
  }
}
