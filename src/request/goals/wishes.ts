// Columns in which items name each other.
import { say, setting } from '../../base/messages.js';
import { textsIn } from '../../roster/columns.js';
import { cellOf } from '../../roster/table.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { WishReader } from '../inputs/wish-reader.js';
import type { RuledSpace } from '../pose/types.js';
import type { StatedGoal } from '../problem/problem.js';
import { columnsOf } from './columns.js';
import type { PosedGoal } from './form.js';
import { affected } from './words.js';

/** For each position, those whom it names and who are present. Undefined where it names nobody at all. */
type Wishes = readonly (readonly number[] | undefined)[];

/** From all of the goal's columns. */
export function wishesIn(stated: StatedGoal, { problem, roster, rows, present }: RuledSpace): Wishes {
  const columns = columnsOf(stated, roster);
  const reader = new WishReader(problem.roster, columns.flatMap(textsIn));
  const wishes = rows.map((own, position) => {
    const named = columns.flatMap(({ table, index }) => {
      const row = table.rows[position];
      return reader.rowsIn(String(cellOf(table, row, index)), row.place, own, stated.kind === 'avoid');
    });
    const others = [...new Set(named)].filter((row) => row !== own);
    return others.length > 0 ? present(others) : undefined;
  });
  reader.settle(
    say`[wishes] ${setting('goal', stated.kind)}: ${columns.map(({ title }) => title).join(', ')}`,
  );
  return wishes;
}

export interface WishesMet {
  readonly position: number;
  readonly hasWished: boolean;
  /** How many of those whom it names are in any block, and how many in its own. */
  readonly named: number;
  readonly met: number;
}

/** For each item of the blocks. */
export function wishesMet(wishes: Wishes, blocks: Blocks): WishesMet[] {
  const playing = new Set(blocks.flat());
  return blocks.flatMap((block) => {
    const members = new Set(block);
    return block.map((position) => ({
      position,
      hasWished: wishes[position] !== undefined,
      named: wishes[position]?.filter((other) => playing.has(other)).length ?? 0,
      met: wishes[position]?.filter((other) => members.has(other)).length ?? 0,
    }));
  });
}

export function friendlessWords(wishes: Wishes, ruled: RuledSpace): Partial<PosedGoal> {
  const friendlessIn = (blocks: Blocks): number[] =>
    wishesMet(wishes, blocks).flatMap(({ position, hasWished, met }) =>
      hasWished && met === 0 ? position : [],
    );
  return {
    ...affected(ruled, 'with none of their friends', 'no friend', friendlessIn),
    friendsOf: (position) => wishes[position] ?? [],
  };
}
