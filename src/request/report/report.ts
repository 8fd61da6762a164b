// What comes back from a search, in figures and words. Both front ends show it.
import type { Message, Value } from '../../base/messages.js';
import { joined, say, worded } from '../../base/messages.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { Solution } from '../../solve/types.js';
import type { PosedGoal } from '../goals/form.js';
import { goalSetting } from '../goals/text.js';
import { figure, filledBlocks } from '../goals/words.js';
import { emptinessWords } from '../pose/hints.js';
import type { Priority, Search } from '../pose/search.js';
import { partsOf } from '../pose/search.js';
import type { Path } from '../problem/paths.js';
import { playedIn } from './figures.js';
import { arePartnerless, repeatWords, turnWords } from './turn-words.js';

/** What either search gives, in one form. */
export interface Outcome extends Pick<Solution<number>, 'status' | 'values'> {
  readonly reason?: Value;
  /** Blocks of positions: one partition from `solve`, and none where there is no answer. */
  readonly partitions: readonly Blocks[];
  /** From `solve`. */
  readonly bounds?: readonly number[];
  /** From `rounds`. */
  readonly schedule?: {
    readonly repeats: number;
    readonly bound: number;
    readonly firstRound: number;
    /** With `versus`. */
    readonly opponentRepeats?: number;
    readonly opponentBound?: number;
  };
}

/** What further trials have shown. */
export interface Findings {
  readonly notes?: readonly Message[];
  /** Where nothing satisfies the rules: a change that mends that, and the rules that are at fault. */
  readonly hint?: Message;
  readonly culprits?: readonly Path[];
}

export interface GoalReport {
  readonly name: Value;
  readonly value?: number;
  readonly bound?: number;
  /** In the user's units. */
  readonly summary?: Value;
  /** One line: its name, how it stands, and its summary. The kind is the standing. */
  readonly verdict?: Message;
}

/** It is plain data. */
export interface Report extends Omit<Outcome, 'values' | 'bounds'>, Pick<Findings, 'culprits'> {
  readonly goals: readonly GoalReport[];
  /** Who is affected, and what might serve better. */
  readonly details: readonly Message[];
  /** One sentence on what is proven of the whole. */
  readonly verdict: Message;
}

export function nameOf({ roster }: Search, { parts }: Pick<Priority, 'parts'>): Value {
  const names = parts.map(({ stated, name = '' }) =>
    stated ? { ...goalSetting(stated, roster), isBare: true } : name,
  );
  return joined(names, ' + ');
}

/** How well some partitions meet each goal, whether a search made them or a person did. */
export function wordsOn(
  search: Search,
  partitions: readonly Blocks[],
): { summaries: Message[]; details: Message[] } {
  if (partitions.length === 0) return { summaries: [], details: [] };
  const played = partitions.map((blocks) => playedIn(search, blocks));
  const details = partsOf(search).flatMap((part) => part.details?.(played) ?? []);
  const scope = [
    partitions.length > 1
      ? say`[all-rounds] over ${partitions.length > 2 ? `all ${partitions.length}` : 'both'} rounds, `
      : [],
    search.hasBench ? say`[players] among those who play, ` : [],
  ];
  const summaries = search.priorities.map(({ parts }) => {
    const own = parts.map((part) => part.summary(played));
    return say`[summary] ${scope}${joined(own, '; ')}`;
  });
  // Two goals on one column may say the same.
  const distinct = new Map(details.map((detail) => [worded(detail), detail])).values();
  return { summaries, details: [...distinct, ...turnWords(search, partitions)] };
}

/** Whether the blocks of each round have just the same figures, so that no margin was needed. */
function isLevel({ figuresOf }: PosedGoal, played: readonly Blocks[]): boolean {
  if (!figuresOf) return false;
  return played.every(
    (blocks) => new Set(filledBlocks([blocks]).map((block) => String(figuresOf(block)))).size === 1,
  );
}

