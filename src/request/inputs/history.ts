// Earlier rounds from a file, matched to today's items.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { Fault, fault, ITEMS, say, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { counted, listed } from '../../base/text.js';
import type { HistoryLayout, ReadChoices } from '../../roster/choices.js';
import { Ask } from '../../roster/choices.js';
import { theseAre } from '../../roster/columns.js';
import type { Roster } from '../../roster/roster.js';
import { rawSheets } from '../../roster/sheets.js';
import type { PastRound } from '../problem/problem.js';
import { blocksIn } from './history/blocks.js';
import { jsonRows, printedRows } from './history/printed.js';
import type { ReadRound } from './history/round.js';
import { groupsIn } from './history/round.js';
import type { Planned } from './history/weighing.js';
import { readingOf } from './history/weighing.js';
import { OWN_ROUND } from './history/words.js';
import { KnownPeople } from './known-people.js';

type History = readonly PastRound<number | string>[];

export interface HistoryFile {
  readonly history: History;
  /** One a round. */
  readonly origins: readonly { readonly source: string; readonly layout: HistoryLayout }[];
  /** Of a workbook. */
  readonly sheetNames?: readonly string[];
  readonly notes: Message[];
}

/** A larger number is a year or a code. */
const MOST_NUMBER = 1000;

function pastRound({ title, seats }: ReadRound, people: KnownPeople): History[number] {
  const named = seats.map((seat) => ({ ...seat, name: people.nameFor(seat.name) }));
  const rows = people.names.rowsOfPast(named, true);
  const personOf = new Map(seats.map((seat, at) => [seat, rows[at] ?? seat.name]));
  const number = Number(OWN_ROUND.exec(title)?.[1]);
  return {
    number: number > 0 && number <= MOST_NUMBER ? number : undefined,
    groups: groupsIn(seats).map((group) => ({
      name: group[0].group,
      items: group.map((seat) => personOf.get(seat) ?? seat.name),
    })),
  };
}

/** "Round 1, Round 4", for the numbers from `first` that no title has. */
function gapsIn(word: string, numbers: readonly number[], first: number): Message[] {
  const missing = range(first, Math.max(0, ...numbers)).filter((number) => !numbers.includes(number));
  if (missing.length === 0) return [];
  const titles = missing.map((number) => `${word} ${number}`);
  return [
    say`[rounds-missing] ${listed(titles, 8)} ${missing.length > 1 ? 'seem' : 'seems'} to be missing from the history, so pairs who met then may meet again`,
  ];
}

/** The earlier rounds in every sheet of a file. An empty cell is an absence. */
export async function readPastRounds(
  bytes: Uint8Array,
  fileName: string,
  roster: Roster,
  choices: ReadChoices,
  planned: Planned = {},
): Promise<HistoryFile> {
  const { encoding, historySheet: chosen } = choices;
  const people = new KnownPeople(roster);
  const notes: Message[] = [];
  const options = { encoding, chosen, choice: 'historySheet', rowsInText: printedRows, rowsInJson: jsonRows };
  const { sheets: all, names } = await rawSheets(bytes, fileName, options, notes);
  // Our own workbooks have a sheet of figures beside the groups.
  const sheets = all.filter(({ name }) => chosen || !(name === 'Summary' && names?.[0] === 'Groups'));
  const refusals: Fault[] = [];
  const rounds = sheets.flatMap(({ name, rows, isHidden }) => {
    const sheet = sheets.length > 1 ? name : undefined;
    try {
      const readings = blocksIn(rows, people).map((block) => readingOf(block, people, choices, planned));
      notes.push(...readings.flatMap((reading) => reading.notes ?? []));
      if (isHidden && !chosen)
        notes.push(
          say`[hidden-sheet] the hidden sheet ${show(name)} is read too; ${setting('historySheet')} names each sheet to read`,
        );
      return readings.flatMap(({ layout, rounds }) =>
        rounds.map((round) => ({
          ...round,
          layout,
          title: round.title || (sheet ?? ''),
          source: round.source + (sheet ? ` of sheet ${show(sheet)}` : ''),
        })),
      );
    } catch (error) {
      if (sheet === undefined || !(error instanceof Fault)) throw error;
      if (error instanceof Ask)
        throw new Ask(
          say`[${error.question.kind}] the sheet ${show(sheet)}: ${error.question}`,
          error.readings,
        );
      // A sheet that holds no rounds is passed over. One whose rounds make no sense would be lost in silence.
      if (!['no-rounds', 'no-such-column'].includes(error.said.kind))
        throw fault`[${error.said.kind}] the sheet ${show(sheet)}: ${error.said}; ${setting('historySheet')} names each sheet to read`;
      refusals.push(error);
      notes.push(say`[sheet-unused] the sheet ${show(sheet)} gives no rounds: ${error.said}`);
      return [];
    }
  });
  if (rounds.length === 0) throw refusals[0] ?? fault`[empty] it is empty`;
  const history = rounds.map((round) => pastRound(round, people));
  const seats = rounds.flatMap((round) => round.seats);
  const placed = new Set(rounds.flatMap((round) => groupsIn(round.seats).flat()));
  const absent = seats.filter((seat) => !placed.has(seat) && /\p{L}/u.test(seat.group));
  const words = [...new Set(absent.map(({ group }) => group))];
  if (words.length > 0)
    notes.push(
      say`[placeholders] ${theseAre(words)} taken for an absence; for a group of that name, use ${setting('literal', show(words[0]))}`,
    );
  const weeks = rounds.map(({ title }) => Number(/^week[ _#-]*(\d{1,3})$/i.exec(title)?.[1])).filter(Boolean);
  if (weeks.length > 0) notes.push(...gapsIn('Week', weeks, Math.min(...weeks)));
  const items = history.flatMap(({ groups }) => groups.flatMap((group) => group.items));
  const left = [...new Set(items)].filter((item) => typeof item === 'string');
  if (left.length > 0)
    notes.push(say`[names-left] ${counted(left.length, 'name')} no longer among the ${ITEMS}: ${show(left)}`);
  const sources = rounds.map(({ source }) => source);
  notes.unshift(say`[read-rounds] read ${counted(rounds.length, 'round')} from ${listed(sources, 8)}`);
  const origins = rounds.map(({ source, layout }) => ({ source, layout }));
  return { history, origins, sheetNames: names, notes };
}

/** Each numbered round once, though several files hold it, and what the user should know of the whole. */
export function settledHistory(given: History, roster: Roster): { history: History; notes: Message[] } {
  const keys = given.map(({ number, groups }, at) =>
    number === undefined
      ? at
      : JSON.stringify([number, groups.map(({ items }) => items.toSorted().join('\n')).sort()]),
  );
  const history = given.filter((_, at) => keys.indexOf(keys[at]) === at);
  const numbers = history.flatMap(({ number = Infinity }) => (number <= MOST_NUMBER ? number : []));
  const unused =
    history.length > 0 ? [] : (roster.file?.table.header?.filter((heading) => OWN_ROUND.test(heading)) ?? []);
  const notes = [
    history.length < given.length &&
      say`[rounds-twice] ${counted(given.length - history.length, 'round')} given twice, and counted once`,
    Math.max(0, ...numbers) > history.length && gapsIn('Round', numbers, 1)[0],
    unused.length > 0 &&
      say`[rounds-unused] the rounds in the list itself, ${show(unused)}, are not used; to avoid their pairs, give that file as ${setting('history')} too`,
  ];
  return { history, notes: notes.filter((note) => typeof note === 'object') };
}
