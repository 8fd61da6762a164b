// Who the cells of another file name. That they are on the roster is the best evidence of its layout.

import { range } from '../../base/numbers.js';
import { looseKey } from '../../base/text.js';
import type { Roster } from '../../roster/roster.js';
import type { Row } from '../../roster/table.js';
import { textAt } from '../../roster/table.js';
import { kindOf, sampleOf } from '../../roster/values/kinds.js';
import { indexBy } from '../../roster/values/matching.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { JUDGED, profilesOf } from '../../roster/values/profile.js';
import { readsAsHeading } from '../../roster/words/headings.js';
import { Names, type PastName } from '../problem/names.js';

/** The strongest first: a name may hold a comma, but seldom a semicolon. */
const SEPARATORS = [/[;\n|、]/, /[,，]/, /[&+/]|(?:^|\s)(?:and|vs?\.?|versus|against)\s|\s[-–]\s/i];
const LONGEST_NAME = 200;

/** The rows of each email address or ID, from the columns in which each person has their own. */
export function keysOf({ file }: Roster): Map<string, number[]> {
  const { header = [], rows = [] } = file?.table ?? {};
  const keys = new Map<string, number[]>();
  const emails = profilesOf(rows).flatMap(({ column, kind }) => (kind === 'email' ? column : []));
  const isKey = (heading: string): boolean =>
    /^(\w+ )?(e-? ?mail( address)?|id|user ?name|login)$/i.test(heading) &&
    !/partner|friend|buddy/i.test(heading);
  const headed = [...header.keys()].filter((column) => isKey(header[column]));
  const unheaded = headed.some((column) => emails.includes(column)) ? [] : emails.slice(0, 1);
  for (const column of [...headed, ...unheaded])
    for (const [key, found] of indexBy(rows, (row) => [looseKey(textAt(row, column))]))
      if (!placeholderOf(key) && !keys.has(key)) keys.set(key, found);
  return keys;
}

export class KnownPeople {
  readonly names: Names;
  private readonly separators: readonly RegExp[];
  private readonly keys: ReadonlyMap<string, number[]>;
  private readonly judged = new Map<string, boolean>();
  private readonly found = new Map<string, number[]>();

  constructor(readonly roster: Roster) {
    this.names = new Names(roster);
    this.keys = keysOf(roster);
    const [strong, comma, and] = SEPARATORS;
    this.separators = roster.items.some((item) => String(item).includes(','))
      ? [strong, and, comma]
      : SEPARATORS;
  }

  /** The rows of those whom a name may mean. `fullName` is given where its table has first and last names. */
  rowsOf(name: string, fullName?: string): number[] {
    const key = fullName === undefined ? name : `${name}\0${fullName}`;
    if (!this.found.has(key)) this.found.set(key, this.matches({ name: this.nameFor(name), fullName }));
    return this.found.get(key) as number[];
  }

  private matches(person: PastName): number[] {
    const text = person.fullName ?? person.name;
    const exact = this.names.matchesOfPast(person, false);
    if (exact.length > 0 || text === '' || text.length > LONGEST_NAME) return exact;
    const loose = this.names.matchesOfPast(person, true);
    // "Player" is a heading, though it may be someone's surname.
    return loose.length > 0 && readsAsHeading(text) ? [] : loose;
  }

  /** The same for all spellings of one person. */
  keyOf(name: string): string | number {
    const rows = this.rowsOf(name);
    return rows.length === 1 ? rows[0] : looseKey(name);
  }

  /** The name that an email address stands for. Any other text is its own. */
  nameFor(text: string): string {
    if (!text.includes('@') || this.names.rowsCalled(text).length > 0) return text;
    const rows = this.keys.get(looseKey(text));
    return rows?.length === 1 ? this.names.keyOf(rows[0]) : text;
  }

  has(name: string): boolean {
    return this.rowsOf(name).length > 0;
  }

  /** The names that a cell lists, whether or not they are known. */
  namesIn(cell: string, separators = this.separators): string[] {
    if (this.names.rowsCalled(cell).length > 0) return [cell];
    if (placeholderOf(cell)) return [];
    const pieces = separators.length > 0 ? cell.split(separators[0]).map((piece) => piece.trim()) : [];
    const areSeveral = pieces.length > 1 && pieces.every((piece) => this.names.rowsCalled(piece).length > 0);
    if (pieces.length === 0 || (this.has(cell) && !areSeveral && !/[;\n|]/.test(cell))) return [cell];
    const names = separators[0] === SEPARATORS[1] ? this.names.pairedUp(pieces) : pieces;
    return names.flatMap((name) => this.namesIn(name, separators.slice(1)));
  }

  /** The columns in which at least half of the cells name people on the roster. */
  columnsIn(rows: readonly Row[], least = 1): number[] {
    const sample = rows.slice(0, JUDGED);
    const width = Math.max(0, ...sample.map(({ cells }) => cells.length));
    return range(0, width - 1).filter((column) => {
      const cells = sampleOf(sample, column).filter((cell) => this.has(cell) || !placeholderOf(cell));
      const known = cells.filter((cell) => this.isIn(cell)).length;
      return known >= least && 2 * known >= cells.length;
    });
  }

  /** The row of each person whom a cell names, once for each time. */
  mentionedIn(rows: readonly Row[]): number[] {
    const cells = rows.flatMap((row) => row.cells.map(String)).filter((cell) => this.isIn(cell));
    return cells.flatMap((cell) => this.namesIn(cell).flatMap((name) => this.rowsOf(name).slice(0, 1)));
  }

  /** A number is more likely a group's than an item's, so it does not count. */
  isIn(cell: string): boolean {
    if (!this.judged.has(cell))
      this.judged.set(cell, kindOf(cell) !== 'number' && this.namesIn(cell).some((name) => this.has(name)));
    return this.judged.get(cell) as boolean;
  }
}
