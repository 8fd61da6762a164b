import fc from 'fast-check';
import { total, upTo } from './oracle.js';

const exactly = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });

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

const lookUp = (values) =>
  Object.assign((item) => values[item], { toString: () => `(item) => ${JSON.stringify(values)}[item]` });

/** With repeats, and links of an item to itself. */
export function linkLists(n) {
  const item = fc.nat(Math.max(n - 1, 0));
  return fc.integer({ min: n >> 1, max: 2 * n }).chain((length) => exactly(fc.tuple(item, item), length));
}

export function alikeRules(n) {
  const valuesFrom = (value) => exactly(fc.option(value, { nil: undefined, freq: 3 }), n).map(lookUp);
  const rule = fc.oneof(
    fc.record({ of: valuesFrom(fc.constantFrom('a', 'b', 'a', null)) }),
    fc.record({
      of: valuesFrom(fc.integer({ min: -2, max: 6 }).map((tenths) => tenths / 10)),
      within: fc.constantFrom(0, 0.1, 0.3, 0.5),
    }),
  );
  return fc.oneof(rule, fc.array(rule, { maxLength: 2 }));
}

/** The counts, stretched as little as lets in each of the numbers. */
function including(counts, numbers) {
  if (counts === undefined) return undefined;
  if (typeof counts === 'number' || Array.isArray(counts)) {
    const all = [...new Set([...(Array.isArray(counts) ? counts : []), ...numbers])].sort((a, b) => a - b);
    return all.length === 1 ? all[0] : all;
  }
  const { min, max } = counts;
  return {
    ...counts,
    ...(min !== undefined && { min: Math.min(min, ...numbers) }),
    ...(max !== undefined && { max: Math.max(max, ...numbers) }),
  };
}

/** The same kinds of rule, bent so that the partition with these labels obeys them. */
function bentToFit(rules, drawn) {
  const n = drawn.length;
  const isOrdered = rules.consecutive || rules.noncrossing;
  const dealt = rules.balanced ? upTo(n).map((item) => item % new Set(drawn).size) : drawn;
  const labels = isOrdered ? dealt.toSorted((a, b) => a - b) : dealt;
  const blocks = [...new Set(labels)].map((label) => upTo(n).filter((item) => labels[item] === label));
  const sizes = blocks.map(({ length }) => length);
  const loadsBy = ({ of }) =>
    blocks.map((block) => total(block.map((item) => Math.round(10 * of(item)))) / 10);
  const bentWeight = (rule) => (Array.isArray(rule) ? rule.map(bentWeight) : including(rule, loadsBy(rule)));
  /** An item keeps its value if that is a little above the first of its block, and otherwise takes that one. */
  const bentAlike = (rule) => {
    if (Array.isArray(rule)) return rule.map(bentAlike);
    const { of, within = 0 } = rule;
    const bent = (item) => {
      const first = of(upTo(n).find((each) => labels[each] === labels[item] && of(each) !== undefined));
      const isNear = typeof first === 'number' && of(item) >= first && of(item) <= first + within;
      return of(item) === undefined || isNear ? of(item) : first;
    };
    return { ...rule, of: lookUp(upTo(n).map(bent)) };
  };
  const bend = {
    blockCount: (counts) => including(counts, [blocks.length]),
    blockSize: (counts) => including(counts, sizes),
    shape: () => sizes,
    together: (lists) => lists.map((list) => blocks[list[0] % blocks.length]?.slice(-list.length) ?? []),
    apart: (lists) =>
      lists.map((list) =>
        list.filter((item) => item === list.find((first) => labels[first] === labels[item])),
      ),
    blockWeight: bentWeight,
    connected: (links) => [
      ...links,
      ...blocks.flatMap((block) =>
        block.slice(1).map((item, i) => [item, block[(links[i]?.[0] ?? 0) % (i + 1)]]),
      ),
    ],
    alike: bentAlike,
  };
  return Object.fromEntries(
    Object.entries(rules).map(([name, rule]) => [
      name,
      rule !== undefined && bend[name] ? bend[name](rule) : rule,
    ]),
  );
}

/** Rules drawn blindly mostly contradict each other. So most are bent to fit a partition, which leaves others near it too. */
function mostlyTelling(n, arbitrary, blindOneIn = 5) {
  if (n === 0) return arbitrary;
  const labels = fc
    .integer({ min: Math.min(n, 2), max: Math.min(n, Math.ceil(n / 2) + 1) })
    .chain((blocks) => exactly(fc.nat(blocks - 1), n));
  return fc
    .tuple(arbitrary, fc.option(fc.noBias(labels), { freq: blindOneIn }))
    .map(([rules, planted]) => (planted ? bentToFit(rules, planted) : rules));
}

function blindSizeRules(n) {
  return fc.record({
    blockCount: sometimes(counts(n), 2),
    blockSize: sometimes(counts(n), 2),
    shape: sometimes(shapes(n), 6),
    balanced: sometimes(fc.boolean(), 3),
  });
}

function blindRules(n) {
  const lists = (maxLength) =>
    fc.array(fc.shuffledSubarray(upTo(n), { maxLength: Math.min(n, 3) }), { maxLength });
  const others = fc.record({
    together: sometimes(lists(2), 2),
    apart: sometimes(lists(4), 2),
    blockWeight: sometimes(weightLists(n), 3),
    connected: sometimes(linkLists(n), 5),
    alike: sometimes(alikeRules(n), 5),
  });
  return fc.tuple(blindSizeRules(n), others).map(([sizes, rest]) => ({ ...sizes, ...rest }));
}

