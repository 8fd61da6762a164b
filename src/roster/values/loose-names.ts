// Names as children type them into a form.
import { indexBy, plainKey, unaccented } from './matching.js';

/** The words of a name, without accents, punctuation or a remark in brackets. */
function wordsOf(name: string): string[] {
  return unaccented(plainKey(name.slice(0, 200)))
    .replace(/'/g, '')
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .filter(Boolean);
}

/** Whether each typed word fits a word of its own. The longest choose first, so an initial cannot take their place. */
function fitsWords(
  typed: readonly string[],
  known: readonly string[],
  fits: (typed: string, known: string) => boolean,
): boolean {
  const free = [...known];
  return typed
    .toSorted((left, right) => right.length - left.length)
    .every((word) => {
      const at = free.includes(word) ? free.indexOf(word) : free.findIndex((each) => fits(word, each));
      return at >= 0 && free.splice(at, 1).length > 0;
    });
}

/**
 * Only a first name may be cut short on its own: "Chris", "S. Ito". The rest may be so after it, as in "Sam V".
 * So "Ben" is no Bennett.
 */
function fitsByStarts(typed: readonly string[], [first, ...rest]: readonly string[]): boolean {
  const starts = (word: string, known: string): boolean => known.startsWith(word) && /\D/.test(word);
  return typed.some(
    (word, at) =>
      starts(word, first) && fitsWords(typed.toSpliced(at, 1), rest, at === 0 ? starts : () => false),
  );
}

export class LooseNames {
  private readonly words: readonly (readonly string[])[];
  /** The people who have a word that starts with these one to three letters. */
  private readonly byStart: ReadonlyMap<string, number[]>;

  constructor(names: readonly string[]) {
    // "Reyes, Ana" has its first name last.
    this.words = names.map((name) => wordsOf(name.split(',').reverse().join(' ')));
    const startsOf = (word: string): string[] => [1, 2, 3].map((length) => word.slice(0, length));
    this.byStart = indexBy(this.words, (words) => words.flatMap(startsOf));
  }

  /** Those who fit by the strictest way that fits anyone: whole words, words run together, then starts of words. */
  fitting(text: string): number[] {
    const typed = wordsOf(text.replace(/(?<=\S)\s*[([].*[)\]]|\s(please|pls|plz|if possible)\b/gi, ''));
    if (typed.length === 0) return [];
    const joined = typed.join('');
    // One or two letters are more often a word, such as "me" or "ok", unless they are written as a name is.
    const mayBeCut = joined.length > 2 || typed.length > 1 || /^(?!Me|Ok|Hi)\p{Lu}\p{Ll}|^\p{Lo}/u.test(text);
    const near = (length: number): number[] => this.byStart.get(typed[0].slice(0, length)) ?? [];
    const runsOf = (words: readonly string[]): string[] =>
      words.map((_, last) => words.slice(0, last + 1).join(''));
    const ways: [length: number, fits: (words: readonly string[]) => boolean][] = [
      [3, (words) => words.join(' ') === typed.join(' ')],
      [3, (words) => fitsWords(typed, words, () => false)],
      [1, (words) => runsOf(words).includes(joined)],
      [3, (words) => mayBeCut && fitsByStarts(typed, words)],
      [1, (words) => words.length > 1 && joined === words[0] + words[words.length - 1][0]],
    ];
    for (const [length, fits] of ways) {
      const found = near(length).filter((position) => fits(this.words[position]));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Several first or full names with only spaces between them, if that is all that the text holds. */
  spaced(text: string): string[] | undefined {
    const words = wordsOf(text);
    const names: string[] = [];
    for (let at = 0; at < words.length; ) {
      const people = (this.byStart.get(words[at].slice(0, 3)) ?? []).map((position) => this.words[position]);
      const lengths = people.flatMap((own) =>
        own[0] === words[at] ? (own.every((word, i) => word === words[at + i]) ? own.length : 1) : [],
      );
      if (lengths.length === 0) return undefined;
      const length = lengths.reduce((most, each) => Math.max(most, each));
      names.push(words.slice(at, at + length).join(' '));
      at += length;
    }
    return names.length > 1 ? names : undefined;
  }
}
