// Which column names the items. It must be filled and nearly all different; only then does its heading count.
import { show } from '../../base/checks.js';
import { ITEMS, type Message, say, setting } from '../../base/messages.js';
import { looseKey } from '../../base/text.js';
import { Ask } from '../choices.js';
import type { Table } from '../table.js';
import { columnKey, columnName, columnNamed, textAt } from '../table.js';
import { areMostlyDifferent, sampleOf } from '../values/kinds.js';
import { NameIndex } from '../values/matching.js';
import { JUDGED, profilesOf, shareOf } from '../values/profile.js';
import { namePartOf, namesItems, saysName, topicOf, wordsIn } from '../words/headings.js';
import { rowsInUse } from './rows.js';

export interface NameColumns {
  /** Joined with a space, they name the items. */
  readonly columns: readonly number[];
  /** The columns of first and last names, where the table has both. */
  readonly parts?: readonly [first: number, last: number];
}

/** Beside "Surname", a plain "Name" is the first name; beside "Vorname", it is the last. */
export function partsAround({ header = [] }: Table, column: number): NameColumns['parts'] {
  const own = header[column] ?? '';
  const isPart = (part: string) => (heading: string) =>
    namePartOf(heading) === part && topicOf(heading) === topicOf(own);
  const [first, last] = ['first', 'last'].map((part) =>
    isPart(part)(own) ? column : header.slice(0, JUDGED).findIndex(isPart(part)),
  );
  if (first >= 0 && last >= 0) return column === first || column === last ? [first, last] : undefined;
  if (!saysName(own) || own.includes(' ') || namePartOf(own)) return undefined;
  // A bare "First" may be a choice.
  return first >= 0 && saysName(header[first]) ? [first, column] : last >= 0 ? [column, last] : undefined;
}

function candidatesIn(table: Table, taken: readonly number[]) {
  const rows = rowsInUse(table.rows).slice(0, JUDGED);
  const all = profilesOf(rows).map(({ values, kind, isSerial }, column) => {
    const heading = table.header?.[column] ?? '';
    const whole = partsAround(table, column) ?? [column];
    const names = rows.map((row) => whole.map((each) => textAt(row, each)).join('')).filter(Boolean);
    const tellsApart = values.length > 0 && 2 * names.length > rows.length && areMostlyDifferent(names);
    const isWordy = kind === 'text' && shareOf(values, (value) => /\d|(\S+ ){6}/.test(value)) <= 0.5;
    const isKey = isSerial || /^(id|no|nr|number|code)$/.test(wordsIn(heading).at(-1) ?? '');
    return { column, heading, topic: topicOf(heading), values, kind, tellsApart, isWordy, isKey };
  });
  return all.filter(({ column }) => !taken.includes(column));
}

/** `taken` are the columns that flags use for something else. */
function likeliestColumn(table: Table, taken: readonly number[]): number {
  const free = candidatesIn(table, taken);
  const sound = free.filter(({ tellsApart }) => tellsApart);
  const texts = sound.filter(({ kind }) => kind === 'text');
  const either = (...rivals: typeof free): Ask =>
    new Ask(
      say('which-names')`more than one column may hold the ${ITEMS}`,
      rivals.map(({ column, values }) => ({
        says: say('reading')`${show(values.slice(0, 3))}`,
        choices: { column: [columnKey(table, column)] },
      })),
    );

  const owns = texts.filter(({ topic }) => topic === 'own');
  const own =
    owns.find(({ heading }) => /^(full )?names?$/i.test(heading)) ??
    owns.find(({ isWordy }) => isWordy) ??
    owns[0];
  // Of "First name" and "Student name", the second says more of the same people.
  if (own)
    return (
      owns.find(
        ({ values }) =>
          namePartOf(own.heading) &&
          values[0].split(/,? /).includes(own.values[0]) &&
          values[0] !== own.values[0],
      ) ?? own
    ).column;

  const some = texts.find(({ topic }) => topic === 'some');
  const unheaded = texts.filter(({ topic }) => !topic);
  const plain =
    unheaded.find(
      ({ isWordy, column }) => isWordy && (column === unheaded[0].column || unheaded[0].column > 0),
    ) ?? unheaded[0];
  if (some && plain?.isWordy && plain.column < some.column) throw either(plain, some);
  const other =
    some ??
    sound.find(({ topic }) => topic === 'own') ??
    plain ??
    sound.find(({ kind }) => kind === 'text' || kind === 'email');
  // Items may repeat on purpose, as the sizes of boxes do.
  const repeating = free.find(
    ({ topic, heading, values }) => topic === 'own' && saysName(heading) && new Set(values).size > 1,
  );
  if (other && repeating && other !== repeating && other.topic !== 'own') throw either(repeating, other);
  const last =
    free.find(({ topic }) => topic === 'own') ?? free.find(({ kind }) => kind === 'text') ?? free[0];
  return (other ?? repeating ?? sound.find(({ isKey }) => isKey) ?? last)?.column ?? 0;
}

export function nameColumnsOf(
  table: Table,
  chosen: readonly string[],
  taken: readonly number[],
): NameColumns {
  const columns =
    chosen.length > 0
      ? chosen.map((name) => columnNamed(setting('column'), name, table))
      : [likeliestColumn(table, taken)];
  return { columns, parts: partsAround(table, columns[0]) };
}

/** Joins first and last names where one alone would repeat or be missing, and otherwise says that they can be. */
export function joinedIfNeeded(
  { rows, header = [] }: Table,
  { columns, parts }: NameColumns,
  notes: Message[],
): readonly number[] {
  if (!parts) return columns;
  const alone = new Set(rows.map((row) => looseKey(textAt(row, columns[0]))));
  const [first, last] = parts.map((column) => show(header[column]));
  if (alone.size === rows.length && !alone.has('')) {
    notes.push(
      say(
        'may-join',
      )`to join first and last names, use ${setting('column', first)} ${setting('column', last)}`,
    );
    return columns;
  }
  notes.push(
    say(
      'names-joined',
    )`${first} and ${last} are joined, as ${show(header[columns[0]])} alone does not tell everyone apart`,
  );
  return parts;
}

/** Tells of columns of other names, which may be further lists. `used` are those that name items or that flags read. */
export function noteOtherLists(
  table: Table,
  items: readonly string[],
  used: readonly number[],
  notes: Message[],
): void {
  const known = new NameIndex(items);
  const stemOf = (heading = ''): string =>
    heading.toLowerCase().replace(/\s*(\d+\w?|\b\w)$|^(boys|girls|men|women)$/, '');
  for (const [column, { values, kind }] of profilesOf(table.rows).entries()) {
    const [before, heading] = [column - 1, column].map((each) => table.header?.[each] ?? '');
    if (column === 0 || used.includes(column) || namePartOf(heading) || kind !== 'text' || values.length < 2)
      continue;
    const isSetOff = column > used[0] && before === '' && sampleOf(table.rows, column - 1).length === 0;
    const isTwin = heading !== '' && stemOf(heading) === stemOf(table.header?.[used[0]]);
    if (
      (isSetOff || isTwin || namesItems(heading)) &&
      areMostlyDifferent(values) &&
      values.every((value) => known.person(value).length === 0)
    )
      notes.push(
        say(
          'second-list',
        )`${columnName(table, column)} may be a second list, which is not read: ${show(values.slice(0, 3))}; if so, use ${setting('alsoColumn', column + 1)}`,
      );
  }
}
