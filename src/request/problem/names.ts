import { show } from '../../base/checks.js';
import type { Roster } from '../../roster/roster.js';
import { NameIndex, suggestion } from '../../roster/values/matching.js';

/** Finds the items that flags and cells name. Of several with one name, "Ana#2" is the second. */
export class Names {
  readonly index: NameIndex;
  private readonly names: readonly string[];

  constructor({ items, fullNames }: Roster) {
    this.names = items.map(String);
    this.index = new NameIndex(this.names, fullNames);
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
  positionOf(subject: string, name: string): number {
    const matches = this.matchesOf(name);
    if (matches.length === 1) return matches[0];
    const problem =
      matches.length === 0
        ? `not an item${suggestion(name, this.names)}`
        : `ambiguous: items ${matches
            .slice(0, 6)
            .map((position) => position + 1)
            .join(' and ')} match; write ${this.choiceOf(matches)}`;
    throw new RangeError(`${subject} names ${show(name)}, which is ${problem}`);
  }

  choiceOf(positions: readonly number[]): string {
    return positions
      .slice(0, 6)
      .map((position) => show(this.keyOf(position)))
      .join(' or ');
  }

  /** The rows of an earlier round's names, or undefined for one who has left. Equal names are matched in their order. */
  rowsOfPast(names: readonly string[]): (number | undefined)[] {
    const taken = new Set<number>();
    return names.map((name) => {
      const matches = this.rowsCalled(name);
      const row = matches.find((each) => !taken.has(each));
      if (row === undefined && matches.length > 0) throw new RangeError(`it names ${show(name)} twice`);
      if (row !== undefined) taken.add(row);
      return row;
    });
  }
}

/** The value of a flag that lists these names. */
export function listOfNames(names: readonly string[]): string {
  return names
    .map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(',');
}
