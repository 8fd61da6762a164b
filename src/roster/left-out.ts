// Takes the items from a table's rows, and tells of each row that is left out or in doubt.
import { show } from '../base/checks.js';
import { AN_ITEM, type Message, say, setting } from '../base/messages.js';
import { counted, listed } from '../base/text.js';
import { Ask } from './choices.js';
import type { Judged, RowOptions } from './layout/rows.js';
import { ASKED, judgedRows, REPEAT, SPARE } from './layout/rows.js';
import type { Row, Table } from './table.js';

export interface LeftOut {
  readonly row: Row;
  /** Such as "a title". */
  readonly why: string;
}

/** Past this many, `read` has the rest. */
const MOST_TOLD = 20;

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
        say(
          'no-such-row',
        )`${setting(name, stray)} changes nothing: that row is the header, empty, or past the end`,
      );
  }
  const judged = judgedRows(table, nameColumns, options);
  const those = (...verdicts: Judged['is'][]): Judged[] => judged.filter(({ is }) => verdicts.includes(is));
  const about = ({ caption, row }: Judged): string => `${show(caption)} on ${row.place}`;

  const open = those('either');
  if (open.length > 0) {
    const numbers = open.map(({ row }) => row.number as number);
    const [them, look] = open.length > 1 ? ['them', 'look'] : ['it', 'looks'];
    const what = open[0].why === REPEAT ? 'repeats the header' : `${look} like ${open[0].why}`;
    throw new Ask(say('doubtful-row')`${listed(open.map(about), 6)} ${what}`, [
      {
        says: say('reading')`a table without ${them}`,
        choices: { [skip]: [...(options.skip ?? []), ...numbers] },
      },
      { says: say('reading')`one with ${them}`, choices: { [keep]: [...(options.keep ?? []), ...numbers] } },
    ]);
  }
  const spare = those('out').filter(({ why }) => why === SPARE);
  if (spare.length > 0)
    notes.push(
      say(
        'spare-rows',
      )`${counted(spare.length, 'spare row')} with no name left out, from ${spare[0].row.place} on`,
    );
  const told = those('out', 'doubtful').filter(({ why }) => why !== SPARE);
  for (const each of told.slice(0, MOST_TOLD)) {
    const { row, why, is } = each;
    if (is === 'doubtful')
      notes.push(
        say('row-kept')`${about(each)} counts as ${noun}; if it is ${why}, use ${setting(skip, row.number)}`,
      );
    else if (why === ASKED) notes.push(say('row-left-out')`${about(each)} is left out, as asked`);
    else
      notes.push(
        say(
          'row-left-out',
        )`${about(each)} is left out as ${why}; if it is ${noun}, use ${setting(keep, row.number)}`,
      );
  }
  if (told.length > MOST_TOLD)
    notes.push(say('more-rows')`${told.length - MOST_TOLD} more such rows are left out or in doubt`);
  return {
    rows: those('item', 'doubtful').map(({ row }) => row),
    leftOut: those('out').map(({ row, why }) => ({ row, why })),
  };
}
