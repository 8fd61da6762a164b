// What the text in a row's name cell suggests. The table itself must bear it out before the row is left out.
import { unmarked } from '../values/matching.js';
import { anyOf, isItemWord, phrase, withoutAside, wordsIn } from './headings.js';

const isTotal =
  anyOf(`total subtotal sum gesamt gesamtsumme gesamtergebnis insgesamt summe zwischensumme totaux totale subtotale totaal
  subtotaal totalt yhteensä razem celkem toplam итого итог всего сумма 合计 总计 小计 合計 總計 小計 総計 합계 소계 المجموع`);
const isAverage =
  anyOf(`average avg median durchschnitt mittelwert moyenne promedio gemiddelde medelvärde średnia ortalama среднее
  平均 平均分 平均值 평균`);
/** These are also names, or other things. */
const maySummarise = anyOf(
  'mean media média suma soma somma somme summa minimum maximum min max stdev std standard deviation dev',
);
const isQualifier = anyOf(
  'grand sub sous class classe team group overall column section running weighted score point rating weight grade général general générale',
);
const isSmall = (word: string): boolean => /^(\d+[a-z]?|[a-z]|all|of|the|for|de|la|number|no)$/.test(word);

/** Whether the caption speaks of a summary, and of nothing else: "Total Recall" does not. */
export function summaryIn(caption: string): 'plain' | 'doubtful' | undefined {
  const words = wordsIn(withoutAside(caption));
  if (words.join() === 'count') return 'plain';
  const isPlain = (word: string): boolean => isTotal(word) || isAverage(word);
  const rest = words.filter((word) => !isPlain(word) && !maySummarise(word));
  const mayQualify = (word: string): boolean =>
    isQualifier(word) || isSmall(word) || (isItemWord(word) && word.endsWith('s'));
  if (rest.length === words.length || !rest.every(mayQualify)) return undefined;
  return words.some(isPlain) || rest.some(isQualifier) ? 'plain' : 'doubtful';
}

/** Where most entries have a number or a bullet before their names: whether each one's is `missing`, or stands `alone`. */
export function markFaultsIn(captions: readonly string[]): ('missing' | 'alone' | undefined)[] {
  const faults = captions.map((caption) => {
    if (unmarked(`${caption} `) === '') return 'alone';
    return unmarked(caption) === caption ? 'missing' : undefined;
  });
  const countOf = (fault?: string): number => faults.filter((each) => each === fault).length;
  return countOf(undefined) > countOf('missing') ? faults : [];
}

export const speaksOfTotal = (caption: string): boolean => wordsIn(caption).some(isTotal);

export const isGradebookRow = phrase(
  /^(points possible|possible points|max(imum)? (points|score|marks)|points|out of|(due )?date|due|(manual|automatic) posting|(grade )?posting policy|muted|read only)$/,
);
export const isTestStudent = phrase(/^(student test|test student)$/);

const SECTION = 'class|group|team|year|grade|section|form|room|table|set|period|house';
const written =
  (pattern: RegExp) =>
  (caption: string): boolean =>
    pattern.test(caption);

export interface Sign {
  readonly weight: number;
  /** Where alone it says anything: above some `items`, as a section's label is, or above `all` of a table that has no header. */
  readonly above?: 'items' | 'all';
  /** What items of the same sort look like, where that is more than `shows`. */
  readonly kin?: (caption: string) => boolean;
  readonly shows: (caption: string) => boolean;
}

const isWordy = written(/ (\p{Ll}{4}|the |and )/u);

/** Signs of text that is there for the reader, in any table. */
export const REMARK_SIGNS: readonly Sign[] = [
  { weight: 4, shows: written(/:$|^[-=_*]{3,}/) }, // "Morning:", or a ruled line
  {
    weight: 3,
    shows: written(
      /^(last )?(updated|printed|exported|generated|created|revised|prepared|compiled|downloaded|as of|page \d)\b.*(\d|\bby\b)|^(notes?|nb|source|key)\s*:/i,
    ),
  },
  { weight: 2, shows: written(/^(?=(\S+ ){3}).* \p{Ll}{4}/u), kin: isWordy }, // a sentence, and not a name with "de la"
  { weight: 2, above: 'all', shows: written(/^\p{Lu}\S+ \p{Ll}{4,}$/u), kin: isWordy }, // "Spring league"
  { weight: 1, shows: written(/: /) },
  { weight: 2, shows: (caption) => /\d/.test(caption) && summaryIn(caption) === 'plain' },
];

const namesPeople = phrase(
  /^(\d+ )?(boys|girls|men|women|staff|juniors|seniors|reserves|substitutes|waiting list|absent|notes|pupils|students|players|people)( \d+)?$/,
);
/** "Year 7" or "Red team". With a comma, as in "House, Ana", it is someone's name. */
const namesSection = phrase(`^(${SECTION}) \\S+$|^\\S+ (class|group|team)$`);

/** Signs of a label among people, which would be none among groups. */
export const LABEL_SIGNS: readonly Sign[] = [
  { weight: 2, shows: namesPeople },
  { weight: 1, above: 'items', shows: (caption) => !caption.includes(',') && namesSection(caption) },
  { weight: 1, shows: phrase(`^((${SECTION}) (\\d+ ?[a-z]|[a-z])|\\d+ ?[a-z])$`) },
  { weight: 1, shows: written(/\d/) },
];

/** Whether a lone cell reads as a label or a remark, wherever it stands. */
export const isRemark = (text: string): boolean =>
  namesPeople(text) || REMARK_SIGNS.some(({ shows, above }) => !above && shows(text));
