// Which rows are items. Losing one is the worst outcome, so a word never suffices, and a doubtful row stays.
import { sum } from '../../base/numbers.js';
import type { Row, Table } from '../table.js';
import { filledIn, isAmong, textAt, textOf } from '../table.js';
import { MOST_EXTRA_ROWS } from '../text/lines.js';
import { roughValue } from '../values/numbers.js';
import { JUDGED, type Profile, profilesOf, shareOf, strangeness } from '../values/profile.js';
import type { Sign } from '../words/captions.js';
import {
  isGradebookRow,
  isTestStudent,
  isTitleCase,
  LABEL_SIGNS,
  REMARK_SIGNS,
  summaryIn,
} from '../words/captions.js';
import { readsAsHeading } from '../words/headings.js';

/** What a template shows where nothing has been filled in. */
const UNFILLED = /^(|0([.,]0+)?%?|FALSE|[-–—]|#[A-Z/0]+[!?]?)$/;
/** The weight of signs at which a row is a label. One less gets a note. */
const ENOUGH = 4;

/** Without the spare rows of a template, unless it is all numbers. */
export function rowsInUse(rows: readonly Row[]): readonly Row[] {
  const profiles = profilesOf(rows);
  const holds = (row: Row, column: number): boolean =>
    !UNFILLED.test(textAt(row, column)) &&
    !profiles[column]?.isSerial &&
    !row.uncomputed?.has(column) &&
    !row.carried?.has(column);
  const used = rows.filter((row) => row.cells.some((_, column) => holds(row, column)));
  return profilesOf(used).some(({ kind }) => kind === 'text' || kind === 'email') ? used : rows;
}

/** Whether some number of the row is the sum or the mean of those above it, as far as its digits go. */
function sumsUp(row: Row, above: readonly Row[]): boolean {
  return row.cells.slice(0, JUDGED).some((_, column) => {
    const text = textAt(row, column);
    const value = roughValue(text);
    const values = value ? above.flatMap((each) => roughValue(textAt(each, column)) ?? []) : [];
    const rounding = 0.5001 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? 0);
    return (
      values.length > 1 &&
      [sum(values), sum(values) / values.length].some(
        (figure) => Math.abs(figure - Number(value)) <= rounding,
      )
    );
  });
}

export interface RowOptions {
  readonly keep?: readonly number[];
  readonly skip?: readonly number[];
  /** Whether a column of numbers is read, which a summary would spoil. */
  readonly isWeighed?: boolean;
  readonly areGroups?: boolean;
}

/** A `doubtful` row stays, with a note. Of one that may be `either`, the user is asked. */
type Verdict = Pick<Judged, 'is' | 'why'> | undefined;

export interface Judged {
  readonly row: Row;
  readonly caption: string;
  readonly is: 'item' | 'doubtful' | 'either' | 'out';
  /** What else it is, or may be. */
  readonly why: string;
}

export const ASKED = 'asked';
export const REPEAT = 'a repeat of the header';
const SUMMARY = 'a summary of the other rows';
const LABEL = 'a label or a footer';
export const SPARE = 'a spare row with no name';

class RowJudge {
  private readonly profiles: readonly Profile[];
  private readonly isWide: boolean;
  private readonly signs: readonly Sign[];
  /** The last rows, from here on, are bare or have a summary's name. */
  private readonly tail: number;
  /** Where blank rows are common, they set nothing off. */
  private readonly gapsTell: boolean;
  private readonly hasSections: boolean;
  private readonly kept: Row[] = [];
  private sectionStart = 0;
  private sumsTried = 0;
  private isSetOff = false;

