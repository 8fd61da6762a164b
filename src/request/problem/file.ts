// Problem files: a table and all that is asked of it, as JSON.

import * as v from 'valibot';
import { isRecord, messageOf, show } from '../../base/checks.js';
import { Fault, fault, ITEMS, saidBy, setting } from '../../base/messages.js';
import { escapeControls, safeJson } from '../../base/text.js';
import type { Roster } from '../../roster/roster.js';
import { rosterOfTable } from '../../roster/roster.js';
import {
  checkTextWritable,
  columnsMatching,
  MAX_FILE_BYTES,
  MOST_CELLS,
  MOST_COLUMNS,
} from '../../roster/table.js';
import { decode } from '../../roster/text/decode.js';
import { suggestion } from '../../roster/values/matching.js';
import { plainRows } from '../../roster/values/stored.js';
import { rulesIn, statedRules } from '../rules/list.js';
import { withEnds } from './link-set.js';
import { Names } from './names.js';
import type { Path } from './paths.js';
import { at, byPath, pathOf, pathText } from './paths.js';
import type { Asked, PastRound, Problem, StatedGoal } from './problem.js';
import { wantedBy, withLists, withNames } from './resolve.js';
import type { ProblemJson } from './schema.js';
import { PROBLEM_FORMAT, PROBLEM_SCHEMA } from './schema.js';
import type { Span } from './values.js';
import { cellText } from './values.js';

/** What only the page uses. */
export interface Extras {
  readonly title?: string;
  readonly answer?: {
    readonly rounds: readonly PastRound<string>['groups'][];
    readonly locked?: readonly string[];
  };
  readonly form?: {
    /** The size from which the number of blocks was worked out, and how some differ where it does not fit. */
    readonly size?: number;
    readonly leftover?: 'smaller' | 'larger';
    /** Whether the number of blocks was left to the page. */
    readonly isCountOpen?: boolean;
    /** Whether the goals count before new pairs. */
    readonly goalsFirst?: boolean;
  };
}

export interface ProblemFile extends Extras {
  readonly roster: Roster;
  readonly asked: Asked<string>;
}

/** Of a value that fits no form of a union, the issue that lies deepest says most. */
function mistakeIn(issue: v.BaseIssue<unknown>, above: Path = []): { path: Path; words: string } {
  const path = [...above, ...(issue.path?.map(({ key }) => key as string | number) ?? [])];
  const telling =
    issue.issues?.filter((each) => each.path || each.kind === 'validation' || each.issues) ?? [];
  const inner = telling
    .map((each) => mistakeIn(each, path))
    .sort((left, right) => right.path.length - left.path.length);
  if (inner.length > 0) return inner[0];
  if (issue.path?.at(-1)?.origin === 'key') {
    if (issue.expected !== 'never') return { path, words: 'this is missing' };
    const known = path.length === 1 ? Object.keys(PROBLEM_SCHEMA.entries) : [];
    return { path, words: `there is no such field here${suggestion(String(path.at(-1)), known)}` };
  }
  const expected = issue.type.endsWith('_length')
    ? `a length of ${issue.expected}`
    : (issue.expected ?? 'a whole number');
  return {
    path,
    words: `expected ${issue.type === 'regex' ? 'a number, or a part such as "2%"' : expected}, got ${show(issue.input)}`,
  };
}

function checked(text: string): ProblemJson {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw fault`[not-json] it is not valid JSON (${messageOf(error)}); a table of ${ITEMS} goes to ${setting('file')}`;
  }
  if (!isRecord(json))
    throw fault`[not-a-problem] a problem is one object, with "format": ${PROBLEM_FORMAT} and "items"; got ${show(json)}`;
  const { format } = json as { format?: unknown };
  if (typeof format === 'number' && format > PROBLEM_FORMAT)
    throw fault`[newer-format] format: it is ${format}, and this release reads only ${PROBLEM_FORMAT}; use a newer one`;
  const { issues } = v.safeParse(PROBLEM_SCHEMA, json, { abortEarly: true });
  if (!issues) return json as ProblemJson;
  const { path, words } = mistakeIn(issues[0]);
  throw fault`[bad-field] ${escapeControls(pathText(path))}: ${words}`;
}

