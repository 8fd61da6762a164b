// Who is who, as the list changes.
import { Names } from '../../../request/problem/names.js';
import type { Roster } from '../../../roster/roster.js';
import { plainKey, slipsBetween } from '../../../roster/values/matching.js';

interface People {
  readonly names: Names;
  /** keys[row] = the name by which rules, results and past rounds know that person. */
  readonly keys: readonly string[];
}

const known = new WeakMap<Roster, People>();

export function peopleIn(roster: Roster): People {
  const names = known.get(roster)?.names ?? new Names(roster);
  const people = known.get(roster) ?? { names, keys: roster.items.map((_, row) => names.keyOf(row)) };
  known.set(roster, people);
  return people;
}

/** The keys of those who are still on the list. A rule passes the others over. */
export function stillListed(listed: readonly string[], roster: Roster): string[] {
  const { names, keys } = peopleIn(roster);
  return [...new Set(listed.flatMap((name) => keys[names.rowsCalled(name)[0]] ?? []))];
}

function isCorrection(before: string, after: string): boolean {
  const [old, typed] = [before, after].map(plainKey);
  return (
    old.startsWith(typed) ||
    typed.startsWith(old) ||
    3 * slipsBetween(old, typed) <= Math.max(old.length, typed.length)
  );
}

/** Names that were retyped since `before`: each is gone, and a name like it has come beside the same neighbour. */
export function correctionsIn(
  before: readonly string[],
  roster: Roster,
  absent: readonly string[],
): Map<string, string> {
  const { names, keys } = peopleIn(roster);
  const rows = before.map((name) => names.rowsCalled(name)[0]);
  const taken = new Set([...rows, ...absent.map((name) => names.rowsCalled(name)[0])]);
  const corrections = new Map<string, string>();
  for (const [at, name] of before.entries()) {
    if (rows[at] !== undefined) continue;
    const row = [at === 0 ? 0 : rows[at - 1] + 1, (rows[at + 1] ?? keys.length) - 1, at].find(
      (each) => keys[each] !== undefined && !taken.has(each) && isCorrection(name, keys[each]),
    );
    if (row === undefined) continue;
    rows[at] = row;
    taken.add(row);
    corrections.set(name, keys[row]);
  }
  return corrections;
}
