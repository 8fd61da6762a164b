// The columns of a goal.

import { decimalSum, tidy } from '../../base/decimals.js';
import { fault, setting } from '../../base/messages.js';
import type { Column } from '../../roster/columns.js';
import { columnIn, columnsIn } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { countsIn } from '../../solve/costs/categories.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { CategoryColumn, MeasureColumn } from '../pose/columns.js';
import { measureColumn } from '../pose/columns.js';
import type { RuledSpace } from '../pose/types.js';
import { at } from '../problem/paths.js';
import type { Margin, StatedGoal } from '../problem/problem.js';

export function columnsOf({ kind, columns }: StatedGoal, roster: Roster): Column[] {
  return columns.map((name, i) => at(['columns', i], () => columnIn(roster, setting('goal', kind), name)));
}

/** For a goal that reads grids, where one name may stand for several columns. */
export function gridColumnsOf({ kind, columns }: StatedGoal, roster: Roster): Column[] {
  return columns.flatMap((name, i) =>
    at(['columns', i], () => columnsIn(roster, setting('goal', kind), name)),
  );
}

export function weightColumn({ roster, problem: { weight }, weights = [] }: RuledSpace): MeasureColumn {
  return {
    title: weight === undefined ? 'weight' : columnIn(roster, setting('weight'), weight).title,
    values: weights,
  };
}

/** The goal's columns of numbers, or else the weights. */
export function measuresOf(stated: StatedGoal, ruled: RuledSpace, mayBeEmpty = false): MeasureColumn[] {
  if (stated.columns.length === 0) return [weightColumn(ruled)];
  return columnsOf(stated, ruled.roster).map((column) => measureColumn(ruled.roster, column, mayBeEmpty));
}

export function readerOf({ values }: MeasureColumn): (position: number) => number {
  return (position) => values[position] as number;
}

export function valuesAt(block: readonly number[], { values }: MeasureColumn): number[] {
  return block.flatMap((position) => values[position] ?? []);
}

export function blockTotal(block: readonly number[], measure: MeasureColumn): number {
  return decimalSum(valuesAt(block, measure));
}

/** The total of each block that is not empty. */
export function blockTotals(partitions: readonly Blocks[], measure: MeasureColumn): number[] {
  return partitions.flat().flatMap((block) => (block.length > 0 ? blockTotal(block, measure) : []));
}

export function meanOf(values: readonly (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length === 0 ? undefined : decimalSum(known) / known.length;
}

/** The mean of each block that holds a value. */
export function blockMeans(partitions: readonly Blocks[], measure: MeasureColumn): number[] {
  return partitions.flat().flatMap((block) => meanOf(valuesAt(block, measure)) ?? []);
}

export function varianceOf(values: readonly (number | undefined)[]): number {
  const mean = meanOf(values) ?? 0;
  return meanOf(values.map((value) => (value === undefined ? value : (value - mean) ** 2))) ?? 0;
}

/** How many of each category a block holds, in the order of the categories. */
export function orderedCounts(block: readonly number[], { of }: CategoryColumn): [number, number][] {
  return [...countsIn(block, of)].sort(([left], [right]) => left - right);
}

/** The goal's `within` for each of some means, of which a margin in per cent is a part. */
export function marginsOf(
  { kind, within = 0 }: StatedGoal,
  means: readonly (number | undefined)[],
): number[] {
  return at(['within'], () => {
    const margins: readonly Margin[] = Array.isArray(within) ? within : means.map(() => within as Margin);
    if (margins.length !== means.length)
      throw fault`[margins-count] ${setting('goal', kind)}: within has ${margins.length} numbers, so give one, or one for each column; a fraction needs a point`;
    return margins.map((margin, i) => {
      if (typeof margin === 'number') return margin;
      if (means[i] === undefined)
        throw fault`[no-mean] ${setting('goal', kind)}: within=${margin} has no mean to be a part of; give a number`;
      return tidy((Math.abs(means[i]) * Number.parseFloat(margin)) / 100);
    });
  });
}

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundMargin(margin: number): number {
  if (!(margin > 0)) return 0;
  const power = 10 ** Math.floor(Math.log10(margin));
  const limits = [1.5, 3.2, 7.1, Infinity];
  return tidy(power * [1, 2, 5, 10][limits.findIndex((limit) => margin < limit * power)]);
}
