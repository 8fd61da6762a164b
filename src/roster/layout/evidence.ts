// What a table shows of its rows: their places, their text, and how their cells fit the columns.
import { sum } from '../../base/numbers.js';
import type { Row, Table } from '../table.js';
import { filledIn, textAt } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { isFigureOf } from '../values/numbers.js';
import { JUDGED, type Profile, profilesOf, shareOf, strangeness } from '../values/profile.js';
import { LABEL_SIGNS, markFaultsIn, REMARK_SIGNS, type Sign, summaryIn } from '../words/captions.js';
import { withoutAside } from '../words/headings.js';

/** Each sum costs a pass over the rows above it. A list with more totals is one of things that are called so. */
const MOST_SUMS = 400;

/** Where a column of numbers `isWeighed`, a wrong guess at a total would spoil it, so the user is asked. */
export type Survey = ReturnType<typeof surveyOf> & { readonly isWeighed?: boolean };
export type Evidence = ReturnType<Survey['evidenceOn']>;

export function nameOn(row: Row, columns: readonly number[]): string {
  const parts = columns.map((column) => textAt(row, column));
  return parts.join(' ').trim();
}

/** Its name. A total may have none, or a count in its place, and then its first cell speaks for it. */
export function captionOn(row: Row, columns: readonly number[]): string {
  const [name, first] = [nameOn(row, columns), String(row.cells.find(Boolean) ?? '')];
  return (name === '' || (/^\d/.test(name) && summaryIn(first) === 'plain') ? first : name).slice(0, 200);
}

/** How the cells of the row `at` fit some columns. */
function fitOf(rows: readonly Row[], at: number, columns: readonly Profile[]) {
  const cells = columns.map((profile) => {
    const text = textAt(rows[at], profile.column);
    return { ...profile, text, strange: strangeness(text, profile, at < JUDGED) };
  });
  const counts = cells.filter(({ kind, text }) => kind === 'text' && /^\d+$/.test(text));
  return {
    lacks: cells.some(
      ({ text, values }) => text === '' && 2 * values.length >= Math.min(rows.length, JUDGED),
    ),
    isEmpty: cells.every(({ text, isSerial }) => isSerial || text === ''),
    isStrange: sum(cells.map(({ strange }) => strange)) >= 2,
    /** A cell other than a figure is just like those of the items. */
    isTypical: cells.some(({ kind, strange }) => kind !== 'number' && strange < -1),
    /** A number stands where the upper half of the rows have none. */
    hasCount: counts.some(
      ({ values }) => !/\d/.test(values.slice(0, Math.min(at, (values.length + 1) / 2)).join()),
    ),
  };
}

export function surveyOf({ rows, header }: Table, nameColumns: readonly number[], areGroups = false) {
  const signs = areGroups ? REMARK_SIGNS : [...REMARK_SIGNS, ...LABEL_SIGNS];
  const captions = rows.map((row) => captionOn(row, nameColumns));
  // "Teacher:" and its value count as one cell.
  const cellsOn = (row: Row, at: number): number =>
    filledIn(row) - (row.carried?.size ?? 0) - +captions[at].endsWith(':');
  const areAlone = rows.map((row, at) => cellsOn(row, at) <= 1);
  const full = areAlone.filter((isAlone) => !isAlone).length;
  const isWide = full > 1 && 3 * full >= rows.length;
  const isBare = (at: number): boolean => isWide && areAlone[at];
  const mayBeFooter = (row: Row, at: number): boolean =>
    isBare(at) || !nameOn(row, nameColumns) || summaryIn(captions[at]) !== undefined;
  const last = rows.findLastIndex((row, at) => at < rows.length - MOST_EXTRA_ROWS || !mayBeFooter(row, at));
  const gapsAreRare = shareOf(rows.slice(1), (row) => row.isAfterGap) <= 0.5;
  const others = profilesOf(rows).filter(({ column }) => !nameColumns.includes(column));
  const names = captions.filter((_, at) => at <= last && !isBare(at)).slice(0, JUDGED);
  const markFaults = markFaultsIn(captions);
  const titles = isWide && !header ? areAlone.indexOf(false) : 0;
  let telling: readonly Sign[] | undefined;
  let sums = 0;

  /** The weight of the signs that a caption is no name. Where the items show one too, as "Team A" may, it tells nothing. */
  function lookAt(at: number): number {
    telling ??= signs.filter(({ shows, kin = shows }) => shareOf(names, kin) < (isWide ? 0.2 : 0.5));
    const text = captions[at].endsWith(')') ? withoutAside(captions[at]) : captions[at];
    const isAbove = { items: at <= last, all: at < titles };
    const shown = telling.filter(({ shows, above }) => (!above || isAbove[above]) && shows(text));
    const isStrayText = !nameOn(rows[at], nameColumns) && /\p{L}{2} \S/u.test(text);
    return sum(shown.map(({ weight }) => weight)) + 2 * +isStrayText;
  }

  const bare = [...rows.keys()].filter((at) => isBare(at) && at < last);
  const labels = bare.filter((at) => lookAt(at) > 0);
  const hasSections = labels[0] === 0 && labels.length > 1;
  const headRuns = bare.length > 1 && bare.every((at) => !isBare(at + 1) && !isBare(at + 2));
  const mayHaveSections = header !== undefined && labels.length === 0 && bare[0] === 0 && headRuns;
  const hasBareItems = bare.some((at) => at > 0 && lookAt(at) < 2);

  /** `items` are those above the row, and `section` is how many of them are above the last row that was left out. */
  function evidenceOn(at: number, items: readonly Row[], section: number) {
    const row = rows[at];
    const isTitle = items.length === 0 && !header;
    // In a wide table, the gap below a title is no sign against the first item.
    const hasGap =
      (isTitle && rows[at + 1]?.isAfterGap) || (at > 0 && !(isTitle && isWide) && row.isAfterGap);
    const isFigure = (figure: 'sum' | 'mean', column: number): boolean =>
      [items.slice(section), items].some((run) =>
        isFigureOf(figure, textAt(row, column), () => run.map((each) => textAt(each, column))),
      );
    const followsFooter = at > last && items.length > 0 && section === items.length;
    return {
      at,
      caption: captions[at],
      isNameless: nameOn(row, nameColumns) === '',
      mark: markFaults[at],
      /** Whether it has only its caption. Where the table `isWide`, that makes it bare. */
      isAlone: areAlone[at],
      isBare: isBare(at),
      itemsAbove: items.length,
      /** Whether it is between the header and the items, where exports put rows of their own. */
      isPreface: isWide && header !== undefined && items.length === 0 && at < MOST_EXTRA_ROWS,
      /** How far above the last row that is surely an item. Footers are below 0. */
      height: last - at,
      followsFooter,
      isSetOff: followsFooter || (gapsAreRare && hasGap === true),
      look: () => lookAt(at),
      fit: () => fitOf(rows, at, others),
      /** Whether a cell is this figure of its section, or of all the items above it. */
      has: (figure: 'sum' | 'mean') =>
        sums++ < MOST_SUMS && others.some(({ column, isSerial }) => !isSerial && isFigure(figure, column)),
    };
  }
  return { rows, header, captions, isWide, hasSections, mayHaveSections, hasBareItems, evidenceOn };
}
