import { sum } from '../base/numbers.js';
import type { PlainRules } from './plain-rules.js';

/** Items that `together` joins, and so are placed as one. Most units are a single item. */
export interface Unit {
  /** Positions, ascending. */
  readonly members: readonly number[];
  readonly weight: number;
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
}

export function toUnits(n: number, rules: PlainRules, weights?: readonly number[]): Units {
  // Union-find in which the root is always the first member.
  const parent = Array.from({ length: n }, (_, position) => position);
  const rootOf = (position: number): number => {
    let root = position;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  for (const list of rules.together ?? []) {
    for (const position of list) {
      const [left, right] = [rootOf(list[0]), rootOf(position)];
      parent[Math.max(left, right)] = Math.min(left, right);
    }
  }

  const groups: { members: number[]; lists: number[] }[] = [];
  const unitOf: number[] = [];
  for (let position = 0; position < n; position++) {
    const root = rootOf(position);
    unitOf.push(root === position ? groups.push({ members: [], lists: [] }) - 1 : unitOf[root]);
    groups[unitOf[position]].members.push(position);
  }
  const apart = (rules.apart ?? [])
    .filter((list) => list.length > 1)
    .map((list) => list.map((p) => unitOf[p]));
  apart.forEach((list, index) => {
    for (const unit of list) groups[unit].lists.push(index);
  });

  const units = groups.map(({ members, lists }) => ({
    members,
    lists,
    weight: weights ? sum(members.map((position) => weights[position])) : 0,
    bound: members.length > 1 || lists.length > 0 || weights !== undefined,
  }));
  return { units, unitOf, apart };
}
