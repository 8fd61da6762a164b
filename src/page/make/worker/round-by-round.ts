// The two jobs that go a round at a time: an update, and new groups whose goals count before new pairs.

import type { Message } from '../../../base/messages.js';
import { say } from '../../../base/messages.js';
import { counted } from '../../../base/text.js';
import { movesIn } from '../../../request/goals/stay.js';
import { BENCH, isBenchName } from '../../../request/pose/groups.js';
import type { Search } from '../../../request/pose/search.js';
import type { Problem } from '../../../request/problem/problem.js';
import { playedIn } from '../../../request/report/figures.js';
import type { Outcome } from '../../../request/report/report.js';
import { reportOf, wordsOn } from '../../../request/report/report.js';
import { findingsOn } from '../../../request/run/findings.js';
import { shuffled } from '../../../request/run/shuffling.js';
import type { Budget } from '../../../solve/index.js';
import { searchOf } from '../problem/prepare.js';
import type { Blocks } from '../state/result.js';
import { peopleCount } from '../words.js';
import type { ResultExtras } from './extras.js';
import { withExtras } from './extras.js';
import { searchOnThreads, withCourts } from './helpers.js';
import type { JobAnswer, OnProgress, PageJob } from './job.js';
import { costsOf } from './job.js';

const LEAST_SECONDS_A_ROUND = 0.5;

/** The rows of each past group that played, or of each that sat out. */
function pastRows({ history = [] }: Problem, isBench: boolean): number[][] {
  return history.flatMap(({ groups }) =>
    groups
      .filter(({ name = '' }) => isBenchName(name) === isBench)
      .map(({ items }) => items.filter((item) => typeof item === 'number')),
  );
}

/** One round by itself. Of the others it knows only who sits out, so that turns stay fair whatever pairs repeat. */
function roundOf(problem: Problem, benches: readonly (readonly number[])[]): Search {
  return searchOf({
    ...problem,
    rounds: problem.sitOut || problem.versus ? 1 : undefined,
    rotate: undefined,
    history: problem.sitOut ? benches.map((items) => ({ groups: [{ name: BENCH, items }] })) : undefined,
  });
}

const benchesOf = ({ rows }: Search, rounds: readonly Blocks[]): number[][] =>
  rounds.map((blocks) => blocks[blocks.length - 1].map((position) => rows[position]));

/** New pairs as a goal of the round, before or after its own. */
function newPairsIn(single: Search, job: PageJob, others: readonly Blocks[]): ResultExtras {
  const before = pastRows(job.problem, false).map(single.present);
  const met = [...before, ...others.flatMap((blocks) => playedIn(single, blocks))];
  return { met, goalsFirst: job.goalsFirst };
}

function budgetOf({ seed, seconds, problem: { steps } }: PageJob, rounds: number): Budget {
  return seconds === undefined
    ? { seed, steps }
    : { seed, seconds: Math.max(seconds / rounds, LEAST_SECONDS_A_ROUND) };
}

async function refusal(search: Search, plain: Search, outcome: Outcome, seed: number): Promise<JobAnswer> {
  return { report: reportOf(search, outcome, await findingsOn(plain, outcome)), seed, costs: [] };
}

function updateVerdict(moves: number, rounds: number, proof: string): Message {
  if (moves === 0) return say`[updated] updated. Nobody had to move`;
  const who =
    rounds > 1
      ? `There ${moves === 1 ? 'is' : 'are'} ${counted(moves, 'move')}`
      : `${peopleCount(moves)} moved`;
  return say`[updated] updated. ${who}${proof}`;
}

