import { listOf, say } from '../../base/messages.js';
import type { Budget } from '../../solve/engine/clock.js';
import type { PosedGoal } from '../goals/form.js';
import { goalSetting } from '../goals/text.js';
import type { Search } from '../pose/search.js';
import { searchIn } from '../pose/search.js';
import { nameOf, wordsOn } from '../report/report.js';
import { runSearch } from './running.js';
import type { AnswerCheck } from './trials.js';

/** The trial gets this part of the budget, and at most this long. */
const TRIAL_PART = 0.1;
const LONGEST_TRIAL_SECONDS = 1;
/** A later goal was starved if the trial does better by this part of its value. */
const MATERIAL = 0.1;

/** Whether a goal of the problem has no margin to give. */
const isRigid = ({ closeEnough, stated }: PosedGoal): boolean =>
  stated !== undefined && closeEnough === undefined;

/** The goals with no `within` that come before one that cannot have any. Counts of categories starve least, so they come last. */
function suspectsIn({ priorities, problem }: Search): PosedGoal[] {
  const last = priorities.findLastIndex(({ parts }) => parts.some(isRigid));
  const strict = priorities
    .slice(0, problem.rounds === undefined ? Math.max(last, 0) : 0)
    .flatMap(({ parts }) => parts)
    .filter(
      ({ closeEnough, stated }) => closeEnough && stated?.within === undefined && stated?.times === undefined,
    );
  const numeric = strict.filter(({ measures }) => measures);
  return numeric.length > 0 ? numeric : strict;
}

/** The budgets of the search and of the trial after it. Seconds are shared, so that the two keep to the time asked. */
export function budgetsFor(search: Search): { main: Budget; trial?: Budget } {
  const { seconds = 10, steps } = search.problem;
  if (suspectsIn(search).length === 0) return { main: {} };
  if (steps !== undefined) return { main: {}, trial: { steps: Math.floor(steps * TRIAL_PART) } };
  const trial = Math.min(seconds * TRIAL_PART, LONGEST_TRIAL_SECONDS);
  return { main: { seconds: seconds - trial }, trial: { seconds: trial } };
}

/** Tries the same problem with those goals close enough, and says so if a later goal then does much better. */
export const starvationNote: AnswerCheck = async ({ search, values, budget }) => {
  const { trial: share } = budgetsFor(search);
  if (!share) return undefined;
  const suspects = suspectsIn(search);
  const eased = (search.problem.goals ?? []).map((stated) => {
    const suspect = suspects.find((part) => part.stated === stated);
    return suspect ? { ...stated, within: suspect.closeEnough } : stated;
  });
  const first = search.priorities.findIndex(({ parts }) => parts.includes(suspects[0]));
  const signOf = (goal: number): number =>
    (search.priorities[goal].goal as { goal?: string }).goal === 'max' ? -1 : 1;
  const open = [...values.keys()].filter(
    (goal) =>
      goal > first &&
      search.priorities[goal].parts.every(isRigid) &&
      (signOf(goal) < 0 || values[goal] !== 0),
  );
  if (open.length === 0) return undefined;
  const other = searchIn({ ...search, problem: { ...search.problem, goals: eased } });
  const trial = await runSearch(other, { ...share, ...budget });
  const starved = open.find(
    (goal) =>
      signOf(goal) * (values[goal] - trial.values[goal]) >= Math.max(MATERIAL * Math.abs(values[goal]), 1),
  );
  if (starved === undefined) return undefined;
  const { roster } = search;
  const strict = suspects.map((part) => nameOf(search, { parts: [part] }));
  const advised = eased
    .filter((stated) => !search.problem.goals?.includes(stated))
    .map((stated) => {
      const { label, ...flag } = goalSetting(stated, roster);
      return {
        ...flag,
        isBare: true,
        label: `${label}, close enough at ${[stated.within].flat().join(';')}`,
      };
    });
  return say`[starved] ${listOf(strict)} left little room for ${nameOf(search, search.priorities[starved])}; with ${listOf(advised)}, a short search found this: ${wordsOn(other, trial.partitions).summaries[starved]}`;
};
