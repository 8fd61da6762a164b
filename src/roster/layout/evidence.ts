// What a table shows of one of its rows: its place, its gaps, its sums, and how its cells fit their columns.
import { sum } from '../../base/numbers.js';
import type { Row, Table } from '../table.js';
import { filledIn, textAt, textOf } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { isFigureOf } from '../values/numbers.js';
import { JUDGED, profilesOf, shareOf, strangeness } from '../values/profile.js';
import type { Sign } from '../words/captions.js';
import { summaryIn } from '../words/captions.js';
import { withoutAside } from '../words/headings.js';

/** How many of the last full rows may be counts of the others. */
const FOOT_ROWS = 6;

export type Evidence = ReturnType<ReturnType<typeof evidenceIn>>;

export const nameOn = (row: Row, columns: readonly number[]): string =>
  columns
    .map((column) => textAt(row, column))
    .join(' ')
    .trim();

/** Its name. A total may have none, or a count in its place, and then its first cell speaks for it. */
export function captionOn(row: Row, columns: readonly number[]): string {
  const [name, first] = [nameOn(row, columns), String(row.cells.find(Boolean) ?? '')];
  return (name === '' || (/^\d/.test(name) && summaryIn(first) === 'plain') ? first : name).slice(0, 200);
}

/** Gives the evidence on the row `at`, from the items above it, and from how many of those its own section has. */
export function evidenceIn(
  { rows, header }: Table,
  nameColumns: readonly number[],
  allSigns: readonly Sign[],
) {
  const captions = rows.map((row) => captionOn(row, nameColumns));
  const alone = rows.map(
    (row, at) => filledIn(row) - (row.carried?.size ?? 0) <= 1 + +captions[at].endsWith(':'),
  );
  const full = captions.filter((_, at) => !alone[at]);
  const isWide = full.length > 1 && 3 * full.length >= rows.length;
  // Where the items themselves look so, as "Team A" and "Team B" do, the look says nothing.
  const signs = allSigns.filter(
    ({ shows, kin = shows }) =>
      shareOf((isWide ? full : captions).slice(0, JUDGED), kin) < (isWide ? 0.2 : 0.5),
  );
  const lookAt = (at: number, isTitle = false): number => {
    const fits = { items: at <= lastItem, all: isWide && isTitle };
    const text = captions[at].endsWith(')') ? withoutAside(captions[at]) : captions[at];
    return sum(
      signs.map(({ weight, shows, above }) => ((!above || fits[above]) && shows(text) ? weight : 0)),
    );
  };
  const mayBeFooter = (row: Row, at: number): boolean =>
    (isWide && alone[at]) || !nameOn(row, nameColumns) || summaryIn(captions[at]) !== undefined;
  const lastItem = rows.findLastIndex(
    (row, at) => at < rows.length - MOST_EXTRA_ROWS || !mayBeFooter(row, at),
  );
  const labels = isWide ? [...rows.keys()].filter((at) => at < lastItem && alone[at] && lookAt(at) > 0) : [];
  const hasBareItems =
    isWide && alone.some((isAlone, at) => isAlone && at > 0 && at < lastItem && lookAt(at) < 2);
  const gapsAreRare = shareOf(rows.slice(1), (row) => row.isAfterGap) <= 0.5;
  const others = [...profilesOf(rows).entries()].filter(([column]) => !nameColumns.includes(column));

  return (at: number, items: readonly Row[], sectionStart: number) => {
    const row = rows[at];
    const isNameless = nameOn(row, nameColumns) === '';
    const isTitle = items.length === 0 && !header;
    const isStrayText = isNameless && /\p{L}{2} \S/u.test(captions[at]);
    const isInFoot = at > lastItem - FOOT_ROWS;
    const isParted =
      (isTitle && rows[at + 1]?.isAfterGap) || (at > 0 && !(isTitle && isWide) && row.isAfterGap);
    const figures = (figure: 'sum' | 'mean') => (): boolean =>
      [items, items.slice(sectionStart)].some((above) =>
        others.some(
          ([column, { isSerial }]) =>
            !isSerial &&
            isFigureOf(figure, textAt(row, column), () => above.map((each) => textAt(each, column))),
        ),
      );
    return {
      caption: captions[at],
      neighbours: [captions[at - 1] ?? '', captions[at + 1] ?? ''],
      itemsAbove: items.length,
      hasHeader: header !== undefined,
      /** Whether the items have further cells, so that a row with one cell `isAlone` stands out as bare. */
      isWide,
      isAlone: alone[at],
      isBare: isWide && alone[at],
      hasBareItems,
      isNameless,
      /** The weight of the signs that its text is no name. */
      look: alone[at] || isInFoot ? lookAt(at, isTitle) + 2 * +isStrayText : 0,
      /** No item is above it, or none below. */
      isFirst: items.length === 0 && at < MOST_EXTRA_ROWS,
      isLast: at > lastItem,
      isInFoot,
      isNearEnd: at >= lastItem,
      isSetOff: gapsAreRare && isParted === true,
      followsFooter: at > lastItem && items.length > 0 && sectionStart === items.length,
      headsSection: labels[0] === 0 && labels.length > 1 && at < lastItem && isWide,
      repeatsHeader: textOf(row) === header?.filter(Boolean).join(' '),
      nextComesAgain: () => captions.indexOf(captions[at + 1]) < at && at + 1 < rows.length,
      isSum: figures('sum'),
      isMean: figures('mean'),
      cells() {
        const fits = others.map(([column, profile]) =>
          strangeness(textAt(row, column), profile, at < JUDGED),
        );
        return {
          lack: others.some(
            ([column, { values }]) =>
              textAt(row, column) === '' && 2 * values.length >= Math.min(rows.length, JUDGED),
          ),
          areEmpty: others.every(([column, { isSerial }]) => isSerial || textAt(row, column) === ''),
          /** A number where the first rows have words. */
          haveCount: others.some(
            ([column, { kind, values }]) =>
              kind === 'text' &&
              /^\d+$/.test(textAt(row, column)) &&
              !/\d/.test(values.slice(0, Math.min(at, Math.ceil(values.length / 2))).join()),
          ),
          areStrange: sum(fits) >= 2,
          haveText: others.some(([, { kind }], i) => kind !== 'number' && fits[i] < -1),
        };
      },
    };
  };
}
