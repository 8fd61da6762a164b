// Columns in which items name each other.
import { cellOf } from '../../roster/table.js';
import type { Blocks } from '../../solve/costs/objective.js';
import { WishReader } from '../inputs/wish-reader.js';
import type { RuledSpace } from '../pose/ruled-space.js';
import { presenceIn } from '../pose/ruled-space.js';
import type { StatedGoal } from '../problem/problem.js';
import { columnsOf } from './columns.js';
import type { PosedGoal } from './form.js';
import { affected } from './words.js';

/** For each position, those of the others that it names in any of the goal's columns. A wish for someone absent lapses. */
export function wishesIn(stated: StatedGoal, { problem, roster, rows }: RuledSpace): number[][] {
  const reader = new WishReader(problem.roster);
  const present = presenceIn(rows);
  const columns = columnsOf(stated, roster);
  const wishes = rows.map((own, position) => {
    const named = columns.flatMap(({ table, index }) => {
      const row = table.rows[position];
      return reader.rowsIn(String(cellOf(table, row, index)), row.place, own);
    });
    return present([...new Set(named)]).filter((other) => other !== position);
  });
  reader.settle(`--goal ${stated.kind}: ${columns.map(({ title }) => title).join(', ')}`);
  return wishes;
}

/** For each item of the blocks: how many it named, and how many of those share its block. */
export function wishesMet(
  wishes: readonly (readonly number[])[],
  blocks: Blocks,
): { position: number; named: number; met: number }[] {
  const playing = new Set(blocks.flat());
  return blocks.flatMap((block) => {
    const members = new Set(block);
    return block.map((position) => ({
      position,
      named: wishes[position].filter((other) => playing.has(other)).length,
      met: wishes[position].filter((other) => members.has(other)).length,
    }));
  });
}

function friendlessIn(wishes: readonly (readonly number[])[], blocks: Blocks): number[] {
  return wishesMet(wishes, blocks).flatMap(({ position, named, met }) =>
    named > 0 && met === 0 ? position : [],
  );
}

export function friendlessWords(
  wishes: readonly (readonly number[])[],
  ruled: RuledSpace,
): Pick<PosedGoal, 'details' | 'marks'> {
  return affected(ruled, 'with none of their friends', 'no friend', (blocks) => friendlessIn(wishes, blocks));
}