/** Brings groups up to date with the list and the rules. */
export async function updated(job: PageJob, onProgress: OnProgress): Promise<JobAnswer> {
  const { problem, seed, homes = [], last = [] } = job;
  const first = roundOf(problem, []);
  const rounds: Blocks[] = [...last];
  const takesTurns = first.hasBench && homes.length > 1;
  const answerOf = (partitions: readonly Blocks[], isFewest: boolean): JobAnswer => {
    const moves = partitions.flatMap((blocks, round) => movesIn(homes[round], blocks)).length;
    const proof = isFewest ? ', the fewest that the rules allow' : '; a longer search may move fewer';
    const ending = takesTurns ? ', and the bench is still taken in turns' : proof;
    const verdict = updateVerdict(moves, homes.length, ending);
    const status = isFewest || takesTurns || moves === 0 ? 'optimal' : 'feasible';
    return { report: { status, partitions, goals: [], details: [], verdict }, seed, costs: [moves] };
  };
  let isFewest = true;
  for (const [round, own] of homes.entries()) {
    // The round before comes last, as in a history.
    const others = [...rounds.slice(round + 1), ...rounds.slice(0, round)];
    const single = takesTurns ? roundOf(problem, benchesOf(first, others)) : first;
    const extras = { ...newPairsIn(single, job, others), homes: own };
    const search = withExtras(single, extras);
    const outcome = await searchOnThreads(job, search, extras, budgetOf(job, homes.length), (best) => {
      if (homes.length === 1) onProgress(answerOf(best.partitions, false));
    });
    if (outcome.partitions.length === 0) return refusal(search, first, outcome, seed);
    [rounds[round]] = outcome.partitions;
    isFewest &&=
      outcome.status === 'optimal' ||
      outcome.bounds?.[0] === outcome.values[0] ||
      movesIn(own, rounds[round]).length === 0;
  }
  return answerOf(rounds, isFewest);
}

/** Each round is the best for the goals, and of those the one that repeats the fewest pairs so far. */
export async function goalsBeforePairs(
  whole: Search,
  job: PageJob,
  onProgress: OnProgress,
): Promise<JobAnswer> {
  const { problem, seed } = job;
  const { rounds: count = 1 } = problem;
  const { groupNames, courtCount } = whole;
  const rounds: Blocks[] = [];
  let costs: readonly number[] = [];
  let isProven = true;
  const answerOf = (search: Search, outcome: Outcome): JobAnswer => {
    const partitions = shuffled(whole, [...rounds, ...outcome.partitions], seed);
    const status = isProven && outcome.status === 'optimal' ? 'optimal' : 'feasible';
    const proof = status === 'optimal' ? 'proven best' : 'not proven best';
    const report = {
      status,
      partitions,
      goals: count > 1 ? [] : reportOf(search, outcome).goals.slice(0, whole.priorities.length),
      details: wordsOn(whole, partitions).details,
      verdict: say`[goals-first] ${count > 1 ? `round by round, ${proof}` : proof} for the goals, and then for new pairs`,
    } as const;
    const own = costsOf(search, outcome);
    // The first round may have no pairs to avoid.
    const withPairs = own.length > whole.priorities.length ? own : [...own, 0];
    return { report, seed, groupNames, costs: withPairs.map((cost, i) => cost + (costs[i] ?? 0)) };
  };
  for (;;) {
    const benches = [...pastRows(problem, true), ...benchesOf(whole, whole.hasBench ? rounds : [])];
    const single = withCourts(roundOf(problem, benches), courtCount);
    const extras = newPairsIn(single, job, rounds);
    const search = withExtras(single, extras);
    const isLast = rounds.length === count - 1;
    const budget = { ...budgetOf(job, count), seed: seed + rounds.length };
    const outcome = await searchOnThreads(job, search, extras, budget, (best) => {
      if (isLast) onProgress(answerOf(search, best));
    });
    if (outcome.partitions.length === 0) return refusal(search, single, outcome, seed);
    const answer = answerOf(search, outcome);
    if (isLast) return answer;
    rounds.push(outcome.partitions[0]);
    ({ costs } = answer);
    isProven &&= outcome.status === 'optimal';
  }
}
