// Which rows are no items. Losing one is the worst outcome, so a word never suffices, and a doubtful row stays.

import { textOf } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { placeholderOf } from '../values/placeholders.js';
import { isGradebookRow, isTestStudent, speaksOfTotal, summaryIn } from '../words/captions.js';
import { readsAsHeading } from '../words/headings.js';
import type { Evidence, Survey } from './evidence.js';

/** The firmest first. Of a row that may be `either`, the user is asked. A `doubtful` one stays, with a note. */
export const VERDICTS = ['out', 'either', 'doubtful'] as const;
export type RowVerdict = (typeof VERDICTS)[number];
/** What a row may be, in the words of its note, and the test for that. The firmest verdict of any holds. */
type Rules = Record<string, (row: Evidence, table: Survey) => RowVerdict | undefined>;

export const REPEAT = 'a repeat of the header';
/** How many of the last full rows may be counts of the others. */
const FOOT_ROWS = 6;
/** The weight of look and place at which a row is a label. One less gets a note. */
const LABEL = 4;

/** Sections may each have the header. Where the same people then come again, it is another table. */
function asRepeat({ at }: Evidence, { rows, header, captions }: Survey): RowVerdict | undefined {
  if (textOf(rows[at]) !== header?.filter(Boolean).join(' ')) return undefined;
  return captions.slice(0, at).includes(captions[at + 1]) ? 'either' : 'out';
}

/** Its look and its place must agree. Each sign of its place weighs 1, and no row has more than three. */
function asLabel(row: Evidence, { hasSections, mayHaveSections }: Survey): RowVerdict | undefined {
  if (!row.isAlone) return undefined;
  const isClosingPhrase = row.isBare && row.height < 0 && row.caption.includes(' ');
  const place = [row.isBare, isClosingPhrase, row.isSetOff, hasSections && row.height > 0];
  const weight = row.look() + place.filter(Boolean).length;
  if (weight >= LABEL) return 'out';
  return weight === LABEL - 1 || (row.isBare && (row.isSetOff || mayHaveSections)) ? 'doubtful' : undefined;
}

const addsUp = ({ has, caption }: Evidence): boolean =>
  has('sum') || (!speaksOfTotal(caption) && has('mean'));

/** "Total" or "Average" is out if it adds up. Below the items, anything odd about it is enough. */
function asTotal(row: Evidence, { isWide, isWeighed }: Survey): RowVerdict | undefined {
  const isLast = row.height < 0;
  if (!isWide) return isLast ? 'doubtful' : undefined;
  const { lacks, isStrange, isTypical } = row.fit();
  const isOdd = row.isSetOff || isStrange || (lacks && !row.isBare);
  if (row.isNameless || (isLast ? isOdd || addsUp(row) : !isTypical && addsUp(row)))
    return isWeighed ? 'either' : 'out';
  return !row.isBare && (isLast || /^sub/i.test(row.caption)) ? 'either' : 'doubtful';
}

export const ITEM_RULES: Rules = {
  [REPEAT]: asRepeat,
  "a gradebook's test student": ({ caption, height, fit }, { isWide, header }) =>
    isWide && header && isTestStudent(caption) && (height <= 0 || fit().lacks) ? 'out' : undefined,
  /** "Date" may as well be a fruit, unless its cells or its neighbours are a gradebook's. */
  "a gradebook's row"({ at, caption, isPreface, fit }, { captions }) {
    if (!isPreface || !isGradebookRow(caption)) return undefined;
    const { lacks, isEmpty, isStrange } = fit();
    const hasFellow = [captions[at - 1] ?? '', captions[at + 1] ?? ''].some(isGradebookRow);
    if ((lacks && !isEmpty) || isStrange || hasFellow || caption.includes(' ')) return 'out';
    return /^points$/i.test(caption) ? 'either' : undefined;
  },
  "a template's example": ({ caption, isPreface }) =>
    isPreface && /^(e\.g|example)\b/i.test(caption) ? 'doubtful' : undefined,
  'a further row of headings'({ caption, isPreface, isBare, isNameless, fit }) {
    if (!isPreface || isBare || !fit().isStrange) return undefined;
    return isNameless || readsAsHeading(caption) || /^[{[(]/.test(caption) ? 'out' : undefined;
  },
  /** The less its caption says so, the more its cells must. */
  'a summary of the other rows'(row, table) {
    if (row.itemsAbove === 0) return undefined;
    const word = summaryIn(row.caption);
    if (word === 'plain') return asTotal(row, table);
    const mayBeName = word === 'doubtful' && row.height < 0;
    const isPart = !word && speaksOfTotal(row.caption);
    const endsList = row.height <= 0 && row.itemsAbove >= 3;
    if (!table.isWide || row.isBare || !(mayBeName || isPart || endsList)) return undefined;
    const { lacks, isTypical } = row.fit();
    if (isTypical) return undefined;
    // "Suma" and "Max" are also names, and a mean is often someone's mark.
    if (mayBeName && (row.isNameless || row.followsFooter || (row.isSetOff && addsUp(row)))) return 'out';
    // "Sales Total" may as well be "Total Recall", unless it both adds up and lacks cells.
    if (!row.has('sum')) return isPart && lacks ? 'doubtful' : undefined;
    if (isPart && lacks && !table.isWeighed) return 'out';
    return mayBeName || lacks ? 'either' : 'doubtful';
  },
  /** "TBD" holds a place for someone. "Nil" may be someone. */
  'a placeholder'({ caption, fit }, { isWide }) {
    if (caption === '' || placeholderOf(caption) !== 'none') return undefined;
    return isWide && fit().isEmpty && !/^\p{Lu}\p{Ll}+$/u.test(caption) ? 'out' : 'doubtful';
  },
  /** A line such as "Boys, 4", or one that is set off and unlike the items. */
  'a count or a remark'(row, { isWide }) {
    if (!isWide || row.isBare || row.itemsAbove < 3 || row.height >= FOOT_ROWS) return undefined;
    const { lacks, hasCount, isStrange, isTypical } = row.fit();
    if (lacks && hasCount) return row.look() > 1 ? 'out' : 'doubtful';
    return row.height <= 0 && (row.isSetOff || hasCount) && isStrange && !isTypical ? 'doubtful' : undefined;
  },
  /** With no header, a number alone does not tell "Spring 2026" from "Apollo 13". Where items are bare too, it takes more. */
  'a title'(row, table) {
    if (table.header || row.itemsAbove > 0 || row.at >= MOST_EXTRA_ROWS) return undefined;
    if (!row.isBare) return asLabel(row, table);
    if (row.isSetOff || table.hasSections || row.look() > (table.hasBareItems ? 2 : 1)) return 'out';
    return row.look() > 0 ? 'either' : 'doubtful';
  },
  'a label or a footer': asLabel,
  'an empty entry': ({ mark }) => (mark === 'alone' ? 'out' : undefined),
  'no part of the list': ({ mark }) => (mark === 'missing' ? 'doubtful' : undefined),
};

/** A group may be called anything, so only a last total that adds up, or a remark below the table, is none. */
export const GROUP_RULES: Rules = {
  'a summary of the other rows'({ caption, height, itemsAbove, has }) {
    if (height >= 0 || itemsAbove === 0 || summaryIn(caption) !== 'plain') return undefined;
    const [saysTotal, isSum] = [/total/i.test(caption), has('sum')];
    if (saysTotal && isSum) return 'out';
    return saysTotal || isSum ? 'either' : undefined;
  },
  [REPEAT]: asRepeat,
  'a label or a footer': (row, table) => (row.height < 0 && row.isSetOff ? asLabel(row, table) : undefined),
};
