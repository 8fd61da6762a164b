// What comes back from a search, in figures and words. Both front ends show it.

import type { Value } from '../../base/messages.js';
import { worded } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { Blocks } from '../../solve/costs/objective.js';
import type { Solution } from '../../solve/types.js';
import { sizeAdvice } from '../pose/ruled-space.js';
import type { Part, Search } from '../pose/search.js';
import { playedIn } from './figures.js';
import { turnWords } from './turn-words.js';

/** What either search gives, in one form. */
export interface Outcome extends Pick<Solution<number>, 'status' | 'values'> {
  readonly reason?: Value;
  /** Blocks of positions: one partition from `solve`, and none where there is no answer. */
  readonly partitions: readonly Blocks[];
  /** From `solve`. */
  readonly bounds?: readonly number[];
  /** From `rounds`. */
  readonly schedule?: { readonly repeats: number; readonly bound: number; readonly firstRound: number };
}

export interface GoalReport {
  /** As a flag states it. */
  readonly text: string;
  readonly value?: number;
  readonly bound?: number;
  /** In the user's units. */
  readonly summary?: string;
}

/** It is plain data. */
export interface Report extends Omit<Outcome, 'values' | 'bounds'> {
  readonly goals: readonly GoalReport[];
  /** Who is affected, and what might serve better. */
  readonly details: readonly string[];
  /** One sentence on what is proven. */
  readonly verdict: string;
}

/** How well some partitions meet each goal, whether a search made them or a person did. */
export function wordsOn(
  search: Search,
  partitions: readonly Blocks[],
): { summaries: string[]; details: string[] } {
  if (partitions.length === 0) return { summaries: [], details: [] };
  const played = partitions.map((blocks) => playedIn(search, blocks));
  const details = search.aims.flatMap(({ parts }) => parts.flatMap((part) => part.details?.(played) ?? []));
  return {
    summaries: search.aims.map(({ parts }) => parts.map((part) => part.summary(played)).join('; ')),
    details: [...new Set(details), ...turnWords(search, partitions)],
  };
}

/** `nameOf` names a goal in the verdict. */
export function reportOf(
  search: Search,
  outcome: Outcome,
  nameOf = (part: Part): string => part.text,
): Report {
  const { values, bounds, ...rest } = outcome;
  const { summaries, details } = wordsOn(search, outcome.partitions);
  const goals = search.aims.map(({ parts }, i): GoalReport => {
    const [value, bound] = [values[i], outcome.status === 'optimal' ? values[i] : bounds?.[i]];
    const isOpen =
      value !== undefined &&
      value !== bound &&
      Number.isFinite(bound) &&
      parts[0].stated?.times === undefined;
    const limit = isOpen && parts[0].limit?.(bound as number);
    return {
      text: parts.map(({ text }) => text).join(' + '),
      value,
      bound,
      summary: limit ? `${summaries[i]}, and ${limit}` : summaries[i],
    };
  });
  const names = search.aims.map(({ parts }) => parts.map(nameOf).join(' with '));
  return { ...rest, goals, details, verdict: verdictOf(search, outcome, names) };
}

function verdictOf(search: Search, outcome: Outcome, names: readonly string[]): string {
  const { status, values, bounds, schedule, reason } = outcome;
  if (status === 'infeasible')
    return `nothing satisfies the rules${reason ? `: ${worded(reason)}` : ''}${sizeAdvice(search)}`;
  if (status === 'unknown') return 'found nothing that satisfies the rules, and no proof that nothing does';
  if (schedule) {
    const { repeats, bound } = schedule;
    const met =
      repeats === 0
        ? 'no pair meets twice'
        : `there ${repeats === 1 ? 'is' : 'are'} ${counted(repeats, 'repeated meeting')}`;
    if (status === 'optimal') return `proven best: ${met}${repeats > 0 ? ', and no schedule has fewer' : ''}`;
    if (repeats > bound) return `not proven best: ${met}, and no schedule has fewer than ${bound}`;
    return `${met}${repeats > 0 ? ', the fewest there can be' : ''}, but ${names.length > 0 ? 'the goals may be met' : 'the turns may be shared out'} better`;
  }
  if (names.length === 0) return 'this satisfies the rules, and no goal was set';
  if (status === 'optimal') return `proven best for ${names.join(', then ')}`;
  const open = values.findIndex((value, goal) => value !== bounds?.[goal]);
  const proven = open > 0 ? ` (though nothing is better for ${names.slice(0, open).join(', then ')})` : '';
  return `not proven best: a longer search may do better for ${names[open]}${proven}`;
}
