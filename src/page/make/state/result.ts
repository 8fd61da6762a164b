// Groups as the user has them. They are saved as they are: see saved.ts before changing this.

import { ascending } from '../../../base/numbers.js';
import type { Search } from '../../../request/pose/search.js';
import type { PastRound } from '../../../request/problem/problem.js';
import type { Outcome } from '../../../request/report/report.js';
import type { Id } from './people.js';
import { toggled } from './setup.js';

/** One round's groups, each as the positions of its people. */
export type Blocks = Outcome['partitions'][number];

/** One line under the verdict. A goal's has its standing, such as "met". */
export interface Line {
  readonly text: string;
  readonly standing?: string;
}

/** Who is where. */
export interface KeptSeating {
  /** Those for whom it was made. */
  readonly people: readonly Id[];
  /** rounds[round][group] = positions in `people`. */
  readonly rounds: Outcome['partitions'];
  readonly groupNames?: readonly string[];
  readonly locked: readonly number[];
}

/** What a search said of its groups. */
export interface Claim {
  /** The fingerprint of all that was asked. The claim holds only while that is the same. */
  readonly basis: string;
  readonly verdict: string;
  readonly lines?: readonly Line[];
  /** Present where a longer search may do better. */
  readonly effort?: SearchEffort;
}

export interface SearchEffort {
  readonly seconds: number;
  /** What a longer search must beat: the less the better, and the first counts most. */
  readonly costs: readonly number[];
  /** For an update, the groups from which it set out. */
  readonly from?: KeptSeating;
}

export interface Result extends KeptSeating {
  /** New groups get a new number, and keep it however they are adjusted. */
  readonly number: number;
  readonly seed: number;
  /** Absent once a person has been moved. */
  readonly claim?: Claim;
  /** The number of its first round, where earlier ones were kept. */
  readonly firstRound?: number;
  /** For each round, those whom an update has moved or placed. */
  readonly changed?: readonly { readonly moved: readonly number[]; readonly added: readonly number[] }[];
}

/** The same groups over those who are present now. Newcomers are in no group. */
export function alignedTo<Own extends KeptSeating & Pick<Result, 'changed'>>(
  present: readonly Id[],
  result: Own,
): Own {
  const positionOf = new Map(present.map((id, position) => [id, position]));
  const now = (positions: readonly number[]): number[] =>
    positions.flatMap((position) => positionOf.get(result.people[position]) ?? []);
  return {
    ...result,
    people: present,
    rounds: result.rounds.map((blocks) => blocks.map(now)),
    locked: now(result.locked),
    changed: result.changed?.map(({ moved, added }) => ({ moved: now(moved), added: now(added) })),
  };
}

export function unplacedIn({ people, rounds }: KeptSeating, round: number): number[] {
  const placed = new Set(rounds[round].flat());
  return [...people.keys()].filter((position) => !placed.has(position));
}

const ALPHABET = new Intl.Collator(undefined, { numeric: true });

/** By name, since the list's own order may tell of marks or needs. */
export function inNameOrder({ items }: Search, positions: readonly number[]): number[] {
  return positions.toSorted((left, right) => ALPHABET.compare(String(items[left]), String(items[right])));
}

export function namesInOrder(search: Search, positions: readonly number[]): (string | number)[] {
  return inNameOrder(search, positions).map((position) => search.items[position]);
}

export function roundTitle({ firstRound = 1 }: Result, round: number): string {
  return `Round ${firstRound + round}`;
}

/** Each round as a history holds it. */
export function roundsOf(result: KeptSeating): PastRound<Id>['groups'][] {
  return result.rounds.map((blocks) =>
    blocks.map((block, group) => ({
      name: result.groupNames?.[group],
      items: block.map((position) => result.people[position]),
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
    return group === to ? [...others, position].sort(ascending) : others;
  });
  return { ...result, rounds: result.rounds.with(round, blocks), claim: undefined, changed: undefined };
}

export function swapped(result: Result, round: number, first: number, second: number): Result {
  const [from, to] = [groupOf(result, round, first), groupOf(result, round, second)];
  return moved(moved(result, round, first, to), round, second, from);
}

export function withLockToggled(result: Result, id: Id): Result {
  const position = result.people.indexOf(id);
  return position < 0 ? result : { ...result, locked: toggled(result.locked, position) };
}
