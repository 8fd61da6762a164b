import { decimalGrid, fromGrid, toGridUnits } from '../../../base/decimals.js';
import { sum } from '../../../base/numbers.js';
import { residueOf } from '../../bounds/spreading.js';
import { bigSquare, bigTotalAt, centredGrid, lazily, quotient, toDecimals } from '../../costs/exact.js';
import { EXCESS_ERROR, excessOver, grainOf } from '../../costs/precision.js';
import type { Blocks } from '../../model/blocks.js';
import { totalAt } from '../../model/blocks.js';

/** A measure that varies, on a grid and shifted to about its mean, so that sums are exact and small. */
export interface AveragedColumn {
  readonly amounts: readonly number[];
  /** 1 where the item has a value, else 0. */
  readonly known: readonly number[];
  /** Of `known` and of `amounts`. */
  readonly count: number;
  readonly total: number;
  /** 1 ÷ (count² × variance) */
  readonly weight: number;
  /** count × `within`, on the grid. */
  readonly reach: number;
  /** The square of how far the deviations may be off, in standard deviations. */
  readonly error: number;
  readonly grain: number;
  readonly residue: () => { base: number; step: number };
  valueIn(blocks: Blocks): number;
}

export function toColumn(values: readonly (number | undefined)[], within: number): AveragedColumn {
  const known = values.map((value) => +(value !== undefined));
  const given = values.filter((value) => value !== undefined);
  const count = given.length;
  const plain = decimalGrid(given);
  const isNarrow = Math.max(...given) - Math.min(...given) < 1e-3 * Math.abs(given[0]);
  const grid = plain.rounded > 0 && isNarrow ? centredGrid(given) : plain;
  const shift = Math.round(sum(grid.whole) / count);
  const shifted = grid.whole.map((amount) => amount - shift);
  const total = sum(shifted);
  const variance = sum(shifted.map((amount) => (amount - total / count) ** 2)) / count;
  const reach = toGridUnits(grid, within);
  // Past 2^53, even sums of whole numbers are rounded.
  const lost = sum(shifted.map(Math.abs)) > Number.MAX_SAFE_INTEGER ? count : 0;
  let next = 0;
  return {
    amounts: known.map((isKnown) => isKnown && shifted[next++]),
    known,
    count,
    total,
    weight: 1 / (count ** 2 * variance),
    reach: count * reach,
    error: ((grid.rounded + lost) / grid.step ** 2 + lost + count * (reach * EXCESS_ERROR) ** 2) / variance,
    grain: Math.min(grainOf(given) / fromGrid(grid, 1) / Math.sqrt(variance), 1) ** 2,
    residue: lazily(() => residueOf(shifted)),
    valueIn: exactValuer(values, known, within),
  };
}

/** With N values that total T: Σ (N × total − known × T)² ÷ known, over N Σ value² − T². */
function exactValuer(
  values: readonly (number | undefined)[],
  known: readonly number[],
  within: number,
): (blocks: Blocks) => number {
  const facts = lazily(() => {
    const { digits } = toDecimals([...values.map((value) => value ?? 0), within]);
    const own = digits.slice(0, -1);
    const [count, total] = [BigInt(sum(known)), own.reduce((left, right) => left + right)];
    const spread = count * own.reduce((squares, each) => squares + each * each, 0n) - total * total;
    return { digits, count, total, spread };
  });
  return (blocks) => {
    const { digits, count, total, spread } = facts();
    const bySize = new Map<bigint, bigint>();
    for (const block of blocks) {
      const size = BigInt(totalAt(block, known));
      const limit = size * count * digits[values.length];
      const squared = bigSquare(count * bigTotalAt(block, digits) - size * total, limit);
      if (size > 0n) bySize.set(size, (bySize.get(size) ?? 0n) + squared);
    }
    return sum([...bySize].map(([size, squares]) => quotient(squares, size * spread)));
  };
}

export function columnCost(column: AveragedColumn, total: number, known: number): number {
  if (known === 0) return 0;
  const excess = excessOver(column.count * total - known * column.total, known * column.reach);
  return (column.weight * excess * excess) / known;
}
