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

const exactly = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });

/** Small numbers, among which some are huge, tiny or long. */
export function wildNumbers(length) {
  const small = fc.oneof(
    fc.integer({ min: -9, max: 20 }),
    fc.nat(99).map((tenths) => tenths / 10),
    fc.nat(20).map((sevenths) => sevenths / 7),
  );
  const odd = fc.constantFrom(
    1e9,
    -1e9,
    1e12,
    1e15,
    -5e15,
    2 ** 53 - 1,
    1 - 2 ** 53,
    1e30,
    -1e30,
    1e-9,
    3e-14,
    1e6 / 3,
  );
  const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 4 }, { arbitrary: rare, weight: 1 });
  return fc.oneof(
    exactly(mostly(small, odd), length),
    odd.chain((penalty) => exactly(mostly(small, fc.constant(penalty)), length)),
    odd.chain((base) =>
      exactly(
        small.map((each) => base + each),
        length,
      ),
    ),
    odd.chain((scale) =>
      exactly(
        small.map((each) => scale * each),
        length,
      ),
    ),
  );
}

function ordinaryNumbers(length) {
  return fc.oneof(
    exactly(fc.nat(20), length),
    exactly(fc.integer({ min: -9, max: 9 }), length),
    exactly(
      fc.integer({ min: -300, max: 900 }).map((cents) => cents / 100),
      length,
    ),
    exactly(
      fc.nat(5).map((step) => 40 + 3 * step),
      length,
    ),
    exactly(
      fc.nat(9).map((thirds) => thirds / 3),
      length,
    ),
  );
}

export function goalsFor(n, numbers = ordinaryNumbers) {
  const listOf = (entry) => exactly(entry, n);
  const lookUp = (values) =>
    Object.assign((item) => values[item], { toString: () => `(item) => ${JSON.stringify(values)}[item]` });
  const measure = fc.oneof(numbers(n), listOf(fc.option(fc.nat(9), { nil: undefined }))).map(lookUp);
  const direction = fc.constantFrom('min', 'max');
  const losing = (goal) => (goal === 'min' ? Infinity : -Infinity);
  const shown = ({ values, ...goal }) => ({
    ...goal,
    of: Object.assign(goal.of, { toString: () => JSON.stringify(values) }),
  });
  const scoreFrom = ([values, goal, forbids]) => ({
    kind: 'score',
    values,
    goal,
    of(block) {
      const key = block.reduce((hash, item) => (hash * 7 + item + 1) % 23, 0);
      return forbids && key % 4 === 0 ? losing(goal) : values[key];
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
      .tuple(numbers(n * n), direction, fc.boolean())
      .map(([values, goal, forbids]) => ({
        kind: 'pairs',
        goal,
        values,
        of: (a, b) => (forbids && (a + 2 * b) % 5 === 0 ? losing(goal) : values[a * n + b]),
      }))
      .map(shown),
    fc.tuple(numbers(23), direction, fc.boolean()).map(scoreFrom).map(shown),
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
