import { show } from '../../base/checks.js';
import { fault, ITEM } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import { positionsByValue } from '../../base/positions.js';
import { plainName } from '../../base/text.js';
import type { Labels, Rules, Weight } from '../../base/types.js';
import { NamedSpace } from '../../named/named-partitions.js';
import { categoriesIn, columnIn, numbersIn, placeOf } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { categoryKey } from '../../roster/values/categories.js';
import { matchesOf, plainKey, suggestion } from '../../roster/values/matching.js';
import { looksNumeric, parseNumbers } from '../../roster/values/numbers.js';
import type { Naming } from '../../rules/plan.js';
import { multisetPartitions, partitions } from '../../space/partitions.js';
import type { Region } from '../../space/region.js';
import { ItemSpace } from '../../space/space.js';
import type { Space } from '../../space/types.js';
import type { Problem, Quota, Total } from '../problem/problem.js';
import { at } from '../problem/problem.js';

/** A bound on every block's total of something. */
export interface Bound extends Weight<number> {
  /** What is totalled: "weight", "Cores" or "Sex=F". */
  readonly name: string;
  /** What it comes from, unless that is the weights. */
  readonly total?: Total;
  readonly quota?: Quota;
}

/** A problem's rules, as a space over the items that are present. */
export interface RuledSpace {
  readonly problem: Problem;
  /** Without those who are absent. */
  readonly roster: Roster;
  /** rows[position] = its row in the problem. */
  readonly rows: readonly number[];
  readonly items: Roster['items'];
  /** From --weight; or the items themselves, where they are numbers and a flag needs weights. */
  readonly weights?: readonly number[];
  readonly bounds: readonly Bound[];
  /** Over the positions of the items, as is `space`. */
  readonly rules: Rules<number>;
  readonly space: Space<number>;
  /** Where the space is of named blocks. */
  readonly blockNames?: readonly string[];
}

/** The first flag that bounds the weights, and the first that needs them at all. */
function weightFlags({ minWeight, maxWeight, goals = [], groups = [] }: Problem): {
  bounding?: string;
  needing?: string;
} {
  const weighedGroup = groups.find((group) => (group.minWeight ?? group.maxWeight) !== undefined);
  const bounding = [
    maxWeight !== undefined && `--max-weight ${maxWeight}`,
    minWeight !== undefined && `--min-weight ${minWeight}`,
    weighedGroup && `--group ${show(weighedGroup.name)}`,
  ].find(Boolean) as string | undefined;
  const weighedGoal = goals.find(({ kind, columns }) => kind !== 'fewest' && columns.length === 0);
  return { bounding, needing: bounding ?? (weighedGoal && `--goal ${weighedGoal.kind}`) };
}

function weightsOf(roster: Roster, problem: Problem, mayBeNegative: boolean): number[] | undefined {
  const { bounding, needing } = weightFlags(problem);
  const { weight } = problem;
  const allowed = { mayBeNegative: mayBeNegative && !bounding };
  if (weight !== undefined)
    return numbersIn(
      roster,
      at(['weight'], () => columnIn(roster, '--weight', weight)),
      'weight',
      allowed,
    ) as number[];
  if (!needing) return undefined;
  const { items } = roster;
  const word = items.find((item) => !looksNumeric(String(item)));
  if (word !== undefined)
    throw new RangeError(
      `${needing} needs --weight, or items that are all numbers, which ${show(word)} is not`,
    );
  return parseNumbers(items, {
    ...allowed,
    decimal: roster.decimal,
    refusal: (i, problem) => fault(problem.kind)`${needing}: the ${ITEM} ${show(items[i])} ${problem}`,
  }) as number[];
}

function totalBound(roster: Roster, total: Total): Bound {
  const column = at(['column'], () => columnIn(roster, '--total', total.column));
  const amounts = numbersIn(roster, column, 'value', {}) as number[];
  return { name: column.title, total, of: (position) => amounts[position], min: total.min, max: total.max };
}

/** The place of a value among a column's categories. */
export function categoryNamed(flag: string, value: string, title: string, labels: readonly string[]): number {
  const [category = labels.map(categoryKey).indexOf(categoryKey(value))] = matchesOf(value.trim(), labels);
  if (category >= 0) return category;
  throw new RangeError(
    `${flag} names ${show(value)}, which is no value of ${title}; the values are ${show(labels)}${suggestion(value, labels)}`,
  );
}

/** `whole` has those who are absent too, so that a quota on their value alone is no mistake. */
function quotaBound(whole: Roster, rows: readonly number[], quota: Quota): Bound {
  const column = at(['column'], () => columnIn(whole, '--quota', quota.column));
  const { labels, of } = categoriesIn(column);
  const category = at(['value'], () => categoryNamed('--quota', quota.value, column.title, labels));
  const { min, max } = quota;
  return {
    name: `${column.title}=${labels[category]}`,
    quota,
    of: (position) => +(of[rows[position]] === category),
    min,
    max,
  };
}

/** For each value of the column, the positions that have it. An empty cell binds nobody. */
function listsBy(roster: Roster, flag: string, name: string): number[][] {
  const { labels, of } = categoriesIn(columnIn(roster, flag, name));
  return positionsByValue(of).filter((list) => list.length > 1 && labels[of[list[0]]] !== '');
}

