// Answers whose sizes are not what people have in mind, though they obey every rule.

import type { Message } from '../../base/messages.js';
import { BLOCK, BLOCKS, ITEMS, listOf, numberOf, say, setting } from '../../base/messages.js';
import { plainName } from '../../base/text.js';
import type { Counts } from '../../base/types.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { goalForm } from '../goals/list.js';
import { extremesOf, filledBlocks, sizesOf } from '../goals/words.js';
import { freeingWords, isSizeless } from '../pose/hints.js';
import { regionOf } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';
import { partsOf } from '../pose/search.js';
import type { Span } from '../problem/values.js';
import { shellWord } from '../problem/values.js';
import { playedIn } from '../report/figures.js';
import { nameOf } from '../report/report.js';
import type { AnswerCheck } from './trials.js';

/** Sizes are far apart where the largest is over this many times the smallest, and by more than one. */
const FAR_APART = 1.2;
const MOST_GROUPS_SHOWN = 5;

/** Whether the first goal is as content with any sizes. */
function ignoresSizes({ problem: { goals = [] } }: Search): boolean {
  return goals.length > 0 && goalForm(goals[0].kind).ignoresSizes === true;
}

function seeksFew({ problem: { goals = [], blocks } }: Search): boolean {
  return blocks === undefined && goals.some(({ kind }) => goalForm(kind).count === 'settles');
}

function lopsidedness(search: Search, blocks: Blocks): Message | undefined {
  const [least, most] = extremesOf(sizesOf([blocks]));
  if (most <= Math.max(least + 1, FAR_APART * least)) return undefined;
  return say`[lopsided] the ${BLOCKS} have ${least} to ${most} ${ITEMS}, since ${nameOf(search, search.priorities[0])} does not ask for equal sizes`;
}

/** Whether the user has said both how small and how large a block may be. */
function hasBothEnds(size: Counts | undefined): boolean {
  if (typeof size !== 'object' || Array.isArray(size)) return size !== undefined;
  const { min = 0, max } = size as Span;
  return min > 1 && max !== undefined;
}

export const lopsidedNote: AnswerCheck = async ({ search, partitions, trials }) => {
  const { problem } = search;
  const { goals = [], size, shape, groups = [] } = problem;
  const played = partitions.map((blocks) => playedIn(search, blocks));
  const fact = ignoresSizes(search) && lopsidedness(search, played.flat());
  if (!fact || shape !== undefined || hasBothEnds(size)) return undefined;
  // Whoever gives groups different sizes does not want them equal.
  if (new Set(groups.map((group) => JSON.stringify(group.size))).size > 1) {
    const free = played.flatMap((blocks) => blocks.filter((_, slot) => groups[slot]?.size === undefined));
    const own = lopsidedness(search, free);
    return own && say`[${own.kind}] where no size is given, ${own}; give each group its size`;
  }
  const own = groups[0]?.size;
  if (hasBothEnds(own)) return undefined;
  if (await trials.hasAnswer({ ...problem, balanced: true }))
    return say`[${fact.kind}] ${fact}; if you want them, add ${setting('balanced')}`;
  if ((size ?? own) !== undefined) return undefined;
  if (!(await trials.hasAnswer({ ...problem, goals: [{ kind: 'sizes', columns: [] }, ...goals] })))
    return fact;
  return say`[${fact.kind}] ${fact}; a short search found no answer with ${setting('balanced')}, so put ${setting('goal', 'sizes')} first`;
};

/** The fewer the blocks, the easier they are to make alike, and one block is best of all. */
export const fewBlocksNote: AnswerCheck = async ({ search, partitions, trials }) => {
  const { problem } = search;
  const { groups = [], blocks: count, rounds } = problem;
  if (!ignoresSizes(search) || seeksFew(search) || typeof count === 'number' || rounds) return undefined;
  const { length: used } = filledBlocks(partitions);
  const more = regionOf(search).plan.blockCounts.filter((each) => each > used);
  const since = ['since ', nameOf(search, search.priorities[0]), ' does not ask for more'];
  if (groups.length === 0)
    return used === 1 && more.length > 0 && !search.groupNames
      ? say`[few-blocks] all are in one ${BLOCK}, ${since}; give one number for ${setting('blocks')}`
      : undefined;
  if (used === groups.length || !(await trials.hasAnswer({ ...problem, blocks: groups.length })))
    return undefined;
  return say`[few-blocks] only ${used} of the ${groups.length} groups ${used === 1 ? 'is' : 'are'} used, ${since}; to use them all, add ${setting('blocks', groups.length)}`;
};

/** Where a group is used only because it has no size: against a goal of few blocks, or by one who would rather not. */
export const forcingNote: AnswerCheck = ({ search, partitions }) => {
  const { groups = [] } = search.problem;
  const placing = partsOf(search).filter(({ stated }) => stated && goalForm(stated.kind).holds === 'groups');
  const lone = partitions.flatMap((blocks) => {
    const unwilling = placing.flatMap((part) => part.marks?.(blocks) ?? []);
    return groups.filter(
      (_, slot) => blocks[slot].length === 1 && unwilling.some((marks) => marks.has(blocks[slot][0])),
    );
  });
  const forcing = (seeksFew(search) ? groups : lone).filter(isSizeless);
  return forcing.length > 0 ? freeingWords(forcing) : undefined;
};

/** Where a group that only the absent name has been filled, as a goal of equal sizes or totals will do. */
export const desertedNote: AnswerCheck = async ({ search, partitions, trials }) => {
  const { problem, groupNames = [] } = search;
  const { goals = [], groups = [], absent = [], blocks } = problem;
  if (groups.length > 0 || absent.length === 0 || blocks !== undefined || search.hasBench) return undefined;
  const deserted = goals
    .flatMap((goal) => goalForm(goal.kind).groupsIn?.(goal, search) ?? [])
    .flatMap(({ name, size }) => (size === undefined ? [] : name));
  const filled = deserted.filter((name) => partitions.some((own) => own[groupNames.indexOf(name)]?.length));
  const others = groupNames.length - deserted.length;
  if (filled.length === 0 || !(await trials.hasAnswer({ ...problem, blocks: others }))) return undefined;
  return say`[deserted] all who were in ${listOf(filled.map(plainName), MOST_GROUPS_SHOWN)} are absent, so others fill in; to use only ${numberOf(others, 'block')}, add ${setting('blocks', others)}`;
};

/** Limits on size that are all far over the number of items were likely meant for the totals of a column. */
export const looseSizesNote: AnswerCheck = ({ search: { problem, items, measures } }) => {
  const { groups = [], weight } = problem;
  const limits = groups.map(({ size }) => (typeof size === 'object' && 'max' in size && size.max) || 0);
  if (weight !== undefined || measures.length === 0 || limits.length === 0) return undefined;
  if (limits.some((limit) => limit <= items.length)) return undefined;
  const [{ title }] = measures;
  return say`[loose-sizes] a group's size counts ${ITEMS}, and each group could hold all ${items.length}; if its capacity is in ${title}, add ${setting('weight', shellWord(title))}`;
};
