// A result as it stands with today's people, rules and goals.

import { counted } from '../../../base/text.js';
import { movesWords } from '../../../request/goals/stay.js';
import { hasOpenCourts } from '../../../request/pose/courts.js';
import { BENCH } from '../../../request/pose/groups.js';
import type { Search } from '../../../request/pose/search.js';
import { searchIn, toSearch } from '../../../request/pose/search.js';
import type { ToldBreach } from '../../../request/report/breaches.js';
import { breachesIn, repeatsIn } from '../../../request/report/breaches.js';
import { playedIn } from '../../../request/report/figures.js';
import { wordsOn } from '../../../request/report/report.js';
import type { Prepared } from '../problem/prepare.js';
import type { Result } from '../state/result.js';
import { alignedTo, groupOf, unplacedIn } from '../state/result.js';
import { isCountOpen } from '../state/setup.js';
import { sentence } from '../voice.js';
import { peopleCount } from '../words.js';

export interface View {
  readonly search: Search;
  /** Over the search's people. */
  readonly result: Result;
  /** One list a round. */
  readonly breaches: readonly (readonly ToldBreach[])[];
  readonly lines: readonly string[];
  readonly status: string;
  /** Whether the people or the choices have changed, or a rule is broken. */
  readonly isStale: boolean;
}

/** The present rules and goals, as far as they apply to a result. Where the form leaves the count open, the result's stands. */
function searchFor({ setup, search: whole, bare }: Prepared, { groupNames, rounds }: Result): Search {
  const search = whole ?? (bare as Search);
  const { length } = rounds[0];
  if (search.groupNames) {
    if (search.groupNames.length === length) return search;
    if (hasOpenCourts(search) && groupNames?.at(-1) === BENCH)
      return searchIn({ ...search, courtCount: length - 1 });
    return { ...searchIn({ ...search, problem: { roster: search.problem.roster } }), groupNames };
  }
  const isOpen = whole && isCountOpen(setup) && length <= search.items.length;
  return {
    ...(isOpen && search.count !== length ? toSearch({ ...search.problem, blocks: length }) : search),
    groupNames,
  };
}

function statusOf({ setup, search }: Prepared, stored: Result, result: Result, isKept: boolean): string {
  if (!search) return 'Some of your choices need mending, so these are not checked against them.';
  const added = unplacedIn(result, 0).length;
  const gone = stored.rounds[0].flat().length - result.rounds[0].flat().length;
  const changes = [
    gone > 0 && `${peopleCount(gone)} absent or gone`,
    added > 0 && `${peopleCount(added)} in no group`,
  ].filter(Boolean);
  if (changes.length > 0)
    return `The list has changed: ${changes.join(', and ')}. “Update groups” moves as few people as it can.`;
  const kept = isKept ? 'Every rule is kept.' : 'Some rules are broken, as marked below.';
  if (result.revision !== setup.revision) return `Your choices have changed since these were made. ${kept}`;
  if (result.verdict) return isKept ? result.verdict : `${result.verdict} ${kept}`;
  const played = result.rounds.map((blocks) => playedIn(search, blocks));
  const repeats =
    played.length > 1 ? ` ${counted(repeatsIn(played, result.names.length), 'repeated meeting')}.` : '';
  return `You have moved people, so these are not proven best. ${kept}${repeats}`;
}

/** Undefined where none of its people is on the list. */
export function viewOf(prepared: Prepared, stored: Result | undefined): View | undefined {
  if (!stored || !prepared.roster) return undefined;
  const search = searchFor(prepared, stored);
  const result = { ...alignedTo(search, stored, prepared.corrections), groupNames: search.groupNames };
  const placed = result.rounds[0].flat().length;
  if (placed === 0) return undefined;
  const isWhole = placed === search.items.length;
  const hasChanged = !isWhole || placed < stored.rounds[0].flat().length;
  const breaches = result.rounds.map((blocks) => (isWhole ? breachesIn(search, blocks) : []));
  const isKept = breaches.flat().length === 0;
  const moves = result.changed?.flatMap(({ moved }, round) =>
    moved.map((position) => [position, groupOf(result, round, position)] as const),
  );
  const movers = movesWords({ items: result.names }, [...new Map(moves)]);
  const isStale = hasChanged || !isKept || result.revision !== prepared.setup.revision;
  const lines = (): readonly string[] =>
    (!isStale && result.verdict ? result.lines : undefined) ??
    [...movers, ...Object.values(wordsOn(search, result.rounds)).flat()].map(sentence);
  return {
    search,
    result,
    breaches,
    lines: isWhole ? lines() : [],
    status: statusOf(prepared, stored, result, isKept),
    isStale,
  };
}

/** A few words beside each person whom an update has moved, or for whom a goal is not met. */
export function marksIn(
  { search, result }: Pick<View, 'search' | 'result'>,
  round: number,
): Map<number, string[]> {
  const { moved = [], added = [] } = result.changed?.[round] ?? {};
  const played = playedIn(search, result.rounds[round]);
  const all = [
    ...moved.map((position) => [position, 'moved'] as const),
    ...added.map((position) => [position, 'new'] as const),
    ...search.priorities.flatMap(({ parts }) => parts.flatMap((part) => [...(part.marks?.(played) ?? [])])),
  ];
  const marks = new Map<number, string[]>();
  for (const [position, words] of all)
    marks.set(position, [...new Set([...(marks.get(position) ?? []), words])]);
  return marks;
}
