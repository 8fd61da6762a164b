// What a user should know of an answer, or of its absence, and only further trials can tell.

import type { Message } from '../../base/messages.js';
import { listOf, say, setting } from '../../base/messages.js';
import type { Hint } from '../pose/hints.js';
import { easings, sizesInNames } from '../pose/hints.js';
import type { Search } from '../pose/search.js';
import type { Findings, Outcome } from '../report/report.js';
import { culpritSettings, culpritsIn, singleCulprits } from './blame.js';
import { drawNote, neverPlayingNote, neverRestingNote } from './luck.js';
import { desertedNote, fewBlocksNote, forcingNote, looseSizesNote, lopsidedNote } from './size-notes.js';
import { starvationNote } from './starving.js';
import type { AnswerCheck, Answered } from './trials.js';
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
  const note = say`[at-fault] the ${named.length > 1 ? 'rules' : 'rule'} at fault: ${listOf(named, MOST_RULES_SHOWN)}`;
  return { hint, culprits: culprits.map(({ path }) => path), notes: named.length > 0 ? [note] : [] };
}

/** In the order in which their notes are told. */
const CHECKS: readonly AnswerCheck[] = [
  ({ search, trials }) => firstThatWorks(sizesInNames(search.problem), trials),
  lopsidedNote,
  fewBlocksNote,
  forcingNote,
  desertedNote,
  looseSizesNote,
  neverPlayingNote,
  neverRestingNote,
  drawNote,
  starvationNote,
];

async function notesOn(answered: Answered, checks: readonly AnswerCheck[]): Promise<Message[]> {
  const notes = [];
  for (const check of checks) notes.push(await check(answered));
  return notes.filter((note) => note !== undefined);
}

/** For an answer of `best`, which needs no more than the notes on sizes. */
export function sizeNotesOn(search: Search, outcome: Outcome): Promise<Message[]> {
  const trials = new Trials(TRIAL_SECONDS);
  return notesOn({ ...outcome, search, trials, budget: {} }, [lopsidedNote, fewBlocksNote]);
}

/** For the outcome of a search that had the `main` of `budgetsFor`. */
export async function findingsOn(
  search: Search,
  outcome: Outcome,
  budget: Answered['budget'] = {},
): Promise<Findings> {
  const trials = new Trials(search.problem.steps === undefined ? TRIAL_SECONDS : Infinity, budget.signal);
  if (outcome.status === 'infeasible') return contradictionFindings(search, outcome, trials);
  if (outcome.status === 'unknown') return {};
  return { notes: await notesOn({ ...outcome, search, trials, budget }, CHECKS) };
}
