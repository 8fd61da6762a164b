// Takes the items from a table's rows, and tells of whatever is left out or in doubt.
import { show } from '../base/checks.js';
import { AN_ITEM, type Message, say, setting } from '../base/messages.js';
import { counted, listed } from '../base/text.js';
import { Ask, reading } from './choices.js';
import { captionOn, surveyOf } from './layout/evidence.js';
import { GROUP_RULES, ITEM_RULES, REPEAT, type RowVerdict, VERDICTS } from './layout/rows.js';
import type { Row, Table } from './table.js';
import { isAmong, textAt } from './table.js';
import { rowsInUse, UNFILLED } from './values/profile.js';

export interface RowOptions {
  readonly keep?: readonly number[];
  readonly skip?: readonly number[];
  /** Whether a column of numbers is read. */
  readonly isWeighed?: boolean;
  readonly areGroups?: boolean;
}

export interface LeftOut {
  readonly row: Row;
  /** Such as "a title". */
  readonly why: string;
}

interface Judged extends LeftOut {
  readonly is: RowVerdict;
}

/** Past this many, `read` has the rest. */
const MOST_TOLD = 20;
const ASKED = 'asked';
const SPARE = 'a spare row with no name';

export const titlesOf = ({ titles = [] }: Table): LeftOut[] => titles.map((row) => ({ row, why: 'a title' }));

/** The rows that are not plainly items. */
function judgedRows(table: Table, nameColumns: readonly number[], options: RowOptions): Judged[] {
  const { keep, skip, areGroups, isWeighed } = options;
  const inUse = new Set(rowsInUse(table.rows));
  const judged = new Map<Row, Judged>();
  for (const row of table.rows) {
    const leaveOut = (why: string): unknown => judged.set(row, { row, why, is: 'out' });
    if (isAmong(row, skip)) leaveOut(ASKED);
    else if (isAmong(row, keep)) continue;
    else if (nameColumns.every((column) => row.carried?.has(column)))
      leaveOut('more of the merged name above it');
    else if (!inUse.has(row) && nameColumns.every((column) => UNFILLED.test(textAt(row, column))))
      leaveOut(SPARE);
  }
  const rows = table.rows.filter((row) => !judged.has(row));
  const rules = Object.entries(areGroups ? GROUP_RULES : ITEM_RULES);
  const survey = { ...surveyOf({ ...table, rows }, nameColumns, areGroups), isWeighed };
  const items: Row[] = [];
  let section = 0;
  for (const [at, row] of rows.entries()) {
    const evidence = survey.evidenceOn(at, items, section);
    const verdicts = isAmong(row, keep) ? [] : rules.map(([, judge]) => judge(evidence, survey));
    const is = VERDICTS.find((verdict) => verdicts.includes(verdict));
    if (is) judged.set(row, { row, is, why: rules[verdicts.indexOf(is)][0] });
    if (is && is !== 'doubtful') section = items.length;
    else items.push(row);
  }
  return table.rows.flatMap((row) => judged.get(row) ?? []);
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
  for (const [name, given] of Object.entries({ [keep]: options.keep, [skip]: options.skip })) {
    const stray = given?.find((number) => !numbers.has(number));
    if (stray !== undefined)
      notes.push(
        say`[no-such-row] ${setting(name, stray)} changes nothing: that row is the header, empty, or past the end`,
      );
  }
  const judged = judgedRows(table, nameColumns, options);
  const about = ({ row }: Judged): string => `${show(captionOn(row, nameColumns))} on ${row.place}`;

  const open = judged.filter(({ is }) => is === 'either');
  if (open.length > 0) {
    const numbers = open.map(({ row }) => row.number as number);
    const [them, look] = open.length > 1 ? ['them', 'look'] : ['it', 'looks'];
    const what = open[0].why === REPEAT ? 'repeats the header' : `${look} like ${open[0].why}`;
    throw new Ask(say`[doubtful-row] ${listed(open.map(about), 6)} ${what}`, [
      reading(`a table without ${them}`, { [skip]: [...(options.skip ?? []), ...numbers] }),
      reading(`one with ${them}`, { [keep]: [...(options.keep ?? []), ...numbers] }),
    ]);
  }
  const noteOn = (each: Judged): Message => {
    const { row, why, is } = each;
    if (why === ASKED) return say`[row-left-out] ${about(each)} is left out, as asked`;
    return is === 'doubtful'
      ? say`[row-kept] ${about(each)} counts as ${noun}; if it is ${why}, use ${setting(skip, row.number)}`
      : say`[row-left-out] ${about(each)} is left out as ${why}; if it is ${noun}, use ${setting(keep, row.number)}`;
  };
  const spare = judged.filter(({ why }) => why === SPARE);
  const told = judged.filter(({ why }) => why !== SPARE);
  if (spare.length > 0)
    notes.push(
      say`[spare-rows] ${counted(spare.length, 'spare row')} with no name left out, from ${spare[0].row.place} on`,
    );
  notes.push(...told.slice(0, MOST_TOLD).map(noteOn));
  if (told.length > MOST_TOLD)
    notes.push(say`[more-rows] ${told.length - MOST_TOLD} more such rows are left out or in doubt`);
  const leftOut = judged.filter(({ is }) => is === 'out');
  const out = new Set(leftOut.map(({ row }) => row));
  return { rows: table.rows.filter((row) => !out.has(row)), leftOut };
}
