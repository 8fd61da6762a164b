import { range } from '../../base/numbers.js';
import type { Problem } from '../../request/problem.js';
import type { Outcome } from '../../request/report.js';
import type { Search } from '../../request/search.js';
import type { Roster } from '../../roster/roster.js';
import type { Prepared } from './prepare.js';
import { groupCountOf } from './stating.js';

// Groups as the user has them. They are saved as they are: see saved.ts before changing this.

export interface Result {
  /** Of the roster for which it was made. */
  readonly names: readonly string[];
  /** rounds[round][group] = positions in `names`. */
  readonly rounds: Outcome['partitions'];
  readonly groupNames?: readonly string[];
  readonly locked: readonly number[];
  readonly seed: number;
  /** Of the setup for which it was made. */
  readonly revision: number;
  /** Absent once a person has been moved. */
  readonly verdict?: string;
}

/** A result outlives the correction of one name, but no other change of the list. */
export function isFor({ names }: Result, { items }: Roster): boolean {
  return (
    names.length === items.length &&
    names.filter((name, position) => name !== String(items[position])).length <= 1
  );
}

export function groupTitle({ groupNames }: Result, group: number): string {
  return groupNames?.[group] ?? `Group ${group + 1}`;
}

export function groupOf({ rounds }: Result, round: number, position: number): number {
  return rounds[round].findIndex((block) => block.includes(position));
}

export function moved(result: Result, round: number, position: number, to: number): Result {
  const blocks = result.rounds[round].map((block, group) => {
    const others = block.filter((each) => each !== position);
    return group === to ? [...others, position].sort((left, right) => left - right) : others;
  });
  return { ...result, rounds: result.rounds.with(round, blocks), verdict: undefined };
}

export function swapped(result: Result, round: number, first: number, second: number): Result {
  return moved(
    moved(result, round, first, groupOf(result, round, second)),
    round,
    second,
    groupOf(result, round, first),
  );
}

export function withLockToggled(result: Result, position: number): Result {
  const { locked } = result;
  return {
    ...result,
    locked: locked.includes(position) ? locked.filter((each) => each !== position) : [...locked, position],
  };
}

/** The setup's problem, with whoever is locked held in their group. Blocks without names become groups with numbers. */
export function lockedProblem(
  { setup, search }: Prepared,
  result: Result | undefined,
): { problem: Problem; locked: number[] } {
  const { problem } = search as Search;
  if (!result || problem.rounds || !isFor(result, problem.roster)) return { problem, locked: [] };
  const locks = range(0, groupCountOf(setup, problem.roster.items.length) - 1).map(
    (group) => result.rounds[0][group]?.filter((position) => result.locked.includes(position)) ?? [],
  );
  const groups = locks.map((members, i) => {
    const own = problem.groups?.[i];
    return { name: `Group ${i + 1}`, ...own, members: [...new Set([...(own?.members ?? []), ...members])] };
  });
  const locked = locks.flat();
  return { problem: locked.length > 0 ? { ...problem, groups } : problem, locked };
}
