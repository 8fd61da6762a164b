// Takes the items from a table's rows, and tells of whatever is left out or in doubt.
import { show } from '../base/checks.js';
import { AN_ITEM, type Message, say, setting } from '../base/messages.js';
import { counted, listed } from '../base/text.js';
import { Ask } from './choices.js';
import { captionOn, evidenceIn } from './layout/evidence.js';
import type { RowReason, RowVerdict } from './layout/rows.js';
import { verdictOnGroup, verdictOnItem } from './layout/rows.js';
import type { Row, Table } from './table.js';
import { isAmong, textAt } from './table.js';
import { rowsInUse, UNFILLED } from './values/profile.js';
import { LABEL_SIGNS, REMARK_SIGNS, speaksOfTotal, summaryIn } from './words/captions.js';

export interface RowOptions {
  readonly keep?: readonly number[];
  readonly skip?: readonly number[];
  /** Whether a column of numbers is read. */
  readonly isWeighed?: boolean;
  readonly areGroups?: boolean;
}

interface Judged {
  readonly row: Row;
  readonly is: NonNullable<RowVerdict>[0];
  readonly why: RowReason;
}

export interface LeftOut {
  readonly row: Row;
  /** Such as "a title". */
  readonly why: string;
}

/** Past this many, `read` has the rest. */
const MOST_TOLD = 20;

/** Each costs a pass over the rows above it. A list with more is one of things that are called so. */
const MOST_SUMMARIES = 200;

const REASONS: Record<RowReason, string> = {
  title: 'a title',
  repeat: 'a repeat of the header',
  headings: 'a further row of headings',
  gradebook: "a gradebook's row",
  test: "a gradebook's test student",
  example: "a template's example",
  summary: 'a summary of the other rows',
  label: 'a label or a footer',
  vacancy: 'a placeholder',
  spare: 'a spare row with no name',
  merged: 'more of the merged name above it',
  asked: 'asked',
};

/** The rows that are not plainly items. */
function judgedRows(table: Table, nameColumns: readonly number[], options: RowOptions): Judged[] {
  const { keep, skip, areGroups, isWeighed = false } = options;
  const inUse = new Set(rowsInUse(table.rows));
  const verdicts = new Map<Row, RowVerdict>();
  for (const row of table.rows) {
    if (isAmong(row, skip)) verdicts.set(row, ['out', 'asked']);
    else if (isAmong(row, keep)) continue;
    else if (nameColumns.every((column) => row.carried?.has(column))) verdicts.set(row, ['out', 'merged']);
    else if (!inUse.has(row) && nameColumns.every((column) => UNFILLED.test(textAt(row, column))))
      verdicts.set(row, ['out', 'spare']);
  }
  const rows = table.rows.filter((row) => !verdicts.has(row));
  const evidenceOn = evidenceIn(
    { ...table, rows },
    nameColumns,
    areGroups ? REMARK_SIGNS : [...REMARK_SIGNS, ...LABEL_SIGNS],
  );
  const items: Row[] = [];
  let [sectionStart, summaries] = [0, 0];
  for (const [at, row] of rows.entries()) {
    const evidence = evidenceOn(at, items, sectionStart);
    const isPastLimit =
      (summaryIn(evidence.caption) || speaksOfTotal(evidence.caption)) && ++summaries > MOST_SUMMARIES;
    const judged = (): RowVerdict =>
      areGroups ? verdictOnGroup(evidence) : verdictOnItem(evidence, isWeighed);
    const verdict: RowVerdict = isAmong(row, keep)
      ? undefined
      : isPastLimit
        ? ['doubtful', 'summary']
        : judged();
    verdicts.set(row, verdict);
    if (verdict && verdict[0] !== 'doubtful') sectionStart = items.length;
    else items.push(row);
  }
  return table.rows.flatMap((row) => {
    const verdict = verdicts.get(row);
    return verdict ? { row, is: verdict[0], why: verdict[1] } : [];
  });
}

export function itemRows(
  table: Table,
  nameColumns: readonly number[],
  options: RowOptions,
  notes: Message[],
): { rows: Row[]; leftOut: LeftOut[] } {
  const [keep, skip, noun] = options.areGroups
    ? ['groupKeep', 'groupSkip', 'a group']
    : ['keep', 'skip', AN_ITEM];
  const numbers = new Set([...(table.titles ?? []), ...table.rows].map(({ number }) => number));
  for (const [name, given] of [
    [keep, options.keep],
    [skip, options.skip],
  ] as const) {
    const stray = given?.find((number) => !numbers.has(number));
    if (stray !== undefined)
      notes.push(
        say`[no-such-row] ${setting(name, stray)} changes nothing: that row is the header, empty, or past the end`,
      );
  }
  const judged = judgedRows(table, nameColumns, options);
  const those = (...verdicts: Judged['is'][]): Judged[] => judged.filter(({ is }) => verdicts.includes(is));
  const about = ({ row }: Judged): string => `${show(captionOn(row, nameColumns))} on ${row.place}`;

  const open = those('either');
  if (open.length > 0) {
    const numbers = open.map(({ row }) => row.number as number);
    const [them, look] = open.length > 1 ? ['them', 'look'] : ['it', 'looks'];
    const what = open[0].why === 'repeat' ? 'repeats the header' : `${look} like ${REASONS[open[0].why]}`;
    throw new Ask(say`[doubtful-row] ${listed(open.map(about), 6)} ${what}`, [
      {
        says: say`[reading] a table without ${them}`,
        choices: { [skip]: [...(options.skip ?? []), ...numbers] },
      },
      { says: say`[reading] one with ${them}`, choices: { [keep]: [...(options.keep ?? []), ...numbers] } },
    ]);
  }
  const spare = those('out').filter(({ why }) => why === 'spare');
  if (spare.length > 0)
    notes.push(
      say`[spare-rows] ${counted(spare.length, 'spare row')} with no name left out, from ${spare[0].row.place} on`,
    );
  const told = those('out', 'doubtful').filter(({ why }) => why !== 'spare');
  for (const each of told.slice(0, MOST_TOLD)) {
    const { row, why, is } = each;
    if (is === 'doubtful')
      notes.push(
        say`[row-kept] ${about(each)} counts as ${noun}; if it is ${REASONS[why]}, use ${setting(skip, row.number)}`,
      );
    else if (why === 'asked') notes.push(say`[row-left-out] ${about(each)} is left out, as asked`);
    else
      notes.push(
        say`[row-left-out] ${about(each)} is left out as ${REASONS[why]}; if it is ${noun}, use ${setting(keep, row.number)}`,
      );
  }
  if (told.length > MOST_TOLD)
    notes.push(say`[more-rows] ${told.length - MOST_TOLD} more such rows are left out or in doubt`);
  const out = new Set(those('out').map(({ row }) => row));
  return {
    rows: table.rows.filter((row) => !out.has(row)),
    leftOut: those('out').map(({ row, why }) => ({ row, why: REASONS[why] })),
  };
}
