// Which column names the items. It must be filled and nearly all different; only then does its heading count.
import { show } from '../../base/checks.js';
import { ITEMS, type Message, say, setting } from '../../base/messages.js';
import { looseKey } from '../../base/text.js';
import { Ask, reading } from '../choices.js';
import type { Table } from '../table.js';
import { columnKey, filledIn, headingAt, textAt, textOf } from '../table.js';
import { areMostlyDifferent } from '../values/kinds.js';
import { JUDGED, type Profile, profilesOf, rowsInUse, shareOf } from '../values/profile.js';
import { isRemark } from '../words/captions.js';
import type { Topic } from '../words/headings.js';
import { isDoer, isItemWord, namePartOf, namesBody, saysName, topicOf, wordsIn } from '../words/headings.js';
import { nameOn } from './evidence.js';

/** What speaks for a column, by what its heading says and by what its cells hold. `keys` are numbers that tell rows apart. */
const WEIGHTS = {
  /** "Name" or "Full name". */
  name: { words: 11, codes: 11, emails: 4, keys: 7, figures: 4 },
  /** "Pupil" or "First name". Unless they come first, numbers under "People" are more likely counts. */
  own: { words: 10, codes: 9, emails: 4, keys: 7, figures: 4 },
  /** "Product name". */
  some: { words: 8, codes: 8, emails: 3, keys: 1, figures: 0 },
  unknown: { words: 6, codes: 5, emails: 3, keys: 1, figures: 0 },
  /** "Team" or "Email". Failing all names, whatever tells the rows apart will do. */
  attribute: { words: 3, codes: 3, emails: 3, keys: 1, figures: 0 },
  /** Either of the last two, where over a fifth of the cells repeat others. */
  repeating: { words: 2, codes: 2, emails: 0, keys: 1, figures: 0 },
};
type Claim = keyof typeof WEIGHTS;
type Content = keyof (typeof WEIGHTS)[Claim];

/** The columns of first and last names. Beside "Surname", a plain "Name" is the first; beside "Vorname", it is the last. */
export function partsAround({ header = [] }: Table, column: number): [number, number] | undefined {
  const own = header[column] ?? '';
  const [first, last] = ['first', 'last'].map((part) => {
    const isPart = (heading: string): boolean =>
      namePartOf(heading) === part && topicOf(heading) === topicOf(own);
    return isPart(own) ? column : header.slice(0, JUDGED).findIndex(isPart);
  });
  if (first >= 0 && last >= 0) return column === first || column === last ? [first, last] : undefined;
  if (!saysName(own) || own.includes(' ') || namePartOf(own)) return undefined;
  // A bare "First" may be a choice.
  if (first >= 0 && saysName(header[first])) return [first, column];
  return last >= 0 ? [column, last] : undefined;
}

function claimOf(heading: string, topic: Topic | undefined, { values, different }: Profile): Claim {
  if (topic === 'own' && saysName(heading) && /^(full )?[^\s\d_]+$/i.test(heading) && !namePartOf(heading))
    return 'name';
  if (topic === 'own' || topic === 'some') return topic;
  return different < 0.8 * values.length ? 'repeating' : (topic ?? 'unknown');
}

function contentOf(heading: string, topic: Topic | undefined, profile: Profile): Content {
  const { column, kind, values, isSerial } = profile;
  if (kind === 'text')
    return shareOf(values, (value) => /\d|(\S+ ){6}/.test(value)) > 0.5 ? 'codes' : 'words';
  if (topic === 'own') return column === 0 ? 'keys' : 'figures';
  if (kind === 'email') return 'emails';
  const isFirstCode = column === 0 && !topic && values.every((value) => /^\d+$/.test(value));
  const saysKey = /^(id|no|nr|number|code)$/.test(wordsIn(heading).at(-1) ?? '');
  return isFirstCode || saysKey || (isSerial && Number(values[0]) <= 1) ? 'keys' : 'figures';
}

