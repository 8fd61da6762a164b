// Reads the names in cells of wishes, and keeps account of every one that is not plain.

import { show } from '../../base/checks.js';
import type { Value } from '../../base/messages.js';
import { fault, say, setting } from '../../base/messages.js';
import { counted, listed, looseKey } from '../../base/text.js';
import { addNote } from '../../roster/columns.js';
import { piecesOf } from '../../roster/lists.js';
import type { Roster } from '../../roster/roster.js';
import { LooseNames } from '../../roster/values/loose-names.js';
import { AVOIDING, NEGATION } from '../../roster/values/negation.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { Names } from '../problem/names.js';
import { keysOf } from './known-people.js';

/** The strongest first: a name may hold a comma, but seldom a semicolon. */
const SEPARATORS = [
  /[;\n|、]/,
  /[,，/]/,
  /[&+]|\s(?:and|or)\s|^(?:and|or)\s/i,
  /(?<=\p{L}{2})\.\s|\s\d[.)]/u,
];

/** The slash of "n/a" parts no names. */
const withoutSlash = (cell: string): string => cell.replace(/(?<!\p{L})n\/a(?!\p{L})/giu, '-');

export class WishReader {
  private readonly names: Names;
  private readonly loose: LooseNames;
  private readonly matchedLoosely = new Map<string, string>();
  /** The places of each name that fits nobody. */
  private readonly unknown = new Map<string, string[]>();
  private readonly ambiguous: string[] = [];
  /** The places of cells that say whom they do not want. */
  private readonly negated: string[] = [];
  private readonly keys: ReadonlyMap<string, number[]>;
  /** Whether people here write full names, so that "Oliver James" is one person and not two. */
  private readonly hasFullNames: boolean;
  /** As they are spelled, since "Na" may be someone and "na" is not. */
  private readonly firstNames: ReadonlySet<string>;
  private readonly separators: readonly RegExp[];
  private matches = 0;

  /** `cells` are all that will be read. */
  constructor(
    private readonly roster: Roster,
    cells: readonly string[] = [],
  ) {
    this.names = new Names(roster);
    this.loose = new LooseNames(roster.fullNames ?? roster.items.map(String));
    this.keys = keysOf(roster);
    const items = roster.items.map(String);
    this.firstNames = new Set(
      items.flatMap((item) => [item, (item.split(', ').at(-1) as string).split(' ')[0]]),
    );
    // Among names such as "Voss, Sam", a comma is the weaker.
    const [strong, comma, and, ...rest] = SEPARATORS;
    this.separators = items.some((item) => item.includes(',')) ? [strong, and, comma, ...rest] : SEPARATORS;
    const pieces = cells.flatMap((cell) => piecesOf(cell, /[;,\n|&]| and /));
    this.hasFullNames = pieces.some(
      (piece) => /\S \S{3}/.test(piece) && this.names.index.typed(piece).length > 0,
    );
  }

  /** The rows that a cell names. `own` is the row of the one who wrote it. */
  rowsIn(cell: string, place: string, own: number, areAvoided = false): number[] {
    const whole = withoutSlash(cell);
    const restates = areAvoided && this.isNegated(whole) && whole.search(AVOIDING) === 0;
    const text = restates ? whole.replace(AVOIDING, '') : whole;
    if (this.isNegated(text)) {
      this.negated.push(`${show(cell)} (${place})`);
      return [];
    }
    return this.entriesOf(text, place, own).flatMap((name) => this.rowOf(name, place, own) ?? []);
  }

  /** Each name in a cell, with all the rows that it fits. A cell that says whom it does not want has none. */
  entriesIn(cell: string, own: number): { text: string; rows: number[] }[] {
    const whole = withoutSlash(cell);
    const texts = this.isNegated(whole) ? [] : this.entriesOf(whole, '', own);
    return texts.map((text) => ({ text, rows: this.fitting(text, own) }));
  }

