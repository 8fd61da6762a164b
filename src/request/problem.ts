import { show } from '../base/checks.js';
import { sum } from '../base/numbers.js';
import { positionsByValue } from '../base/positions.js';
import { plainName } from '../base/text.js';
import type { Rules, Weight } from '../base/types.js';
import { categoriesIn, columnIn, numbersIn, placeOf } from '../roster/columns.js';
import { matchesOf, suggestion } from '../roster/matching.js';
import { looksNumeric, parseNumbers } from '../roster/numbers.js';
import type { Roster } from '../roster/roster.js';
import type { Naming } from '../rules/plan.js';
import { multisetPartitions, partitions } from '../space/partitions.js';
import type { Region } from '../space/region.js';
import { ItemSpace } from '../space/space.js';
import type { Space } from '../space/types.js';
import type { Choices } from './choices.js';
import { boundSpecsOf } from './choices.js';
import type { BoundSpec } from './specs.js';
import { parseGoal, parseGroup } from './specs.js';

/** A bound on every block's total of something. */
export interface Bound extends Weight<number> {
  /** What is totalled: "weight", "Cores" or "Sex=F". */
  readonly name: string;
  readonly spec?: BoundSpec;
}

/** A roster under some rules. */
export interface Problem {
  readonly roster: Roster;
  readonly items: Roster['items'];
  /** From --weight; or the items themselves, where they are numbers and a flag needs weights. */
  readonly weights?: readonly number[];
  readonly bounds: readonly Bound[];
  /** Over the positions of the items, as is `space`. */
  readonly rules: Rules<number>;
  readonly space: Space<number>;
}

/** The first flag that bounds the weights, and the first that needs them at all. */
function weightFlags({ minWeight, maxWeight, goal = [], group = [], decimal }: Choices): {
  bounding?: string;
  needing?: string;
} {
  const weighedGroup = group.find(
    (text) => (parseGroup(text, decimal).minWeight ?? parseGroup(text, decimal).maxWeight) !== undefined,
  );
  const bounding = [
    maxWeight !== undefined && `--max-weight ${maxWeight}`,
    minWeight !== undefined && `--min-weight ${minWeight}`,
    weighedGroup && `--group ${show(weighedGroup)}`,
  ].find(Boolean) as string | undefined;
  const weighedGoal = goal
    .map(parseGoal)
    .find(({ kind, columns }) => kind !== 'fewest' && columns.length === 0);
  return { bounding, needing: bounding ?? (weighedGoal && `--goal ${weighedGoal.kind}`) };
}

function weightsOf(roster: Roster, choices: Choices, mayBeNegative: boolean): number[] | undefined {
  const { bounding, needing } = weightFlags(choices);
  const allowed = { mayBeNegative: mayBeNegative && !bounding };
  if (choices.weight !== undefined)
    return numbersIn(roster, columnIn(roster, '--weight', choices.weight), 'weight', allowed) as number[];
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
    advice: ', or name the decimal mark with --decimal . or --decimal ,',
    refusal: (i, problem) => new RangeError(`${needing}: the item ${show(items[i])} ${problem}`),
  }) as number[];
}

function boundOf(roster: Roster, spec: BoundSpec): Bound {
  const { flag, value, min, max } = spec;
  const column = columnIn(roster, flag, spec.column);
  if (value === undefined) {
    const amounts = numbersIn(roster, column, 'value', {}) as number[];
    return { name: column.title, spec, of: (position) => amounts[position], min, max };
  }
  const { labels, of } = categoriesIn(column);
  const [category] = matchesOf(value.trim(), labels);
  if (category === undefined) {
    throw new RangeError(
      `--quota names ${show(value)}, which is no value of ${column.title}; the values are ${show(labels)}${suggestion(value, labels)}`,
    );
  }
  return {
    name: `${column.title}=${labels[category]}`,
    spec,
    of: (position) => +(of[position] === category),
    min,
    max,
  };
}

/** In the order of a multiset's items. */
function withCopiesTogether(roster: Roster): Roster {
  const { items, file } = roster;
  const order = positionsByValue(items).flat();
  const table = file && { ...file.table, rows: order.map((position) => file.table.rows[position]) };
  return { ...roster, items: order.map((position) => items[position]), file: table && { ...file, table } };
}

/** Weights may be negative only for a search that `hasGoals`, and then only if nothing bounds them. */
export async function toProblem(given: Roster, choices: Choices, hasGoals = false): Promise<Problem> {
  const roster = choices.multiset ? withCopiesTogether(given) : given;
  const { items } = roster;
  const { shape, minWeight: min, maxWeight: max } = choices;
  if (shape && sum(shape) !== items.length) {
    throw new RangeError(`--shape ${shape} sums to ${sum(shape)}, but there are ${items.length} items`);
  }
  if ((min ?? 0) > (max ?? Infinity))
    throw new RangeError(`--min-weight ${min} is above --max-weight ${max}`);
  const weights = weightsOf(roster, choices, hasGoals);
  const bounds = boundSpecsOf(choices).map((spec) => boundOf(roster, spec));
  if (weights && (min ?? max) !== undefined)
    bounds.unshift({ name: 'weight', of: (position) => weights[position], min, max });

  const rules: Rules<number> = {
    blockCount: choices.blocks,
    blockSize: choices.size,
    shape,
    balanced: choices.balanced,
    consecutive: choices.consecutive,
    noncrossing: choices.noncrossing,
    blockWeight: bounds.map(({ of, min, max }) => ({ of, min, max })),
  };
  if (choices.together || choices.apart) {
    // Loaded only when needed, because start-up is a good part of a short run.
    const names = new (await import('./names.js')).Names(roster);
    for (const rule of ['together', 'apart'] as const)
      rules[rule] = choices[rule]?.map((list) => names.positionsIn(`--${rule}`, list, 2));
  }
  const problem = { roster, items, weights, bounds, rules, space: partitions(items.length, rules) };
  if (!choices.multiset) return problem;
  const blockWeight = bounds.map(({ of, min, max }) => ({
    of: (_: unknown, position: number) => of(position, position),
    min,
    max,
  }));
  const multiset = multisetPartitions<unknown>(items, { ...rules, blockWeight });
  return { ...problem, space: new ItemSpace(problem.space.items, ItemSpace.regionOf(multiset)) };
}

/** What to say if two items are equal. */
export function repeatNote(roster: Roster, advice = ''): string | undefined {
  const seen = new Set<unknown>();
  const repeat = roster.items.findIndex((item) => seen.size === seen.add(item).size);
  if (repeat < 0) return undefined;
  return `${show(roster.items[repeat])} comes again ${roster.file ? 'on' : 'as'} ${placeOf(roster, repeat)}; equal names count as separate items${advice}`;
}

export function regionOf({ space }: Problem): Region {
  return ItemSpace.regionOf(space);
}

/** The same space over the items themselves. */
export function namedSpace(problem: Problem): Space<string | number> {
  return new ItemSpace(problem.items, regionOf(problem));
}

export function namingFor({ items, bounds }: Problem, groups: readonly string[] = []): Naming {
  return {
    item: (position) => plainName(items[position]),
    weight: (index) => bounds[index].name,
    group: (index) => plainName(groups[index]),
  };
}

/** The plain contradiction in the rules, if there is one. */
export function contradictionIn(problem: Problem): string | undefined {
  return regionOf(problem).plan.emptyBecause?.(namingFor(problem));
}
