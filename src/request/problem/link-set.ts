// Links between rows, from a file, a column or a problem file.
import { show } from '../../base/checks.js';
import { MAX_LINKS } from '../../base/limits.js';
import type { Message } from '../../base/messages.js';
import { fault, ITEMS, say } from '../../base/messages.js';
import { counted, listed } from '../../base/text.js';
import type { Roster } from '../../roster/roster.js';
import { suggestion } from '../../roster/values/matching.js';
import { Names } from './names.js';

/** With no value, it is worth 1. */
export type Link<Who> = readonly [Who, Who, value?: number];

const MOST_SHOWN = 5;

/** Gathers links, each pair once, and keeps account of all that it leaves out. */
export class LinkSet {
  readonly links: Link<number>[] = [];
  /** For each link, where it was first given, and how often it was. */
  private readonly places: string[] = [];
  readonly mentions: number[] = [];
  private readonly indexes = new Map<number, number>();
  private readonly names: Names;
  private readonly rows = new Map<string, number | undefined>();
  /** The first place of each name that is no item's. */
  private readonly unknown = new Map<string, string>();
  private readonly loops: string[] = [];
  private readonly repeats: string[] = [];

  constructor(private readonly roster: Roster) {
    this.names = new Names(roster);
  }

  /** Only a whole name counts, since "Virginia" is not "West Virginia". */
  rowOf(name: string, place: string): number | undefined {
    const known = this.rows.get(name);
    if (known !== undefined || this.rows.has(name)) return known;
    const [row, other] = this.names.rowsCalled(name);
    if (other !== undefined) this.names.positionOf(place, name);
    if (row === undefined) this.unknown.set(name, place);
    this.rows.set(name, row);
    return row;
  }

  /** An end that is undefined has been noted as unknown. */
  add(one: number | undefined, other: number | undefined, value: number | undefined, place: string): void {
    if (one === undefined || other === undefined) return;
    if (one === other) {
      this.loops.push(place);
      return;
    }
    const key = Math.min(one, other) * this.roster.items.length + Math.max(one, other);
    const index = this.indexes.get(key);
    if (index === undefined) {
      if (this.links.length === MAX_LINKS) throw tooManyLinks();
      this.indexes.set(key, this.links.length);
      this.links.push(value === undefined || value === 1 ? [one, other] : [one, other, value]);
      this.places.push(place);
      this.mentions.push(1);
      return;
    }
    const [, , first = 1] = this.links[index];
    if (first !== (value ?? 1))
      throw fault`[link-twice] the link of ${this.pairText(index)} is worth ${first} on ${this.places[index]}, but ${value ?? 1} on ${place}; a link has no direction, so give it one value`;
    this.mentions[index]++;
    this.repeats.push(place);
  }

  pairText(index: number): string {
    const [one, other] = this.links[index];
    return `${show(this.names.keyOf(one))} and ${show(this.names.keyOf(other))}`;
  }

  /** Refuses links of which none is between items. Where `areTwoWay`, each link is expected from both of its ends. */
  settle(areTwoWay = false): Message[] {
    const { unknown, loops, repeats, links } = this;
    const known = this.roster.items.map(String);
    const strangers = [...unknown].map(([name, place], i) =>
      i < MOST_SHOWN ? `${show(name)} (${place}${suggestion(name, known)})` : '',
    );
    if (links.length === 0 && unknown.size > 0)
      throw fault`[no-known-links] no link joins two ${ITEMS}: it names ${listed(strangers, MOST_SHOWN)}, but the ${ITEMS} are ${show(known.slice(0, 3))}${known.length > 3 ? ' and so on' : ''}`;
    const notes = [
      unknown.size > 0 &&
        say`[unknown-names] links are left out where nobody on the list fits: ${listed(strangers, MOST_SHOWN)}`,
      loops.length > 0 &&
        say`[self-links] left out: ${counted(loops.length, 'link')} from a name to itself, on ${listed(loops, MOST_SHOWN)}`,
      repeats.length > 0 &&
        !areTwoWay &&
        say`[repeated-links] each link counts once, in either direction; ${counted(repeats.length, 'repeat')} on ${listed(repeats, MOST_SHOWN)}`,
    ];
    return notes.filter((note) => note !== false);
  }
}

export function tooManyLinks(): Error {
  return fault`[too-many-links] it has over the limit of ${MAX_LINKS} links`;
}

/** The same links with their ends replaced. Equal ends are asked about once, with the first link and end that have them. */
export function withEnds<From, To>(
  links: readonly Link<From>[],
  replace: (end: From, path: [link: number, end: number]) => To,
): Link<To>[] {
  const known = new Map<From, To>();
  const endOf = (end: From, link: number, side: number): To => {
    if (!known.has(end)) known.set(end, replace(end, [link, side]));
    return known.get(end) as To;
  };
  return links.map(([one, other, value], i) =>
    value === undefined
      ? [endOf(one, i, 0), endOf(other, i, 1)]
      : [endOf(one, i, 0), endOf(other, i, 1), value],
  );
}
