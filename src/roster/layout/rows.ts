// Which rows are items. Losing one is the worst outcome, so a word never suffices, and a doubtful row stays.
import { isGradebookRow, isTestStudent, speaksOfTotal, summaryIn } from '../words/captions.js';
import { readsAsHeading } from '../words/headings.js';
import type { Evidence } from './evidence.js';

/** A `doubtful` row stays, with a note. Of one that may be `either`, the user is asked. */
export type Verdict = readonly [is: 'doubtful' | 'either' | 'out', why: string] | undefined;

export const REPEAT = 'a repeat of the header';
const SUMMARY = 'a summary of the other rows';
const GRADEBOOK = "a gradebook's row";
/** The weight of signs at which a row is a label. One less gets a note. */
const ENOUGH = 4;

/** Sections may each have the header. Where the same people then come again, it is another table. */
function asHeader(row: Evidence): Verdict {
  return row.repeatsHeader ? [row.nextComesAgain() ? 'either' : 'out', REPEAT] : undefined;
}

/** What exports put between their header and their people. */
function asPreface(row: Evidence): Verdict {
  const { caption, isWide, isFirst, hasHeader } = row;
  if (!isWide || !hasHeader) return undefined;
  if (isTestStudent(caption) && (row.isNearEnd || row.cells().lack))
    return ['out', "a gradebook's test student"];
  if (!isFirst) return undefined;
  const { lack, areStrange } = row.cells();
  if (
    isGradebookRow(caption) &&
    (lack || areStrange || caption.includes(' ') || row.neighbours.some(isGradebookRow))
  )
    return ['out', GRADEBOOK];
  if (/^(e\.g\b|example\b)/i.test(caption)) return ['doubtful', "a template's example"];
  if (/^points$/i.test(caption)) return ['either', GRADEBOOK];
  const isNoName = row.isNameless || readsAsHeading(caption) || /^[{[(]/.test(caption);
  return areStrange && isNoName && !row.isBare ? ['out', 'a further row of headings'] : undefined;
}

/** Where a column of numbers is read, a summary that stayed or an item that went would spoil it, so the user is asked. */
function asSummary(row: Evidence, isWeighed: boolean): Verdict {
  const word = row.isFirst ? undefined : summaryIn(row.caption);
  if (!word || (word === 'doubtful' && !row.isLast)) return undefined;
  if (!row.isWide)
    return asLabel(row) ?? (row.isLast && word === 'plain' ? ['doubtful', SUMMARY] : undefined);
  const { lack, areStrange, haveText } = row.cells();
  const addsUp = row.isSum() || (row.isMean() && !speaksOfTotal(row.caption));
  // "Suma" and "Max" are also names, and a mean is often someone's mark.
  if (word === 'doubtful') {
    if (haveText || row.isBare) return undefined;
    return row.isNameless || row.followsFooter || (row.isSetOff && addsUp)
      ? ['out', SUMMARY]
      : row.isSum()
        ? ['either', SUMMARY]
        : undefined;
  }
  const isOdd = row.followsFooter || row.isSetOff || areStrange || (lack && !row.isBare);
  if (row.isNameless || (row.isLast ? addsUp || isOdd : addsUp && !haveText))
    return [isWeighed ? 'either' : 'out', SUMMARY];
  if (row.isBare) return asLabel(row) ?? ['doubtful', SUMMARY];
  return [row.isLast || /^sub/i.test(row.caption) ? 'either' : 'doubtful', SUMMARY];
}

/** A last row that no word marks, but that the table does: a total in any language, or a line such as "Teacher, Ms Roe". */
function asAfterword(row: Evidence): Verdict {
  if (!row.isWide || !row.isNearEnd || row.isAlone || row.itemsAbove < 3) return undefined;
  const { lack, areStrange, haveText } = row.cells();
  if (!haveText && lack && row.isSum()) return ['either', SUMMARY];
  return !haveText && row.isSetOff && areStrange ? ['doubtful', 'a footer'] : undefined;
}

/** Its look and its place must agree: either alone is too little. */
function asLabel(row: Evidence): Verdict {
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
  const why = isTitle ? 'a title' : 'a label or a footer';
  // With no header, a number alone does not tell "Spring 2026" from "Apollo 13".
  if (isTitle && look === 1 && weight === ENOUGH && !row.headsSection) return ['either', why];
  if (weight >= ENOUGH && (look > 0 || isTitle)) return ['out', why];
  return weight >= ENOUGH - 1 || (isBare && isSetOff) ? ['doubtful', why] : undefined;
}

export function verdictOnItem(row: Evidence, isWeighed: boolean): Verdict {
  return asHeader(row) ?? asPreface(row) ?? asSummary(row, isWeighed) ?? asAfterword(row) ?? asLabel(row);
}

/** A group may be called anything, so only a last row that adds up, or a remark below the table, is none. */
export function verdictOnGroup(row: Evidence): Verdict {
  const isTotal = /total/i.test(row.caption);
  if (row.isLast && !row.isFirst && summaryIn(row.caption) === 'plain' && (isTotal || row.isSum()))
    return [isTotal && row.isSum() ? 'out' : 'either', SUMMARY];
  return asHeader(row) ?? (row.isLast && (row.isSetOff || row.followsFooter) ? asLabel(row) : undefined);
}
