// What the worker is asked, and what it replies.

import type { Message } from '../../../base/messages.js';
import { range } from '../../../base/numbers.js';
import { groupsOf } from '../../../request/goals/group-names.js';
import { namedGroupsIn } from '../../../request/pose/groups.js';
import type { Search } from '../../../request/pose/search.js';
import type { NamedGroup, Problem } from '../../../request/problem/problem.js';
import type { Outcome, Report } from '../../../request/report/report.js';
import type { KeptSeating } from '../state/result.js';
import type { Setup } from '../state/setup.js';
import { isCountOpen } from '../state/setup.js';

export interface PageJob {
  readonly problem: Problem;
  readonly seed: number;
  /** The worker's own text. Helpers start from it, since a page opened from a file may not share its blob with them. */
  readonly script?: string;
  /** In place of the problem's own budget. */
  readonly seconds?: number;
  /** Whether the goals count before new pairs. */
  readonly goalsFirst?: boolean;
  /** The groups that are shown. */
  readonly last?: Outcome['partitions'];
  /** For an update: homes[round][position] = the place of a person's group, or -1 if it is gone. Newcomers have none. */
  readonly homes?: readonly (readonly (number | undefined)[])[];
}

/** Groups, or the reason why there are none. */
export interface JobAnswer {
  readonly report: Report;
  readonly seed: number;
  readonly groupNames?: readonly string[];
  /** To compare it with another answer to the same job: the less the better, and the first counts most. */
  readonly costs: readonly number[];
}

export type OnProgress = (best: JobAnswer) => void;

export type JobReply =
  | ({ readonly kind: 'progress' | 'done' } & JobAnswer)
  | { readonly kind: 'failed'; readonly message: Message };

/** The values of an outcome's goals, as costs. */
export function costsOf({ priorities }: Search, { values }: Outcome): number[] {
  return values.map((value, i) =>
    (priorities[i].goal as { goal?: string }).goal === 'max' ? -value : value,
  );
}

/** The search's own groups without the bench, or else numbered ones. Of these, the rules may leave some empty. */
function groupsFor(search: Search, count: number): NamedGroup<number>[] {
  const named = namedGroupsIn(search);
  if (named) return named.slice(0, search.hasBench ? -1 : undefined);
  const size = search.count === count ? undefined : { min: 0 };
  return range(1, count).map((number) => ({ name: `Group ${number}`, size }));
}

/** Where each of a result's groups is among the search's: under its name, or else in the same place. */
function placesOf({ groupNames, hasBench }: Search, result: KeptSeating): number[] {
  return result.rounds[0].map((_, group) => {
    const name = result.groupNames?.[group];
    const found = groupNames && name !== undefined ? groupNames.indexOf(name) : -1;
    if (found >= 0 || !groupNames) return found >= 0 ? found : group;
    const isFree =
      group < groupNames.length - Number(hasBench === true) &&
      !result.groupNames?.includes(groupNames[group]);
    return isFree ? group : -1;
  });
}

export interface HeldProblem extends Pick<PageJob, 'problem' | 'homes'> {
  /** The positions of those whom it holds in their groups. */
  readonly locked: number[];
}

/** The problem, with whoever is locked held in their group. */
export function lockedProblem(
  search: Search,
  result: KeptSeating | undefined,
  count = search.count,
): HeldProblem {
  const { problem, rows } = search;
  if (!result || result.rounds.length > 1 || (problem.rounds ?? 1) > 1) return { problem, locked: [] };
  const places = placesOf(search, result);
  const locked: number[] = [];
  const groups = groupsFor(search, count ?? places.length).map((group, place) => {
    const own =
      result.rounds[0][places.indexOf(place)]?.filter((position) => result.locked.includes(position)) ?? [];
    locked.push(...own);
    return {
      ...group,
      members: [...new Set([...(group.members ?? []), ...own.map((position) => rows[position])])],
    };
  });
  return { problem: locked.length > 0 ? { ...problem, groups } : problem, locked };
}

/** Where the form leaves the number of groups open, an update keeps it. */
export function updateOf(search: Search, setup: Setup, result: KeptSeating): HeldProblem {
  const had = result.rounds[0].length;
  const keepsCount = isCountOpen(setup) && !search.groupNames && had <= search.items.length;
  const base = keepsCount ? { ...search, count: had, problem: { ...search.problem, blocks: had } } : search;
  const most = Math.max(base.count ?? had + 1, had);
  const { problem, locked } = lockedProblem(base, result, most);
  const places = placesOf(search, result);
  const homes = result.rounds
    .map(groupsOf)
    .map((groupOf) => search.items.map((_, position) => places[groupOf.get(position) ?? -1]));
  const withGroups = locked.length > 0 ? problem : { ...problem, groups: groupsFor(base, most) };
  return { problem: withGroups, homes, locked };
}