  /** Refuses all that is ambiguous at once, and otherwise adds the notes. */
  settle(subject: Value): void {
    const { ambiguous, unknown, matchedLoosely, roster } = this;
    if (ambiguous.length > 0) {
      throw fault`[ambiguous-name] ${subject}: ${counted(ambiguous.length, 'name')} ${ambiguous.length > 1 ? 'are' : 'is'} ambiguous: ${ambiguous.slice(0, 200).join('; ')}; write each in full, with semicolons between people`;
    }
    if (this.matches === 0 && [...unknown.values()].flat().length > 2) {
      throw fault`[not-people] ${subject}: ${show([...unknown.keys()].slice(0, 4))} are not people on the list; if the column names groups to choose from, use ${setting('goal', 'choices')}`;
    }
    if (this.negated.length > 0)
      addNote(
        roster,
        say`[negated-wish] left out, as they say whom they do not want: ${listed(this.negated, 20)}; to keep people apart, use ${setting('apart')}`,
      );
    if (matchedLoosely.size > 0)
      addNote(roster, say`[loose-names] names matched loosely: ${[...matchedLoosely.values()].join(', ')}`);
    const strangers = [...unknown].map(([name, places]) => `${show(name)} (${listed(places, 3)})`);
    if (strangers.length > 0)
      addNote(roster, say`[unknown-names] left out, as nobody on the list fits: ${strangers.join(', ')}`);
  }

  private isNegated(text: string): boolean {
    const isName = (part: string): boolean => this.names.matchesOf(part).length > 0;
    const pieces = piecesOf(text, /[;,\n|]/).filter((piece) => !this.isNoWish(piece) && !isName(piece));
    return pieces.some((piece) => piece.match(NEGATION)?.some((word) => !isName(word)));
  }

  private isNoWish(text: string): boolean {
    return (
      (placeholderOf(text, true) !== undefined || !/[\p{L}\p{N}]/u.test(text)) &&
      (/^none$|\//i.test(text) || !this.firstNames.has(text))
    );
  }

  private fitting(name: string, own: number): number[] {
    const named = this.names.matchesOf(name);
    const strict = named.length > 0 ? named : (this.keys.get(looseKey(name)) ?? []);
    const found = strict.length > 0 ? strict : this.loose.fitting(name);
    // Of two called Sam, each means the other.
    return found.length > 1 ? found.filter((row) => row !== own) : found;
  }

  private entriesOf(text: string, place: string, own: number, separators = this.separators): string[] {
    if (this.isNoWish(text)) return [];
    if (this.names.index.whole(text).length > 0 || this.keys.has(looseKey(text))) return [text];
    if (separators.length === 0) return this.fitting(text, own).length > 0 ? [text] : this.spaced(text);
    const split = text.split(separators[0]).map((piece) => piece.trim());
    const pieces = separators[0] === SEPARATORS[1] ? this.names.pairedUp(split) : split;
    if (pieces.length < split.length)
      return pieces.flatMap((piece) => this.entriesOf(piece, place, own, separators));
    const whole = pieces.length === 2 && separators[0] !== SEPARATORS[0] ? this.names.matchesOf(text) : [];
    if (whole.length === 0)
      return pieces.flatMap((piece) => this.entriesOf(piece, place, own, separators.slice(1)));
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

  /** Several names with only spaces between them, or else the text as one name. */
  private spaced(text: string): string[] {
    const words = text.split(/\s+/);
    if (words.every((word) => this.keys.has(looseKey(word)))) return words;
    const names = this.loose.spaced(text);
    if (!names || (this.hasFullNames && words.length === 2)) return [text];
    this.matchedLoosely.set(text, `${show(text)} is ${names.length} people`);
    return names;
  }

  private rowOf(name: string, place: string, own: number): number | undefined {
    const rows = this.fitting(name, own);
    if (rows.length === 0) this.unknown.set(name, [...(this.unknown.get(name) ?? []), place]);
    else this.matches++;
    if (rows.length > 1) this.ambiguous.push(`${show(name)} on ${place} may be ${this.names.choiceOf(rows)}`);
    if (rows.length !== 1) return undefined;
    if (this.names.matchesOf(name).length !== 1 && !this.keys.has(looseKey(name)))
      this.matchedLoosely.set(
        `${name.toLowerCase()} ${rows[0]}`,
        `${show(name)} is ${show(this.names.keyOf(rows[0]))}`,
      );
    return rows[0];
  }
}
