// A block in which each row is one person: which columns name them, and what the others hold.
import { setting } from '../../../base/messages.js';
import { range } from '../../../base/numbers.js';
import { looseKey } from '../../../base/text.js';
import type { ReadChoices } from '../../../roster/choices.js';
import { nameOn } from '../../../roster/layout/evidence.js';
import { partsAround } from '../../../roster/layout/name-columns.js';
import type { Row } from '../../../roster/table.js';
import { cellOf, columnNamed, columnsMatching, headingAt, textAt, widthOf } from '../../../roster/table.js';
import { categoryKey } from '../../../roster/values/categories.js';
import { JUDGED } from '../../../roster/values/profile.js';
import { topicOf } from '../../../roster/words/headings.js';
import type { PastName } from '../../problem/names.js';
import type { KnownPeople } from '../known-people.js';
import type { Block } from './blocks.js';
import type { PastSeat } from './round.js';

export class PersonRows {
  readonly nameColumns: readonly number[];
  private readonly parts?: readonly number[];
  /** All columns but the names. */
  readonly others: readonly number[];
  /** The columns that are full of people, with that of the names. */
  readonly peopleColumns: readonly number[];
  /** Whether the rows are people at all. */
  readonly hasNames: boolean;
  /** The columns that the user gave as rounds. */
  readonly chosen?: readonly number[];

  constructor(
    readonly block: Block,
    readonly people: KnownPeople,
    readonly choices: ReadChoices,
  ) {
    const columns = range(0, widthOf(block) - 1);
    const sample = block.rows.slice(0, JUDGED);
    const given = choices.column?.flatMap((name) => columnsMatching(name, block)) ?? [];
    const weights = columns.map((column) => {
      const known = new Set(sample.map((row) => textAt(row, column)).filter((cell) => people.has(cell)));
      return known.size * (topicOf(this.headingOf(column)) === 'own' || given.includes(column) ? 2 : 1);
    });
    const best = weights.indexOf(Math.max(...weights));
    this.nameColumns = given.includes(best) ? given : [best];
    this.parts = partsAround(block, this.nameColumns[0]);
    this.others = columns.filter(
      (column) => !this.nameColumns.includes(column) && !this.parts?.includes(column),
    );
    this.peopleColumns = people.columnsIn(block.rows);
    const names = sample.map((row) => nameOn(row, this.nameColumns)).filter(Boolean);
    this.hasNames =
      names.some((name) => people.has(name)) &&
      2 * names.filter((name) => people.namesIn(name).length < 2).length > names.length;
    this.chosen = choices.historyColumn?.map((name) => columnNamed(setting('historyColumn'), name, block));
  }

  headingOf(column: number): string {
    return headingAt(this.block, column);
  }

  /** Whether the roster has the same column, which then more likely tells of the person than of a round. */
  isRosters(column: number): boolean {
    const key = looseKey(this.headingOf(column));
    const { header = [] } = this.people.roster.file?.table ?? {};
    return key !== '' && header.some((heading) => looseKey(heading) === key);
  }

  personOn(row: Row): PastName {
    const fullName = this.parts && nameOn(row, this.parts);
    return { name: nameOn(row, this.nameColumns), fullName, place: row.place };
  }

  /** Where no label comes twice and the first row has one, each is written only on its group's first row. */
  labelled(rows: readonly Row[], column: number): PastSeat[] {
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
}
