// What the cells of a file of links are worth: numbers, or marks that say yes or no.
import { show } from '../../../base/checks.js';
import type { Message } from '../../../base/messages.js';
import { Fault, say } from '../../../base/messages.js';
import type { ReadChoices } from '../../../roster/choices.js';
import { theseAre } from '../../../roster/columns.js';
import type { Roster } from '../../../roster/roster.js';
import type { RawSheet } from '../../../roster/table.js';
import { looksNumeric, parseNumbers } from '../../../roster/values/numbers.js';
import { placeholderOf } from '../../../roster/values/placeholders.js';

/** What all layouts are read with. */
export interface Reader {
  /** Without one, the file's names are the items. */
  readonly given: Roster | undefined;
  readonly choices: ReadChoices;
  readonly notes: Message[];
}

const YES = /^(x|y|yes|true|[✓✔☑])$/i;
const NO = /^(n|no|false|☐)$/i;
const MOST_SHOWN = 5;

const markOf = (text: string): number | undefined => (YES.test(text) ? 1 : NO.test(text) ? 0 : undefined);

/** A number or a mark. */
export const statesValue = (text: string): boolean => looksNumeric(text) || markOf(text) !== undefined;

/** The same, or a way to give no value. */
export const mayBeValue = (text: string): boolean => statesValue(text) || placeholderOf(text) !== undefined;

/**
 * Reads each different text once, since a million cells hold few. `cells` gives every text with its place, and
 * `emptyMeans` what the layout makes of a cell with no value.
 */
export function valueReader(
  cells: Iterable<readonly [text: string, place: string]>,
  emptyMeans: string,
  { delimiter }: RawSheet,
  { choices: { decimal }, notes }: Reader,
): (text: string) => number | undefined {
  const places = new Map<string, string>();
  for (const [text, place] of cells) if (!places.has(text)) places.set(text, place);
  const all = [...places.keys()];
  const texts = all.filter((text) => markOf(text) === undefined);
  const about = (i: number, problem: Message): Message =>
    say`[${problem.kind}] ${places.get(texts[i]) as string}: the value ${show(texts[i])} ${problem}`;
  const numbers = parseNumbers(texts, {
    decimal,
    commasLikely: delimiter === ';',
    mayBeNegative: true,
    mayBeEmpty: true,
    refusal: (i, problem) => new Fault(about(i, problem)),
    note: (i, doubt) => notes.push(about(i, doubt)),
  });
  const noteWords = (words: readonly string[], meaning: string): void => {
    if (words.length > 0) notes.push(say`[link-words] ${theseAre(words, MOST_SHOWN)} taken for ${meaning}`);
  };
  const ticks = all.filter((text) => markOf(text) === 1);
  const blanks = texts.filter((text, i) => text !== '' && numbers[i] === undefined);
  noteWords(ticks, 'a link that is worth 1');
  noteWords(blanks, `an empty cell, which means ${emptyMeans}`);
  const values = new Map(all.map((text) => [text, markOf(text)]));
  for (const [i, text] of texts.entries()) values.set(text, numbers[i]);
  return (text) => values.get(text);
}
