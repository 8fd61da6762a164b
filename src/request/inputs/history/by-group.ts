// Readings in which names fill the table: a group is a row, a column or a cell.

import { show } from '../../../base/checks.js';
import { sortedSet } from '../../../base/numbers.js';
import { looseKey } from '../../../base/text.js';
import type { Row } from '../../../roster/table.js';
import { columnName, headingAt, textAt } from '../../../roster/table.js';
import { sampleOf } from '../../../roster/values/kinds.js';
import { placeholderOf } from '../../../roster/values/placeholders.js';
import { namePartOf } from '../../../roster/words/headings.js';
import { sideName } from '../../pose/sides.js';
import type { KnownPeople } from '../known-people.js';
import type { Block } from './blocks.js';
import type { PastSeat, ReadRound, RoundsReading } from './round.js';
import { bestCut, rowsByRound, runningRounds, timeColumnsIn, WEIGHT } from './round.js';
import { headsGroups, headsMembers, headsSide, isGroupLabel, isTimeTitle, namesGroup } from './words.js';

const VERSUS = /\s+(?:[Vv][Ss]\.?|v\.?|versus|against)\s+/;

export class GroupTable {
  /** The columns of names. */
  private readonly filled: readonly number[];
  private readonly headings: readonly string[];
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
    const allAre = (column: number, test: (cell: string) => boolean): boolean => {
      const cells = rows.map((row) => textAt(row, column)).filter(Boolean);
      return cells.length > 0 && cells.every(test);
    };
    // A column beside the others that is headed as they are, such as "Member 3", may hold only those who have left.
    const stemOf = (column: number): string | undefined =>
      /^(.*?\D) ?(\d+|\b\w)$/.exec(looseKey(header[column] ?? ''))?.[1];
    const stems = new Set(known.length > 1 ? known.flatMap((column) => stemOf(column) ?? []) : []);
    const alike = [...header.keys()].filter((column) => stems.has(stemOf(column) ?? ''));
    this.filled = sortedSet([...known, ...alike]).filter((column) => !namePartOf(header[column] ?? ''));
    this.headings = this.filled.map((column) => header[column] ?? '');
    const others = columns.filter((column) => !this.filled.includes(column));
    const headed = timeColumnsIn(block);
    const times =
      headed.length > 0
        ? headed
        : others.filter((column) => allAre(column, isTimeTitle)).map((column) => [column]);
    this.times = times.length > 0 ? times : [[]];
    const rest = others.filter((column) => !times.flat().includes(column));
    const isHeaded = (column: number): boolean =>
      headsGroups(header[column] ?? '') || allAre(column, isGroupLabel);
    const leads = (column: number): boolean =>
      !header[column] && column < this.filled[0] && allAre(column, (cell) => !/^\d+\.?$/.test(cell));
    this.label = rest.find(isHeaded) ?? rest.find(leads) ?? -1;
    const cells = this.filled.flatMap((column) => sampleOf(rows, column));
    this.hasListings = cells.some(
      (cell) => people.namesIn(cell).filter((name) => people.has(name)).length > 1,
    );
  }

  readings(): RoundsReading[] {
    if (this.filled.length === 0) return [];
    const rows = this.filled.length > 1 ? this.rows() : [];
    return this.hasListings ? [...this.cells(), ...rows] : [...rows, ...this.lists()];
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
    const keyOf = (seats: readonly PastSeat[]): string =>
      JSON.stringify(seats.map(({ name }) => this.people.keyOf(name)).sort());
    const rounds = this.cut('a row for each group', (rows) =>
      [...new Map(rows.map(seatsOn).map((seats) => [keyOf(seats), seats])).values()].flat(),
    );
    const areMembers = this.headings.every(headsMembers);
    const isHeaded = areMembers || (this.label >= 0 && !this.hasListings);
    const weight = isHeaded ? WEIGHT.headed : WEIGHT.guessed - +this.hasListings;
    const reading: RoundsReading = { layout: 'rows', weight, rounds };
    const mayRun =
      areMembers && this.times[0].length === 0 && (this.filled.length === 2 || /\d/.test(this.headings[0]));
    if (!mayRun) return [reading];
    const running = runningRounds(this.block.rows.map(seatsOn), this.people);
    return [reading, { layout: 'rows', weight: WEIGHT.running, rounds: running }];
  }

  /** A column a group. A label further down starts another, and so does a gap in a lone column. */
  private lists(): RoundsReading[] {
    const seatsIn = (rows: readonly Row[], column: number): PastSeat[] => {
      const heading = headingAt(this.block, column);
      const isOwn = heading !== '' && this.headings.indexOf(heading) === this.headings.lastIndexOf(heading);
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
    const isHeaded = this.headings.every(namesGroup);
    return [{ layout: 'lists', weight: isHeaded ? WEIGHT.groups : WEIGHT.guessed, rounds }];
  }

  /** A cell a group. The rounds are all of it, its rows or its columns, whichever seats nobody twice. */
  private cells(): RoundsReading[] {
    const { block, filled, headings } = this;
    const areSides = filled.length === 2 && headings.every(headsSide);
    const groupAt = (row: Row, at: number, i: number): string => {
      if (filled.length === 1) return this.labelOf(row, at);
      if (areSides) return sideName(2 * at + i);
      const heading = headings[i] || String(i + 1);
      return at === 0 ? heading : `${heading}, ${at + 1}`;
    };
    const seatsOf = (rows: readonly Row[]): PastSeat[] =>
      rows.flatMap((row, at) =>
        filled.flatMap((column, i) =>
          this.listedAt(row, column, groupAt(row, at, i), at * filled.length + i),
        ),
      );
    const byRow = block.rows.map((row) => ({ title: '', source: row.place, seats: seatsOf([row]) }));
    const byColumn = filled.map((column, i) => ({
      title: isTimeTitle(headings[i]) ? headings[i] : '',
      source: columnName(block, column),
      seats: block.rows.flatMap((row, at) => this.listedAt(row, column, this.labelOf(row, at), at)),
    }));
    const whole = this.cut('a cell for each group', seatsOf);
    const rounds = filled.length > 1 ? bestCut([whole, byColumn, byRow], this.people) : whole;
    // "Leader" beside "Members" is one group, which a row gives.
    const isOneGroup = filled.length > 1 && headings.every(headsMembers);
    return [{ layout: 'cells', weight: isOneGroup ? WEIGHT.guessed : WEIGHT.likely, rounds }];
  }
}
