// Which values of a column are one category, and which only look so.
import { looseKey } from '../../base/text.js';
import { slipsBetween, unaccented, visible } from './matching.js';

/** Letter case, spaces, invisible characters and a last full stop do not tell categories apart. */
export function categoryKey(text: string): string {
  return looseKey(visible(text).trim()).replace(/(?<=[^.\s])\s?\.$/, '');
}

/** One spelling of each category. */
export const distinct = (entries: readonly string[]): string[] => [
  ...new Map(entries.map((entry) => [categoryKey(entry), entry])).values(),
];

const SYNONYMS = [
  'f female girl woman girls women',
  'm male boy man boys men',
  'y yes true',
  'n no false',
].map((words) => words.split(' '));
/** Past this many, a column holds names or codes, of which some always look alike. */
const MOST_COMPARED = 300;

/** "Mon" is for "Monday", and "Tues 9am" for "Tuesday 9am". */
function isShortFor(short: string, long: string): boolean {
  const [words, whole] = [short, long].map((key) => key.split(/[ ,.]+/));
  return (
    words.length === whole.length &&
    words.every((word, i) => word === whole[i] || (/^\p{L}{3,5}$/u.test(word) && whole[i].startsWith(word)))
  );
}

function areAlike(left: string, right: string): boolean {
  if (left === right || SYNONYMS.some((words) => words.includes(left) && words.includes(right))) return true;
  // "Team A" and "Team B", or "Year 7" and "Year 8", differ on purpose.
  const marksOf = (key: string): string =>
    String(key.match(/\d+\S*|(?<!\p{L})(\p{L}|[ivx]+)(?!\p{L})|[+-]$/gu));
  if (marksOf(left) !== marksOf(right)) return false;
  const squashed = (key: string): string => key.replace(/[\s_.'’-]+/g, '');
  return (
    squashed(left) === squashed(right) ||
    isShortFor(left, right) ||
    isShortFor(right, left) ||
    (Math.min(left.length, right.length) > 3 && slipsBetween(left, right) === 1)
  );
}

/** The sets of labels that a reader might take for one. */
export function lookAlikes(labels: readonly string[]): string[][] {
  if (labels.length > MOST_COMPARED) return [];
  const sets: { key: string; label: string }[][] = [];
  for (const label of labels.filter(Boolean)) {
    const key = unaccented(categoryKey(label.slice(0, 100)));
    const set = sets.find((members) => members.some((each) => areAlike(each.key, key)));
    if (set) set.push({ key, label });
    else sets.push([{ key, label }]);
  }
  return sets.filter(({ length }) => length > 1).map((set) => set.map(({ label }) => label));
}
