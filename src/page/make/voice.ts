// The page's readers know people, groups and the form's fields, where the command's know items, blocks and flags.

import type { Setting, Value, Voice } from '../../base/messages.js';
import { worded } from '../../base/messages.js';
import { GOAL_FORMS } from '../../request/goals/list.js';
import { ruleFlagged } from '../../request/rules/list.js';

const NOUNS = {
  item: { one: 'person', many: 'people', a: 'a person' },
  block: { one: 'group', many: 'groups', a: 'a group' },
};

export const DELIMITER_WORDS: Record<string, string> = {
  ',': 'Comma',
  ';': 'Semicolon',
  tab: 'Tab',
  '|': 'Bar',
  space: 'Spaces',
  none: 'Nothing: one person a line',
};

const field =
  (label: string) =>
  (value: Setting['value']): string =>
    value === undefined ? `the “${label}” setting` : `${value} under “${label}”`;

/** Each is a noun phrase. */
const SETTINGS: Record<string, (value: Setting['value']) => string> = {
  header: (value = true) => field('Headings')(value ? '“In the first row”' : '“None”'),
  headerRow: (row) => field('Headings')(row && `“In row ${row}”`),
  delimiter: (mark) => field('Between columns')(mark && `“${DELIMITER_WORDS[mark as string]}”`),
  alsoColumn: field('Further lists of names'),
  literal: field('Real values'),
  separator: field('Between entries of a cell'),
  keep: (rows) => `a tick under “A person”${rows === undefined ? '' : ` for row ${rows}`}`,
  skip: (rows) => `no tick under “A person”${rows === undefined ? '' : ` for row ${rows}`}`,
  decimal: (mark) => field('Decimal mark')(mark && (mark === ',' ? '“Comma”' : '“Point”')),
  encoding: field('Encoding'),
  sheet: field('Sheet'),
  column: field('Name columns'),
  absent: () => 'the “Absent” boxes',
  file: () => '“Choose a file”',
  history: () => 'the past rounds',
  seed: () => 'press of “Make groups”',
  links: () => 'links in a problem file',
  versus: () => 'playing each other in twos',
  sitOut: () => 'the bench',
  rotate: () => 'a new group each round',
  group: (name) => (name === undefined ? 'a split by name' : `the group ${name}`),
  goal: (text) =>
    `the goal “${GOAL_FORMS.find(({ kind }) => kind === /\w+/.exec(String(text))?.[0])?.label}”`,
};

const GOAL_BOXES = GOAL_FORMS.flatMap(({ options }) => options).filter(({ takes }) => takes === 'nothing');

const PAGE_VOICE: Voice = {
  noun: ({ noun, form }) => NOUNS[noun][form],
  setting({ setting, value, label, isBare }) {
    if (label !== undefined) return isBare ? label.charAt(0).toLowerCase() + label.slice(1) : `“${label}”`;
    const rule = ruleFlagged(setting)?.[1];
    if (rule) return `the rule “${rule.label}”`;
    const box = GOAL_BOXES.find(({ name }) => name === setting);
    return box ? `the box “${box.label}”` : (SETTINGS[setting] ?? field(setting))(value);
  },
};

export function pageWords(said: Value): string {
  return worded(said, PAGE_VOICE);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A string among a message's values may be the user's own. */
function startsWithOwnText(value: Value, isInMessage = false): boolean {
  if (typeof value !== 'object') return isInMessage;
  if ('noun' in value || 'setting' in value) return false;
  if ('words' in value)
    return value.kind !== 'error' && value.words[0] === '' && startsWithOwnText(value.values, true);
  return startsWithOwnText(value.find((entry) => worded(entry) !== '') ?? '', isInMessage);
}

export function sentence(said: Value): string {
  const text = pageWords(said);
  return (startsWithOwnText(said) ? text : capitalised(text)) + (/[.?]$/.test(text) ? '' : '.');
}