function goalReport(search: Search, outcome: Outcome, index: number, summary?: Message): GoalReport {
  const { status, values, bounds, partitions, schedule } = outcome;
  const priority = search.priorities[index];
  const name = nameOf(search, priority);
  const value = values[index];
  const bound = status === 'optimal' ? value : bounds?.[index];
  const report = { name, value, bound, summary };
  if (!summary) return report;
  // The value of a blend is in no part's units.
  const part = priority.goal.kind === 'blend' ? undefined : priority.parts[0];
  const played = partitions.map((blocks) => playedIn(search, blocks));
  if (part?.isMet?.(played, value)) {
    const margins = [part.stated?.within ?? 0].flat();
    const neededMargin =
      margins.some((margin) => Number.parseFloat(String(margin)) > 0) && !isLevel(part, played);
    if (neededMargin) return { ...report, verdict: say`[close-enough] ${name} is close enough: ${summary}` };
    return { ...report, verdict: say`[met] ${name} is met: ${summary}` };
  }
  const given = index > 0 || schedule ? ', given what counts more' : '';
  // The summary of a score would only say its name again.
  const told = priority.goal.kind === 'score' ? say`[score] it is ${value}` : summary;
  if (value === bound) return { ...report, verdict: say`[best] ${name} is proven best${given}: ${told}` };
  const open = (gap: Value): GoalReport => ({
    ...report,
    verdict: say`[open] ${name} is not proven best: ${told}${gap}`,
  });
  if (bound === undefined || !Number.isFinite(bound)) return open('');
  const limit = part?.limit?.(bound);
  if (limit) return { ...open([', and ', limit, given]), summary: [summary, ', and ', limit, given] };
  // A bound that rules nothing out would read as a promise that all can be met.
  if (part && (part.limit || bound <= 0)) return open('');
  const [own, best] = [value, bound].map((each) => figure(Number(each.toPrecision(6)), 20));
  return open(`; it scores ${own}, where less is better, and no answer scores under ${best}`);
}

export function reportOf(search: Search, outcome: Outcome, findings: Findings = {}): Report {
  const { notes = [], hint, culprits } = findings;
  const { values, bounds, ...rest } = outcome;
  const { summaries, details } = wordsOn(search, outcome.partitions);
  const goals = search.priorities.map((_, index) => goalReport(search, outcome, index, summaries[index]));
  const verdict = verdictOf(search, outcome, goals, hint);
  return { ...rest, goals, details: [...details, ...notes], verdict, culprits };
}

function verdictOf(search: Search, outcome: Outcome, goals: readonly GoalReport[], hint?: Message): Message {
  const { status, schedule, reason } = outcome;
  if (status === 'infeasible') return emptinessWords(reason, hint);
  if (status === 'unknown')
    return say`[unknown] found nothing that satisfies the rules, and no proof that nothing does`;
  const asMet = goals.some(({ verdict }) => verdict?.kind === 'close-enough')
    ? ', taking close enough as met'
    : '';
  const open = goals.find(({ verdict }) => verdict?.kind === 'open');
  if (schedule) return scheduleVerdict(search, outcome, schedule, { asMet, hasOpenGoal: open !== undefined });
  if (goals.length === 0) return say`[no-goal] this satisfies the rules, and no goal was set`;
  const names = goals.map(({ name }) => name);
  if (status === 'optimal') return say`[optimal] proven best for ${joined(names, ', then ')}${asMet}`;
  return say`[feasible] not proven best${open ? [': a longer search may do better for ', open.name] : ''}`;
}

function scheduleVerdict(
  search: Search,
  { status, partitions }: Outcome,
  { repeats, bound, opponentRepeats, opponentBound = 0 }: NonNullable<Outcome['schedule']>,
  { asMet, hasOpenGoal }: { asMet: string; hasOpenGoal: boolean },
): Message {
  const met = repeatWords(search, partitions, repeats);
  // Turns on the bench and returns count more than repeats do.
  const noneHas = `, and no schedule${search.hasBench || search.problem.rotate ? ' with turns as fair' : ''} has fewer`;
  if (repeats > bound)
    return say`[feasible] not proven best: ${met}${bound > 0 ? `${noneHas} than ${bound}` : ''}`;
  const isSingles = opponentRepeats !== undefined && arePartnerless(search, partitions);
  if (isSingles && status === 'optimal')
    return say`[optimal] proven best${asMet}: opponents repeat as seldom as can be`;
  const fewest = isSingles ? 'each plays alone' : [met, repeats > 0 ? noneHas : ''];
  const spread = opponentRepeats === undefined ? '' : '; opponents repeat as seldom as that allows';
  if (status === 'optimal') return say`[optimal] proven best${asMet}: ${fewest}${spread}`;
  if ((opponentRepeats ?? 0) > opponentBound)
    return say`[feasible] ${fewest}, but the opponents may be shared out better`;
  return say`[feasible] ${fewest}, but ${hasOpenGoal ? 'the goals may be met' : 'the turns may be shared out'} better`;
}
