// Which rows are items. Losing one is the worst outcome, so a word never suffices, and a doubtful row stays.
import { placeholderOf } from '../values/placeholders.js';
import { isGradebookRow, isTestStudent, speaksOfTotal, summaryIn } from '../words/captions.js';
import { readsAsHeading } from '../words/headings.js';
import type { Evidence } from './evidence.js';

/** What a row may be, other than an item. */
export type RowReason =
  | 'title'
  | 'repeat'
  | 'headings'
  | 'gradebook'
  | 'test'
  | 'example'
  | 'summary'
  | 'label'
  | 'vacancy'
  | 'spare'
  | 'merged'
  | 'asked';

/** A `doubtful` row stays, with a note. Of one that may be `either`, the user is asked. */
export type RowVerdict = readonly [is: 'doubtful' | 'either' | 'out', why: RowReason] | undefined;

/** The weight of signs at which a row is a label. One less gets a note. */
const ENOUGH = 4;

/** Sections may each have the header. Where the same people then come again, it is another table. */
function asHeader(row: Evidence): RowVerdict {
  return row.repeatsHeader ? [row.nextComesAgain() ? 'either' : 'out', 'repeat'] : undefined;
}

/** What exports put between their header and their people. */
function asPreface(row: Evidence): RowVerdict {
  const { caption, isWide, isFirst, hasHeader } = row;
  if (!isWide || !hasHeader) return undefined;
  if (isTestStudent(caption) && (row.isNearEnd || row.cells().lack)) return ['out', 'test'];
  if (!isFirst) return undefined;
  const { lack, areStrange, areEmpty } = row.cells();
  if (
    isGradebookRow(caption) &&
    ((lack && !areEmpty) || areStrange || caption.includes(' ') || row.neighbours.some(isGradebookRow))
  )
    return ['out', 'gradebook'];
  if (/^(e\.g\b|example\b)/i.test(caption)) return ['doubtful', 'example'];
  if (/^points$/i.test(caption)) return ['either', 'gradebook'];
  const isNoName = row.isNameless || readsAsHeading(caption) || /^[{[(]/.test(caption);
  return areStrange && isNoName && !row.isBare ? ['out', 'headings'] : undefined;
}

/** "Sales Total" may as well be "Total Recall", unless it both adds up and lacks cells. */
function asSubtotal(row: Evidence, isWeighed: boolean): RowVerdict {
  if (!row.isWide || row.isAlone || row.isFirst || !speaksOfTotal(row.caption)) return undefined;
  const { lack, haveText } = row.cells();
  if (haveText) return undefined;
  const signs = +lack + +row.isSum();
  if (signs === 2) return [isWeighed ? 'either' : 'out', 'summary'];
  return signs === 1 ? ['doubtful', 'summary'] : undefined;
}

const addsUp = (row: Evidence): boolean => row.isSum() || (row.isMean() && !speaksOfTotal(row.caption));

/** "Suma" and "Max" are also names, and a mean is often someone's mark. */
function asSummaryOrName(row: Evidence): RowVerdict {
  if (!row.isWide) return asLabel(row);
  if (row.isBare || row.cells().haveText) return undefined;
  if (row.isNameless || row.followsFooter || (row.isSetOff && addsUp(row))) return ['out', 'summary'];
  return row.isSum() ? ['either', 'summary'] : undefined;
}

/** Where a column of numbers is read, a summary that stayed or an item that went would spoil it, so the user is asked. */
function asSummary(row: Evidence, isWeighed: boolean): RowVerdict {
  const word = row.isFirst ? undefined : summaryIn(row.caption);
  if (!word) return asSubtotal(row, isWeighed);
  if (word === 'doubtful') return row.isLast ? asSummaryOrName(row) : undefined;
  if (!row.isWide) return asLabel(row) ?? (row.isLast ? ['doubtful', 'summary'] : undefined);
  const { lack, areStrange, haveText } = row.cells();
  const isOdd = row.followsFooter || row.isSetOff || areStrange || (lack && !row.isBare);
  if (row.isNameless || (row.isLast ? isOdd || addsUp(row) : !haveText && addsUp(row)))
    return [isWeighed ? 'either' : 'out', 'summary'];
  if (row.isBare) return asLabel(row) ?? ['doubtful', 'summary'];
  return [row.isLast || /^sub/i.test(row.caption) ? 'either' : 'doubtful', 'summary'];
}

/** A last row that no word marks, but that the table does: a total in any language, or a line such as "Boys, 4". */
function asAfterword(row: Evidence): RowVerdict {
  if (!row.isWide || !row.isInFoot || row.isAlone || row.itemsAbove < 3) return undefined;
  const { lack, areStrange, haveText, haveCount } = row.cells();
  if (lack && haveCount) return [row.look > 1 ? 'out' : 'doubtful', 'summary'];
  if (haveText || !row.isNearEnd) return undefined;
  if (row.isSum()) return [lack ? 'either' : 'doubtful', 'summary'];
  return row.isSetOff && areStrange ? ['doubtful', 'label'] : undefined;
}

/** "TBD" holds a place for someone. "Nil" may be someone. */
function asVacancy(row: Evidence): RowVerdict {
  if (row.caption === '' || placeholderOf(row.caption) !== 'none') return undefined;
  const isNoName = row.isWide && row.cells().areEmpty && !/^\p{Lu}\p{Ll}+$/u.test(row.caption);
  return [isNoName ? 'out' : 'doubtful', 'vacancy'];
}

/** Its look and its place must agree: either alone is too little. */
function asLabel(row: Evidence): RowVerdict {
  const { isBare, isLast, isSetOff, look } = row;
  if (!row.isAlone) return undefined;
  const isTitle = row.isFirst && !row.hasHeader;
  const isAtEdge = isTitle || (isLast && row.caption.includes(' '));
  const place = [
    isBare,
    isBare && isAtEdge,
    isBare && isTitle,
    isSetOff || row.followsFooter,
    row.headsSection,
  ];
  const weight = look + place.filter(Boolean).length;
  const why = isTitle ? 'title' : 'label';
  // With no header, a number alone does not tell "Spring 2026" from "Apollo 13". Where items are bare too, it takes more.
  const isWeak = look === 1 || (look === 2 && row.hasBareItems);
  if (isTitle && isWeak && isBare && !isSetOff && !row.headsSection) return ['either', why];
  if (weight >= ENOUGH && (look > 0 || isTitle)) return ['out', why];
  return weight >= ENOUGH - 1 || (isBare && isSetOff) ? ['doubtful', why] : undefined;
}

export function verdictOnItem(row: Evidence, isWeighed: boolean): RowVerdict {
  return (
    asHeader(row) ??
    asPreface(row) ??
    asSummary(row, isWeighed) ??
    asVacancy(row) ??
    asAfterword(row) ??
    asLabel(row)
  );
}

/** A group may be called anything, so only a last row that adds up, or a remark below the table, is none. */
export function verdictOnGroup(row: Evidence): RowVerdict {
  const isTotal = /total/i.test(row.caption);
  if (row.isLast && !row.isFirst && summaryIn(row.caption) === 'plain' && (isTotal || row.isSum()))
    return [isTotal && row.isSum() ? 'out' : 'either', 'summary'];
  return asHeader(row) ?? (row.isLast && (row.isSetOff || row.followsFooter) ? asLabel(row) : undefined);
}
