// Between the user's work and the worker: what a button asks for, and what an answer makes of the groups.

import { range } from '../../../base/numbers.js';
import { movesIn } from '../../../request/goals/stay.js';
import { hasOpenCourts } from '../../../request/pose/courts.js';
import type { Search } from '../../../request/pose/search.js';
import { matchesIn, playedIn } from '../../../request/report/figures.js';
import { prepare, presentIn } from '../problem/prepare.js';
import { setupPieces } from '../problem/stating.js';
import { earlierRounds, unusedNumber } from '../state/keeping.js';
import type { Blocks, KeptSeating, Result, SearchEffort } from '../state/result.js';
import { alignedTo } from '../state/result.js';
import { mayPutGoalsFirst } from '../state/setup.js';
import type { Undoable } from '../state/state.js';
import { linesOf, verdictFor } from '../words.js';
import type { JobAnswer, PageJob } from './job.js';
import { lockedProblem, updateOf } from './job.js';

const USUAL_SECONDS = 10;
/** Few people move in an update, so this is plenty. */
const UPDATE_SECONDS = 3;
const LONGER = 3;
const MOST_SECONDS = 3600;

/** New groups; the same ones with few moves; the same ones made again around the locks; or the last search, for longer. */
export type Purpose = 'new' | 'update' | 'rest' | 'longer';

/** Why a search gave no groups. */
export interface Failure {
  readonly message: string;
  /** For a contradiction, the keys of the rules at fault; empty if the sizes alone cause it. */
  readonly culprits?: readonly string[];
  /** Present where a longer search may find some: the search again, and how long it had the last time. */
  readonly retry?: { readonly aim: Purpose; readonly seconds: number };
}

export interface Errand {
  readonly job: PageJob;
  /** Undefined where the answer has no groups. Earlier groups that it does not beat stay, with their verdict. */
  resultOf(answer: JobAnswer, isStopped?: boolean): Result | undefined;
  failureOf(answer: JobAnswer): Failure;
}

export const longerThan = (seconds: number): number =>
  Math.min(Math.max(Math.round(LONGER * seconds), USUAL_SECONDS), MOST_SECONDS);

function beats(costs: readonly number[], others: readonly number[]): boolean {
  const first = costs.findIndex((cost, i) => cost !== others[i]);
  return first < 0 || costs[first] < others[first];
}

/** A group that nobody stated goes if it is empty, as it may be after an update or with locks. */
function withoutIdle(search: Search, answer: JobAnswer): Pick<KeptSeating, 'rounds' | 'groupNames'> {
  const { partitions } = answer.report;
  const filled = (blocks: Blocks) => blocks.filter(({ length }) => length > 0);
  if (!search.groupNames) return { rounds: partitions.map(filled) };
  if (!hasOpenCourts(search))
    return { rounds: partitions, groupNames: answer.groupNames ?? search.groupNames };
  const benchOf = <T>(all: readonly T[]): T[] => (search.hasBench ? all.slice(-1) : []);
  const courts = partitions.map((blocks) =>
    search.problem.versus
      ? matchesIn(search, blocks).flatMap((sides) => sides.map((side) => blocks[side]))
      : filled(playedIn(search, blocks)),
  );
  const count = Math.max(...courts.map(({ length }) => length));
  return {
    rounds: courts.map((own, round) => [
      ...range(0, count - 1).map((court) => own[court] ?? []),
      ...benchOf(partitions[round]),
    ]),
    groupNames: [...search.groupNames.slice(0, count), ...benchOf(search.groupNames)],
  };
}

/** Undefined where the form has a fault. With `after`, it searches longer than those seconds. */
export function taskFor(work: Undoable, aim: Purpose, seed: number, after?: number): Errand | undefined {
  const { result } = work;
  const history = aim === 'new' ? work.history : earlierRounds(work);
  const { search, setup, cast, basis } = prepare({ ...work, history });
  if (!search) return undefined;
  const people = presentIn(search, cast);
  const effort = aim === 'longer' ? result?.claim?.effort : undefined;
  const start = effort?.from ?? result;
  const last = start ? alignedTo(people, start) : undefined;
  const isUpdate = last !== undefined && (aim === 'update' || effort?.from !== undefined);
  const { locked, ...asked } = isUpdate ? updateOf(search, setup, last) : lockedProblem(search, last);
  const usual = isUpdate ? UPDATE_SECONDS : (search.problem.seconds ?? USUAL_SECONDS);
  const tried = after ?? effort?.seconds;
  const seconds = tried === undefined ? usual : longerThan(tried);
  const goesBySteps = tried === undefined && search.problem.steps !== undefined;
  const goalsFirst = setup.goalsFirst && mayPutGoalsFirst(setup, history);
  const { homes } = asked;

  const resultOf = (answer: JobAnswer, isStopped = false): Result | undefined => {
    const { report, costs } = answer;
    if (result?.claim && effort && (report.partitions.length === 0 || !beats(costs, effort.costs)))
      return { ...result, claim: { ...result.claim, effort: { ...effort, seconds } } };
    if (report.partitions.length === 0) return undefined;
    const from = isUpdate
      ? { people, rounds: last.rounds, groupNames: last.groupNames, locked: last.locked }
      : undefined;
    const spent: SearchEffort | undefined =
      report.status === 'optimal' ? undefined : { seconds, costs, from };
    const verdict = (isStopped ? 'Stopped. ' : '') + verdictFor(report, locked.length > 0);
    return {
      number: aim === 'new' || !result ? unusedNumber(work) : result.number,
      people,
      ...withoutIdle(search, answer),
      changed:
        homes &&
        report.partitions.map((blocks, round) => ({
          moved: movesIn(homes[round], blocks).map(([position]) => position),
          added: blocks.flat().filter((position) => homes[round][position] === undefined),
        })),
      firstRound: Math.max(history.length, ...history.map(({ number = 0 }) => number)) + 1,
      locked,
      seed: answer.seed,
      claim: { basis, verdict, lines: linesOf(report), effort: spent },
    };
  };
  const keysStating = (list: string | number): string[] =>
    setupPieces(setup, cast).flatMap(({ key, asked }) => (key !== 'others' && list in asked() ? key : []));
  return {
    job: { ...asked, seed, seconds: goesBySteps ? undefined : seconds, goalsFirst, last: last?.rounds },
    resultOf,
    failureOf: ({ report }) => ({
      message: verdictFor(report, locked.length > 0),
      culprits: report.culprits?.map(([list, index]) => keysStating(list)[index as number] ?? 'others'),
      retry: report.status === 'unknown' ? { aim, seconds } : undefined,
    }),
  };
}
