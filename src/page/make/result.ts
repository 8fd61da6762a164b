import { range } from '../../base/numbers.js';
import type { Outcome } from '../../request/search.js';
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

/** The locked positions of each group that the setup asks for; undefined if there are none. */
export function locksFor(
  { setup, roster, rounds }: Prepared,
  result: Result | undefined,
): number[][] | undefined {
  if (!result || !roster || rounds !== 1 || !isFor(result, roster)) return undefined;
  const locked = new Set(result.locked);
  const locks = range(0, groupCountOf(setup, roster.items.length) - 1).map(
    (group) => result.rounds[0][group]?.filter((position) => locked.has(position)) ?? [],
  );
  return locks.some(({ length }) => length > 0) ? locks : undefined;
}