const asList = <T>(value: T | readonly T[] | undefined): T[] => [value ?? []].flat() as T[];

/** The same without the fields that are null. */
function given<T>(value: T): T {
  if (Array.isArray(value)) return value.map(given) as T;
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, entry]) => (entry === null ? [] : [[key, given(entry)]])),
  ) as T;
}

function cellFrom(cell: unknown): string | number {
  // The schema passes over keys such as "constructor", so a cell may still be an object.
  if (typeof cell === 'object' && cell !== null)
    throw fault`[not-a-value] items: a cell must be text or a number, got ${show(cell)}`;
  return typeof cell === 'number' ? cell : cellText(cell);
}

function rosterFrom(json: ProblemJson, asked: Asked<unknown>): Roster {
  const { items, columns, nameColumns, decimal, literal, separator } = json;
  const formOf = (item: unknown): string =>
    Array.isArray(item) ? 'a row' : isRecord(item) ? 'a record' : 'a name';
  const odd = items.findIndex((item) => formOf(item) !== formOf(items[0]));
  if (odd >= 0)
    throw fault`[mixed-items] items[${odd}]: it is ${formOf(items[odd])}, but items[0] is ${formOf(items[0])}`;
  const mark = decimal ?? undefined;
  if (formOf(items[0]) === 'a name') return { items: items as (string | number)[], decimal: mark, notes: [] };
  const hasRecords = isRecord(items[0]);
  const header = columns ?? (hasRecords ? [...new Set(items.flatMap(Object.keys))] : undefined);
  const width =
    header?.length ?? items.reduce<number>((most, item) => Math.max(most, (item as unknown[]).length), 0);
  if (width > MOST_COLUMNS || width * items.length > MOST_CELLS)
    throw fault`[too-many-cells] items: ${items.length} rows of ${width} columns are over the limit of ${MOST_COLUMNS} columns and ${MOST_CELLS} cells; give them all the same few`;
  const rows = items.map((item, i) => {
    const own = hasRecords ? new Map(Object.entries(item)) : undefined;
    const cells = own ? (header ?? []).map((key) => own.get(key)) : (item as unknown[]);
    if (header && cells.length > header.length)
      throw fault`[too-many-cells] items[${i}]: it has ${cells.length} cells, but there are ${header.length} columns`;
    return { place: `items[${i}]`, cells: cells.map(cellFrom) };
  });
  const column = nameColumns == null ? undefined : asList(nameColumns);
  const choices = { column, decimal: mark, literal: literal ?? undefined, separator: separator ?? undefined };
  return at([column ? 'nameColumns' : 'items'], () =>
    rosterOfTable({ header, rows }, choices, wantedBy(asked)),
  );
}

type Who = string | number | { row: number };
type Placed = (Who[] | { name?: string; items: Who | Who[] })[];

