// Rows that are no items: what a gradebook puts above its students, and sums below them.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { AN_ITEM, fault, say } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import type { Row, Table } from '../table.js';
import { commonest, filledIn, textAt, widthOf } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { kindOf, sampleOf, usualKind } from '../values/kinds.js';
import { plainKey } from '../values/matching.js';
import { roughValue } from '../values/numbers.js';

const GRADEBOOK =
  /^(points possible|possible points|max(imum)?\.? (points|score|marks)|points|out of|(due )?date|due|(manual|automatic) posting|(grade )?posting policy|muted|read only)$/;
/** These may also be items. */
const GRADEBOOK_WORD = /^(points|date|due|muted)$/;
const TEST_STUDENT = /^(student test|test student)$/;

const wordsOf = (list: string): Set<string> => new Set(list.split(' '));
const SUMMARIES = wordsOf(
  'total totals subtotal subtotals average averages avg median gesamt gesamtsumme gesamtergebnis insgesamt summe zwischensumme durchschnitt mittelwert moyenne totaux promedio totales totale subtotale totaal subtotaal gemiddelde totalt medelvärde yhteensä razem średnia celkem toplam ortalama итого итог всего сумма среднее 合计 总计 小计 平均 平均分 平均值 合計 總計 小計 総計 합계 소계 평균 المجموع',
);
/** These are also names, or other words. */
const DOUBTFUL = wordsOf('sum mean media média suma soma somma somme summa');
const QUALIFIERS = wordsOf(
  'grand sub sous class team group overall column section running weighted score scores points rating weight grade all of the for général general générale de la classe',
);

/** Whether the label speaks of a sum or a mean: plainly, perhaps, or not at all. */
function summaryIn(label: string): 'plain' | 'doubtful' | undefined {
  const words = label.split(' ');
  const isSummary = (word: string): boolean => SUMMARIES.has(word) || DOUBTFUL.has(word);
  if (!words.some(isSummary)) return undefined;
  const isAllKnown = words.every(
    (word) => isSummary(word) || QUALIFIERS.has(word) || /^(\d+|[a-z])$/.test(word),
  );
  return isAllKnown && (words.some((word) => SUMMARIES.has(word)) || words.length > 1 || label === 'sum')
    ? 'plain'
    : 'doubtful';
}

const labelOf = (text: string): string =>
  plainKey(text.slice(0, 100))
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** Whether some number of the row is the sum or the mean of those above it, as far as its digits go. */
function sumsUp(row: Row, above: readonly Row[]): boolean {
  return (
    above.length > 1 &&
    row.cells.slice(0, 200).some((_, column) => {
      const text = textAt(row, column);
      const value = roughValue(text);
      if (!value) return false;
      const values = above.flatMap((each) => roughValue(textAt(each, column)) ?? []);
      const rounding = 0.5001 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? 0);
      return [sum(values), sum(values) / values.length].some(
        (figure) => Math.abs(figure - value) <= rounding,
      );
    })
  );
}

/**
 * The rows that are items. One that certainly is not gets a note, and one that may not be is refused. So is any
 * summary where `isWeighed`, since it would spoil the result.
 */
export function itemRows(
  table: Table,
  nameColumns: readonly number[],
  isWeighed: boolean,
  notes: Message[],
): Row[] {
  const { rows } = table;
  const isList = widthOf(table) <= 1;
  const nameOf = (row: Row): string =>
    nameColumns
      .map((column) => textAt(row, column))
      .join(' ')
      .trim();
  const firstText = (row: Row): string => String(row.cells.find(Boolean) ?? '');
  const captionOf = (row: Row): string => nameOf(row) || firstText(row);
  const usualFill = commonest(rows.map(filledIn)).value ?? 0;
  const leaveOut = (row: Row, why: string): void =>
    void notes.push(say('row-left-out')`${show(captionOf(row))} on ${row.place} is left out as ${why}`);

  let start = 0;
  for (; !isList && start < Math.min(rows.length, MOST_EXTRA_ROWS); start++) {
    const row = rows[start];
    const label = labelOf(captionOf(row));
    if (!GRADEBOOK.test(label)) break;
    const hasPeers = start > 0 || GRADEBOOK.test(labelOf(captionOf(rows[start + 1] ?? row)));
    const isCertain =
      !GRADEBOOK_WORD.test(label) ||
      filledIn(row) < usualFill ||
      hasPeers ||
      row.cells.some(
        (cell, i) => kindOf(String(cell)) === 'date' && usualKind(sampleOf(rows.slice(1), i)) !== 'date',
      );
    if (!isCertain && label !== 'points') break;
    if (!isCertain)
      throw fault(
        'doubtful-row',
      )`${show(captionOf(row))} on ${row.place} looks like a gradebook's row; remove it, or move it down if it is ${AN_ITEM}`;
    leaveOut(row, "a gradebook's row");
  }

  // Below a summary there may be further ones, and lines of a single cell such as the date of the export.
  const summaryOf = (row: Row): ReturnType<typeof summaryIn> => summaryIn(labelOf(captionOf(row)));
  const isFooter = (row: Row): boolean => usualFill > 1 && filledIn(row) === 1;
  const isStatistic = (row: Row): boolean =>
    /^(m(in|ax)imum|count|std ?dev|standard deviation)$/.test(labelOf(captionOf(row)));
  let tail = rows.length;
  while (
    tail > start &&
    rows.length - tail < MOST_EXTRA_ROWS &&
    (summaryOf(rows[tail - 1]) || isFooter(rows[tail - 1]) || isStatistic(rows[tail - 1]))
  )
    tail--;

  const kept: Row[] = [];
  let [sectionStart, isPastSummary, judged] = [0, false, 0];
  for (let at = start; at < rows.length; at++) {
    const row = rows[at];
    const summary = summaryOf(row);
    const figuresAgree =
      summary && judged++ < 200 && (sumsUp(row, kept) || sumsUp(row, kept.slice(sectionStart)));
    const isSubtotal =
      summary === 'plain' && (figuresAgree || /^(sub|sous|zwischen|小)/.test(labelOf(captionOf(row))));
    if (!isList && TEST_STUDENT.test(labelOf(nameOf(row)))) {
      leaveOut(row, "a gradebook's test student");
    } else if (
      at >= tail ? summary === 'plain' || (figuresAgree && !captionOf(row).includes(' ')) : isSubtotal
    ) {
      const doubt = `${show(captionOf(row))} on ${row.place} looks like a summary of the other rows`;
      const isCertain =
        summary === 'plain' && (figuresAgree || filledIn(row) < usualFill || nameOf(row) === '');
      if (isWeighed || (!isCertain && !isList))
        throw fault(
          'doubtful-row',
        )`${doubt}; remove it, or ${at >= tail ? 'move it up' : 'rename it'} if it is ${AN_ITEM}`;
      if (isList) notes.push(say('row-kept')`${doubt}, but counts as ${AN_ITEM}`);
      else leaveOut(row, 'a summary of the other rows');
      if (isList) kept.push(row);
      [sectionStart, isPastSummary] = [kept.length, at >= tail && !isList];
    } else if (isPastSummary) leaveOut(row, 'part of the summary');
    else kept.push(row);
  }
  return kept;
}
