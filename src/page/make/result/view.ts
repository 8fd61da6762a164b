// A result as it stands with today's people, rules and goals.
import { movesWords } from '../../../request/goals/stay.js';
import { hasOpenCourts } from '../../../request/pose/courts.js';
import { BENCH } from '../../../request/pose/groups.js';
import type { Search } from '../../../request/pose/search.js';
import { searchIn } from '../../../request/pose/search.js';
import type { ToldBreach } from '../../../request/report/breaches.js';
import { breachesIn } from '../../../request/report/breaches.js';
import { playedIn } from '../../../request/report/figures.js';
import { nameOf, wordsOn } from '../../../request/report/report.js';
import type { Prepared } from '../problem/prepare.js';
import { presentIn, searchOf } from '../problem/prepare.js';
import type { Claim, Line, Result } from '../state/result.js';
import { alignedTo, groupOf, unplacedIn } from '../state/result.js';
import { isCountOpen, mayPutGoalsFirst } from '../state/setup.js';
import { sentence } from '../voice.js';
import { fallsShort, goalLine, peopleCount } from '../words.js';
import { repeatsLine } from './repeats.js';

export interface Shown {
  readonly search: Search;
  /** Over the search's people. */
  readonly result: Result;
}

export interface View extends Shown {
  /** One list a round. */
  readonly breaches: readonly (readonly ToldBreach[])[];
  /** The search's own, while it holds. */
  readonly claim?: Claim;
  readonly lines: readonly Line[];
  readonly status: string;
  /**
   * What has happened since the groups were made, if anything: others are present, the groups no longer keep the
   * rules or fit the split, or only the choices differ.
   */
  readonly since?: 'attendance' | 'breach' | 'choices';
}

const PAIRS_FIRST: Line = {
  text: 'New pairs count before the goals. To change that, see “New pairs count”, under “Goals”.',
};

/** The present rules and goals, as far as they apply to a result. Where the form leaves the count open, the result's stands. */
function searchFor(prepared: Prepared, { groupNames, rounds }: Result): { search: Search; fits: boolean } {
  const { setup, search: whole, bare } = prepared;
  const search = whole ?? (bare as Search);
  const { length } = rounds[0];
  if (search.groupNames) {
    if (search.groupNames.length === length) return { search, fits: true };
    const courtCount = search.hasBench ? length - 1 : length;
    const hasLikeCourts =
      (groupNames?.at(-1) === BENCH) === Boolean(search.hasBench) &&
      !(search.problem.versus && courtCount % 2 === 1);
    if (hasOpenCourts(search) && hasLikeCourts)
      return { search: searchIn({ ...search, courtCount }), fits: true };
    const { roster, history } = search.problem;
    return { search: { ...searchIn({ ...search, problem: { roster, history } }), groupNames }, fits: false };
  }
  const isOpen = whole && isCountOpen(setup) && length <= search.items.length;
  const counted =
    isOpen && search.count !== length ? searchOf({ ...search.problem, blocks: length }) : search;
  return { search: { ...counted, groupNames }, fits: true };
}

/** How the groups meet each goal, whoever made them. */
function linesOn(search: Search, result: Result): Line[] {
  const { summaries, details } = wordsOn(search, result.rounds);
  const moves = result.changed?.flatMap(({ moved }, round) =>
    moved.map((position) => [position, groupOf(result, round, position)] as const),
  );
  const notes = [...details, ...movesWords({ items: search.items }, [...new Map(moves)])];
  return [
    ...search.priorities.map((priority, i) => goalLine(nameOf(search, priority), summaries[i])),
    ...notes.map((note) => ({ text: sentence(note) })),
  ];
}

function attendanceWords(stored: Result, result: Result): string {
  const added = unplacedIn(result, 0).length;
  const gone = stored.rounds[0].flat().length - result.rounds[0].flat().length;
  return [gone > 0 && `${peopleCount(gone)} absent or gone`, added > 0 && `${peopleCount(added)} in no group`]
    .filter(Boolean)
    .join(', and ');
}

