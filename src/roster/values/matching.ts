import { distance } from 'fastest-levenshtein';
import { show } from '../../base/checks.js';
import { looseKey } from '../../base/text.js';

/** A bullet, a number or a check box before a name. */
const LIST_MARKER =
  /^(?:[•◦▪▫‣⁃●○■□►▸➢✓✔☐☑·]\s*|(?:[-*+–—]|\(?\d{1,5}[.):]|#\d{1,5}|\(?[a-z]\))\s+(?:\[[ x]\]\s+)?|\d{1,5}[.)、](?=\p{L}))/iu;

/** A pattern with a Unicode class takes a millisecond to compile, which plain text is spared. */
export const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

export const unmarked = (text: string): string =>
  /^([a-z](?!\))|\d*$)/i.test(text) ? text : text.replace(LIST_MARKER, '');

export const visible = (text: string): string =>
  isAscii(text) ? text : text.replace(/\p{Default_Ignorable_Code_Point}/gu, '');

/** A name without what a reader would overlook: a list marker, invisible characters, the kind of apostrophe or hyphen. */
export function plainKey(name: string): string {
  const typed = visible(name).replace(/[’‘ʼ`´′ʻ]/g, "'");
  // A leading apostrophe is also how CSV guards a name from being taken for a formula.
  return looseKey(unmarked(typed.trim().replace(/^'(?=\s*[-+=@])/, ''))).replace(/[‐‑]/g, '-');
}

const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};

/** Lower-case text as it is typed on a keyboard with no accents. */
export function unaccented(key: string): string {
  return key
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđðþı]/g, (letter) => PLAIN_LETTERS[letter])
    .normalize('NFC');
}

/** The positions of the entries that have each key. */
export function indexBy<T>(
  entries: readonly T[],
  keysOf: (entry: T) => readonly string[],
): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const [position, entry] of entries.entries())
    for (const key of new Set(keysOf(entry))) if (!index.get(key)?.push(position)) index.set(key, [position]);
  return index;
}

const WHOLE_KEYS = [String, (text: string): string => text.normalize('NFC'), looseKey, plainKey];

const wordsOf = (name: string): string[] => plainKey(name).split(/[ ,]+/).filter(Boolean);

/** The first and the last name, also of "Reyes, Ana Sofía" and "Ana van Dijk". */
function partsOf(name: string): string[] {
  const words = wordsOf(name);
  const halves = plainKey(name).split(/ ?, ?/);
  if (halves.length === 2) return [...halves, halves[1].split(' ')[0]];
  return [words[0], words[words.length - 1], words.slice(1).join(' '), words.slice(0, -1).join(' ')];
}

/** "ana r", of "Ana R.", "Ana Sofía Reyes" and "Reyes, Ana". A name of one word is its own. */
export function withInitial(name: string): string {
  const [first = '', ...rest] = wordsOf(name.split(',').reverse().join(' '));
  return unaccented(rest.length > 0 ? `${first} ${rest[rest.length - 1][0]}` : first);
}

/** Finds names by the strictest way that finds any. Each way's index is built once, when it is first needed. */
export class NameIndex {
  private readonly indexes: Map<string, number[]>[] = [];
  private unaccented?: NameIndex;

  /** `fullNames`, one a name, are matched too. */
  constructor(
    private readonly names: readonly string[],
    private readonly fullNames: readonly string[] = names,
  ) {}

  /** Exactly, in NFC, in any letter case, or as `plainKey` sees them. */
  whole(name: string): number[] {
    for (const [way, keyOf] of WHOLE_KEYS.entries()) {
      const matches = this.lookUp(way, keyOf(name), this.names, keyOf);
      if (matches.length > 0) return matches;
    }
    return [];
  }

  /** As `whole`; or else with the words in another order, or by a first or last name. */
  person(name: string): number[] {
    const sorted = (text: string): string => wordsOf(text).sort().join(' ');
    const whole = this.whole(name);
    if (whole.length > 0) return whole;
    const reordered = this.lookUp(WHOLE_KEYS.length, sorted(name), this.fullNames, sorted);
    if (reordered.length > 0) return reordered;
    return this.lookUp(WHOLE_KEYS.length + 1, plainKey(name), this.fullNames, partsOf);
  }

  /** As `person`; or else as typed on a keyboard with no accents, or with an initial for the last name. */
  typed(name: string): number[] {
    const matches = this.person(name);
    if (matches.length > 0) return matches;
    const bare = (text: string): string => unaccented(plainKey(text));
    this.unaccented ??= new NameIndex(this.names.map(bare), this.fullNames.map(bare));
    const found = this.unaccented.person(bare(name));
    if (found.length > 0 || !/^[^\s,]+ \p{L}\.?$/u.test(name)) return found;
    return this.lookUp(WHOLE_KEYS.length + 2, withInitial(name), this.fullNames, withInitial);
  }

  private lookUp(
    way: number,
    key: string,
    names: readonly string[],
    keysOf: (name: string) => string | string[],
  ): number[] {
    this.indexes[way] ??= indexBy(names, (name) => [keysOf(name)].flat());
    return key === '' && way > 2 ? [] : (this.indexes[way].get(key) ?? []);
  }
}

export function matchesOf(name: string, names: readonly string[]): number[] {
  return new NameIndex(names).whole(name);
}

const COMPARED_LENGTH = 60;

/** Two neighbouring letters that have changed places count as one slip. */
export function slipsBetween(typed: string, known: string): number {
  const slips = distance(typed, known);
  return slips === 2 && [...typed].sort().join() === [...known].sort().join() ? 1 : slips;
}

/** The one known name that is near, or that has a word that is. A third of the letters may be wrong. */
export function nearest(name: string, names: readonly string[]): string | undefined {
  const key = plainKey(name.slice(0, COMPARED_LENGTH));
  const gaps = names.map((each) => {
    const known = plainKey(each.slice(0, COMPARED_LENGTH));
    const asStart = key.length > 2 && known.startsWith(key) ? 1 : Infinity;
    return Math.min(
      slipsBetween(key, known),
      asStart + 0.5,
      ...known.split(/[ ,]+/).map((word) => slipsBetween(key, word) + 0.5),
    );
  });
  const least = Math.min(...gaps);
  const best = new Set(names.filter((_, i) => gaps[i] === least));
  return best.size === 1 && least < Math.min(Math.floor(key.length / 3) + 1, key.length)
    ? [...best][0]
    : undefined;
}

/** The end of a message about an unknown name. It is empty where nothing is close. */
export function suggestion(name: string, names: readonly string[]): string {
  const near = nearest(name, names);
  return near === undefined ? '' : `; did you mean ${show(near)}?`;
}