  constructor(
    private readonly rows: readonly Row[],
    private readonly header: Table['header'],
    private readonly nameColumns: readonly number[],
    private readonly options: RowOptions,
  ) {
    this.profiles = profilesOf(rows);
    const full = rows.filter((row) => ownCells(row) > 1 && this.nameOf(row));
    this.isWide = full.length > 1 && 3 * full.length >= rows.length;
    // Where the items themselves look so, as "Team A" and "Team B" do, the look says nothing.
    const names = (this.isWide ? full : rows).slice(0, JUDGED).map((row) => this.captionOf(row));
    this.signs = [...REMARK_SIGNS, ...(options.areGroups ? [] : LABEL_SIGNS)].filter(
      ({ shows }) => shareOf(names, shows) < (this.isWide ? 0.25 : 0.5),
    );
    this.tail =
      1 +
      rows.findLastIndex(
        (row, at) =>
          at < rows.length - MOST_EXTRA_ROWS ||
          !(this.isBare(row) || summaryIn(this.captionOf(row)) || !this.nameOf(row)),
      );
    this.gapsTell = shareOf(rows.slice(1), (row) => row.isAfterGap) <= 0.5;
    const heads = (row: Row): boolean => (this.isBare(row) || !this.isWide) && this.lookOf(row) > 0;
    this.hasSections = rows.length > 3 && heads(rows[0]) && !heads(rows[1]) && rows.slice(2, -1).some(heads);
  }

  nameOf(row: Row): string {
    return this.nameColumns
      .map((column) => textAt(row, column))
      .join(' ')
      .trim();
  }

  captionOf(row: Row): string {
    return (this.nameOf(row) || String(row.cells.find(Boolean) ?? '')).slice(0, 200);
  }

  private isBare(row: Row): boolean {
    return this.isWide && ownCells(row) <= (this.captionOf(row).endsWith(':') ? 2 : 1);
  }

  private lookOf(row: Row): number {
    return sum(this.signs.map(({ weight, shows }) => (shows(this.captionOf(row)) ? weight : 0)));
  }

  /** How the row's other cells compare with their columns. */
  private cellsOf(row: Row): { lacks: boolean; isStrange: boolean; hasText: boolean } {
    const others = [...this.profiles.entries()].filter(([column]) => !this.nameColumns.includes(column));
    const sampled = Math.min(this.rows.length, JUDGED);
    const fits = others.map(([column, { values, kind }]) => {
      const cell = textAt(row, column);
      return strangeness(cell, {
        values: values.filter((_, i) => i !== values.indexOf(cell)),
        kind,
        isSerial: false,
      });
    });
    return {
      lacks: others.some(
        ([column, { values }]) => textAt(row, column) === '' && 2 * values.length >= sampled,
      ),
      isStrange: sum(fits) >= 2,
      hasText: others.some(([, { kind }], i) => kind !== 'number' && fits[i] < 0),
    };
  }

  /** The rows must be judged in their order. */
  judge(at: number): Verdict {
    const row = this.rows[at];
    const verdict = isAmong(row, this.options.keep)
      ? undefined
      : (this.asHeader(row, at) ??
        this.asPreface(row, at) ??
        this.asSummary(row, at) ??
        this.asLabel(row, at));
    const isOut = verdict !== undefined && verdict.is !== 'doubtful';
    if (isOut) this.sectionStart = this.kept.length;
    else this.kept.push(row);
    // What follows a summary or a footer is set off as they are.
    this.isSetOff = isOut && this.kept.length > 0;
    return verdict;
  }

  private asHeader(row: Row, at: number): Verdict {
    if (textOf(row) !== this.header?.filter(Boolean).join(' ')) return undefined;
    const comesAgain = (next: Row): boolean =>
      this.kept.some((each) => this.nameOf(each) === this.nameOf(next));
    return { is: this.rows.slice(at + 1, at + 2).some(comesAgain) ? 'either' : 'out', why: REPEAT };
  }

