import { DisjointSets } from '../base/disjoint-sets.js';
import { range, sum } from '../base/numbers.js';
import { type Spans, sharedSpans } from './alike.js';
import type { PlainRules } from './plain-rules.js';
import type { GridWeights } from './weights.js';

/** Items that `together` joins, and so are placed as one. Most units are a single item. */
export interface Unit {
  /** Positions, ascending. */
  readonly members: readonly number[];
  /** One for each of the plan's weights. */
  readonly weights: readonly number[];
  /** Which apart lists hold one of its members. */
  readonly lists: readonly number[];
  /** Whether any rule tells it from a plain single item. Free units are counted by formula. */
  readonly bound: boolean;
}

export interface Units {
  /** Ordered by first member, so that the order of the units' labels is that of the items' labels. */
  readonly units: readonly Unit[];
  readonly unitOf: readonly number[];
  /** The apart lists of two items or more, as units. */
  readonly apart: readonly (readonly number[])[];
  /** The units' spans, for each rule of `alike`. */
  readonly alike: readonly Spans[];
}

export function toUnits(n: number, rules: PlainRules, grids: readonly GridWeights[]): Units {
  const joined = new DisjointSets(n);
  for (const list of rules.together ?? []) {
    // A run that holds two items holds all between them.
    for (const position of rules.consecutive && list.length > 0
      ? range(list[0], list[list.length - 1])
      : list)
      joined.unite(list[0], position);
  }

  const groups: { members: number[]; lists: number[] }[] = [];
  const unitOf: number[] = [];
  for (let position = 0; position < n; position++) {
    const root = joined.rootOf(position);
    unitOf.push(root === position ? groups.push({ members: [], lists: [] }) - 1 : unitOf[root]);
    groups[unitOf[position]].members.push(position);
  }
  const apart = (rules.apart ?? [])
    .filter((list) => list.length > 1)
    .map((list) => list.map((p) => unitOf[p]));
  apart.forEach((list, index) => {
    for (const unit of list) groups[unit].lists.push(index);
  });

  const alike = (rules.alike ?? []).map((spans) =>
    sharedSpans(
      spans,
      groups.map(({ members }) => members),
    ),
  );
  // A unit is unlike some other just if it is unlike the span that all share.
  const cores = alike.map((spans) => sharedSpans(spans, [[...groups.keys()]]));
  const isPicky = (unit: number): boolean =>
    alike.some(({ from, to }, i) => from[unit] > cores[i].to[0] || to[unit] < cores[i].from[0]);

  const units = groups.map(({ members, lists }, unit) => ({
    members,
    lists,
    weights: grids.map(({ weights }) => sum(members.map((position) => weights[position]))),
    bound: members.length > 1 || lists.length > 0 || grids.length > 0 || !!rules.connected || isPicky(unit),
  }));
  return { units, unitOf, apart, alike };
}

/** Orders units by their first weight, then by their second, and so on. */
export function heavierFirst(left: Unit, right: Unit): number {
  const first = left.weights.findIndex((weight, i) => weight !== right.weights[i]);
  return first < 0 ? 0 : right.weights[first] - left.weights[first];
}

/** The units that no rule tells apart, kind by kind. It is not for `connected`, which tells all apart. */
export function kindsOf({ units, alike }: Units): number[][] {
  const kinds = new Map<string, number[]>();
  units.forEach(({ members, weights, lists }, unit) => {
    const key = `${members.length} ${weights} ${lists} ${alike.map(({ from, to }) => [from[unit], to[unit]])}`;
    if (!kinds.has(key)) kinds.set(key, []);
    kinds.get(key)?.push(unit);
  });
  return [...kinds.values()];
}
