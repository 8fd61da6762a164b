import { presenceIn } from '../../../request/pose/ruled-space.js';
import type { Search } from '../../../request/pose/search.js';
import type { PastRound } from '../../../request/problem/problem.js';
import type { Outcome } from '../../../request/report/report.js';
import { peopleIn } from './people.js';

// Groups as the user has them. They are saved as they are: see saved.ts before changing this.

export interface Result {
  /** The keys of those for whom it was made. */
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
  /** What the search said of each goal, and what it found. They hold as long as the verdict does. */
  readonly lines?: readonly string[];
  /** The number of its first round, where earlier ones were kept. */
  readonly firstRound?: number;
  /** For each round, those whom an update has moved or placed. */
  readonly changed?: readonly { readonly moved: readonly number[]; readonly added: readonly number[] }[];
}

export function keysOf({ problem, rows }: Search): string[] {
  const { keys } = peopleIn(problem.roster);
  return rows.map((row) => keys[row]);
}

/** The same groups over those who are present now. Newcomers are in no group. */
export function alignedTo(search: Search, result: Result, corrections?: ReadonlyMap<string, string>): Result {
  const { names } = peopleIn(search.problem.roster);
  const present = presenceIn(search.rows);
  const taken = new Set<number>();
  const rows = result.names.map((name) => {
    const row = names.rowsCalled(corrections?.get(name) ?? name).find((each) => !taken.has(each)) ?? -1;
    taken.add(row);
    return row;
  });
  const now = (positions: readonly number[]): number[] =>
    present(positions.map((position) => rows[position]));
  return {
    ...result,
    names: keysOf(search),
    rounds: result.rounds.map((blocks) => blocks.map(now)),
    locked: now(result.locked),
    changed: result.changed?.map(({ moved, added }) => ({ moved: now(moved), added: now(added) })),
  };
}

export function unplacedIn({ names, rounds }: Result, round: number): number[] {
  const placed = new Set(rounds[round].flat());
  return [...names.keys()].filter((position) => !placed.has(position));
}

const ALPHABET = new Intl.Collator(undefined, { numeric: true });

/** By name, since the list's own order may tell of marks or needs. */
export function inNameOrder({ names }: Result, positions: readonly number[]): number[] {
  return positions.toSorted((left, right) => ALPHABET.compare(names[left], names[right]));
}

export function roundTitle({ firstRound = 1 }: Result, round: number): string {
  return `Round ${firstRound + round}`;
}

/** Each round as a history or a problem file holds it. */
export function namedRounds(result: Result): PastRound<string>['groups'][] {
  return result.rounds.map((blocks) =>
    blocks.map((block, group) => ({
      name: result.groupNames?.[group],
      items: block.map((position) => result.names[position]),
    })),
  );
}

export function groupTitle({ groupNames }: Result, group: number): string {
  const name = groupNames?.[group] ?? String(group + 1);
  return name === String(group + 1) ? `Group ${name}` : name;
}

export function groupOf({ rounds }: Result, round: number, position: number): number {
  return rounds[round].findIndex((block) => block.includes(position));
}

export function moved(result: Result, round: number, position: number, to: number): Result {
  const blocks = result.rounds[round].map((block, group) => {
    const others = block.filter((each) => each !== position);
    return group === to ? [...others, position].sort((left, right) => left - right) : others;
  });
  return { ...result, rounds: result.rounds.with(round, blocks), verdict: undefined, changed: undefined };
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
