// Reads the names in cells of wishes, and keeps account of every one that is not plain.

import { show } from '../../base/checks.js';
import type { Value } from '../../base/messages.js';
import { fault, say, setting } from '../../base/messages.js';
import { counted, listed } from '../../base/text.js';
import { addNote } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { LooseNames } from '../../roster/values/loose-names.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { Names } from '../problem/names.js';

/** The strongest first: a name may hold a comma, but seldom a semicolon. */
const SEPARATORS = [
  /[;\n|、]/,
  /[,，/]/,
  /[&+]|\s(?:and|or)\s|^(?:and|or)\s/i,
  /(?<=\p{L}{2})\.\s|\s\d[.)]/u,
];

export class WishReader {
  private readonly names: Names;
  private readonly loose: LooseNames;
  private readonly matchedLoosely = new Map<string, string>();
  /** The places of each name that fits nobody. */
  private readonly unknown = new Map<string, string[]>();
  private readonly ambiguous: string[] = [];
  private matches = 0;

  constructor(private readonly roster: Roster) {
    this.names = new Names(roster);
    this.loose = new LooseNames(roster.fullNames ?? roster.items.map(String));
  }

  /** The rows that a cell names. `own` is the row of the one who wrote it. */
  rowsIn(cell: string, place: string, own: number): number[] {
    // The slash of "n/a" parts no names.
    const text = cell.replace(/(?<!\p{L})n\/a(?!\p{L})/giu, '-');
    return this.entriesOf(text, SEPARATORS, place, own).flatMap((name) => this.rowOf(name, place, own) ?? []);
  }

  /** Refuses all that is ambiguous at once, and otherwise adds the notes. */
  settle(subject: Value): void {
    const { ambiguous, unknown, matchedLoosely, roster } = this;
    if (ambiguous.length > 0) {
      throw fault(
        'ambiguous-name',
      )`${subject}: ${counted(ambiguous.length, 'name')} ${ambiguous.length > 1 ? 'are' : 'is'} ambiguous: ${ambiguous.slice(0, 200).join('; ')}; write each in full, with semicolons between people`;
    }
    if (this.matches === 0 && [...unknown.values()].flat().length > 2) {
      throw fault(
        'not-people',
      )`${subject}: ${show([...unknown.keys()].slice(0, 4))} are not people on the list; if the column names groups to choose from, use ${setting('goal', 'choices')}`;
    }
    if (matchedLoosely.size > 0)
      addNote(roster, say('loose-names')`names matched loosely: ${[...matchedLoosely.values()].join(', ')}`);
    const strangers = [...unknown].map(([name, places]) => `${show(name)} (${listed(places, 3)})`);
    if (strangers.length > 0)
      addNote(roster, say('unknown-names')`left out, as nobody on the list fits: ${strangers.join(', ')}`);
  }

  private isNoWish(text: string): boolean {
    return (
      (placeholderOf(text, true) !== undefined || !/[\p{L}\p{N}]/u.test(text)) &&
      !(this.roster.items.includes(text) && !/^none$|\//i.test(text))
    );
  }

  private fitting(name: string, own: number): number[] {
    const strict = this.names.matchesOf(name);
    const found = strict.length > 0 ? strict : this.loose.fitting(name);
    // Of two called Sam, each means the other.
    return found.length > 1 ? found.filter((row) => row !== own) : found;
  }

  private entriesOf(text: string, separators: readonly RegExp[], place: string, own: number): string[] {
    if (this.isNoWish(text)) return [];
    if (this.names.index.whole(text).length > 0) return [text];
    if (separators.length === 0)
      return this.fitting(text, own).length > 0 ? [text] : (this.loose.spaced(text) ?? [text]);
    const pieces = text.split(separators[0]).map((piece) => piece.trim());
    const whole = pieces.length === 2 && separators[0] !== SEPARATORS[0] ? this.names.matchesOf(text) : [];
    if (whole.length === 0)
      return pieces.flatMap((piece) => this.entriesOf(piece, separators.slice(1), place, own));
    // "Oliver, James" may be one person, last name first, or two others.
    const others = pieces.map((piece) =>
      this.names.matchesOf(piece).filter((row) => !whole.includes(row) && row !== own),
    );
    if (others.some(({ length }) => length === 0)) return [text];
    this.ambiguous.push(
      `${show(text)} on ${place} may be ${this.names.choiceOf(whole)}, or both ${others.map((rows) => this.names.choiceOf(rows)).join(' and ')}`,
    );
    return [];
  }

  private rowOf(name: string, place: string, own: number): number | undefined {
    const rows = this.fitting(name, own);
    if (rows.length === 0) this.unknown.set(name, [...(this.unknown.get(name) ?? []), place]);
    else this.matches++;
    if (rows.length > 1) this.ambiguous.push(`${show(name)} on ${place} may be ${this.names.choiceOf(rows)}`);
    if (rows.length !== 1) return undefined;
    if (this.names.matchesOf(name).length !== 1)
      this.matchedLoosely.set(
        `${name.toLowerCase()} ${rows[0]}`,
        `${show(name)} is ${show(this.names.keyOf(rows[0]))}`,
      );
    return rows[0];
  }
}
