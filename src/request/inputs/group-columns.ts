// Which row heads a table of groups, and what each of its columns means.
import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { fault, say, setting } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import type { ReadChoices } from '../../roster/choices.js';
import { headerWeight, layOut } from '../../roster/layout/header.js';

import type { RawSheet, Row, Table } from '../../roster/table.js';
import {
  columnNamed,
  columnsMatching,
  entryRow,
  filledIn,
  headingAt,
  isAmong,
  rowsHeaded,
  textAt,
  textOf,
  widthOf,
} from '../../roster/table.js';
import { MOST_EXTRA_ROWS } from '../../roster/text/lines.js';
import { areMostlyDifferent, sampleOf, usualKind } from '../../roster/values/kinds.js';
import { placeholderOf } from '../../roster/values/placeholders.js';
import { anyOf, isItemWord, saysName, wordsIn } from '../../roster/words/headings.js';

export const MEANINGS = {
  min: 'the least size',
  max: 'the greatest size',
  size: 'the size',
  minWeight: 'the least weight',
  maxWeight: 'the greatest weight',
  members: 'who must be in it',
  without: 'who may not be in it',
};

type Field = keyof typeof MEANINGS;

/** As the user names them. */
const ROLES: ReadonlyMap<string, Field | 'name' | 'unused'> = new Map([
  ...(['name', 'min', 'max', 'size', 'unused'] as const).map((role) => [role, role] as const),
  ['min-weight', 'minWeight'],
  ['max-weight', 'maxWeight'],
  ['with', 'members'],
  ['without', 'without'],
]);

const isGroupWord = anyOf(
  'group team workshop project room table class classes station activity activities van vehicle club course cabin option topic session',
);
const isLeast = anyOf('min minimum least');
const isMost = anyOf('max maximum most limit');
const isRoom = anyOf('seat place space bed spot slot');
const isWeight = anyOf('weight load payload');
const isCapacity = anyOf('cap capacity');
const isCounting = anyOf('size number no of per at available');

const LIMIT_WORDS = [isLeast, isMost, isRoom, isWeight, isCapacity, isCounting, isGroupWord, isItemWord];

/** Every word must be one that limits have, so "Max group size" is a limit and "Max age" is not. */
function fieldOf(heading: string, hasWeights: boolean): Field | undefined {
  const words = wordsIn(heading.replace(/\(.*\)/, ''));
  const has = (test: (word: string) => boolean): boolean => words.some(test);
  if (/^(with|members?|hosts?)$/.test(words.join(' '))) return 'members';
  if (/^(without|not with|excluded?|barred)$/.test(words.join(' '))) return 'without';
  if (!words.every((word) => LIMIT_WORDS.some((test) => test(word)))) return undefined;
  const weighs = has(isWeight) || (has(isCapacity) && hasWeights);
  if (has(isLeast) && has(isMost)) return weighs ? undefined : 'size';
  if (has(isLeast)) return weighs ? 'minWeight' : 'min';
  if (has(isMost) || has(isCapacity) || words.includes('payload')) return weighs ? 'maxWeight' : 'max';
  return has(isRoom) && !has(isWeight) ? 'max' : words.includes('size') ? 'size' : undefined;
}

/** 2 for "Workshop" or "Team name", 1 for "Name", and 0 for "Leader name". */
function namingOf(heading: string): number {
  const words = wordsIn(heading);
  const rest = words.filter((word) => !saysName(word) && word !== 'of');
  return words.length === 0 || !rest.every(isGroupWord) ? 0 : rest.length > 0 ? 2 : 1;
}

/** A heading is a limit's only over numbers, so a leader called Max is none. */
function fieldOver(heading: string, below: readonly string[], hasWeights = false): Field | undefined {
  const field = fieldOf(heading, hasWeights);
  if (!field || field === 'members' || field === 'without') return field;
  const cells = below.filter((cell) => !placeholderOf(cell));
  return cells.length === 0 || cells.some((cell) => /^\W*\d/.test(cell)) ? field : undefined;
}

export interface GroupSheet {
  readonly name?: string;
  readonly table: Table;
  readonly nameColumn: number;
  readonly fields: readonly (Field | undefined)[];
  /** How much speaks for it, among the sheets of a workbook. */
  readonly weight: number;
  readonly notes: readonly Message[];
}

function rolesIn({ groupColumn = [] }: ReadChoices): { role: Field | 'name' | 'unused'; column: string }[] {
  return groupColumn.map((text) => {
    const [, name = '', column] = /^([a-z-]+)=(.*)$/s.exec(text) ?? [];
    const role = ROLES.get(name);
    return role ? { role, column } : { role: 'name', column: text };
  });
}

