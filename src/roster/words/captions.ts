// What the text in a row's name cell suggests. The table itself must bear it out before the row is left out.
import { anyOf, wordsIn } from './headings.js';

const isSummary =
  anyOf(`total subtotal average avg median gesamt gesamtsumme gesamtergebnis insgesamt summe zwischensumme
  durchschnitt mittelwert moyenne totaux promedio totale subtotale totaal subtotaal gemiddelde totalt medelvärde yhteensä razem
  średnia celkem toplam ortalama итого итог всего сумма среднее 合计 总计 小计 平均 平均分 平均值 合計 總計 小計 総計 합계 소계 평균 المجموع sum`);
/** These are also names, or other things. */
const maySummarise = anyOf(
  'mean media média suma soma somma somme summa count minimum maximum min max stdev stddev',
);
const isQualifier =
  anyOf(`grand sub sous class team group overall column section running weighted score point rating weight grade
  all of the for général general générale de la classe`);
const isCode = (word: string): boolean => /^(\d+[a-z]?|[a-z])$/.test(word);

export function summaryIn(caption: string): 'plain' | 'doubtful' | undefined {
  const words = wordsIn(caption);
  const rest = words.filter((word) => !isSummary(word) && !maySummarise(word));
  if (rest.length === words.length || !rest.every((word) => isQualifier(word) || isCode(word)))
    return undefined;
  return words.some(isSummary) || rest.some(isQualifier) ? 'plain' : 'doubtful';
}

const phrase =
  (pattern: RegExp) =>
  (caption: string): boolean =>
    pattern.test(wordsIn(caption).join(' '));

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
  /** Whether it is a section's sign, which says nothing of a row with no items below it. */
  readonly needsRows?: boolean;
  readonly shows: (caption: string) => boolean;
}

/** Signs of text that is there for the reader, in any table. */
export const REMARK_SIGNS: readonly Sign[] = [
  { weight: 4, shows: written(/:$|^[-=_*]{3,}/) }, // "Morning:", or a ruled line
  {
    weight: 3,
    shows: written(
      /^(last )?(updated|printed|exported|generated|created|revised|prepared|compiled|downloaded|as of|page \d)\b.*(\d|\bby\b)|^(notes?|nb|source|key)\s*:/i,
    ),
  },
  { weight: 2, shows: written(/^(?=(\S+ ){3}).* \p{Ll}{4}/u) }, // a sentence, and not a name with "de la"
  { weight: 1, shows: written(/: /) },
];

/** "Spring league". Only the first row is judged by this. */
export const isTitleCase = written(/^\p{Lu}\S+ \p{Ll}{4,}$/u);

/** Signs of a label among people, which would be none among groups. */
export const LABEL_SIGNS: readonly Sign[] = [
  {
    weight: 2,
    shows: phrase(
      /^(\d+ )?(boys|girls|men|women|staff|juniors|seniors|reserves|substitutes|waiting list|absent|notes|pupils|students|players|people)( \d+)?$/,
    ),
  },
  { weight: 1, needsRows: true, shows: phrase(new RegExp(`^(${SECTION}) \\S+$|^\\S+ (class|group|team)$`)) },
  { weight: 1, shows: phrase(new RegExp(`^((${SECTION}) (\\d+ ?[a-z]|[a-z])|\\d+ ?[a-z])$`)) },
  { weight: 1, shows: written(/\d/) },
];
