// The account of what was read, for a terminal.
import { show } from '../base/checks.js';
import type { Message } from '../base/messages.js';
import { worded } from '../base/messages.js';
import { counted, listed, plainName } from '../base/text.js';
import type { GroupsAccount, HistoryAccount, RosterAccount, RowAccount } from '../request/inputs/account.js';
import { LAYOUT_WORDS } from '../request/inputs/history/weighing.js';
import { padded } from '../request/listing/formats.js';
import { groupText } from '../request/problem/group-text.js';

const MOST_ITEMS = 12;
const WIDEST_CELL = 30;
/** `--json` and the flags have the same rows, so a note on each would say it twice. */
const SHOWN_ELSEWHERE = ['title', 'spare-rows', 'row-left-out', 'sheet-chosen', 'read-rounds'];

function aligned(rows: readonly (readonly string[])[]): string[] {
  const columns = (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
  const filled = columns.map((cells) => padded(cells, WIDEST_CELL));
  const lines = rows.map((_, row) => filled.map((cells) => cells[row]).join('  '));
  return lines.map((line) => line.trimEnd());
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`  ${title}:`, ...lines.map((line) => `    ${line}`)] : [];

const sheetLines = (sheet: RosterAccount['sheet']): string[] =>
  sheet ? [`  sheet: ${show(sheet.name)}${sheet.names.length > 1 ? `, of ${show(sheet.names)}` : ''}`] : [];

const leftOutLines = (rows: readonly RowAccount[], flag: string): string[] =>
  section(
    `left out (${flag} takes a row back)`,
    aligned(rows.map(({ place, text, why }) => [place, show(text), `as ${why}`])),
  );

const noteLines = (notes: readonly Message[]): string[] =>
  section(
    'notes',
    notes.filter(({ kind }) => !SHOWN_ELSEWHERE.includes(kind)).map((note) => worded(note)),
  );

export function rosterLines(account: RosterAccount): string[] {
  const { sheet, header, nameColumns, columns, items, leftOut, notes, refusal } = account;
  const names = nameColumns.map(
    (number) => `column ${columns[number - 1]?.heading ? show(columns[number - 1].heading) : number}`,
  );
  const rows = columns.map(({ number, heading, kind, filled, different, examples }) => [
    String(number),
    heading === '' ? '' : show(heading),
    kind,
    filled === 0 ? '' : `${filled} filled, ${different} different`,
    examples.map((example) => show(example)).join(', '),
  ]);
  return [
    ...sheetLines(sheet),
    ...(columns.length > 0 ? [`  header: ${header ? (header.place ?? 'its keys') : 'none'}`] : []),
    ...(names.length > 0 ? [`  names: ${listed(names)}`] : []),
    ...(refusal ? [] : [`  ${counted(items.length, 'item')}: ${listed(items.map(plainName), MOST_ITEMS)}`]),
    ...section('columns', aligned(rows)),
    ...leftOutLines(leftOut, '--keep'),
    ...noteLines(notes),
  ];
}

export function groupsLines({ sheet, groups, leftOut, notes }: GroupsAccount): string[] {
  return [
    ...sheetLines(sheet),
    ...section(counted(groups.length, 'group'), groups.map(groupText)),
    ...leftOutLines(leftOut, '--group-keep'),
    ...noteLines(notes),
  ];
}

export function historyLines({ rounds, notes }: HistoryAccount): string[] {
  const lines = rounds.flatMap(({ source, layout, groups }, at) =>
    section(
      `round ${at + 1} of ${rounds.length}, from ${source} (layout ${layout}: ${LAYOUT_WORDS[layout]})`,
      groups.map(
        ({ name = '', items, left }) =>
          `${plainName(name)}: {${[...items.map(plainName), ...left.map((each) => `${plainName(each)} (left)`)].join(', ')}}`,
      ),
    ),
  );
  return [...lines, ...noteLines(notes)];
}
