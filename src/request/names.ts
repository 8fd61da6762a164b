import { parse } from 'csv-parse/sync';
import { show } from '../base/checks.js';
import { NameIndex, suggestion } from '../roster/matching.js';
import type { Roster } from '../roster/roster.js';

/** Finds the items that flags and cells name. */
export class Names {
  readonly index: NameIndex;
  private readonly names: readonly string[];

  constructor({ items, fullNames }: Roster) {
    this.names = items.map(String);
    this.index = new NameIndex(this.names, fullNames);
  }

  /** `subject` starts the message where there is no one such item. */
  positionOf(subject: string, name: string): number {
    const matches = this.index.person(name);
    if (matches.length === 1) return matches[0];
    const problem =
      matches.length === 0
        ? `not an item${suggestion(name, this.names)}`
        : `ambiguous: items ${matches
            .slice(0, 6)
            .map((position) => position + 1)
            .join(' and ')} match`;
    throw new RangeError(`${subject} names ${show(name)}, which is ${problem}`);
  }

  /** The positions of the items that a value such as `Ana,"Lee, Bo"` lists. */
  positionsIn(flag: string, list: string, fewest: 1 | 2): number[] {
    const subject = `${flag} ${show(list)}`;
    let listed: string[];
    try {
      listed = list.includes('"')
        ? parse(list, { trim: true, relax_quotes: true, record_delimiter: '\0' }).flat()
        : list.split(',').map((name) => name.trim());
    } catch {
      throw new RangeError(`${subject} has a stray quote; write a name with a comma as "Lee, Bo"`);
    }
    if (listed.length < fewest)
      throw new RangeError(`${subject} must name two items or more, with commas between them`);
    const positions = new Set<number>();
    for (const name of listed) {
      if (positions.size === positions.add(this.positionOf(subject, name)).size)
        throw new RangeError(`${subject} names ${show(name)} twice`);
    }
    return [...positions];
  }

  /** The items that a cell lists, however a person would separate them. */
  positionsInCell(subject: string, cell: string): number[] {
    const isOne = (text: string): boolean => this.index.person(text).length > 0;
    const pieces = (text: string, separators: readonly RegExp[]): string[] =>
      separators.length === 0 || isOne(text)
        ? [text]
        : text.split(separators[0]).flatMap((piece) => pieces(piece.trim(), separators.slice(1)));
    const listed = pieces(cell, [/[;\n|、]/, /[,，/]/, /&|\band\b/]).filter(
      (name) => isOne(name) || !/^([-–—]|none|no ?one|nobody|n\/?a|)$/i.test(name),
    );
    return /^n\/a$/i.test(cell) && !isOne(cell)
      ? []
      : [...new Set(listed.map((name) => this.positionOf(subject, name)))];
  }
}

/** The value of a flag that lists these names. */
export function listOfNames(names: readonly string[]): string {
  return names
    .map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(',');
}
