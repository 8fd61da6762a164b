import { distance } from 'fastest-levenshtein';
import { show } from '../../base/checks.js';
import { looseKey } from '../../base/text.js';

/** A bullet, a number or a check box before a name. */
export const LIST_MARKER =
  /^(?:[•◦▪▫‣⁃●○■□►▸➢✓✔☐☑·]\s*|(?:[-*+–—]|\(?\d{1,5}[.):]|#\d{1,5}|\(?[a-z]\))\s+(?:\[[ x]\]\s+)?|\d{1,5}[.)、](?=\p{L}))/iu;

/** A name without what a reader would overlook: a list marker, invisible characters, the kind of apostrophe or hyphen. */
export function plainKey(name: string): string {
  const visible = name
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[’‘ʼ`´′ʻ]/g, "'")
    .trim();
  // A leading apostrophe is also how CSV guards a name from being taken for a formula.
  return looseKey(visible.replace(/^'(?=\s*[-+=@])/, '').replace(LIST_MARKER, '')).replace(/[‐‑]/g, '-');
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

const WHOLE_KEYS = [
  (text: string): string => text,
  (text: string): string => text.normalize('NFC'),
  looseKey,
  plainKey,
];

const wordsOf = (name: string): string[] => plainKey(name).split(/[ ,]+/).filter(Boolean);

/** The first and the last name, also of "Reyes, Ana Sofía" and "Ana van Dijk". */
function partsOf(name: string): string[] {
  const words = wordsOf(name);
  const halves = plainKey(name)
    .split(',')
    .map((half) => half.trim());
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
      const matches = this.lookUp(way, keyOf(name), (position) => [keyOf(this.names[position])]);
      if (matches.length > 0) return matches;
    }
    return [];
  }

  /** As `whole`; or else with the words in another order, or by a first or last name. */
  person(name: string): number[] {
    const sorted = (text: string): string => wordsOf(text).sort().join(' ');
    let matches = this.whole(name);
    if (matches.length === 0)
      matches = this.lookUp(WHOLE_KEYS.length, sorted(name), (position) => [
        sorted(this.fullNames[position]),
      ]);
    if (matches.length === 0)
      matches = this.lookUp(WHOLE_KEYS.length + 1, plainKey(name), (position) =>
        partsOf(this.fullNames[position]),
      );
    return matches;
  }

  /** As `person`; or else as typed on a keyboard with no accents, or with an initial for the last name. */
  typed(name: string): number[] {
    const matches = this.person(name);
    if (matches.length > 0) return matches;
    const bare = (text: string): string => unaccented(plainKey(text));
    this.unaccented ??= new NameIndex(this.names.map(bare), this.fullNames.map(bare));
    const found = this.unaccented.person(bare(name));
    if (found.length > 0 || !/^[^\s,]+ \p{L}\.?$/u.test(name)) return found;
    return this.lookUp(WHOLE_KEYS.length + 2, withInitial(name), (position) => [
      withInitial(this.fullNames[position]),
    ]);
  }

  private lookUp(way: number, key: string, keysOf: (position: number) => string[]): number[] {
    if (!this.indexes[way]) {
      const index = new Map<string, number[]>();
      for (const position of this.names.keys()) {
        for (const each of new Set(keysOf(position))) {
          if (!index.has(each)) index.set(each, []);
          index.get(each)?.push(position);
        }
      }
      this.indexes[way] = index;
    }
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
