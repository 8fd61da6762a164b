// What a user should know of an answer, or of its absence, and only further trials can tell.

import type { Message } from '../../base/messages.js';
import { listOf, say, setting } from '../../base/messages.js';
import type { Budget } from '../../solve/engine/clock.js';
import type { Hint } from '../pose/hints.js';
import { easings, sizesInNames } from '../pose/hints.js';
import type { Search } from '../pose/search.js';
import type { Findings, Outcome } from '../report/report.js';
import { culpritSettings, culpritsIn, singleCulprits } from './blame.js';
import { drawNote, neverPlayingNote, neverRestingNote } from './luck.js';
import { desertedNote, fewBlocksNote, forcingNote, looseSizesNote, lopsidedNote } from './size-notes.js';
import { budgetsFor, starvationNote } from './starving.js';
import { Trials } from './trials.js';

/** The trials of a search that goes by the clock. One that goes by steps must say the same each time. */
const TRIAL_SECONDS = 2;
const MOST_RULES_SHOWN = 8;

async function firstThatWorks(hints: Iterable<Hint>, trials: Trials): Promise<Message | undefined> {
  for (const { problem, said } of hints) if (await trials.hasAnswer(problem)) return said;
  return undefined;
}

/** A change of the rules, and for rounds also a bench, since a game may need exactly its number of players. */
async function hintFor(search: Search, trials: Trials): Promise<Message | undefined> {
  const { problem } = search;
  const eased = await firstThatWorks([...sizesInNames(problem), ...easings(search)], trials);
  const mayBench =
    problem.rounds && !problem.sitOut && (await trials.hasAnswer({ ...problem, sitOut: true }));
  if (!mayBench) return eased;
  return say`[try] ${eased ? [eased, ', or '] : ''}let some take turns to rest, with ${setting('sitOut')}`;
}

async function contradictionFindings(search: Search, { reason }: Outcome, trials: Trials): Promise<Findings> {
  const { problem } = search;
  const hint = await hintFor(search, trials);
  const culprits = await culpritsIn(problem, trials);
  const isExplained = culprits.length > 0 || reason !== undefined;
  const named = isExplained ? culpritSettings(problem, culprits) : await singleCulprits(problem, trials);
  return {
    hint,
    culprits: culprits.map(({ path }) => path),
    notes:
      named.length > 0
        ? [
            say`[at-fault] the ${named.length > 1 ? 'rules' : 'rule'} at fault: ${listOf(named, MOST_RULES_SHOWN)}`,
          ]
        : [],
  };
}

/** For an answer of `best`, which needs no more than the notes on sizes. */
export async function sizeNotesOn(search: Search, outcome: Outcome): Promise<Message[]> {
  const trials = new Trials(TRIAL_SECONDS);
  const notes = [await lopsidedNote(search, outcome, trials), await fewBlocksNote(search, outcome, trials)];
  return notes.filter((note) => note !== undefined);
}

/** For the outcome of a search that had the `main` of `budgetsFor`. */
export async function findingsOn(
  search: Search,
  outcome: Outcome,
  given: Pick<Budget, 'seed' | 'signal'> = {},
): Promise<Findings> {
  const trials = new Trials(search.problem.steps === undefined ? TRIAL_SECONDS : Infinity, given.signal);
  if (outcome.status === 'infeasible') return contradictionFindings(search, outcome, trials);
  if (outcome.status === 'unknown') return {};
  const { trial } = budgetsFor(search);
  const notes = [
    await firstThatWorks(sizesInNames(search.problem), trials),
    await lopsidedNote(search, outcome, trials),
    await fewBlocksNote(search, outcome, trials),
    forcingNote(search, outcome),
    await desertedNote(search, outcome, trials),
    looseSizesNote(search),
    await neverPlayingNote(search, outcome, trials),
    neverRestingNote(search, outcome),
    await drawNote(search, outcome, given),
    trial && (await starvationNote(search, outcome, { ...trial, ...given })),
  ];
  return { notes: notes.filter((note) => note !== undefined) };
}
