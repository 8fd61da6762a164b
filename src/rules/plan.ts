import { decimalSum } from '../base/decimals.js';
import type { Message } from '../base/messages.js';
import { BLOCK, BLOCKS, ITEMS, say } from '../base/messages.js';
import { range } from '../base/numbers.js';
import { piecesOf } from './links.js';
import { JUDGED_RULES, type PlainRules, type PlainWeight } from './plain-rules.js';
import { blockCountTest, type Shape, type SizeRule, sizeBounds, toSizeRule } from './size-rule.js';
import type { Unit } from './units.js';
import { toUnits, type Units } from './units.js';
import { type GridWeights, sizeBoundsOf, toGrid } from './weights.js';

/** How a reason names the item at a position, the rule at a place in `blockWeight` or in `alike`, and a group. */
export interface Naming {
  item(position: number): string;
  weight(index: number): string;
  alike(index: number): string;
  group(index: number): string;
}

/** Says why a space is empty. */
export type Reason = (naming: Naming) => Message;

/** A weight that rules something out. */
export interface PlanWeight extends GridWeights {
  /** Its place in `blockWeight`. */
  readonly index: number;
}

/** Everything that walking, counting and optimising need to know about some rules. */
export interface Plan extends Units {
  readonly n: number;
  readonly rules: PlainRules;
  readonly sizeRule: SizeRule;
  readonly weights: readonly PlanWeight[];
  /** Whether any unit is bound. */
  readonly hasBound: boolean;
  /** Whether it has one of `JUDGED_RULES`. */
  readonly hasJudged: boolean;
  /** The block counts that no rule plainly excludes, ascending. Exact unless `hasBound`. */
  readonly blockCounts: readonly number[];
  readonly mostBlocks: number;
  /** Present just where `blockCounts` is empty. */
  readonly emptyBecause?: Reason;
}

type Facts = Omit<Plan, 'blockCounts' | 'mostBlocks' | 'emptyBecause'>;

/** A test that a block count must pass, and what to say if it fails the last ones. */
export type Condition = readonly [allows: (blocks: number) => boolean, reason: Reason];

export function toPlan(n: number, rules: PlainRules): Plan {
  const weights = (rules.blockWeight ?? [])
    .map(({ weights, min, max }, index) => ({ ...toGrid(weights, min, max), index }))
    .filter(({ min, max, total }) => min > 0 || max < total);
  const units = toUnits(n, rules, weights);
  const hasBound = units.units.some((unit) => unit.bound);
  const hasJudged = JUDGED_RULES.some((name) => rules[name]);
  const facts: Facts = { n, rules, sizeRule: toSizeRule(n, rules), weights, hasBound, hasJudged, ...units };

  let blockCounts = rules.blockCount ?? range(0, n);
  for (const [allows, emptyBecause] of conditionsOf(facts)) {
    blockCounts = blockCounts.filter(allows);
    if (blockCounts.length === 0) return { ...facts, blockCounts, mostBlocks: 0, emptyBecause };
  }
  return { ...facts, blockCounts, mostBlocks: blockCounts[blockCounts.length - 1] };
}

/** Whether the paper's Problems A to E cover the plan. */
export function limitsOnlyBlockCount(plan: Plan): boolean {
  return plan.sizeRule.kind === 'any' && !plan.hasBound && !hasOrder(plan);
}

/** Whether some rule looks at the order of the items, so that they must be placed in that order. */
export function hasOrder({ n, rules }: Plan): boolean {
  return n > 0 && (rules.consecutive ?? rules.noncrossing ?? rules.multiset) !== undefined;
}

/** The plain contradictions. Each condition may assume those before it. */
function* conditionsOf(facts: Facts): Generator<Condition> {
  const { n, sizeRule } = facts;
  yield [
    (blocks) => blocks > 0 || n === 0,
    () => say`[no-count] ${n} ${ITEMS} cannot form any allowed number of ${BLOCKS}`,
  ];
  if (n === 0) return;
  yield [
    blockCountTest(n, sizeRule),
    () => say`[no-sizes] no allowed number of ${BLOCKS} of allowed sizes holds ${n} ${ITEMS}`,
  ];
  yield* togetherConditions(facts);
  yield* apartConditions(facts);
  yield* alikeConditions(facts);
  yield* connectedConditions(facts);
  for (const weight of facts.weights) yield* weightConditions(facts, weight);
}

function* togetherConditions({ n, sizeRule, units }: Facts): Generator<Condition> {
  yield [
    (blocks) => blocks <= units.length,
    () =>
      say`[few-units] the ${ITEMS} kept together leave room for at most ${units.length} ${BLOCKS}, which is too few`,
  ];
  const { members } = greatest(units, (unit) => unit.members.length);
  yield [
    (blocks) => members.length <= sizeBounds(n, sizeRule, blocks)[1],
    (naming) =>
      say`[large-unit] ${members.length} ${ITEMS} must be together (${named(members, naming)}), but no ${BLOCK} is that large`,
  ];
}

