// The goals and groups as the manual defines them, in plain floats, and the best partition by trying all.
import { allPartitions, follows, total, upTo } from './oracle.js';

const mean = (values) => total(values) / values.length;

function averageCost(of, blocks) {
  const known = (block) => block.map((item) => of(item, item)).filter((value) => value !== undefined);
  const all = known(blocks.flat());
  const variance = mean(all.map((value) => (value - mean(all)) ** 2));
  if (!(variance > 1e-20)) return 0;
  return (
    total(blocks.map(known).map((own) => own.length && own.length * (mean(own) - mean(all)) ** 2)) / variance
  );
}

/** `countsEmpty` says whether empty groups count for `even`. */
export function valueFor(goal, allBlocks, countsEmpty = false) {
  const blocks = allBlocks.filter((block) => block.length > 0);
  const items = blocks.flat();
  const load = (block) => total(block.map((item) => goal.of(item, item)));
  if (items.length === 0) return 0;
  switch (goal.kind) {
    case 'even': {
      const loads = (countsEmpty ? allBlocks : blocks).map(load);
      return total(loads.map((each) => (each - mean(loads)) ** 2));
    }
    case 'lightest':
      return Math.max(...blocks.map(load));
    case 'fewest':
      return blocks.length;
    case 'average':
      return total([goal.of].flat().map((of) => averageCost(of, blocks)));
    case 'mix': {
      const among = (block, category) => block.filter((item) => goal.of(item, item) === category).length;
      const categories = [...new Set(items.map((item) => goal.of(item, item)))];
      const miss = (block, category) =>
        among(block, category) - (among(items, category) * block.length) / items.length;
      return total(blocks.flatMap((block) => categories.map((category) => miss(block, category) ** 2)));
    }
    case 'pairs':
      return total(
        blocks.flatMap((block) => block.flatMap((a, i) => block.slice(i + 1).map((b) => goal.of(a, b)))),
      );
    default:
      return total(blocks.map((block) => goal.of(block)));
  }
}

export function followsGroups(blocks, groups) {
  return groups.every(({ blockSize = { min: 1 }, blockWeight, members = [] }, i) => {
    const block = blocks[i];
    return (
      members.every((item) => block.includes(item)) &&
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
