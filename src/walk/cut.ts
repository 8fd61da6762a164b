// How long a suffix should be. A longer one makes prefixes rarer, until its tables no longer fit the processor's cache.

import { bytesPerLabel } from '../base/labels.js';
import { range, sum } from '../base/numbers.js';
import type { Plan } from '../rules/plan.js';
import { hasOrder, limitsOnlyBlockCount } from '../rules/plan.js';
import { sizeBounds } from '../rules/size-rule.js';
import { takeBack } from './lookahead/prover.js';
import { Placement } from './placement.js';
import type { Route } from './route.js';
import type { Cut } from './suffixes.js';
import { WORD_BYTES } from './suffixes.js';

/** Under block counts alone there is a table for each number of blocks, so tables may be large. */
const ENOUGH_ROWS = 4096;
const MOST_ROWS = 65_536;
/** A batch spends so little on a row that runs shorter than this are mostly the cost of their prefixes. */
const BATCH_RUN = 100;
const MOST_BATCH_ROWS = 200_000;
/** Under other rules tables are many, so a run should be just long enough to pay for finding its table. */
const RULED_RUN = 40;
/** With one size there are fewer. */
const RIGID_RUN = 150;
/** With more items and blocks than these, prefixes seldom look alike. */
const MOST_KEYED_ITEMS = 64;
const FEW_BLOCKS = 12;
/** Up to this many items, choosing with care would take longer than the walk. */
const FEW_ITEMS = 9;
const PROBES = 48;

function lengthByBlocks({ mostBlocks }: Plan, longest: number): number {
  let length = 0;
  for (let rows = 1; length < longest && rows < ENOUGH_ROWS && rows * mostBlocks <= MOST_ROWS; length++)
    rows *= mostBlocks;
  return length;
}

/** Where many labels are forced, runs are far shorter than their longest, and a batch gains from a further label. */
function lengthForBatch({ n, blockCounts, mostBlocks }: Plan, usual: number, longest: number): number {
  if (n > MOST_KEYED_ITEMS) return usual;
  // prefixes[length][blocks] = S(length, blocks), and rows[blocks] the completions of such a prefix.
  const prefixes = [range(0, mostBlocks).map((blocks) => +(blocks === 0))];
  for (let length = 1; length <= n; length++)
    prefixes.push(prefixes[length - 1].map((ways, blocks, row) => blocks * ways + (row[blocks - 1] ?? 0)));
  let rows = range(0, mostBlocks).map((blocks) => +blockCounts.includes(blocks));
  const total = sum(rows.map((ways, blocks) => ways * prefixes[n][blocks]));
  for (let length = 0; ; length++) {
    const runs = sum(prefixes[n - length].filter((_, blocks) => rows[blocks] > 0));
    rows = rows.map((ways, blocks, row) =>
      blocks < n - length ? blocks * ways + (row[blocks + 1] ?? 0) : 0,
    );
    const isWorthMore =
      length < longest &&
      total < BATCH_RUN * runs &&
      Math.max(...rows) <= MOST_BATCH_ROWS &&
      sum(rows) < runs;
    if (length >= usual && !isWorthMore) return length;
  }
}

const estimates = /* @__PURE__ */ new WeakMap<Plan, Float64Array>();

/** Knuth's estimate of the number of prefixes of each length, from a few random descents. */
function prefixCounts(plan: Plan): Float64Array {
  let counts = estimates.get(plan);
  if (counts) return counts;
  counts = new Float64Array(plan.units.length + 1);
  const placement = new Placement(plan);
  for (let probe = 0, seed = 1; probe < PROBES; probe++) {
    const placed: number[] = [];
    for (let unit = 0, weight = 1; unit < plan.units.length; unit++) {
      const choices = range(0, placement.blockCount).filter((block) => placement.admits(unit, block));
      if (choices.length === 0) break;
      weight *= choices.length;
      counts[unit + 1] += weight;
      seed = (seed * 48_271) % 2_147_483_647;
      placement.add(unit, choices[seed % choices.length]);
      placed.push(unit);
    }
    takeBack(placement, placed);
  }
  estimates.set(plan, counts);
  return counts;
}

function lengthUnderRules(plan: Plan, longest: number): number {
  const { n, mostBlocks, sizeRule, weights, apart, units } = plan;
  if (n > MOST_KEYED_ITEMS) return mostBlocks > FEW_BLOCKS ? 0 : Math.min(longest, 3);
  if (n <= FEW_ITEMS) return Math.min(longest, n >> 1);
  if (
    sizeRule.kind === 'any' &&
    weights.length === 0 &&
    !plan.hasJudged &&
    !hasOrder(plan) &&
    apart.length + n - units.length <= 2
  )
    return lengthByBlocks(plan, longest);
  const counts = prefixCounts(plan);
  const runAt = (length: number): number =>
    counts[units.length] / counts[Math.max(...plan.unitOf.slice(0, n - length)) + 1];
  // The estimate is of the usual table. Only where all blocks have one size is no table much larger, at 8! rows.
  const [least, most] = sizeBounds(n, sizeRule, mostBlocks);
  const isRigid = least === most && plan.blockCounts.length === 1;
  let length = Math.min(longest, 2);
  while (
    length < longest &&
    (isRigid || mostBlocks ** (length + 1) <= MOST_ROWS) &&
    runAt(length) < (isRigid ? RIGID_RUN : RULED_RUN) &&
    runAt(length) > 0
  )
    length++;
  return length;
}

export function cutOf({ plan, reversed, empty }: Route, mostSuffixBytes: number, isForBatch: boolean): Cut {
  const labelBytes = bytesPerLabel(plan.mostBlocks);
  const longest = Math.min(plan.n - 1, Math.floor(mostSuffixBytes / labelBytes));
  let suffixLength = lengthByBlocks(plan, longest);
  if (!empty && !limitsOnlyBlockCount(plan))
    suffixLength = lengthUnderRules(plan, Math.min(Math.max(longest, 0), WORD_BYTES));
  else if (!empty && isForBatch && plan.n > FEW_ITEMS)
    suffixLength = lengthForBatch(plan, suffixLength, longest);
  return { prefixLength: plan.n - suffixLength, suffixLength, labelBytes, reversed };
}