function withRows(roster: Roster, rows: readonly number[]): Roster {
  const { items, file, fullNames } = roster;
  const table = file && { ...file.table, rows: rows.map((row) => file.table.rows[row]) };
  return {
    ...roster,
    items: rows.map((row) => items[row]),
    fullNames: fullNames && rows.map((row) => fullNames[row]),
    file: table && { ...file, table },
  };
}

/** Gives the positions of some rows, without those that are absent. */
export function presenceIn(rows: readonly number[]): (listed: readonly number[]) => number[] {
  const positionOf = new Map(rows.map((row, position) => [row, position]));
  return (listed) => listed.flatMap((row) => positionOf.get(row) ?? []);
}

/** Weights may be negative only for a search that `hasGoals`, and then only if nothing bounds them. */
export function toRuledSpace(problem: Problem, hasGoals = false): RuledSpace {
  const { roster: whole, shape, minWeight: min, maxWeight: max, totals = [], quotas = [] } = problem;
  const absent = new Set(problem.absent);
  // A multiset has its equal items side by side.
  const order = problem.multiset ? positionsByValue(whole.items).flat() : [...whole.items.keys()];
  const rows = order.filter((row) => !absent.has(row));
  const roster = withRows(whole, rows);
  const { items } = roster;
  if (shape && sum(shape) !== items.length && !problem.sitOut) {
    throw new RangeError(`--shape ${shape} sums to ${sum(shape)}, but there are ${items.length} items`);
  }
  if ((min ?? 0) > (max ?? Infinity))
    throw new RangeError(`--min-weight ${min} is above --max-weight ${max}`);
  const weights = weightsOf(roster, problem, hasGoals);
  const bounds = [
    ...totals.map((total, i) => at(['totals', i], () => totalBound(roster, total))),
    ...quotas.map((quota, i) => at(['quotas', i], () => quotaBound(whole, rows, quota))),
  ];
  if (weights && (min ?? max) !== undefined)
    bounds.unshift({ name: 'weight', of: (position) => weights[position], min, max });

  const listsOf = (rule: 'together' | 'apart'): number[][] => [
    ...(problem[rule]?.map(presenceIn(rows)) ?? []),
    ...(problem[`${rule}By`] ?? []).flatMap((name, i) =>
      at([`${rule}By`, i], () => listsBy(roster, `--${rule}-by`, name)),
    ),
  ];
  const rules: Rules<number> = {
    blockCount: problem.blocks,
    blockSize: problem.size,
    shape: problem.sitOut ? undefined : shape,
    balanced: problem.balanced,
    consecutive: problem.consecutive,
    noncrossing: problem.noncrossing,
    together: listsOf('together'),
    apart: listsOf('apart'),
    blockWeight: bounds.map(({ of, min, max }) => ({ of, min, max })),
  };
  const ruled = {
    problem,
    roster,
    rows,
    items,
    weights,
    bounds,
    rules,
    space: partitions(items.length, rules),
  };
  if (!problem.multiset) return ruled;
  const blockWeight = bounds.map(({ of, min, max }) => ({
    of: (_: unknown, position: number) => of(position, position),
    min,
    max,
  }));
  const multiset = multisetPartitions<unknown>(items, { ...rules, blockWeight });
  return { ...ruled, space: new ItemSpace(ruled.space.items, ItemSpace.regionOf(multiset)) };
}

/** What to say if two items are equal. */
export function repeatNote(roster: Roster, advice = ''): string | undefined {
  const seen = new Set<unknown>();
  const repeat = roster.items.findIndex(
    (item) => seen.size === seen.add(roster.file ? plainKey(String(item)) : item).size,
  );
  if (repeat < 0) return undefined;
  return `${show(roster.items[repeat])} comes again ${roster.file ? 'on' : 'as'} ${placeOf(roster, repeat)}; equal names count as separate items${advice}`;
}

export function regionOf({ space }: RuledSpace): Region {
  return ItemSpace.regionOf(space);
}

export function blocksIn({ space }: RuledSpace, labels: Labels): number[][] {
  return ItemSpace.blocksIn(space, labels);
}

/** The same space over the items themselves. */
export function spaceOfItems(ruled: RuledSpace): Space<string | number> {
  return new (ruled.blockNames ? NamedSpace : ItemSpace)(ruled.items, regionOf(ruled));
}

export function namingFor({ items, bounds }: RuledSpace, groups: readonly string[] = []): Naming {
  return {
    item: (position) => plainName(items[position]),
    weight: (index) => bounds[index].name,
    group: (index) => plainName(groups[index]),
  };
}

/** The plain contradiction in the rules, if there is one. */
export function contradictionIn(ruled: RuledSpace): string | undefined {
  return regionOf(ruled).plan.emptyBecause?.(namingFor(ruled));
}

/** Where the items do not divide into blocks of one size: the nearest range of sizes that they do. */
export function sizeAdvice({ problem: { size, blocks }, items: { length: n } }: RuledSpace): string {
  if (typeof size !== 'number' || size === 0 || n % size === 0) return '';
  const fits = ([min, max]: number[]): boolean =>
    min > 0 &&
    !ItemSpace.regionOf(partitions(n, { blockSize: { min, max }, blockCount: blocks })).plan.emptyBecause;
  const ranges = [
    [size - 1, size],
    [size, size + 1],
    [size - 2, size],
    [size, size + 2],
  ];
  const range = (size === 2 ? ranges.slice(1) : ranges).find(fits);
  return range ? `; try --size ${range.join('..')}` : '';
}