/** The first row that names a limit, whatever stands above it. A lone column's first row is a group, unless it says "Groups". */
function headerRowIn(rows: readonly Row[], named: readonly string[]): Row | undefined {
  const top = rows.slice(0, MOST_EXTRA_ROWS);
  const [chosen] = rowsHeaded(top, named);
  if (chosen) return chosen;
  const headsList = (row: Row, at: number): boolean =>
    at < 3 && (at === 0 || !!row.isAfterGap) && (namingOf(textOf(row)) > 0 || textOf(row).endsWith(':'));
  if (rows.every((row) => filledIn(row) <= 1)) return top.find(headsList);
  const hasLimit = ({ cells }: Row, at: number): boolean =>
    (at === 0 || at < rows.length - 1) &&
    cells.slice(0, 200).some((cell, column) => fieldOver(String(cell), sampleOf(rows.slice(at + 1), column)));
  const limits = top.find((row, at) => filledIn(row) > 1 && hasLimit(row, at));
  const first = top.findIndex((row) => filledIn(row) > 1);
  if (limits || first < 0) return limits;
  // One row of numbers under unknown words is more likely groups that run across.
  const isUnlike = rows.length > first + 2 && headerWeight(rows, first) > 0;
  return isUnlike || top[first].cells.map(String).some(namingOf) ? top[first] : undefined;
}

/** Among several sheets, one that cannot hold groups gives undefined. The only one gives its fault. */
export function groupSheetOf(
  { name, rows: given, delimiter }: RawSheet,
  choices: ReadChoices,
  hasWeights: boolean,
  isOnly: boolean,
): GroupSheet | undefined {
  const roles = rolesIn(choices);
  const isOneLine =
    given.length === 1 &&
    given[0].cells.every((cell) => !fieldOf(String(cell), false) && !namingOf(String(cell)));
  const entries = given[0].cells.filter(Boolean).map((cell, at) => entryRow([cell], at));
  const listed = isOneLine && !/^\d+$/.test(textAt(given[0], 1)) ? entries : given;
  const rows = listed.map((row) => ({ number: 0, ...row }));
  const judged = rows.filter((row) => !isAmong(row, choices.groupKeep) && !isAmong(row, choices.groupSkip));
  const named = roles.map(({ column }) => column);
  const headerRow = headerRowIn(judged, named);
  const notes: Message[] = [];
  const layout = { header: headerRow !== undefined, headerRow: headerRow?.number, keep: choices.groupKeep };
  const table = layOut({ rows, delimiter }, layout, notes);
  const isBare = !headerRow && roles.length === 0 && rows.some((row) => filledIn(row) > 1);
  const lacksColumn = named.some((column) => columnsMatching(column, table).length === 0);
  if (!isOnly && (isBare || lacksColumn || table.rows.length === 0)) return undefined;
  if (isBare)
    throw fault`[no-header] it has no header; head its columns Name, and Min, Max, Size or Capacity, or name them as in ${setting('groupColumn', 'max=2')}`;
  if (!headerRow)
    notes.push(
      say`[no-header] ${show(textOf(rows[0]))} on ${rows[0].place} counts as a group; if it is a heading, use ${setting('groupSkip', rows[0].number)}`,
    );

  const columns = range(0, widthOf(table) - 1);

  const chosen = new Map(
    roles.map(({ role, column }) => [columnNamed(setting('groupColumn'), column, table), role]),
  );
  const fields = columns.map((column) => {
    const role =
      chosen.get(column) ?? fieldOver(headingAt(table, column), sampleOf(table.rows, column), hasWeights);
    const isOverruled = !chosen.has(column) && [...chosen.values()].some((each) => each === role);
    return role === 'name' || role === 'unused' || isOverruled ? undefined : role;
  });
  const free = columns.filter(
    (column) => !fields[column] && !chosen.has(column) && sampleOf(table.rows, column).length > 0,
  );
  const scoreOf = (column: number): number => {
    const cells = sampleOf(table.rows, column);
    const isSound = areMostlyDifferent(cells) && 2 * cells.length > Math.min(table.rows.length, 200);
    const heading = headingAt(table, column);
    // Each counts only where those before it are level. Beside "Workshop", "Room" is where it meets.
    const merits = [
      isSound,
      namingOf(heading) > 0,
      usualKind(cells) === 'text',
      !saysName(heading) || namingOf(heading) > 0,
      /^name$/i.test(heading),
      !/^(room|table)$/i.test(heading),
    ];
    return merits.reduce((score, merit) => 2 * score + +merit, 0);
  };
  const nameColumn =
    columns.find((column) => chosen.get(column) === 'name') ??
    free.toSorted((left, right) => scoreOf(right) - scoreOf(left))[0] ??
    0;
  const weight =
    4 * +fields.some(Boolean) + namingOf(headingAt(table, nameColumn)) + +(namingOf(name ?? '') > 0);
  return { name, table, nameColumn, fields, weight, notes };
}
