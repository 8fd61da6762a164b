// Bounds on each block's total of some weights: the space's, the groups' own, and those that a goal sets.

import { decimalSum } from '../../base/decimals.js';
import { say } from '../../base/messages.js';
import { descending, range, sum } from '../../base/numbers.js';
import type { PlainWeight } from '../../rules/plain-rules.js';
import type { Naming } from '../../rules/plan.js';
import type { GridWeights } from '../../rules/weights.js';
import type { SetUp } from '../engine/clock.js';
import { onceEach } from '../engine/once.js';
import { totalAt } from '../model/blocks.js';
import { interner } from '../model/groups.js';
import type { Frame, Limit, Model, OwnLimit } from '../model/model.js';
import { limitsAt, perUnit, uniformLimit } from '../model/model.js';
import { limitConditions } from './limits/conditions.js';
import { LimitTerm } from './limits/limit-term.js';
import type { Breach, Rule } from './rule.js';
import { mergedTotals, spanWords } from './rule.js';

/** Past this many limits × units, comparing the units would take longer than it saves. */
const MOST_MARKED_CELLS = 200_000;

export const LIMITS: Rule<'limits' | 'ownLimits'> = {
  fieldsOf: limitsOf,
  binds: ({ limits, ownLimits }) => limits.length + ownLimits.length > 0,
  terms: (layout) => [new LimitTerm(layout)],
  blockTest(model) {
    const bySlot: OwnLimit[][] = [];
    return (units, slot) => {
      bySlot[slot] ??= limitsAt(model, slot);
      return bySlot[slot].every(({ amounts, min, max }) => {
        const load = totalAt(units, amounts);
        return min <= load && load <= max;
      });
    };
  },
  unitMark({ limits, ownLimits, units }, unit) {
    if ((limits.length + ownLimits.length) * units > MOST_MARKED_CELLS) return unit;
    return [...limits, ...ownLimits.flat()].map(({ amounts }) => amounts[unit]);
  },
  slotMark: ({ limits, ownLimits }, slot) =>
    ownLimits[slot]?.length > 0 ? slot : limits.map(({ min, max }) => `${min[slot]}..${max[slot]}`),
  mayMerge: () => true,
  linearBounds(model, slot) {
    const units = range(0, model.units - 1);
    return limitsAt(model, slot).map((limit) => ({ ...limit, units }));
  },
  merged({ limits, ownLimits }, merging) {
    const merged = <L extends Limit | OwnLimit>(limit: L): L => ({
      ...limit,
      amounts: mergedTotals(merging, limit.amounts),
    });
    return { limits: limits.map(merged), ownLimits: ownLimits.map((own) => own.map(merged)) };
  },
  conditions: limitConditions,
  among: ({ blockWeight }, part) => ({
    blockWeight: blockWeight?.map((given) => ({ ...given, weights: part.pick(given.weights) })),
  }),
  *breaches({ plan, groups = [] }, { blocks, bound }) {
    for (const grid of plan.weights) {
      const given = (plan.rules.blockWeight as PlainWeight[])[grid.index];
      for (const [index, block] of bound.entries())
        if (!isWithin(grid, block)) yield wrongLoad(index, block, given, ({ weight }) => weight(grid.index));
    }
    for (const [index, { weights }] of groups.entries()) {
      for (const grid of weights)
        if (!isWithin(grid, blocks[index])) yield wrongLoad(index, blocks[index], grid.given, () => 'weight');
    }
  },
};

function isWithin({ weights, min, max }: GridWeights, block: readonly number[]): boolean {
  const load = totalAt(block, weights);
  return block.length === 0 || (min <= load && load <= max);
}

function wrongLoad(
  index: number,
  block: readonly number[],
  { weights, min, max }: PlainWeight,
  nameOf: (naming: Naming) => string,
): Breach {
  return {
    reason: (naming) =>
      say`[load] ${nameOf(naming)} comes to ${decimalSum(block.map((position) => weights[position]))}, and should be ${spanWords(min, max)}`,
    blocks: [index],
  };
}

/** With more lists of weights than this that only a few groups name, those become the groups' own limits. */
const FEW_RARE_WEIGHTS = 2;

/** One limit for each different list of weights, however many rules and groups name it. */
function* limitsOf({ plan, groups = [], slots, exempt }: Frame): SetUp<Pick<Model, 'limits' | 'ownLimits'>> {
  type Use = { grid: GridWeights; slot?: number; index?: number };
  const intern = onceEach<readonly number[], readonly number[]>(interner());
  const usesOf = new Map<readonly number[], Use[]>();
  const uses: Use[] = [
    ...plan.weights.map((grid) => ({ grid, index: grid.index })),
    ...groups.flatMap(({ weights }, slot) => weights.map((grid) => ({ grid, slot }))),
  ];
  for (const use of uses) {
    const weights = intern(use.grid.weights);
    if (!usesOf.has(weights)) usesOf.set(weights, []);
    usesOf.get(weights)?.push(use);
    yield;
  }
  const isRare = (own: readonly Use[]): boolean =>
    own[0].slot !== undefined && own.length <= Math.max(slots / 4, 1);
  const hasOwn = [...usesOf.values()].filter(isRare).length > FEW_RARE_WEIGHTS;
  const ruled = range(0, slots - 1).filter((slot) => slot !== exempt);
  const limits: Limit[] = [];
  const ownLimits = Array.from({ length: hasOwn ? slots : 0 }, (): OwnLimit[] => []);
  for (const [weights, own] of usesOf) {
    const amounts = perUnit(plan, weights);
    yield;
    if (hasOwn && isRare(own)) {
      for (const { grid, slot = 0 } of own) ownLimits[slot].push({ amounts, min: grid.min, max: grid.max });
      continue;
    }
    const limit = { ...uniformLimit(amounts, slots, 0, own[0].grid.total), index: own[0].index };
    for (const { grid, slot } of own) {
      for (const each of slot === undefined ? ruled : [slot]) {
        limit.min[each] = Math.max(limit.min[each], grid.min);
        limit.max[each] = Math.min(limit.max[each], grid.max);
      }
    }
    if (exempt >= 0) {
      // Its size bounds its load, which lets the quick proofs see how much is left for the others.
      const heaviest = weights.toSorted(descending).slice(0, groups[exempt].sizes.at(-1));
      limit.max[exempt] = Math.min(limit.max[exempt], sum(heaviest));
    }
    limits.push(limit);
  }
  return { limits, ownLimits };
}