function candidatesIn(table: Table) {
  const rows = rowsInUse(table.rows).slice(0, JUDGED);
  const remarks = rows.filter((row) => filledIn(row) <= 1 && isRemark(textOf(row)));
  const hasDoers = table.header?.some((heading) => isDoer(looseKey(heading)));
  return profilesOf(rows).map((profile) => {
    const { column, values } = profile;
    const [heading, parts] = [headingAt(table, column), partsAround(table, column)];
    const names = parts ? rows.map((row) => nameOn(row, parts)).filter(Boolean) : values;
    const isSound =
      values.length > 0 && 2 * names.length > rows.length - remarks.length && areMostlyDifferent(names);
    const leads = column === 0 && profile.different === rows.length;
    const topic = topicOf(heading, leads);
    const content = contentOf(heading, topic, profile);
    // Files and genes go by codes, which then come first. Beside "Swimmer", such a code is an ID.
    const isName = content === 'codes' && column === 0 && !topic && !hasDoers;
    const weight = isSound ? WEIGHTS[claimOf(heading, topic, profile)][isName ? 'words' : content] : 0;
    return { ...profile, heading, topic, isSound, leads, isWordy: content === 'words', weight };
  });
}
type Candidate = ReturnType<typeof candidatesIn>[number];

/** Another column that may as well be meant as the best. */
function rivalOf(best: Candidate | undefined, others: readonly Candidate[]): Candidate | undefined {
  const { heading = '', topic, kind, column = 0 } = best ?? {};
  const own = others.filter((other) => other.topic === 'own');
  // A form may ask for "Your name" and "Your child's name".
  const child = own.find(
    (other) => other.isSound && !namePartOf(other.heading) && wordsIn(other.heading).some(isItemWord),
  );
  if (topic === 'own') return /\byour name/i.test(heading) ? child : undefined;
  // Items may repeat on purpose, as the sizes of boxes do.
  const repeated = own.find((other) => (saysName(other.heading) || kind === 'number') && other.different > 1);
  // In "Swimmer, Doctor's name", the heading says too little.
  const unheaded = others.find((other) => other.isSound && !other.topic && other.isWordy);
  const isLikelier = unheaded && (unheaded.column < column || /\byour\b|['’]s\b/i.test(heading));
  // Where each row has a club of its own, the rows may be clubs.
  const clubs = others.find(
    (other) => other.leads && other.isWordy && other.different > 2 && namesBody(other.heading),
  );
  return repeated ?? (topic === 'some' && isLikelier ? unheaded : clubs);
}

/** Equal names are expected where they `mayRepeat`. A table that `isStored` must open without a question. */
export type NameOptions = { readonly mayRepeat?: boolean; readonly isStored?: boolean };

/** `taken` are the columns that flags use for something else. */
export function likeliestNames(table: Table, taken: readonly number[], options: NameOptions = {}): number {
  const { mayRepeat, isStored } = options;
  const free = candidatesIn(table).filter(({ column }) => !taken.includes(column));
  const most = Math.max(1, ...free.map(({ weight }) => weight));
  const peers = free.filter(({ weight }) => weight === most);
  const best = peers.find(({ values }) => peers.every((peer) => values.length >= 0.8 * peer.values.length));
  const others = free.filter((other) => other !== best);
  const rival = rivalOf(best, others);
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
  const unsound = free.find(({ topic }) => topic === 'own') ?? free.find(({ kind }) => kind === 'text');
  return (whole ?? best ?? unsound ?? free[0])?.column ?? 0;
}

/** Joins first and last names where one alone would repeat or be missing, and otherwise says that they can be. */
export function joinedIfNeeded(table: Table, column: number, notes: Message[]): readonly number[] {
  const parts = partsAround(table, column);
  if (!parts) return [column];
  const alone = new Set(table.rows.map((row) => looseKey(textAt(row, column))));
  const isEnough = alone.size === table.rows.length && !alone.has('');
  const [own, first, last] = [column, ...parts].map((each) => show(headingAt(table, each)));
  notes.push(
    isEnough
      ? say`[may-join] to join first and last names, use ${setting('column', first)} ${setting('column', last)}`
      : say`[names-joined] ${first} and ${last} are joined, as ${own} alone does not tell everyone apart`,
  );
  return isEnough ? [column] : parts;
}
