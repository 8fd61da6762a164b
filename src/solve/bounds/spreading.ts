// Bounds that come from sharing a whole total out among blocks as evenly as can be.
import { descending, firstPassing, greatestCommonDivisor, sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import { toShape } from '../../rules/size-rule.js';
import type { Model } from '../model/model.js';

const MOST_SHAPES = 200;
const MOST_TRIES = 20_000;

/** The shape of each block count, where the model has shapes. */
export function shapesOfCounts({ counts, shapes }: Model): Shape[] {
  return counts.map((count) => shapes?.get(count) as Shape);
}

/** Shapes among which is that of every partition of the model, or undefined where they are many. */
function possibleShapes(model: Model): Shape[] | undefined {
  const { counts, shapes, plan, groups, sizeSets, slots } = model;
  if (shapes) return counts.length > MOST_SHAPES ? undefined : shapesOfCounts(model);
  const found = new Map<string, Shape>();
  const sizes: number[] = [];
  let tries = 0;
  // Each takes the sizes of the remaining slots, which without groups do not rise.
  const extend = (left: number, blocks: number): boolean => {
    if (sizes.length === blocks) {
      const used = sizes.filter(Boolean).sort(descending);
      if (left === 0 && counts.includes(used.length)) found.set(used.join(), toShape(used));
      tries += blocks / 8;
      return found.size <= MOST_SHAPES;
    }
    const { least, most, gaps, mayBeEmpty } = sizeSets[sizes.length];
    const later = blocks - sizes.length - 1;
    const twin = model.twins[sizes.length];
    const top = Math.min(most, twin < 0 ? most : sizes[twin], left - (groups ? 0 : later * least));
    const bottom = groups ? (later === 0 ? left : mayBeEmpty ? 0 : least) : Math.ceil(left / (later + 1));
    for (let size = top; size >= bottom; size--) {
      if (++tries > MOST_TRIES) return false;
      if (gaps[size] !== 0) continue;
      sizes.push(size);
      if (!extend(left - size, blocks)) return false;
      sizes.pop();
    }
    return true;
  };
  const isListed = slots <= 2500 && (groups ? [slots] : counts).every((blocks) => extend(plan.n, blocks));
  return isListed ? [...found.values()] : undefined;
}

/** The least of a bound over the model's shapes, or -Infinity where they are too many for a bound of this `effort`. */
export function leastOverShapes(model: Model, bound: (shape: Shape) => number, effort = 1): number {
  const shapes = possibleShapes(model) ?? [];
  const isAffordable = shapes.length === 1 || shapes.length * effort <= 4 * MOST_SHAPES;
  return shapes.length > 0 && isAffordable ? Math.min(...shapes.map(bound)) : -Infinity;
}

/** The cost of `total` in `count` shares that differ by at most one. */
export function evenShares(total: number, count: number, cost: (share: number) => number): number {
  const larger = ((total % count) + count) % count;
  const share = (total - larger) / count;
  return (count - larger) * cost(share) + (larger === 0 ? 0 : larger * cost(share + 1));
}

/**
 * The least Σ cost(size, share) over whole shares, one a block, that sum to `total`.
 * Each cost is convex and least at `ideal(size)`, so cheapest steps from there lead to the optimum.
 */
export function leastSpread(
  shape: Shape,
  total: number,
  ideal: (size: number) => number,
  cost: (size: number, share: number) => number,
): number {
  const totals = shape.map(({ size, count }) => count * Math.round(ideal(size)));
  const costAt = (part: number, partTotal: number): number =>
    evenShares(partTotal, shape[part].count, (share) => cost(shape[part].size, share));
  let missing = total - sum(totals);
  // Rounding each share leaves less than one a block, unless the floats have lost digits.
  if (Math.abs(missing) > 4 * sum(shape.map(({ count }) => count)) + 4) return -Infinity;
  while (missing !== 0) {
    const step = shape.length === 1 ? missing : Math.sign(missing);
    const rises = totals.map((each, part) => costAt(part, each + step) - costAt(part, each));
    totals[rises.indexOf(Math.min(...rises))] += step;
    missing -= step;
  }
  return sum(totals.map((each, part) => costAt(part, each)));
}

/** A block of `size` items has the total size × base + a multiple of `step`. Neither makes a product that floats round. */
export function residueOf(amounts: readonly number[]): { base: number; step: number } {
  const step = amounts.map((amount) => Math.abs(amount - amounts[0])).reduce(greatestCommonDivisor, 0) || 1;
  const base = amounts[0] % step;
  const isSafe = sum(amounts.map(Math.abs)) + 2 * amounts.length * step <= Number.MAX_SAFE_INTEGER;
  return isSafe ? { base, step } : { base: 0, step: 1 };
}

/** The least Σ cost(share), for a convex cost, over whole shares within their bounds that sum to `total`. */
export function leastBetween(
  lows: readonly number[],
  highs: readonly number[],
  total: number,
  cost: (share: number) => number,
): number {
  const sharesAt = (level: number): number[] =>
    lows.map((low, i) => Math.min(Math.max(level, low), highs[i]));
  const level = firstPassing(0, total - 1, (each) => sum(sharesAt(each + 1)) > total);
  const shares = sharesAt(level);
  // What is left raises some of the shares that stand at the level by one.
  const left = total - sum(shares);
  if (left < 0 || left > shares.length) return -Infinity;
  return sum(shares.map(cost)) + left * (cost(level + 1) - cost(level));
}

/**
 * The least Σ cost(share), for a convex cost, over `count` whole shares that sum to `total`, each at least its entry
 * of `floors`: water poured over steps. It reorders `floors`.
 */
export function leastAbove(
  floors: Float64Array,
  count: number,
  total: number,
  cost: (share: number) => number,
): number {
  let least = 0;
  let left = total;
  let open = count;
  for (let before = 0; open !== before && open > 1; ) {
    before = open;
    for (let i = open - 1; i >= 0 && open > 1; i--) {
      if (floors[i] * open <= left) continue;
      least += cost(floors[i]);
      left -= floors[i];
      floors[i] = floors[--open];
    }
  }
  return open === 0 ? least : least + evenShares(left, open, cost);
}

export const square = (share: number): number => share * share;
