import fc from 'fast-check';
import { upTo } from './oracle.js';

export const seeded = (numRuns) => ({ seed: 20_210_515, numRuns });

const sometimes = (arbitrary, oneIn) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });

function counts(n) {
  const small = fc.integer({ min: 1, max: Math.ceil(n / 2) + 1 });
  return fc.oneof(
    small,
    fc.subarray(upTo(n + 2), { minLength: 2 }),
    fc.tuple(small, fc.nat(n)).map(([min, more]) => ({ min, max: min + more })),
    small.map((min) => ({ min })),
    small.map((max) => ({ max })),
  );
}

function shapes(n) {
  return fc.array(fc.nat(2), { minLength: n, maxLength: n }).map((cuts) => {
    const sizes = [];
    for (const cut of cuts) sizes.push(sizes.length > 0 && cut > 0 ? sizes.pop() + 1 : 1);
    return sizes;
  });
}

function weightRules(n) {
  const weights = fc.array(fc.nat(12), { minLength: n, maxLength: n });
  return fc
    .tuple(weights, sometimes(fc.nat(10), 2), fc.option(fc.integer({ min: 10, max: 30 })))
    .map(([tenths, min, max]) => ({
      of: (item) => tenths[item] / 10,
      min: min === undefined ? undefined : min / 10,
      max: max === null ? undefined : max / 10,
    }));
}

function quotas(n) {
  return fc
    .tuple(fc.array(fc.nat(1), { minLength: n, maxLength: n }), fc.nat(1), fc.integer({ min: 1, max: 3 }))
    .map(([marks, min, max]) => ({ of: (item) => marks[item], min, max }));
}

export function weightLists(n) {
  return fc.oneof(weightRules(n), fc.array(fc.oneof(weightRules(n), quotas(n)), { maxLength: 3 }));
}

export function sizeRules(n) {
  return fc.record({
    blockCount: sometimes(counts(n), 2),
    blockSize: sometimes(counts(n), 2),
    shape: sometimes(shapes(n), 6),
    balanced: sometimes(fc.boolean(), 3),
  });
}

export function orderlessRules(n) {
  const lists = (maxLength) =>
    fc.array(fc.shuffledSubarray(upTo(n), { maxLength: Math.min(n, 3) }), { maxLength });
  const others = fc.record({
    together: sometimes(lists(2), 2),
    apart: sometimes(lists(4), 2),
    blockWeight: sometimes(weightLists(n), 3),
  });
  return fc.tuple(sizeRules(n), others).map(([sizes, rest]) => ({ ...sizes, ...rest }));
}

export function anyRules(n) {
  const orders = fc.constantFrom(
    {},
    {},
    {},
    { consecutive: true },
    { noncrossing: true },
    { noncrossing: true, consecutive: false },
  );
  return fc
    .tuple(fc.oneof(orderlessRules(n), fewerRules(n)), orders)
    .map(([rules, order]) => ({ ...rules, ...order }));
}

/** [n, rules], with every n in the range equally likely. */
export function spaces(least, most, rulesFor = anyRules) {
  return fc.noBias(fc.integer({ min: least, max: most }).chain((n) => fc.tuple(fc.constant(n), rulesFor(n))));
}

export function goalsFor(n) {
  const listOf = (entry, length = n) => fc.array(entry, { minLength: length, maxLength: length });
  const numbers = (length) =>
    fc.oneof(
      listOf(fc.nat(20), length),
      listOf(fc.integer({ min: -9, max: 9 }), length),
      listOf(
        fc.integer({ min: -300, max: 900 }).map((cents) => cents / 100),
        length,
      ),
      listOf(
        fc.nat(5).map((step) => 40 + 3 * step),
        length,
      ),
      listOf(
        fc.nat(9).map((thirds) => thirds / 3),
        length,
      ),
    );
  const lookUp = (values) =>
    Object.assign((item) => values[item], { toString: () => `(item) => ${JSON.stringify(values)}[item]` });
  const measure = fc.oneof(numbers(n), listOf(fc.option(fc.nat(9), { nil: undefined }))).map(lookUp);
  const direction = fc.constantFrom('min', 'max');
  const scoreFrom = ([values, goal, forbids]) => ({
    kind: 'score',
    goal,
    of(block) {
      const key = block.reduce((hash, item) => (hash * 7 + item + 1) % 23, 0);
      return forbids && key % 4 === 0 ? (goal === 'min' ? Infinity : -Infinity) : values[key];
    },
  });
  const goal = fc.oneof(
    numbers(n).map((values) => ({ kind: 'even', of: lookUp(values) })),
    numbers(n).map((values) => ({ kind: 'lightest', of: lookUp(values) })),
    fc.constant({ kind: 'fewest' }),
    fc.oneof(measure, fc.array(measure, { maxLength: 2 })).map((of) => ({ kind: 'average', of })),
    listOf(fc.constantFrom('a', 'b', 'a', 3, undefined)).map((values) => ({
      kind: 'mix',
      of: lookUp(values),
    })),
    fc
      .tuple(numbers(n * n), direction)
      .map(([values, goal]) => ({ kind: 'pairs', goal, of: (a, b) => values[a * n + b] })),
    fc.tuple(numbers(23), direction, fc.boolean()).map(scoreFrom),
  );
  return fc.array(goal, { maxLength: 3 });
}

export function groupsFor(n) {
  const group = fc.record({
    blockSize: sometimes(counts(n), 2),
    blockWeight: sometimes(weightLists(n), 3),
    members: sometimes(fc.shuffledSubarray(upTo(n), { maxLength: Math.min(n, 2) }), 4),
  });
  return fc
    .array(group, { minLength: 1, maxLength: 3 })
    .chain((groups) => fc.constantFrom(groups, [...groups, groups[0]]));
}

/** Each rule of a random mix, kept or not, so that fewer spaces are empty. */
export function fewerRules(n) {
  return fc
    .tuple(orderlessRules(n), fc.nat(511))
    .map(([rules, bits]) => Object.fromEntries(Object.entries(rules).filter((_, i) => (bits >> i) & 1)));
}
