import { show } from '../../base/checks.js';
import type { Value } from '../../base/messages.js';
import { AN_ITEM, type Fault, fault, ITEMS } from '../../base/messages.js';
import { listed } from '../../base/text.js';
import type { Roster } from '../../roster/roster.js';
import { NameIndex, suggestion, withInitial } from '../../roster/values/matching.js';

const MOST_SHOWN = 6;

export interface PastName {
  readonly name: string;
  /** With first and last names joined, where its table has both. */
  readonly fullName?: string;
  readonly place?: string;
}

/** Finds the items that flags and cells name. Of several with one name, "Ana#2" is the second. */
export class Names {
  readonly index: NameIndex;
  private readonly byFullName?: NameIndex;
  private readonly names: readonly string[];

  constructor({ items, fullNames }: Roster) {
    this.names = items.map(String);
    this.index = new NameIndex(this.names, fullNames);
    this.byFullName = fullNames && new NameIndex(fullNames);
  }

  /** A name for which `positionOf` gives this position. */
  keyOf(position: number): string {
    const name = this.names[position];
    const namesakes = this.index.whole(name);
    if (namesakes.length === 1) return name;
    for (let mark = '#'; ; mark += '#') {
      const key = `${name}${mark}${namesakes.indexOf(position) + 1}`;
      if (this.index.whole(key).length === 0) return key;
    }
  }

  /** The one item with just this name, or with this name and number. */
  private numbered(name: string): number[] {
    const [, stem, marks, nth] = /^(.*?)(#+)([1-9]\d*)$/s.exec(name) ?? [];
    if (nth === undefined || this.index.whole(name).length > 0) return [];
    const namesakes = [...marks].map((_, kept) => this.index.whole(stem + marks.slice(0, kept)));
    return namesakes.find(({ length }) => length > 0)?.slice(Number(nth) - 1, Number(nth)) ?? [];
  }

  /** Those who have just this name or key, with no guess from a part of it. */
  rowsCalled(name: string): number[] {
    return [...this.numbered(name), ...this.index.whole(name)];
  }

  matchesOf(name: string): number[] {
    const numbered = this.numbered(name);
    return numbered.length > 0 ? numbered : this.index.person(name);
  }

  /** `subject` starts the message where there is no one such item. */
  positionOf(subject: Value, name: string): number {
    const matches = this.matchesOf(name);
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) throw this.ambiguity(subject, name, matches);
    throw fault`[unknown-name] ${subject} names ${show(name)}, which is not ${AN_ITEM}${suggestion(name, this.names)}`;
  }

  private ambiguity(subject: Value, name: string, matches: readonly number[]): Fault {
    const numbers = matches.map((position) => position + 1);
    return fault`[ambiguous-name] ${subject} names ${show(name)}, which is ambiguous: ${ITEMS} ${listed(numbers, MOST_SHOWN)} match; write ${this.choiceOf(matches)}`;
  }

  /** The pieces between commas, with "Voss" and "Sam" joined again wherever they are one name. */
  pairedUp(pieces: readonly string[]): string[] {
    const pairAt = (at: number): string => `${pieces[at]}, ${pieces[at + 1]}`;
    const arePairs =
      pieces.length > 2 &&
      pieces.length % 2 === 0 &&
      pieces.every((_, at) => at % 2 === 1 || this.matchesOf(pairAt(at)).length > 0);
    const names: string[] = [];
    for (let at = 0; at < pieces.length; at++) {
      const isPair =
        pieces.length > 2 && at + 1 < pieces.length && (arePairs || this.index.whole(pairAt(at)).length > 0);
      names.push(isPair ? pairAt(at++) : pieces[at]);
    }
    return names;
  }

  choiceOf(positions: readonly number[]): string {
    const keys = positions.map((position, i) => (i < MOST_SHOWN ? show(this.keyOf(position)) : ''));
    return listed(keys, MOST_SHOWN, 'or');
  }

  /** Those whom a name from the past may mean: by just that name, or else `loosely`, as people type names. */
  matchesOfPast({ name, fullName }: PastName, loosely: boolean): number[] {
    if (fullName !== undefined && this.byFullName)
      return loosely ? this.byFullName.typed(fullName) : this.byFullName.whole(fullName);
    const find = (text: string): number[] => (loosely ? this.index.typed(text) : this.rowsCalled(text));
    const matches = find(fullName ?? name);
    if (matches.length > 0 || fullName === undefined) return matches;
    // Ana Smith may be today's "Ana" or "Ana S.", but she is not "Ana Reyes".
    const forms = [name, fullName].map(withInitial);
    return find(name).filter((row) => !loosely || forms.includes(withInitial(this.names[row])));
  }

  /**
   * The rows of those in one earlier round, or undefined for one who has left. Equal names are matched in their order.
   * Names that were typed may also lack their accents or a part; those that we stored are exact.
   */
  rowsOfPast(people: readonly PastName[], areTyped = false): (number | undefined)[] {
    const rows: (number | undefined)[] = people.map(() => undefined);
    const taken = new Set<number>();
    // Whole names choose first, so that a lone "Ana" cannot take the place of an "Ana Reyes" who is there too.
    for (const loosely of areTyped ? [false, true] : [false]) {
      for (const [at, person] of people.entries()) {
        if (rows[at] !== undefined) continue;
        const matches = this.matchesOfPast(person, loosely);
        const free = matches.filter((row) => !taken.has(row));
        if (loosely && free.length > 1) throw this.ambiguity(person.place ?? 'it', person.name, free);
        if (!areTyped && matches.length > 0 && free.length === 0)
          throw fault`[name-twice] it names ${show(person.name)} twice`;
        rows[at] = free[0];
        taken.add(free[0]);
      }
    }
    return rows;
  }
}

/** The value of a flag that lists these names. */
export function listOfNames(names: readonly string[]): string {
  return names
    .map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(',');
}
