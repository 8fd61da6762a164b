import { isRange, range } from '../base/numbers.js';
import { addOneOf, hasSum, toProgressions } from '../base/sums.js';
import type { PlainRules } from './plain-rules.js';

/** Block sizes with how often each occurs; sizes ascend, and no count is zero. */
export type Shape = readonly { readonly size: number; readonly count: number }[];

/** What `blockSize`, `shape` and `balanced` come to together. */
export type SizeRule =
  | { readonly kind: 'any' }
  | { readonly kind: 'sizes'; readonly sizes: readonly number[] }
  /** One shape for each block count that has any. */
  | { readonly kind: 'shapes'; readonly shapes: ReadonlyMap<number, Shape> };

export function toSizeRule(n: number, { blockSize, shape, balanced }: PlainRules): SizeRule {
  if (n === 0) return { kind: 'any' };
  if (!shape && !balanced) {
    return blockSize && blockSize.length < n ? { kind: 'sizes', sizes: blockSize } : { kind: 'any' };
  }
  const allowed = blockSize && new Set(blockSize);
  const candidates: [number, Shape][] = shape
    ? [[shape.length, toShape(shape)]]
    : range(1, n).map((count) => [count, balancedShape(n, count)]);
  const fits = (parts: Shape): boolean =>
    parts.every(({ size }) => allowed?.has(size) ?? true) &&
    (!balanced || parts[parts.length - 1].size - parts[0].size <= 1);
  return { kind: 'shapes', shapes: new Map(candidates.filter(([, parts]) => fits(parts))) };
}

export function toShape(descending: readonly number[]): Shape {
  const counts = new Map<number, number>();
  for (const size of descending.toReversed()) counts.set(size, (counts.get(size) ?? 0) + 1);
  return [...counts].map(([size, count]) => ({ size, count }));
}

function balancedShape(n: number, blocks: number): Shape {
  const size = Math.floor(n / blocks);
  const larger = n % blocks;
  return [
    { size, count: blocks - larger },
    { size: size + 1, count: larger },
  ].filter(({ count }) => count > 0);
}

/** Tells exactly whether `n` items fill a given number of blocks under the rule. */
export function blockCountTest(n: number, rule: SizeRule): (blocks: number) => boolean {
  if (rule.kind === 'any') return () => true;
  if (rule.kind === 'shapes') return (blocks) => rule.shapes.has(blocks);
  const { sizes } = rule;
  if (isRange(sizes)) return (blocks) => blocks * sizes[0] <= n && n <= blocks * sizes[sizes.length - 1];
  const terms = toProgressions(sizes);
  const fills: boolean[] = [];
  for (let sums = 1n; sums !== 0n; sums = addOneOf(sums, terms, n)) fills.push(hasSum(sums, n));
  return (blocks) => fills[blocks] === true;
}

/** Bounds on the smallest and largest block of a partition into `blocks` blocks, which the rule allows. */
export function sizeBounds(n: number, rule: SizeRule, blocks: number): [least: number, most: number] {
  if (rule.kind === 'shapes') {
    const shape = rule.shapes.get(blocks) as Shape;
    return [shape[0].size, shape[shape.length - 1].size];
  }
  const [least, most] = rule.kind === 'sizes' ? [rule.sizes[0], rule.sizes[rule.sizes.length - 1]] : [1, n];
  return [Math.max(least, n - (blocks - 1) * most), Math.min(most, n - (blocks - 1) * least)];
}

/** The size of each block, ascending. */
export function sizesIn(shape: Shape): number[] {
  return shape.flatMap(({ size, count }) => new Array<number>(count).fill(size));
}

/** [s] = the number of blocks of size s or more; ends with a 0. */
export function capsOf(shape: Shape): number[] {
  const caps = new Array<number>((shape.at(-1)?.size ?? 0) + 2).fill(0);
  for (const { size, count } of shape) {
    for (let smaller = 1; smaller <= size; smaller++) caps[smaller] += count;
  }
  return caps;
}

/** The sizes at which being allowed differs from one size less, with +1 where it begins and -1 where it ends. */
export function edgesOf(sizes: readonly number[], n: number): (readonly [size: number, sign: bigint])[] {
  const isSize = new Set(sizes);
  return range(1, n)
    .filter((size) => isSize.has(size) !== isSize.has(size - 1))
    .map((size) => [size, isSize.has(size) ? 1n : -1n]);
}

/** The shape without one block of this size. */
export function withoutOne(shape: Shape, size: number): Shape {
  return shape
    .map((part) => (part.size === size ? { size, count: part.count - 1 } : part))
    .filter(({ count }) => count > 0);
}