function fileFrom(json: ProblemJson): ProblemFile {
  const { $schema, format, items, columns, nameColumns, decimal, literal, separator, ...rest } = json;
  // The schema has passed it, so only the forms that it leaves open are left to settle.
  const { title, answer, form, ...stated } = given(rest) as unknown as Omit<Asked<Who>, 'history'> & {
    title?: string;
    form?: Extras['form'];
    history?: (Placed | { groups: Placed })[];
    answer?: { rounds: Placed[]; locked?: Who[] };
  };
  if (stated.seconds !== undefined && stated.steps !== undefined)
    throw fault`[two-budgets] steps: give seconds or steps, not both`;
  const rules = rulesIn(stated).map((rule) => {
    const { min = 0, max = Infinity } = isRecord(rule.entry) ? (rule.entry as Span) : {};
    if (min > max) throw fault`[empty-span] ${pathText(rule.path)}: min ${min} is above max ${max}`;
    return { ...rule, entry: rule.form.fromFile?.(rule.entry) ?? rule.entry };
  });
  const plain = {
    ...stated,
    ...statedRules<Who>(rules),
    goals: stated.goals?.map((goal): StatedGoal => ({ ...goal, columns: asList(goal.columns) })),
    ...(stated.groups && {
      groups: stated.groups.map((group) => ({ ...group, members: group.members ?? [] })),
    }),
    history: undefined,
  };
  const roster = rosterFrom(json, plain);
  const names = new Names(roster);
  const keysOf = (listed: Who | readonly Who[] | undefined, path: Path): string[] =>
    asList(listed).map((who, i) => {
      if (typeof who !== 'object') return String(who);
      if (who.row <= roster.items.length) return names.keyOf(who.row - 1);
      throw fault`[no-such-row] ${pathText([...path, i, 'row'])}: it is ${who.row}, but there are ${roster.items.length} items`;
    });
  const groupsOf = (placed: Placed, path: Path): PastRound<string>['groups'] =>
    placed.map((group, i) =>
      Array.isArray(group)
        ? { items: keysOf(group, [...path, i]) }
        : { ...group, items: keysOf(group.items, [...path, i, 'items']) },
    );
  const asked: Asked<string> = {
    ...withLists(plain, keysOf),
    links: stated.links && withEnds(stated.links, (who, [link]) => keysOf(who, ['links', link])[0]),
    history: stated.history?.map((round, i) =>
      Array.isArray(round)
        ? { groups: groupsOf(round, ['history', i]) }
        : { ...round, groups: groupsOf(round.groups, ['history', i, 'groups']) },
    ),
  };
  return {
    roster,
    asked,
    title,
    form,
    answer: answer && {
      rounds: answer.rounds.map((round, i) => groupsOf(round, ['answer', 'rounds', i])),
      locked: keysOf(answer.locked, ['answer', 'locked']),
    },
  };
}

export function readProblemFile(bytes: Uint8Array): ProblemFile {
  try {
    return fileFrom(checked(decode(bytes, undefined, [])));
  } catch (error) {
    const path = pathOf(error);
    throw path ? new Fault(byPath(path, saidBy(error))) : error;
  }
}

function tableOf(problem: Problem): object {
  const { items, file, decimal, literal, separator } = problem.roster;
  if (!file) return { decimal, items };
  const { table, nameColumns } = file;
  checkTextWritable(table.rows);
  const keyOf = (column: number): string => {
    const heading = table.header?.[column] ?? '';
    return heading !== '' && columnsMatching(heading, table).join() === String(column)
      ? heading
      : String(column + 1);
  };
  const numbers = wantedBy(problem).numbers.flatMap((name) => columnsMatching(name, table));
  const rows = plainRows(table, nameColumns, numbers);
  return {
    decimal,
    literal,
    separator,
    nameColumns: nameColumns.map(keyOf),
    columns: table.header,
    items: rows,
  };
}

/** One field a line, and one line for each entry of a list, so that it is easy to edit and to compare. */
export function problemFileText(problem: Problem, { title, answer, form }: Extras = {}): string {
  const fields = { format: PROBLEM_FORMAT, title, ...withNames(problem), form, answer, ...tableOf(problem) };
  const lines = Object.entries<unknown>(fields)
    .filter(([, value]) => value !== undefined && value !== false)
    .filter(([key, value]) => key === 'items' || key === 'links' || safeJson(value) !== '[]')
    .map(([key, value]) => {
      const isLong = Array.isArray(value) && typeof value[0] === 'object';
      return `  "${key}": ${isLong ? `[\n${value.map((entry) => `    ${safeJson(entry)}`).join(',\n')}\n  ]` : safeJson(value)}`;
    });
  const text = `{\n${lines.join(',\n')}\n}\n`;
  if (problem.links && new TextEncoder().encode(text).length > MAX_FILE_BYTES)
    throw fault`[too-large-to-save] with its ${problem.links.length} links, the problem is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB and could not be read back; keep the links in their own file`;
  return text;
}
