// Which column names the items. It must be filled and nearly all different; only then does its heading count.
import { show } from '../../base/checks.js';
import { ITEMS, type Message, say, setting } from '../../base/messages.js';
import { looseKey } from '../../base/text.js';
import { Ask, reading } from '../choices.js';
import type { Table } from '../table.js';
import { columnKey, columnNamed, filledIn, textAt, textOf } from '../table.js';
import { areMostlyDifferent } from '../values/kinds.js';
import { JUDGED, profilesOf, rowsInUse, shareOf } from '../values/profile.js';
import { REMARK_SIGNS } from '../words/captions.js';
import {
  isItemWord,
  mayBeItems,
  namePartOf,
  namesBody,
  saysName,
  topicOf,
  wordsIn,
} from '../words/headings.js';
import { nameOn } from './evidence.js';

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

function candidatesIn(table: Table) {
  const rows = rowsInUse(table.rows).slice(0, JUDGED);
  const unlabelled = rows.filter(
    (row) => filledIn(row) > 1 || !REMARK_SIGNS.some(({ shows, above }) => !above && shows(textOf(row))),
  );
  return profilesOf(rows).map(({ values, kind, isSerial }, column) => {
    const heading = table.header?.[column] ?? '';
    const parts = partsAround(table, column);
    const names = parts ? rows.map((row) => nameOn(row, parts)).filter(Boolean) : values;
    const isSound = values.length > 0 && 2 * names.length > unlabelled.length && areMostlyDifferent(names);
    const isText = kind === 'text';
    const isWordy = isText && shareOf(values, (value) => /\d|(\S+ ){6}/.test(value)) <= 0.5;
    const isUnique = new Set(values).size >= 0.8 * values.length;
    const leads = column === 0 && new Set(values).size === rows.length;
    const topic = leads && mayBeItems(heading) ? undefined : topicOf(heading);
    const isFirstCode = column === 0 && !topic && values.every((value) => /^\d+$/.test(value));
    const isKey =
      (isSerial && Number(values[0]) <= 1) ||
      isFirstCode ||
      /^(id|no|nr|number|code)$/.test(wordsIn(heading).at(-1) ?? '');
    return { column, heading, topic, values, kind, isSound, isText, isWordy, isUnique, isKey, leads };
  });
}

type Candidate = ReturnType<typeof candidatesIn>[number];

/** What speaks for a sound column, the strongest first. */
const RANKS: readonly ((each: Candidate) => boolean)[] = [
  // "Name" or "Full name".
  ({ isText, topic, heading }) =>
    isText &&
    saysName(heading) &&
    /^(full )?\p{L}+$/iu.test(heading) &&
    !namePartOf(heading) &&
    topic === 'own',
  // "Pupil" or "First name", and then "Product name".
  ({ topic, isWordy }) => topic === 'own' && isWordy,
  ({ topic, isText }) => topic === 'own' && isText,
  ({ topic, isText }) => topic === 'some' && isText,
  ({ topic, column }) => topic === 'own' && column === 0,
  // A heading that says nothing, over words rather than codes or remarks.
  ({ topic, isUnique, isText, isWordy, column }) =>
    !topic && isUnique && (isWordy || (isText && column === 0)),
  ({ topic, isUnique, isText }) => !topic && isUnique && isText,
  // Further right, numbers under "People" are more likely a count.
  ({ topic }) => topic === 'own',
  // Failing all names, whatever tells the rows apart.
  ({ isUnique, isText, kind }) => isUnique && (isText || kind === 'email'),
  ({ isText }) => isText,
  ({ isKey }) => isKey,
];

/** Another column that may as well be meant. */
function rivalOf(best: Candidate | undefined, free: readonly Candidate[]): Candidate | undefined {
  const others = free.filter((each) => each !== best);
  // A form may ask for "Your name" and "Your child's name".
  if (best?.topic === 'own')
    return others.find(
      ({ isSound, topic, heading }) =>
        isSound &&
        topic === 'own' &&
        !namePartOf(heading) &&
        /\byour name/i.test(best.heading) &&
        wordsIn(heading).some(isItemWord),
    );
  // Items may repeat on purpose, as the sizes of boxes do. And in "Swimmer, Doctor's name", the heading says too little.
  const isAnothers = /\byour\b|['’]s\b/i.test(best?.heading ?? '');
  return (
    others.find(
      ({ topic, heading, values }) =>
        topic === 'own' && (saysName(heading) || best?.kind === 'number') && new Set(values).size > 1,
    ) ??
    others.find(
      ({ isSound, topic, isWordy, column }) =>
        best?.topic === 'some' && isSound && !topic && isWordy && (column < best.column || isAnothers),
    ) ??
    others.find(
      ({ leads, isWordy, heading, values }) => leads && isWordy && values.length > 2 && namesBody(heading),
    )
  );
}

export interface NameOptions {
  /** The columns that flags use for something else. */
  readonly taken: readonly number[];
  /** Whether equal names are expected. */
  readonly mayRepeat?: boolean;
  /** Whether the table was stored, and so must open without a question. */
  readonly isStored?: boolean;
}

function likeliestColumn(table: Table, { taken, mayRepeat, isStored }: NameOptions): number {
  const free = candidatesIn(table).filter(({ column }) => !taken.includes(column));
  const sound = free.filter(({ isSound }) => isSound);
  const peers = RANKS.map((speaks) => sound.filter(speaks)).find(({ length }) => length > 0) ?? [];
  const best = peers.find(({ values }) => peers.every((peer) => values.length >= 0.8 * peer.values.length));
  const rival = rivalOf(best, free);
  if (rival && !rival.isSound && (!best || best.kind === 'number' || mayRepeat || isStored))
    return rival.column;
  if (best && rival && !isStored) {
    const readings = [rival, best].map(({ column, values }) =>
      reading(show(values.slice(0, 3)), { column: [columnKey(table, column)] }),
    );
    throw new Ask(say`[which-names] more than one column may hold the ${ITEMS}`, readings);
  }
  // Of "First name" and "Student name", the second says more of the same people.
  const saysMore = ({ values: [name] }: Candidate): boolean =>
    name.includes(' ') && name.split(/,? /).includes(String(best?.values[0]));
  const whole = best && namePartOf(best.heading) ? peers.find(saysMore) : undefined;
  const unsound = free.find(({ topic }) => topic === 'own') ?? free.find(({ isText }) => isText) ?? free[0];
  return (whole ?? best ?? unsound)?.column ?? 0;
}

export function nameColumnsOf(table: Table, chosen: readonly string[], options: NameOptions): NameColumns {
  const columns =
    chosen.length > 0
      ? chosen.map((name) => columnNamed(setting('column'), name, table))
      : [likeliestColumn(table, options)];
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
      say`[may-join] to join first and last names, use ${setting('column', first)} ${setting('column', last)}`,
    );
    return columns;
  }
  notes.push(
    say`[names-joined] ${first} and ${last} are joined, as ${show(header[columns[0]])} alone does not tell everyone apart`,
  );
  return parts;
}
