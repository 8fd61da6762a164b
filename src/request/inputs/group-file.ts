// A table of groups: a name, and columns such as Min, Max or Capacity.
import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { fault, ITEMS, say, setting } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { ReadChoices } from '../../roster/choices.js';
import { Ask, reading } from '../../roster/choices.js';
import { numbersIn } from '../../roster/columns.js';
import type { LeftOut } from '../../roster/left-out.js';
import { itemRows, titlesOf } from '../../roster/left-out.js';
import type { Roster } from '../../roster/roster.js';
import { rawSheets } from '../../roster/sheets.js';
import { cellOf, columnName, textAt } from '../../roster/table.js';
import { sampleOf, usualKind } from '../../roster/values/kinds.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import type { NamedGroup } from '../problem/problem.js';
import { parseCounts } from '../problem/values.js';
import type { GroupSheet } from './group-columns.js';
import { groupSheetOf, MEANINGS } from './group-columns.js';
import { KnownPeople } from './known-people.js';

export interface GroupFile {
  readonly groups: NamedGroup<string>[];
  readonly notes: Message[];
  readonly sheet?: { readonly name: string; readonly names: readonly string[] };
  readonly leftOut: readonly LeftOut[];
}

/** Groups may be called after their captains, but a table that lists most of the roster is the roster, unless it adds limits. */
function listsPeople({ table, nameColumn, fields }: GroupSheet, people: KnownPeople): boolean {
  const rosters = people.roster.file?.table.header;
  if (fields.some((field, column) => field && !rosters?.includes(table.header?.[column] ?? ''))) return false;
  const known = table.rows.filter((row) => people.isIn(textAt(row, nameColumn))).length;
  return 2 * known > table.rows.length && 2 * known > people.roster.items.length;
}

/** The sheet that is not the roster, and has limits or a heading of groups if any has. */
function likeliest(sheets: readonly GroupSheet[], people: KnownPeople, choices: ReadChoices): GroupSheet {
  if (sheets.length === 0) throw fault`[empty] it is empty`;
  const sound = sheets.filter((sheet) => choices.groupColumn || !listsPeople(sheet, people));
  if (sound.length === 0) {
    const { table, nameColumn } = sheets[0];
    throw fault`[groups-are-people] its groups would be the ${ITEMS} themselves, such as ${show(textAt(table.rows[0], nameColumn))}; name the column of groups with ${setting('groupColumn')}, or their sheet with ${setting('groupSheet')}`;
  }
  const most = Math.max(...sound.map(({ weight }) => weight));
  const best = sound.filter(({ weight }) => weight === most);
  if (best.length === 1) return best[0];
  throw new Ask(
    say`[which-sheet] more than one sheet may hold the groups`,
    best.map(({ name, table, nameColumn }) =>
      reading(show(table.rows.slice(0, 3).map((row) => textAt(row, nameColumn))), { groupSheet: name }),
    ),
  );
}

/** "2-3", "up to 4" and "3+", as a flag would give them. */
const asRange = (sizes: string): string =>
  sizes
    .replace(/^(?:up to|at most|max\.?|≤|<=)\s*(\d+)$/i, '..$1')
    .replace(/^(?:at least|min\.?|≥|>=)\s*(\d+)$|^(\d+)\s*(?:\+|or more)$/i, '$1$2..')
    .replace(/\s*(-|–|to)\s*/g, '..');

