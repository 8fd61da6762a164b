// Who the cells of another file name. That they are on the roster is the best evidence of its layout.
import type { Roster } from '../../roster/roster.js';
import { kindOf } from '../../roster/values/kinds.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { Names } from '../problem/names.js';

/** The strongest first: a name may hold a comma, but seldom a semicolon. */
const SEPARATORS = [/[;\n|、]/, /[,，]/, /[&+/]|(?:^|\s)(?:and|vs?\.?)\s|\s[-–]\s/i];
const LONGEST_NAME = 200;

export class KnownPeople {
  readonly names: Names;
  private readonly separators: readonly RegExp[];
  private readonly found = new Map<string, number[]>();

  constructor(readonly roster: Roster) {
    this.names = new Names(roster);
    const [strong, comma, and] = SEPARATORS;
    this.separators = roster.items.some((item) => String(item).includes(','))
      ? [strong, and, comma]
      : SEPARATORS;
  }

  /** The rows of those whom a name may mean. */
  rowsOf(name: string): number[] {
    if (!this.found.has(name)) {
      const exact = this.names.rowsCalled(name);
      const mayBeTyped = exact.length === 0 && name !== '' && name.length <= LONGEST_NAME;
      this.found.set(name, mayBeTyped ? this.names.index.typed(name) : exact);
    }
    return this.found.get(name) as number[];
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

  /** A number is more likely a group's than an item's, so it does not count. */
  isIn(cell: string): boolean {
    return kindOf(cell) !== 'number' && this.namesIn(cell).some((name) => this.has(name));
  }
}