/** `prepared` has the rounds before the result. Undefined where none of the result's people is present. */
export function viewOf(prepared: Prepared, stored: Result | null): View | undefined {
  if (!stored || !prepared.roster) return undefined;
  const { search, fits } = searchFor(prepared, stored);
  const result = { ...alignedTo(presentIn(search, prepared.cast), stored), groupNames: search.groupNames };
  const placed = result.rounds[0].flat().length;
  if (placed === 0) return undefined;
  const isWhole = result.rounds.every((blocks) => blocks.flat().length === search.items.length);
  const breaches = result.rounds.map((blocks) => (isWhole ? breachesIn(search, blocks) : []));
  const isBroken = breaches.flat().length > 0;
  const attendance = attendanceWords(stored, result);
  const claim = stored.claim?.basis === prepared.basis && isWhole ? stored.claim : undefined;
  const repeats = repeatsLine(search, result.rounds);
  const { goalsFirst } = prepared.setup;
  // A search for new pairs that found nothing else has said so itself.
  const isSaid = repeats?.count === 0 && claim && !result.changed && !goalsFirst;
  const ofPairs = repeats && !isSaid ? [{ text: repeats.text }] : [];
  const ofGoals = claim?.lines ?? (isWhole ? linesOn(search, result) : []);
  const mayGain = mayPutGoalsFirst(prepared.setup, search.problem.history ?? []) && ofGoals.some(fallsShort);
  const lines = goalsFirst
    ? [...ofGoals, ...ofPairs]
    : [...ofPairs, ...ofGoals, ...(mayGain ? [PAIRS_FIRST] : [])];
  const shown = { search, result, breaches, claim, lines };
  const told = (status: string, since?: View['since']): View => ({ ...shown, status, since });

  const rules = isBroken ? 'Some rules are broken, as marked below.' : 'Every rule is kept.';
  const since = isBroken ? 'breach' : undefined;
  if (!prepared.search)
    return told('Something in the set-up needs mending, so these groups are not checked against it.');
  if (!isWhole || attendance)
    return told(`The list has changed: ${attendance || 'someone is in no group'}.`, 'attendance');
  if (!fits) return told('These are not the groups that the split now asks for.', 'breach');
  if (claim) return told(isBroken ? `${claim.verdict} ${rules}` : claim.verdict, since);
  if (!stored.claim) return told(`You have moved people, so these are not proven best. ${rules}`, since);
  return told(`The list or the set-up has changed since these were made. ${rules}`, since ?? 'choices');
}

/** Those who are always in their group. */
export const hostsIn = ({ groups = [] }: Search): number[] => groups.flatMap(({ members = [] }) => members);

/** A few words beside each person who is a host, whom an update has moved, or for whom a goal is not met. */
export function marksIn({ search, result }: Shown, round: number): Map<number, string[]> {
  const { moved = [], added = [] } = result.changed?.[round] ?? {};
  const played = playedIn(search, result.rounds[round]);
  const all = [
    ...hostsIn(search).map((position) => [position, 'host'] as const),
    ...moved.map((position) => [position, 'moved'] as const),
    ...added.map((position) => [position, 'new'] as const),
    ...search.priorities.flatMap(({ parts }) => parts.flatMap((part) => [...(part.marks?.(played) ?? [])])),
  ];
  const marks = new Map<number, string[]>();
  for (const [position, words] of all)
    marks.set(position, [...new Set([...(marks.get(position) ?? []), words])]);
  return marks;
}

/** Those whom a person has named as friends, for any goal. */
export function friendsOf({ priorities }: Search, position: number): number[] {
  return [
    ...new Set(priorities.flatMap(({ parts }) => parts.flatMap((part) => part.friendsOf?.(position) ?? []))),
  ];
}
