// The goals and groups as the manual defines them, and the best partition by trying all.
import { FLOATS } from './arithmetic.js';
import { allPartitions, follows, upTo } from './oracle.js';

const pairsIn = (blocks) =>
  blocks.flatMap((block) => block.flatMap((a, i) => block.slice(i + 1).map((b) => [a, b])));

/** Each goal's value in one arithmetic. A value that forbids the partition is thrown. */
function definitionsIn({ of: exact, add, times, over, sign }) {
  const of = (number) => {
    if (Number.isFinite(number)) return exact(number);
    throw number;
  };
  const sum = (values) => values.reduce(add, of(0));
  const minus = (left, right) => add(left, times(right, of(-1)));
  const mean = (values) => over(sum(values), of(values.length));
  const greater = (left, right) => (sign(minus(left, right)) > 0 ? left : right);
  const squared = (value, ideal, within = 0) => {
    const excess = greater(minus(greater(minus(value, ideal), minus(ideal, value)), of(within)), of(0));
    return times(excess, excess);
  };
  const valuesIn = (measure, block) =>
    block
      .map((item) => measure(item, item))
      .filter((value) => value !== undefined)
      .map(of);
  const spread = (values, within) => sum(values.map((value) => squared(value, mean(values), within)));
  const average = (measure, blocks, within) => {
    const all = valuesIn(measure, blocks.flat());
    if (all.length === 0 || sign(spread(all)) === 0) return of(0);
    const own = blocks.map((block) => valuesIn(measure, block)).filter(({ length }) => length > 0);
    const misses = own.map((values) => times(of(values.length), squared(mean(values), mean(all), within)));
    return over(sum(misses), over(spread(all), of(all.length)));
  };
  const definitions = {
    even: (goal, { blocks, groups, countsEmpty }) =>
      spread(
        (countsEmpty ? groups : blocks).map((block) => sum(valuesIn(goal.of, block))),
        goal.within,
      ),
    lightest: (goal, { blocks }) => blocks.map((block) => sum(valuesIn(goal.of, block))).reduce(greater),
    fewest: (_, { blocks }) => of(blocks.length),
    average: (goal, { blocks }) =>
      sum([goal.of].flat().map((measure, i) => average(measure, blocks, goal.within?.[i] ?? goal.within))),
    mix(goal, { blocks }) {
      const items = blocks.flat();
      const among = (block, category) => block.filter((item) => goal.of(item, item) === category).length;
      const miss = (block, category) =>
        squared(
          of(among(block, category)),
          over(of(among(items, category) * block.length), of(items.length)),
          goal.within,
        );
      const categories = [...new Set(items.map((item) => goal.of(item, item)))];
      return sum(blocks.flatMap((block) => categories.map((category) => miss(block, category))));
    },
    pairs: (goal, { blocks }) => sum(pairsIn(blocks).map(([a, b]) => of(goal.of(a, b)))),
    friends(goal, { blocks }) {
      const named = (item) =>
        [...goal.of(item, item)].filter((other) => other !== item && blocks.flat().includes(other));
      const isLonely = (block) => (item) =>
        named(item).length > 0 && !named(item).some((other) => block.includes(other));
      return of(blocks.flatMap((block) => block.filter(isLonely(block))).length);
    },
    company(goal, { blocks }) {
      const isAlone = (value, _, all) => value !== undefined && all.indexOf(value) === all.lastIndexOf(value);
      return of(blocks.flatMap((block) => block.map((item) => goal.of(item, item)).filter(isAlone)).length);
    },
    overlap({ of: listOf, least = 1 }, { blocks }) {
      const common = (block) =>
        new Set(listOf(block[0]).filter((value) => block.every((item) => listOf(item).includes(value)))).size;
      return sum(blocks.map((block) => of(Math.max(least - common(block), 0))));
    },
    place: (goal, { groups }) =>
      sum(groups.flatMap((block, group) => block.map((item) => of(goal.of(item, item)[group])))),
    similar: (goal, { blocks }) =>
      sum([goal.of].flat().flatMap((measure) => blocks.map((block) => spread(valuesIn(measure, block))))),
    links: (goal, { blocks }) =>
      sum(
        goal.of
          .filter(([a, b]) => blocks.some((block) => block.includes(a) && block.includes(b)))
          .map(([, , value = 1]) => of(value)),
      ),
    blend: (goal, answer) =>
      sum(goal.of.map((part) => times(of(part.times * signOf(part)), definitions[part.kind](part, answer)))),
    score: (goal, { blocks }) => sum(blocks.map((block) => of(goal.of(block)))),
  };
  return definitions;
}

const known = new Map();

/** The goal's total over some rounds. `countsEmpty` says whether empty groups count for `even`. */
export function totalFor(goal, rounds, countsEmpty, arithmetic) {
  if (!known.has(arithmetic)) known.set(arithmetic, definitionsIn(arithmetic));
  const valueIn = (groups) => {
    const blocks = groups.filter((block) => block.length > 0);
    return blocks.length === 0
      ? arithmetic.of(0)
      : known.get(arithmetic)[goal.kind](goal, { blocks, groups, countsEmpty });
  };
  try {
    return arithmetic.toNumber(rounds.map(valueIn).reduce(arithmetic.add));
  } catch (thrown) {
    if (typeof thrown !== 'number') throw thrown;
    return signOf(goal) * Infinity;
  }
}

export const valueFor = (goal, blocks, countsEmpty = false) => totalFor(goal, [blocks], countsEmpty, FLOATS);

export function followsGroups(blocks, groups) {
  return groups.every(({ blockSize = { min: 1 }, blockWeight, members = [], without = [] }, i) => {
    const block = blocks[i];
    return (
      members.every((item) => block.includes(item)) &&
      !without.some((item) => block.includes(item)) &&
      follows([block], { blockSize, blockWeight: block.length > 0 ? blockWeight : [] })
    );
  });
}

/** Every answer that obeys the rules: with groups, each way to give the items to them. */
export function allAnswers(n, rules, groups) {
  if (!groups)
    return allPartitions(n)
      .map(({ blocks }) => blocks)
      .filter((blocks) => follows(blocks, rules));
  let answers = [groups.map(() => [])];
  for (const item of upTo(n))
    answers = answers.flatMap((blocks) => blocks.map((block, i) => blocks.with(i, [...block, item])));
  return answers.filter(
    (blocks) =>
      followsGroups(blocks, groups) &&
      follows(
        blocks.filter((block) => block.length > 0),
        rules,
      ),
  );
}

export const isClose = (left, right) =>
  left === right || Math.abs(left - right) <= 1e-9 * (1 + Math.abs(right));
export const signOf = (goal) => (goal.goal === 'max' ? -1 : 1);
