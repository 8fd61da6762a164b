// Bounds that come from sharing a whole total out among blocks as evenly as can be.
import { greatestCommonDivisor, sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import { toShape } from '../../rules/size-rule.js';
import type { Model } from '../model.js';

const MOST_SHAPES = 200;
const MOST_TRIES = 20_000;

/** Shapes among which is that of every partition of the model, or undefined where they are many. */
export function possibleShapes(model: Model): Shape[] | undefined {
  const { counts, shapes, plan, groups, sizeSets, slots } = model;
  if (shapes)
    return counts.length > MOST_SHAPES ? undefined : counts.map((count) => shapes.get(count) as Shape);
  const found = new Map<string, Shape>();
  const sizes: number[] = [];
  let tries = 0;
  // Each takes the sizes of the remaining slots, which without groups do not rise.
  const extend = (left: number, blocks: number): boolean => {
    if (sizes.length === blocks) {
      const used = sizes.filter(Boolean).sort((first, second) => second - first);
      if (left === 0 && counts.includes(used.length)) found.set(used.join(), toShape(used));
      tries += blocks / 8;
      return found.size <= MOST_SHAPES;
    }
    const { least, most, gaps, mayBeEmpty } = sizeSets[sizes.length];
    const later = blocks - sizes.length - 1;
    const twin = model.alike[sizes.length];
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

/** The least of a bound over the model's shapes, or -Infinity where they are many. */
export function leastOverShapes(model: Model, bound: (shape: Shape) => number): number {
  const shapes = possibleShapes(model) ?? [];
  return shapes.length === 0 ? -Infinity : Math.min(...shapes.map(bound));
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
  for (let missing = total - sum(totals); missing !== 0; ) {
    const step = shape.length === 1 ? missing : Math.sign(missing);
    const rises = totals.map((each, part) => costAt(part, each + step) - costAt(part, each));
    totals[rises.indexOf(Math.min(...rises))] += step;
    missing -= step;
  }
  return sum(totals.map((each, part) => costAt(part, each)));
}

/** A block of `size` items has the total size × base + a multiple of `step`. */
export function residueOf(amounts: readonly number[]): { base: number; step: number } {
  const base = Math.min(...amounts);
  return { base, step: amounts.map((amount) => amount - base).reduce(greatestCommonDivisor, 0) || 1 };
}

/**
 * The least Σ (share − centre)² over `count` whole shares that sum to `total`, each at least its entry
 * of `floors`: water poured over steps. It reorders `floors`.
 */
export function leastAbove(floors: Float64Array, count: number, total: number, centre: number): number {
  let cost = 0;
  let left = total;
  let open = count;
  for (let before = 0; open !== before && open > 1; ) {
    before = open;
    for (let i = open - 1; i >= 0 && open > 1; i--) {
      if (floors[i] * open <= left) continue;
      cost += (floors[i] - centre) ** 2;
      left -= floors[i];
      floors[i] = floors[--open];
    }
  }
  if (open === 0) return cost;
  const share = Math.floor(left / open);
  const larger = left - share * open;
  return cost + (open - larger) * (share - centre) ** 2 + larger * (share + 1 - centre) ** 2;
}
