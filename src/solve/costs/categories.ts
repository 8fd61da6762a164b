import type { Plan } from '../../rules/plan.js';

/** The items' categories, told apart as a `Map` does. */
export interface Categories {
  readonly n: number;
  /** of[position] = its category. */
  readonly of: readonly number[];
  /** totals[category] = its items. */
  readonly totals: readonly number[];
  /** Σ totals². */
  readonly squares: number;
}

export function toCategories(values: readonly unknown[]): Categories {
  const indexOf = new Map([...new Set(values)].map((value, index) => [value, index]));
  const of = values.map((value) => indexOf.get(value) as number);
  const totals = new Array<number>(indexOf.size).fill(0);
  for (const category of of) totals[category]++;
  return { n: values.length, of, totals, squares: totals.reduce((all, total) => all + total ** 2, 0) };
}

/** The categories of each unit's items, and none for "no unit". */
export function categoriesOfUnits({ units }: Plan, of: readonly number[]): number[][] {
  return [...units.map(({ members }) => members.map((position) => of[position])), []];
}

export function countsIn(block: readonly number[], of: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const position of block) counts.set(of[position], (counts.get(of[position]) ?? 0) + 1);
  return counts;
}
