import { sum } from '../base/numbers.js';
import { plainName } from '../base/text.js';
import type { Rules } from '../base/types.js';
import { partitions } from '../space/partitions.js';
import type { Region } from '../space/region.js';
import { ItemSpace } from '../space/space.js';
import type { Space } from '../space/types.js';

/** The rules as a user states them. Each is named after its flag. */
export interface RuleChoices {
  blocks?: number[];
  size?: number[];
  shape?: number[];
  balanced?: boolean;
  together?: string[];
  apart?: string[];
  weight?: string;
  minWeight?: number;
  maxWeight?: number;
}

export interface Roster {
  readonly items: readonly (string | number)[];
  readonly weights?: readonly number[];
}

export interface Problem extends Roster {
  /** Over the positions of the items. */
  readonly space: Space<number>;
}

export async function toProblem(roster: Roster, choices: RuleChoices): Promise<Problem> {
  return { ...roster, space: partitions(roster.items.length, await rulesOf(roster, choices)) };
}

async function rulesOf({ items, weights }: Roster, flags: RuleChoices): Promise<Rules<number>> {
  const { shape, minWeight: min, maxWeight: max } = flags;
  if (shape && sum(shape) !== items.length) {
    throw new RangeError(`--shape ${shape} sums to ${sum(shape)}, but there are ${items.length} items`);
  }
  const rules: Rules<number> = {
    blockCount: flags.blocks,
    blockSize: flags.size,
    shape,
    balanced: flags.balanced,
  };
  for (const rule of ['together', 'apart'] as const) {
    if (!flags[rule]) continue;
    const { positionsIn } = await import('./names.js');
    rules[rule] = flags[rule].map((list) => positionsIn(`--${rule}`, list, items.map(String)));
  }
  if (min === undefined && max === undefined) return rules;
  if (!weights)
    throw new RangeError(
      `${max === undefined ? `--min-weight ${min}` : `--max-weight ${max}`} needs --weight`,
    );
  if ((min ?? 0) > (max ?? Infinity))
    throw new RangeError(`--min-weight ${min} is above --max-weight ${max}`);
  return { ...rules, blockWeight: { of: (position) => weights[position], min, max } };
}

export function regionOf({ space }: Problem): Region {
  return ItemSpace.regionOf(space);
}

/** The same space over the items themselves. */
export function namedSpace(problem: Problem): Space<string | number> {
  return new ItemSpace(problem.items, regionOf(problem));
}

/** The plain contradiction in the rules, if there is one. */
export function contradictionIn(problem: Problem): string | undefined {
  return regionOf(problem).plan.emptyBecause?.({
    item: (position) => plainName(problem.items[position]),
    weight: () => 'weight',
    group: String,
  });
}
