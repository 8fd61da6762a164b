import { show } from '../base/checks.js';
import { range, sortedSet } from '../base/numbers.js';
import { counted, looseKey } from '../base/text.js';
import { categoriesIn, placeOf } from '../roster/columns.js';
import { saysName } from '../roster/headings.js';
import { kindOf } from '../roster/kinds.js';
import { NameIndex } from '../roster/matching.js';
import type { ReadChoices, Roster, RosterFile } from '../roster/roster.js';
import { readRoster } from '../roster/roster.js';
import { columnName, textAt, widthOf } from '../roster/table.js';
import { Names } from './names.js';
import type { PastRound } from './problem.js';

const ROUND_WORDS =
  'round|group|week|day|session|rotation|meeting|runde|gruppe|woche|ronda|semana|tour|semaine';
const NUMBERED = new RegExp(`^(${ROUND_WORDS}|table|team|r|w|wk)[ _#-]*\\d+\\b`);
const BARE = new RegExp(`^(${ROUND_WORDS})$`);

/** The columns of groups: those headed as rounds, or else every one that the roster lacks and that puts some items together. */
function roundColumns({ table, nameColumns }: RosterFile, roster: Roster): number[] {
  const headingOf = (column: number): string => looseKey(table.header?.[column] ?? '');
  const known = new Set(roster.file?.table.header?.map(looseKey));
  const columns = range(0, widthOf(table) - 1).filter((column) => !nameColumns.includes(column));
  const numbered = columns.filter(
    (column) => NUMBERED.test(headingOf(column)) || kindOf(headingOf(column)) === 'date',
  );
  // Beside numbered ones, a "Group" that the roster has too is the user's own column.
  const bare = columns.filter(
    (column) => BARE.test(headingOf(column)) && (numbered.length === 0 || !known.has(headingOf(column))),
  );
  if (numbered.length + bare.length > 0) return sortedSet([...numbered, ...bare]);
  const joinsSome = (column: number): boolean => {
    const cells = table.rows.map((row) => textAt(row, column)).filter(Boolean);
    return new Set(cells).size < cells.length;
  };
  return columns.filter(
    (column) => !known.has(headingOf(column)) && !saysName(headingOf(column)) && joinsSome(column),
  );
}

/** The position of each row's item. One that has left gets a number past the positions. */
function positionsOf(past: Roster, roster: Roster): number[] {
  const { index } = new Names(roster);
  const taken = new Set<number>();
  const hasBoth = past.fullNames && roster.fullNames;
  const byFullName = new NameIndex(roster.fullNames ?? []);
  // Whole names choose first, so that a lone "Ana" cannot take the place of an "Ana Reyes" who is there too.
  const positions: number[] = [];
  for (const find of [index.whole, index.person]) {
    past.items.forEach((item, row) => {
      if (positions[row] !== undefined) return;
      const full = past.fullNames?.[row] ?? String(item);
      const exact = hasBoth ? byFullName.whole(full) : find.call(index, full);
      const matches = exact.length > 0 || hasBoth ? exact : find.call(index, String(item));
      const free = matches.filter((position) => !taken.has(position));
      if (find === index.person && free.length > 1)
        throw new RangeError(
          `${placeOf(past, row)} names ${show(item)}, which is ambiguous: several items match`,
        );
      // Equal names are matched in their order.
      if (free.length === 0) return;
      positions[row] = free[0];
      taken.add(free[0]);
    });
  }
  return past.items.map((_, row) => positions[row] ?? roster.items.length + row);
}

/** The earlier rounds in a table with a column of groups a round. An empty cell is an absence. */
export async function readPastRounds(
  bytes: Uint8Array,
  name: string,
  roster: Roster,
  { column = [], encoding }: ReadChoices,
): Promise<{ history: PastRound<number | string>[]; notes: string[] }> {
  const read = (choices: ReadChoices): Promise<Roster> =>
    readRoster(bytes, name, { ...choices, encoding }, { numbers: [], others: [] });
  // The roster's own columns name the items, if this table has them too.
  const past = await read({ column }).catch(() => read({}));
  const file = past.file as RosterFile;
  const columns = roundColumns(file, roster);
  if (columns.length === 0)
    throw new RangeError('it has no column of groups; head one a round as "Round 1", "Round 2" and so on');
  const positions = positionsOf(past, roster);
  const history = columns.map((index) => {
    const { labels, of } = categoriesIn({ table: file.table, index, title: '' });
    const groups = labels.map((name) => ({ name, items: [] as (number | string)[] }));
    for (const [row, label] of of.entries())
      groups[label].items.push(
        positions[row] < roster.items.length ? positions[row] : String(past.items[row]),
      );
    return { groups: groups.filter(({ name }) => !/^([-–—]|absent|n\/a|)$/i.test(name)) };
  });
  const left = past.items.filter((_, row) => positions[row] >= roster.items.length);
  if (left.length === past.items.length)
    throw new RangeError(`none of its names is an item; its first is ${show(past.items[0])}`);
  const notes = [
    `read ${counted(columns.length, 'round')} from ${columns
      .slice(0, 8)
      .map((each) => columnName(file.table, each))
      .join(', ')}${columns.length > 8 ? ', …' : ''}`,
  ];
  if (left.length > 0) notes.push(`${counted(left.length, 'name')} no longer among the items: ${show(left)}`);
  return { history, notes };
}
