import { show } from '../../base/checks.js';
import type { Message, Setting, Value } from '../../base/messages.js';
import { fault, ITEM, ITEMS, say, setting } from '../../base/messages.js';
import { positionsByValue } from '../../base/positions.js';
import { plainName } from '../../base/text.js';
import type { Labels, Rules } from '../../base/types.js';
import { NamedSpace } from '../../named/named-partitions.js';
import { columnIn, numbersIn, placeOf } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { plainKey } from '../../roster/values/matching.js';
import { looksNumeric, parseNumbers } from '../../roster/values/numbers.js';
import type { Naming } from '../../rules/plan.js';
import { multisetPartitions, partitions } from '../../space/partitions.js';
import type { Region } from '../../space/region.js';
import { ItemSpace } from '../../space/space.js';
import type { Space } from '../../space/types.js';
import { goalForm } from '../goals/list.js';
import { at } from '../problem/paths.js';
import type { Problem } from '../problem/problem.js';
import type { PosedRule } from '../rules/form.js';
import { ruleSettings, rulesIn } from '../rules/list.js';
import type { RuledSpace } from './types.js';

/** The first setting that bounds the weights. */
function weightBound({ minWeight, maxWeight, groups = [] }: Problem): Setting | undefined {
  const group = groups.find((each) => (each.minWeight ?? each.maxWeight) !== undefined);
  return ruleSettings({ minWeight, maxWeight }).at(-1) ?? (group && setting('group', show(group.name)));
}

function weightsOf(roster: Roster, problem: Problem, mayBeNegative: boolean): number[] | undefined {
  const { weight, goals = [] } = problem;
  const bounding = weightBound(problem);
  const allowed = { mayBeNegative: mayBeNegative && !bounding };
  if (weight !== undefined) {
    const column = at(['weight'], () => columnIn(roster, setting('weight'), weight));
    return numbersIn(roster, column, 'weight', allowed) as number[];
  }
  const goal = goals.find(({ kind, columns }) => goalForm(kind).holds === 'numbers' && columns.length === 0);
  const needing = bounding ?? (goal && setting('goal', goal.kind));
  if (!needing) return undefined;
  const { items } = roster;
  const word = items.find((item) => !looksNumeric(String(item)));
  if (word !== undefined)
    throw fault`[needs-weights] ${needing} needs ${setting('weight')}, or ${ITEMS} that are all numbers, which ${show(word)} is not`;
  return parseNumbers(items, {
    ...allowed,
    decimal: roster.decimal,
    refusal: (i, problem) => fault`[${problem.kind}] ${needing}: the ${ITEM} ${show(items[i])} ${problem}`,
  }) as number[];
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

/** Only lists are posed by more than one rule. */
function allOf(posed: readonly PosedRule[]): PosedRule {
  const values = new Map<string, unknown[]>();
  for (const [key, value] of posed.flatMap(Object.entries))
    (values.get(key) ?? values.set(key, []).get(key))?.push(value);
  return Object.fromEntries([...values].map(([key, all]) => [key, all.length > 1 ? all.flat() : all[0]]));
}

/** Weights may be negative only for a search that `hasGoals`, and then only if nothing bounds them. */
export function toRuledSpace(problem: Problem, hasGoals = false): RuledSpace {
  const { roster: whole } = problem;
  const absent = new Set(problem.absent);
  // A multiset has its equal items side by side.
  const order = problem.multiset ? positionsByValue(whole.items).flat() : [...whole.items.keys()];
  const rows = order.filter((row) => !absent.has(row));
  const roster = withRows(whole, rows);
  const { items } = roster;
  const weights = weightsOf(roster, problem, hasGoals);
  const positionOf = new Map(rows.map((row, position) => [row, position]));
  const present = (listed: readonly number[]): number[] => listed.flatMap((row) => positionOf.get(row) ?? []);
  const context = { problem, roster, rows, weights, present };
  const each = rulesIn(problem).flatMap(({ form, entry, path }) =>
    form.isList ? at(path, () => form.pose(entry, context)) : form.pose(entry, context),
  );
  const {
    bounds = [],
    likenesses = [],
    admissions = [],
    measures = [],
    categories = [],
    ...posed
  } = allOf(each);
  const rules: Rules<number> = {
    ...posed,
    blockWeight: bounds.map(({ of, min, max }) => ({ of, min, max })),
    alike: likenesses.map(({ of, within }) => (within === undefined ? { of } : { of, within })),
  };
  const space = partitions(items.length, rules);
  const ruled = { ...context, items, bounds, likenesses, admissions, measures, categories, rules, space };
  if (!problem.multiset) return ruled;
  const blockWeight = bounds.map(({ of, min, max }) => ({
    of: (_: unknown, position: number) => of(position, position),
    min,
    max,
  }));
  const multiset = multisetPartitions<unknown>(items, { ...(rules as Rules<unknown>), blockWeight });
  return { ...ruled, space: new ItemSpace(space.items, ItemSpace.regionOf(multiset)) };
}

/** What to say if two items are equal. */
export function repeatNote(roster: Roster, advice: Value = ''): Message | undefined {
  const seen = new Set<unknown>();
  const repeat = roster.items.findIndex(
    (item) => seen.size === seen.add(roster.file ? plainKey(String(item)) : item).size,
  );
  if (repeat < 0) return undefined;
  return say`[repeated-name] ${show(roster.items[repeat])} comes again ${roster.file ? 'on' : 'as'} ${placeOf(roster, repeat)}; equal names count as separate ${ITEMS}${advice}`;
}

export function regionOf({ space }: RuledSpace): Region {
  return ItemSpace.regionOf(space);
}

export function blocksOfLabels({ space }: RuledSpace, labels: Labels): number[][] {
  return ItemSpace.blocksIn(space, labels);
}

/** The same space over the items themselves. */
export function spaceOfItems(ruled: RuledSpace): Space<string | number> {
  return new (ruled.blockNames ? NamedSpace : ItemSpace)(ruled.items, regionOf(ruled));
}

export function namingFor({ items, bounds, likenesses }: RuledSpace, groups: readonly string[] = []): Naming {
  return {
    item: (position) => plainName(items[position]),
    weight: (index) => bounds[index].name,
    alike: (index) => likenesses[index].name,
    // A bare number would read as a figure.
    group: (index) => (/^\d+$/.test(groups[index]) ? 'group ' : '') + plainName(groups[index]),
  };
}

/** The plain contradiction in the rules, if there is one. */
export function contradictionIn(ruled: RuledSpace): Message | undefined {
  return regionOf(ruled).plan.emptyBecause?.(namingFor(ruled));
}
