import { newLabels, renumber } from '../base/labels.js';
import { range } from '../base/numbers.js';
import type { Labels } from '../base/types.js';
import { hardestRules } from '../counting/counting.js';
import { Effort, OutOfReach } from '../counting/effort.js';
import { obeys } from '../rules/obeys.js';
import { JUDGED_RULES } from '../rules/plain-rules.js';
import type { Plan } from '../rules/plan.js';
import { hasOrder, toPlan } from '../rules/plan.js';
import type { Shape } from '../rules/size-rule.js';
import { sizeBounds, sizesIn } from '../rules/size-rule.js';
import { Region } from '../space/region.js';
import type { Words } from './words.js';
import { uniformBelow } from './words.js';

/** The work that one draw may take, in rough nanoseconds: a few seconds. It is counted, so it is the same everywhere. */
const ALLOWANCE = 3e9;

/** One uniform draw from a larger space, or undefined if it breaks a rule. */
type Attempt = (words: Words, effort: Effort) => Labels | undefined;

/** The sizes of the blocks, where the rules leave only one shape. */
function onlyShapeOf({ n, sizeRule, blockCounts }: Plan): number[] | undefined {
  if (blockCounts.length > 1) return undefined;
  if (sizeRule.kind === 'shapes') return sizesIn(sizeRule.shapes.get(blockCounts[0]) as Shape);
  const [least, most] = sizeBounds(n, sizeRule, blockCounts[0]);
  return least === most ? new Array<number>(blockCounts[0]).fill(least) : undefined;
}

/** What it takes to check `connected` and `alike`. */
function checkCost({ n, rules: { connected = [], alike = [] } }: Plan): number {
  return connected.reduce((cost, { length }) => cost + 200 + 10 * length, 200 * n * alike.length);
}

/** Deals shuffled items into the shape, and gives up at the first block that breaks a rule. Every partition has as many shuffles. */
function dealing(plan: Plan, sizes: readonly number[]): Attempt {
  const { n, units, weights, apart } = plan;
  const deck = Int32Array.from(range(0, n - 1));
  /** takenAt[list] = the number of the last block that got one of its items. Blocks are numbered across attempts. */
  const takenAt = new Float64Array(apart.length);
  let block = 0;
  return (words, effort) => {
    let end = 0;
    for (const size of sizes) {
      const start = end;
      effort.spend(size * (25 + 5 * weights.length));
      block++;
      for (; end < start + size; end++) {
        const shift = Math.clz32(n - end);
        let offset = words() >>> shift;
        while (offset >= n - end) offset = words() >>> shift;
        const item = deck[end + offset];
        deck[end + offset] = deck[end];
        deck[end] = item;
        for (const list of units[item].lists) {
          if (takenAt[list] === block) return undefined;
          takenAt[list] = block;
        }
      }
      for (const { weights: amounts, min, max } of weights) {
        let load = 0;
        for (let at = start; at < end; at++) load += amounts[deck[at]];
        if (load < min || load > max) return undefined;
      }
    }
    const blockOf: number[] = [];
    for (const [at, label] of sizes.flatMap((size, label) => new Array<number>(size).fill(label)).entries())
      blockOf[deck[at]] = label;
    const labels = renumber(blockOf, newLabels(n, plan.mostBlocks));
    if (!plan.hasJudged) return labels;
    effort.spend(checkCost(plan));
    return obeys(plan, labels) ? labels : undefined;
  };
}

function attemptFor(plan: Plan): Attempt | undefined {
  const { n, rules } = plan;
  const { apart, blockWeight, together, ...others } = rules;
  for (const name of JUDGED_RULES) delete others[name];
  // The plan has already struck out block counts that no partition has.
  const easy = { ...others, blockCount: [...plan.blockCounts] };
  const sizes = onlyShapeOf(plan);
  if (sizes && plan.units.length === n && !hasOrder(plan)) return dealing(plan, sizes);
  for (const kept of plan.hasBound
    ? [...(together && (apart || blockWeight || plan.hasJudged) ? [{ ...easy, together }] : []), easy]
    : []) {
    const region = new Region(toPlan(n, kept));
    const count = region.pickCount();
    if (count === undefined) continue;
    const cost =
      4000 + n * (1500 + 3 * n) * (hasOrder(plan) ? n / 4 : 1) + 100 * plan.apart.length + checkCost(plan);
    return (words, effort) => {
      effort.spend(count === 0n ? Infinity : cost);
      const labels = region.pick(uniformBelow(count, words));
      return obeys(plan, labels) ? labels : undefined;
    };
  }
  return undefined;
}

/**
 * Draws where the space cannot be counted. It draws from the space without its hard rules, and rejects what breaks
 * them, which leaves every partition of the space equally likely.
 */
export function* rejectionDraws(plan: Plan, words: Words, unique: boolean): Generator<Labels> {
  const attempt = attemptFor(plan);
  const seen = new Set<string>();
  const effort = new Effort();
  const isNew = (labels: Labels): boolean => {
    effort.spend(300 * plan.n);
    return seen.size < seen.add(labels.join()).size;
  };
  try {
    for (effort.allow(ALLOWANCE); attempt; ) {
      const labels = attempt(words, effort);
      if (!labels || (unique && !isNew(labels))) continue;
      yield labels;
      effort.allow(ALLOWANCE);
    }
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
  }
  throw new RangeError(
    `an exactly uniform draw is out of reach for ${plan.n} items because of ${hardestRules(plan)}: they cannot be counted` +
      `${attempt ? `, and too few random partitions ${seen.size > 0 ? 'are new and ' : ''}obey them` : ''}; ` +
      (plan.rules.multiset || plan.rules.noncrossing
        ? 'walking the space still works'
        : 'solve finds a partition, and another for each seed'),
  );
}
