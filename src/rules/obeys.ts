import type { Spans } from './alike.js';
import { piecesOf } from './links.js';
import { leastLabels } from './multiset.js';
import type { Plan } from './plan.js';
import type { GridWeights } from './weights.js';

/** Whether a whole partition, given as well-formed labels, obeys the plan. */
export function obeys(plan: Plan, labels: ArrayLike<number>): boolean {
  const { units, apart, weights, rules } = plan;
  const sizes: number[] = [];
  for (const { members } of units) {
    const block = labels[members[0]];
    if (members.some((position) => labels[position] !== block)) return false;
    sizes[block] = (sizes[block] ?? 0) + members.length;
  }
  return (
    plan.blockCounts.includes(sizes.length) &&
    sizesObey(plan, sizes) &&
    orderObeys(plan, labels) &&
    apart.every((list) => new Set(list.map((unit) => labels[units[unit].members[0]])).size === list.length) &&
    weights.every((grid) => weighsRight(grid, labels)) &&
    (rules.alike ?? []).every((spans) => areAlike(spans, labels)) &&
    (!rules.connected || new Set(piecesOf(rules.connected, labels)).size === sizes.length)
  );
}

function sizesObey({ sizeRule }: Plan, sizes: readonly number[]): boolean {
  if (sizeRule.kind === 'any') return true;
  if (sizeRule.kind === 'sizes') return sizes.every((size) => sizeRule.sizes.includes(size));
  const shape = sizeRule.shapes.get(sizes.length);
  return shape?.every(({ size, count }) => sizes.filter((each) => each === size).length === count) ?? false;
}

function weighsRight({ weights, min, max }: GridWeights, labels: ArrayLike<number>): boolean {
  const loads: number[] = [];
  weights.forEach((weight, position) => {
    loads[labels[position]] = (loads[labels[position]] ?? 0) + weight;
  });
  return loads.every((load) => min <= load && load <= max);
}

function areAlike({ from, to }: Spans, labels: ArrayLike<number>): boolean {
  const starts: number[] = [];
  from.forEach((start, position) => {
    starts[labels[position]] = Math.max(starts[labels[position]] ?? 0, start);
  });
  return to.every((end, position) => starts[labels[position]] <= end);
}

function orderObeys({ n, rules }: Plan, labels: ArrayLike<number>): boolean {
  if (rules.multiset)
    return leastLabels(rules.multiset, labels, new Uint16Array(n)).every((label, i) => label === labels[i]);
  if (!rules.consecutive && !rules.noncrossing) return true;
  // An item may join only an open block, and closes those that were opened after it.
  const open: number[] = [];
  for (let position = 0, blocks = 0; position < n; position++) {
    const label = labels[position];
    if (label === blocks) open.push(blocks++);
    while (!rules.consecutive && open[open.length - 1] > label) open.pop();
    if (open[open.length - 1] !== label) return false;
  }
  return true;
}