/** Each rule of a random mix, kept or not. */
function fewerBlindRules(n) {
  return fc
    .tuple(blindRules(n), fc.nat(511))
    .map(([rules, bits]) => Object.fromEntries(Object.entries(rules).filter((_, i) => (bits >> i) & 1)));
}

export const sizeRules = (n) => mostlyTelling(n, blindSizeRules(n));
export const orderlessRules = (n) => mostlyTelling(n, blindRules(n), 8);
export const fewerRules = (n) => mostlyTelling(n, fewerBlindRules(n));

export function anyRules(n) {
  const orders = fc.constantFrom(
    {},
    {},
    {},
    { consecutive: true },
    { noncrossing: true },
    { noncrossing: true, consecutive: false },
  );
  return mostlyTelling(
    n,
    fc
      .tuple(fc.oneof(blindRules(n), fewerBlindRules(n)), orders)
      .map(([rules, order]) => ({ ...rules, ...order })),
  );
}

/** [n, rules]. Sizes below 3 have at most two partitions, so they come seldom. */
export function spaces(least, most, rulesFor = anyRules) {
  const sizes = upTo(most + 1).slice(least);
  const weighted = sizes.flatMap((n) => (n < 3 ? [n] : [n, n, n, n]));
  return fc.noBias(fc.constantFrom(...weighted).chain((n) => fc.tuple(fc.constant(n), rulesFor(n))));
}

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

export function goalsFor(n, numbers = ordinaryNumbers, groups = 0) {
  const listOf = (entry) => exactly(entry, n);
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
  const within = fc.constantFrom(undefined, undefined, 0.5, 1, 2.25);
  const item = fc.nat(Math.max(n - 1, 0));
  const linksFrom = ([ends, values, goal, forbids]) => ({
    kind: 'links',
    goal,
    of: ends
      .filter(([a, b]) => a !== b)
      .map((link, i) => (i === 0 ? link : [...link, forbids && i === 1 ? losing(goal) : values[i]])),
  });
  const placeFrom = ([values, goal, forbids]) => ({
    kind: 'place',
    goal,
    of: lookUp(
      upTo(n).map((each) =>
        upTo(groups).map((group) =>
          forbids && (each + 2 * group) % 5 === 0 ? losing(goal) : values[each * groups + group],
        ),
      ),
    ),
  });
  const categories = listOf(fc.constantFrom('a', 'b', 'a', 3, undefined)).map(lookUp);
  const summed = fc.oneof(
    fc.record({ kind: fc.constant('even'), of: numbers(n).map(lookUp), within }),
    fc.constant({ kind: 'fewest' }),
    fc.record({
      kind: fc.constant('average'),
      of: fc.oneof(measure, fc.array(measure, { maxLength: 2 })),
      within,
    }),
    fc.record({ kind: fc.constant('mix'), of: categories, within }),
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
    fc.record({ kind: fc.constant('friends'), of: listOf(fc.array(item, { maxLength: 2 })).map(lookUp) }),
    fc.record({ kind: fc.constant('company'), of: categories }),
    fc.record({
      kind: fc.constant('overlap'),
      of: listOf(fc.array(fc.nat(3), { maxLength: 5 })).map(lookUp),
      least: fc.constantFrom(undefined, 2),
    }),
    fc.record({
      kind: fc.constant('similar'),
      of: fc.oneof(numbers(n).map(lookUp), fc.array(numbers(n).map(lookUp), { maxLength: 2 })),
    }),
    fc
      .tuple(fc.array(fc.tuple(item, item), { maxLength: 9 }), numbers(9), direction, fc.boolean())
      .map(linksFrom),
    ...(groups > 0
      ? [{ weight: 5, arbitrary: fc.tuple(numbers(n * groups), direction, fc.boolean()).map(placeFrom) }]
      : []),
  );
  const part = fc.tuple(summed, fc.constantFrom(0, 0.5, 1, 3)).map(([each, times]) => ({ ...each, times }));
  const goal = fc.oneof(
    { weight: 10, arbitrary: summed },
    numbers(n).map((values) => ({ kind: 'lightest', of: lookUp(values) })),
    fc.record({ kind: fc.constant('blend'), of: fc.array(part, { minLength: 1, maxLength: 3 }) }),
  );
  return fc.array(goal, { maxLength: 3 });
}

/** Whether an `even` comes before any `fewest`, so that it needs one block count. */
export function needsOneCount(goals) {
  const hasEven = (goal) => goal.kind === 'even' || (goal.kind === 'blend' && goal.of.some(hasEven));
  return goals.some((goal, i) => hasEven(goal) && !goals.slice(0, i).some(({ kind }) => kind === 'fewest'));
}

/** Groups, and goals that may look at them. */
export function groupsAndGoals(n, numbers) {
  return groupsFor(n).chain((groups) =>
    fc.record({ groups: fc.constant(groups), goals: goalsFor(n, numbers, groups.length) }),
  );
}

export function groupsFor(n) {
  const group = fc.record({
    blockSize: sometimes(counts(n), 2),
    blockWeight: sometimes(weightLists(n), 3),
    members: sometimes(fc.shuffledSubarray(upTo(n), { maxLength: Math.min(n, 2) }), 4),
    without: sometimes(fc.shuffledSubarray(upTo(n), { maxLength: Math.min(n, 2) }), 4),
  });
  return fc
    .array(group, { minLength: 1, maxLength: 3 })
    .chain((groups) => fc.constantFrom(groups, [...groups, groups[0]]));
}
