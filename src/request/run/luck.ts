// Who did worse than others, by the rules or by chance.

import { BLOCK, listOf, say, setting } from '../../base/messages.js';
import { sortedSet, sum } from '../../base/numbers.js';
import { twinMarksOf } from '../../solve/answers/task.js';
import { Clock } from '../../solve/engine/clock.js';
import { compareCosts } from '../../solve/rounds/incumbent.js';
import { readStatement } from '../../solve/statement.js';
import { groupsOf } from '../goals/group-names.js';
import { namesOf } from '../goals/words.js';
import { hasNamedGroups } from '../pose/courts.js';
import { regionOf } from '../pose/ruled-space.js';
import { partsOf } from '../pose/search.js';
import { hostsOf, playedIn } from '../report/figures.js';
import { culpritSettings, culpritsIn } from './blame.js';
import type { AnswerCheck } from './trials.js';

const MOST_RULES_SHOWN = 20;

/** Names those who did worse than another whom no rule or goal tells from them. Earlier rounds tell everyone apart. */
export const drawNote: AnswerCheck = async ({ search, partitions, budget: { signal } }) => {
  const { problem, space, groups } = search;
  const goals = partsOf(search).map(({ goal }) => goal);
  // Only a goal that judges an item by its group alone can say who did worse.
  const placing = goals.flatMap((goal) => (goal.kind === 'place' && goal.goal === 'min' ? goal : []));
  if (placing.length === 0 || problem.history?.length || problem.consecutive) return undefined;
  const { plan } = regionOf(search);
  const others = goals.filter((goal) => !placing.some((each) => each === goal));
  const clock = new Clock({ signal, ...(problem.steps === undefined ? { seconds: 0 } : { steps: 0 }) });
  const statement = await clock.prepare(readStatement(plan, space.items, others, groups));
  if (!statement) return undefined;
  const placings = partitions.map((blocks) => groupsOf(playedIn(search, blocks)));
  const units = twinMarksOf(statement).map((mark, unit) => {
    const { members } = plan.units[unit];
    const wishes = placing.map(({ of }) => members.map((position) => of(position, position)));
    // Whoever sits a round out gets NaN, and is compared with nobody.
    const costOf = (costs: ArrayLike<number>, member: number): number =>
      sum(placings.map((groupOf) => costs[groupOf.get(members[member]) ?? -1] ?? Number.NaN));
    return { members, claim: `${mark}|${wishes}`, costs: wishes.map((own) => sum(own.map(costOf))) };
  });
  const best = new Map<string, number[]>();
  for (const { claim, costs } of units)
    if (!costs.includes(Number.NaN) && compareCosts(costs, best.get(claim) ?? costs) <= 0)
      best.set(claim, costs);
  const losers = units
    .filter(({ claim, costs }) => compareCosts(costs, best.get(claim) ?? costs) > 0)
    .flatMap(({ members }) => members);
  if (losers.length === 0) return undefined;
  return say`[lost-draw] ${namesOf(search, sortedSet(losers))} lost a draw against others with the same claim; another ${setting('seed')} draws again`;
};

/** Names those who sit out every round while others play twice or nobody plays, and the rules that are proven to keep the first out. */
export const neverPlayingNote: AnswerCheck = async ({ search, partitions, trials }) => {
  const { problem, items, rows, hasBench } = search;
  if (!hasBench) return undefined;
  const games = items.map(() => 0);
  for (const blocks of partitions) for (const position of playedIn(search, blocks).flat()) games[position]++;
  const idle = [...games.keys()].filter((position) => games[position] === 0);
  const hosts = hostsOf(search);
  const isUnfair = games.some((own, position) => own > 1 && !hosts.has(position));
  if (idle.length === 0 || (!isUnfair && idle.length < items.length)) return undefined;
  const fact = say`[never-playing] ${namesOf(search, idle)} never ${idle.length > 1 ? 'play' : 'plays'}`;
  if (hasNamedGroups(problem) || problem.shape) return fact;
  const groups = [{ name: '1', members: [rows[idle[0]]] }];
  const hosted = { ...problem, blocks: undefined, versus: undefined, goals: undefined, groups };
  if ((await trials.statusOf(hosted)) !== 'infeasible') return fact;
  const rules = culpritSettings(problem, await culpritsIn(hosted, trials));
  return say`[${fact.kind}] ${fact}: no ${BLOCK} of an allowed size can hold ${namesOf(search, idle.slice(0, 1))} under ${rules.length > 0 ? listOf(rules, MOST_RULES_SHOWN) : 'the rules'}`;
};

/** Names those who never rest while others do so twice. Only a proof can tell that the rules are the cause. */
export const neverRestingNote: AnswerCheck = ({ search, status, partitions }) => {
  const { problem, items, hasBench } = search;
  if (!hasBench || problem.history?.length) return undefined;
  const rests = items.map(() => 0);
  for (const blocks of partitions) for (const position of blocks[blocks.length - 1]) rests[position]++;
  const hosts = hostsOf(search);
  const busy = [...rests.keys()].filter((position) => rests[position] === 0 && !hosts.has(position));
  // Those who never play are told of by themselves.
  if (busy.length === 0 || rests.every((own) => own < 2 || own === partitions.length)) return undefined;
  const cause =
    status === 'optimal'
      ? 'since the rules allow no fairer turns'
      : 'and the search found no fairer turns under the rules';
  return say`[never-resting] ${namesOf(search, busy)} ${busy.length > 1 ? 'play' : 'plays'} every round, ${cause}`;
};