/** `file` has the decimal mark, and takes the notes. */
function groupsOn(
  { table, nameColumn, fields }: GroupSheet,
  people: KnownPeople,
  file: Roster,
): NamedGroup<string>[] {
  const [min, max, minWeight, maxWeight] = (['min', 'max', 'minWeight', 'maxWeight'] as const).map(
    (field) => {
      const column = { table, index: fields.indexOf(field), title: field };
      return column.index < 0
        ? []
        : numbersIn(file, column, 'limit', { mayBeEmpty: true, mayBeAllEmpty: true });
    },
  );
  const namesIn = (cell: string): string[] | undefined => {
    const names = people.namesIn(cell).map((each) => each.replace(/^"(.*)"$/, '$1'));
    return names.length > 0 ? names : undefined;
  };
  return table.rows.map((row, i) => {
    const refusal = (problem: string): Error => fault`[bad-limit] ${row.place}: ${problem}`;
    const name = String(cellOf(table, row, nameColumn));
    if (name === '')
      throw fault`[no-name] ${row.place} has no group's name; fill it in, or use ${setting('groupSkip', row.number)}`;
    const [sizes, members, without] = (['size', 'members', 'without'] as const).map((field) =>
      textAt(row, fields.indexOf(field)),
    );
    const fraction = [min[i], max[i]].find((limit) => !Number.isInteger(limit ?? 0));
    if (fraction !== undefined) throw refusal(`${fraction} is no whole number`);
    if ((min[i] ?? 0) > (max[i] ?? Infinity)) throw refusal(`${min[i]} is above ${max[i]}`);
    const span = (min[i] ?? max[i]) === undefined ? undefined : { min: min[i], max: max[i] };
    const noSize = (problem: string): Error =>
      refusal(
        `${show(sizes)} in ${columnName(table, fields.indexOf('size'))} is no size: ${problem[0].toLowerCase()}${problem.slice(1, -1)}`,
      );
    const size = placeholderOf(sizes) ? undefined : parseCounts(asRange(sizes), noSize);
    if (size !== undefined && span) throw refusal('give a size, or a minimum and a maximum, but not both');
    // An upper limit alone lets a group stay empty.
    const mayBeEmpty = maxWeight[i] !== undefined && minWeight[i] === undefined;
    return {
      name,
      size: size ?? span ?? (mayBeEmpty ? { min: 0 } : undefined),
      minWeight: minWeight[i],
      maxWeight: maxWeight[i],
      members: namesIn(members),
      without: namesIn(without),
    };
  });
}

/** A capacity counts items, unless they have weights. */
export async function readGroupFile(
  bytes: Uint8Array,
  fileName: string,
  choices: ReadChoices,
  hasWeights: boolean,
  roster: Roster = { items: [], notes: [] },
): Promise<GroupFile> {
  const { encoding, decimal, groupSheet, groupKeep: keep, groupSkip: skip } = choices;
  const notes: Message[] = [];
  const chosen = groupSheet === undefined ? [] : [groupSheet];
  const options = { encoding, chosen, choice: 'groupSheet' };
  const { sheets, names = [] } = await rawSheets(bytes, fileName, options, notes);
  const people = new KnownPeople(roster);
  const shown = sheets.filter(({ isHidden }) => !isHidden || chosen.length > 0);
  const possible = shown.flatMap((each) => groupSheetOf(each, choices, hasWeights, shown.length === 1) ?? []);
  const sheet = likeliest(possible, people, choices);
  const { name, table, nameColumn, fields } = sheet;
  const { header = [] } = table;
  const twice = fields.findIndex((field, column) => field && fields.indexOf(field) < column);
  if (twice >= 0)
    throw fault`[limit-twice] ${show(header[fields.indexOf(fields[twice])])} and ${show(header[twice])} say the same; keep one, or use ${setting('groupColumn', `unused=${twice + 1}`)}`;
  notes.push(...sheet.notes);
  const { rows, leftOut } = itemRows(table, [nameColumn], { keep, skip, areGroups: true }, notes);
  if (rows.length === 0) throw fault`[only-header] it has only the header ${show(header)}`;
  const groups = groupsOn({ ...sheet, table: { ...table, rows } }, people, { items: [], decimal, notes });

  const used = fields.flatMap((field, column) =>
    field ? `${header[column] ? show(header[column]) : `column ${column + 1}`} is ${MEANINGS[field]}` : [],
  );
  const from = names.length > 1 ? ` from the sheet ${show(name)}` : '';
  notes.unshift(say`[read-groups] read ${[counted(groups.length, 'group') + from, ...used].join('; ')}`);
  const unused = header.filter((heading, column) => heading && column !== nameColumn && !fields[column]);
  const isLimited = fields.some((field) => field === 'max' || field === 'size');
  const numeric = unused.find((heading) => usualKind(sampleOf(rows, header.indexOf(heading))) === 'number');
  const example = numeric && !isLimited ? show(`max=${numeric}`) : undefined;
  if (unused.length > 0)
    notes.push(
      say`[columns-unused] not used: ${show(unused)}; a column is used if it is headed Min, Max, Size, Capacity, Max weight, With or Without, or named ${example ? 'as in' : 'with'} ${setting('groupColumn', example)}`,
    );
  return {
    groups,
    notes,
    sheet: name === undefined ? undefined : { name, names },
    leftOut: [...titlesOf(table), ...leftOut],
  };
}