  /** What exports put between their header and their people. */
  private asPreface(row: Row, at: number): Verdict {
    const caption = this.captionOf(row);
    if (!this.isWide || !this.header || this.options.areGroups) return undefined;
    if (isTestStudent(caption) && (at >= this.tail - 1 || this.cellsOf(row).lacks))
      return { is: 'out', why: "a gradebook's test student" };
    if (this.kept.length > 0 || at >= MOST_EXTRA_ROWS) return undefined;
    const { lacks, isStrange } = this.cellsOf(row);
    if (isGradebookRow(caption)) {
      const hasPeer = at > 0 || isGradebookRow(this.captionOf(this.rows[at + 1] ?? row));
      if (lacks || isStrange || hasPeer || caption.includes(' '))
        return { is: 'out', why: "a gradebook's row" };
      if (/^points$/i.test(caption)) return { is: 'either', why: "a gradebook's row" };
    }
    const isNoName = !this.nameOf(row) || readsAsHeading(caption) || /^[{[(]/.test(caption);
    return isStrange && isNoName && !this.isBare(row)
      ? { is: 'out', why: 'a further row of headings' }
      : undefined;
  }

  private asSummary(row: Row, at: number): Verdict {
    const word = summaryIn(this.captionOf(row));
    const isLast = at >= this.tail;
    if (!word || this.kept.length === 0 || (word === 'doubtful' && (this.options.areGroups || !isLast)))
      return undefined;
    if (!this.isWide) return isLast && word === 'plain' ? { is: 'doubtful', why: SUMMARY } : undefined;
    if (this.sumsTried++ >= JUDGED) return { is: 'either', why: SUMMARY };
    const { lacks, isStrange, hasText } = this.cellsOf(row);
    const addsUp = sumsUp(row, this.kept) || sumsUp(row, this.kept.slice(this.sectionStart));
    if (word === 'doubtful') {
      if (!hasText && (this.isSetOff || !this.nameOf(row) || (isStrange && !this.isBare(row))))
        return { is: 'out', why: SUMMARY };
      return addsUp && !hasText ? { is: 'either', why: SUMMARY } : undefined;
    }
    const isCertain =
      addsUp || !this.nameOf(row) || (isLast && (lacks || isStrange || this.isSetOff || row.isAfterGap));
    if (isCertain) return { is: this.options.isWeighed ? 'either' : 'out', why: SUMMARY };
    return {
      is: isLast || (!hasText && /^sub/i.test(this.captionOf(row))) ? 'either' : 'doubtful',
      why: SUMMARY,
    };
  }

  private asLabel(row: Row, at: number): Verdict {
    const isBare = this.isBare(row);
    if (ownCells(row) > 1 && !isBare) return undefined;
    const isTitle = !this.header && this.kept.length === 0;
    const isLast = at >= this.tail;
    const hasGap = this.gapsTell && (isTitle ? this.rows[at + 1]?.isAfterGap : row.isAfterGap && at > 0);
    const isNameless = !this.nameOf(row) && /\p{L}{2} \S/u.test(this.captionOf(row));
    const signs = [
      isBare,
      isBare && (isLast || isTitle),
      isBare && isTitle,
      hasGap || (isLast && this.isSetOff),
      this.hasSections && !isLast,
    ];
    const look =
      this.lookOf(row) + 2 * +isNameless + +(isTitle && isBare && isTitleCase(this.captionOf(row)));
    const weight = look + signs.filter(Boolean).length;
    if (weight >= ENOUGH && (look > 0 || (isTitle && hasGap)))
      return { is: 'out', why: isTitle ? 'a title' : LABEL };
    return weight >= ENOUGH - 1 || (isBare && hasGap) ? { is: 'doubtful', why: LABEL } : undefined;
  }
}

const ownCells = (row: Row): number => filledIn(row) - (row.carried?.size ?? 0);

export function judgedRows(table: Table, nameColumns: readonly number[], options: RowOptions): Judged[] {
  const inUse = new Set(rowsInUse(table.rows));
  const plainly = (row: Row): string | undefined => {
    if (isAmong(row, options.skip)) return ASKED;
    if (isAmong(row, options.keep)) return undefined;
    if (nameColumns.every((column) => row.carried?.has(column))) return 'more of the merged name above it';
    return !inUse.has(row) && nameColumns.every((column) => UNFILLED.test(textAt(row, column)))
      ? SPARE
      : undefined;
  };
  const judge = new RowJudge(
    table.rows.filter((row) => !plainly(row)),
    table.header,
    nameColumns,
    options,
  );
  let at = 0;
  return table.rows.map((row) => {
    const why = plainly(row);
    const verdict: Verdict = why ? { is: 'out', why } : judge.judge(at++);
    return { row, caption: judge.captionOf(row), is: 'item', why: '', ...verdict };
  });
}