function* apartConditions({ rules, unitOf }: Facts): Generator<Condition> {
  if (!rules.apart) return;
  for (const list of rules.apart) {
    const seen = new Map<number, number>();
    for (const position of list) {
      const twin = seen.get(unitOf[position]);
      if (twin !== undefined) {
        yield [
          () => false,
          ({ item }) =>
            say`[together-and-apart] ${item(twin)} and ${item(position)} must be both together and apart`,
        ];
      }
      seen.set(unitOf[position], position);
    }
  }
  const longest = greatest(rules.apart, (list) => list.length);
  yield [
    (blocks) => blocks >= longest.length,
    (naming) =>
      say`[many-apart] ${longest.length} ${ITEMS} must be apart (${named(longest, naming)}), but there are fewer ${BLOCKS}`,
  ];
}

function* alikeConditions({ units, alike }: Facts): Generator<Condition> {
  for (const [index, { from, to }] of alike.entries()) {
    const mixed = units.find((_, unit) => from[unit] > to[unit]);
    yield [
      () => !mixed,
      (naming) =>
        say`[together-and-unlike] ${named((mixed as Unit).members, naming)} must be together, but are not alike in ${naming.alike(index)}`,
    ];
  }
}

function* connectedConditions({ rules }: Facts): Generator<Condition> {
  if (!rules.connected) return;
  const firsts = [...new Set(piecesOf(rules.connected))];
  yield [
    (blocks) => blocks >= firsts.length,
    (naming) =>
      say`[many-pieces] the links leave ${firsts.length} separate pieces (those of ${named(firsts, naming)}), but there are fewer ${BLOCKS}`,
  ];
}

function* weightConditions(facts: Facts, grid: PlanWeight): Generator<Condition> {
  const { n, rules, sizeRule, units } = facts;
  const given = (rules.blockWeight as PlainWeight[])[grid.index];
  const total = decimalSum(given.weights);
  const weightOf = (unit: Unit): number => unit.weights[facts.weights.indexOf(grid)];
  const heaviest = greatest(units, weightOf);
  yield [
    () => weightOf(heaviest) <= grid.max,
    (naming) => {
      const name = naming.weight(grid.index);
      const excess = name === 'weight' ? 'weighs more' : `has more ${name}`;
      return say`[heavy-unit] a ${BLOCK} with ${named(heaviest.members, naming)} ${excess} than the maximum of ${given.max}`;
    },
  ];
  yield [
    (blocks) => blocks * grid.max >= grid.total,
    ({ weight }) =>
      say`[heavy-total] the total ${weight(grid.index)} of ${total} does not fit the allowed ${BLOCKS} at a maximum of ${given.max} each`,
  ];
  yield [
    (blocks) => blocks * grid.min <= grid.total,
    ({ weight }) =>
      say`[light-total] the total ${weight(grid.index)} of ${total} does not give the allowed ${BLOCKS} a minimum of ${given.min} each`,
  ];
  const overHalf = units.filter((unit) => 2 * weightOf(unit) > grid.max).length;
  yield [
    (blocks) => blocks >= overHalf,
    ({ weight }) => {
      const excess =
        weight(grid.index) === 'weight'
          ? 'weigh over half the maximum'
          : `have over half the maximum ${weight(grid.index)}`;
      return say`[many-heavy] ${overHalf} ${ITEMS} ${excess} of ${given.max}, but there are fewer ${BLOCKS}`;
    },
  ];
  const [least, most] = sizeBoundsOf(n, [grid]);
  yield [
    (blocks) =>
      blocks * least <= n &&
      n <= blocks * most &&
      (sizeRule.kind !== 'shapes' ||
        (sizeRule.shapes.get(blocks) as Shape).every(({ size }) => least <= size && size <= most)),
    ({ weight }) =>
      say`[no-weighed-sizes] within the ${weight(grid.index)} bounds, no allowed number of ${BLOCKS} holds ${n} ${ITEMS}`,
  ];
}

function greatest<T>(entries: readonly T[], measure: (entry: T) => number): T {
  return entries.reduce((leader, entry) => (measure(entry) > measure(leader) ? entry : leader));
}

export function named(positions: readonly number[], naming: Naming): string {
  return positions.slice(0, 6).map(naming.item).join(', ') + (positions.length > 6 ? ', …' : '');
}

/** Whether the next partition may take a search, so that a walk cannot count on one at once. */
export function maySearch(plan: Plan): boolean {
  return plan.hasBound || plan.rules.multiset !== undefined;
}
