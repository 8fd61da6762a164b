// What a user should know of an answer, or of its absence, and only further trials can tell.

import type { Message } from '../../base/messages.js';
import { BLOCKS, ITEMS, listOf, say, setting } from '../../base/messages.js';
import type { Budget } from '../../solve/engine/clock.js';
import { goalForm } from '../goals/list.js';
import { extremesOf, filledBlocks } from '../goals/words.js';
import type { Hint } from '../pose/hints.js';
import { easings, freeingWords, isSizeless, sizesInNames } from '../pose/hints.js';
import type { Search } from '../pose/search.js';
import { withNames } from '../problem/resolve.js';
import { playedIn } from '../report/figures.js';
import type { Findings, Outcome } from '../report/report.js';
import { nameOf } from '../report/report.js';
import { ruleSettings, statedRules } from '../rules/list.js';
import { culpritsIn } from './blame.js';
import { budgetsFor, starvationNote } from './starving.js';
import { Trials } from './trials.js';

/** The trials of a search that goes by the clock. One that goes by steps must say the same each time. */
const TRIAL_SECONDS = 2;
const MOST_RULES_SHOWN = 8;
/** Sizes are far apart where the largest is over this many times the smallest, and by more than one. */
const FAR_APART = 1.2;

async function firstThatWorks(hints: Iterable<Hint>, trials: Trials): Promise<Message | undefined> {
  for (const { problem, said } of hints) if (await trials.hasAnswer(problem)) return said;
  return undefined;
}

async function lopsidedNote(
  search: Search,
  { partitions }: Outcome,
  trials: Trials,
): Promise<Message | undefined> {
  const { problem } = search;
  const { goals = [], size, shape, groups = [] } = problem;
  if (goals.length === 0 || !goalForm(goals[0].kind).ignoresSizes) return undefined;
  const [least, most] = extremesOf(
    filledBlocks(partitions.map((blocks) => playedIn(search, blocks))).map(({ length }) => length),
  );
  if (most <= Math.max(least + 1, FAR_APART * least)) return undefined;
  const fact = say(
    'lopsided',
  )`the ${BLOCKS} have ${least} to ${most} ${ITEMS}, since ${nameOf(search, search.priorities[0])} does not ask for equal sizes`;
  if (await trials.hasAnswer({ ...problem, balanced: true }))
    return say(fact.kind)`${fact}; add ${setting('balanced')}`;
  if ((size ?? shape ?? groups.find((group) => group.size !== undefined)) !== undefined) return undefined;
  if (!(await trials.hasAnswer({ ...problem, goals: [{ kind: 'sizes', columns: [] }, ...goals] })))
    return fact;
  return say(
    fact.kind,
  )`${fact}; a short search found no answer with ${setting('balanced')}, so put ${setting('goal', 'sizes')} first`;
}

/** Where a group is used only because it has no size: against a goal of few blocks, or by one who would rather not. */
function forcingNote(
  { problem: { groups = [], blocks: count }, priorities }: Search,
  { partitions }: Outcome,
): Message | undefined {
  const parts = priorities.flatMap((priority) => priority.parts);
  const forms = parts.map(({ stated }) => stated && goalForm(stated.kind));
  const seeksFew = count === undefined && forms.some((form) => form?.count === 'settles');
  const lone = partitions.flatMap((blocks) => {
    const unwilling = parts.flatMap((part, i) =>
      forms[i]?.holds === 'groups' ? (part.marks?.(blocks) ?? []) : [],
    );
    return groups.filter(
      (_, slot) => blocks[slot].length === 1 && unwilling.some((marks) => marks.has(blocks[slot][0])),
    );
  });
  const forcing = (seeksFew ? groups : lone).filter(isSizeless);
  return forcing.length > 0 ? freeingWords(forcing) : undefined;
}

async function contradictionFindings(search: Search, trials: Trials): Promise<Findings> {
  const { problem } = search;
  const hint = await firstThatWorks([...sizesInNames(problem), ...easings(search)], trials);
  const culprits = await culpritsIn(problem, trials);
  const named = ruleSettings(withNames({ roster: problem.roster, ...statedRules<number>(culprits) }));
  return {
    hint,
    culprits: culprits.map(({ path }) => path),
    notes:
      named.length > 0
        ? [
            say(
              'at-fault',
            )`the ${named.length > 1 ? 'rules' : 'rule'} at fault: ${listOf(named, MOST_RULES_SHOWN)}`,
          ]
        : [],
  };
}

/** For the outcome of a search that had the `main` of `budgetsFor`. */
export async function findingsOn(
  search: Search,
  outcome: Outcome,
  given: Pick<Budget, 'seed' | 'signal'> = {},
): Promise<Findings> {
  const trials = new Trials(search.problem.steps === undefined ? TRIAL_SECONDS : Infinity, given.signal);
  if (outcome.status === 'infeasible') return contradictionFindings(search, trials);
  if (outcome.status === 'unknown') return {};
  const { trial } = budgetsFor(search);
  const notes = [
    await firstThatWorks(sizesInNames(search.problem), trials),
    await lopsidedNote(search, outcome, trials),
    forcingNote(search, outcome),
    trial && (await starvationNote(search, outcome, { ...trial, ...given })),
  ];
  return { notes: notes.filter((note) => note !== undefined) };
}
