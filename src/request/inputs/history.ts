// Earlier rounds from a file, matched to today's items.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { AN_ITEM, Fault, fault, ITEMS, say, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { counted, listed } from '../../base/text.js';
import type { ReadChoices, Roster, WholeTable } from '../../roster/roster.js';
import { readTables, rosterIn } from '../../roster/roster.js';
import { categoryKey } from '../../roster/values/categories.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { Names } from '../problem/names.js';
import type { PastRound } from '../problem/problem.js';
import type { ReadRound } from './history-layouts.js';
import { long, OWN_ROUND, sideBySide, wide } from './history-layouts.js';

type History = readonly PastRound<number | string>[];

/** A larger number is a year or a code. */
const MOST_NUMBER = 1000;

function pastRound({ title, seats }: ReadRound, names: Names): History[number] {
  const groups = new Map<string, { name: string; items: (number | string)[] }>();
  for (const [at, person] of names.rowsOfPast(seats, true).entries()) {
    const { group: name } = seats[at];
    const group = groups.get(categoryKey(name)) ?? { name, items: [] };
    if (!placeholderOf(name) && categoryKey(name) !== 'absent') groups.set(categoryKey(name), group);
    group.items.push(person ?? seats[at].name);
  }
  const number = Number(OWN_ROUND.exec(title)?.[1]);
  return { number: number > 0 && number <= MOST_NUMBER ? number : undefined, groups: [...groups.values()] };
}

function roundsIn(
  read: WholeTable,
  roster: Roster,
  names: Names,
  column: string[],
  notes: Message[],
): ReadRound[] {
  const spread = sideBySide(read.whole, names);
  if (spread) return spread;
  const rosterBy = (choices: ReadChoices): Roster => rosterIn(read, choices, { numbers: [], others: [] });
  let past: Roster;
  try {
    // The roster's own columns name the items, if this table has them too.
    past = rosterBy({ column });
  } catch {
    past = rosterBy({});
  }
  notes.push(...past.notes.filter(({ kind }) => kind === 'row-left-out' || kind === 'second-list'));
  const rounds = long(past, roster) ?? wide(past, roster, notes);
  if (rounds.length === 0)
    throw fault('no-rounds')`it has no column of groups; head one a round as "Round 1", "Round 2" and so on`;
  if (
    !past.items.some((item, row) =>
      [String(item), past.fullNames?.[row] ?? ''].some((name) => names.matchesOf(name).length > 0),
    )
  )
    throw fault('no-rounds')`none of its names is ${AN_ITEM}; its first is ${show(past.items[0])}`;
  return rounds;
}

/** "Round 1, Round 4", for the numbers from `first` that no title has. */
function gapsIn(word: string, numbers: readonly number[], first: number): Message | undefined {
  const missing = range(first, Math.max(0, ...numbers)).filter((number) => !numbers.includes(number));
  if (missing.length === 0) return undefined;
  return say('rounds-missing')`${listed(
    missing.map((number) => `${word} ${number}`),
    8,
  )} ${missing.length > 1 ? 'seem' : 'seems'} to be missing from the history, so pairs who met then may meet again`;
}

/** The earlier rounds in every sheet of a file. An empty cell is an absence. */
export async function readPastRounds(
  bytes: Uint8Array,
  name: string,
  roster: Roster,
  { column = [], encoding }: ReadChoices,
): Promise<{ history: History; notes: Message[] }> {
  const names = new Names(roster);
  const tables = await readTables(bytes, name, { encoding });
  // Our own workbooks have a sheet of figures beside the groups.
  const sheets = tables.filter(
    ({ sheet }, at) => !(at === 1 && sheet?.name === 'Summary' && sheet.names[0] === 'Groups'),
  );
  const notes: Message[] = [];
  const refusals: Fault[] = [];
  const rounds = sheets.flatMap((read) => {
    const sheet = sheets.length > 1 ? read.sheet?.name : undefined;
    try {
      return roundsIn(read, roster, names, column, notes).map((round) =>
        sheet === undefined
          ? round
          : { ...round, title: round.title || sheet, source: `${round.source} of sheet ${show(sheet)}` },
      );
    } catch (error) {
      if (
        sheet === undefined ||
        !(error instanceof Fault) ||
        ['uncomputed', 'rows-or-columns'].includes(error.said.kind)
      )
        throw error;
      refusals.push(error);
      notes.push(say('sheet-unused')`the sheet ${show(sheet)} gives no rounds: ${error.said}`);
      return [];
    }
  });
  if (rounds.length === 0) throw refusals[0] ?? fault('empty')`it is empty`;
  const history = rounds.map((round) => pastRound(round, names));
  const sources = rounds.map(({ source }) => source);
  const left = new Set(
    history.flatMap(({ groups }) =>
      groups.flatMap(({ items }) => items.filter((item) => typeof item === 'string')),
    ),
  );
  const weeks = rounds.map(({ title }) => Number(/^week[ _#-]*(\d{1,3})$/i.exec(title)?.[1])).filter(Boolean);
  const gaps = weeks.length > 0 ? gapsIn('Week', weeks, Math.min(...weeks)) : undefined;
  return {
    history,
    notes: [
      say('read-rounds')`read ${counted(rounds.length, 'round')} from ${listed(sources, 8)}`,
      ...notes,
      ...(gaps ? [gaps] : []),
      ...(left.size > 0
        ? [say('names-left')`${counted(left.size, 'name')} no longer among the ${ITEMS}: ${show([...left])}`]
        : []),
    ],
  };
}

/** Each numbered round once, though several files hold it, and what the user should know of the whole. */
export function settledHistory(given: History, roster: Roster): { history: History; notes: Message[] } {
  const keys = given.map(({ number, groups }, at) =>
    number === undefined
      ? at
      : JSON.stringify([number, groups.map(({ items }) => items.toSorted().join('\n')).sort()]),
  );
  const history = given.filter((_, at) => keys.indexOf(keys[at]) === at);
  const numbers = history.flatMap(({ number }) => number ?? []);
  const unused =
    history.length > 0 ? [] : (roster.file?.table.header?.filter((heading) => OWN_ROUND.test(heading)) ?? []);
  const notes = [
    history.length < given.length &&
      say('rounds-twice')`${counted(given.length - history.length, 'round')} given twice, and counted once`,
    Math.max(0, ...numbers) > history.length && gapsIn('Round', numbers, 1),
    unused.length > 0 &&
      say(
        'rounds-unused',
      )`the rounds in the list itself, ${show(unused)}, are not used; to avoid their pairs, give that file as ${setting('history')} too`,
  ];
  return { history, notes: notes.filter((note) => typeof note === 'object') };
}
