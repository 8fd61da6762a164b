// The page's readers know people, groups and the form's fields, where the command's know items, blocks and flags.
import type { Message, Setting, Value, Voice } from '../../base/messages.js';
import { worded } from '../../base/messages.js';

const NOUNS = {
  item: { one: 'person', many: 'people', a: 'a person' },
  block: { one: 'group', many: 'groups', a: 'a group' },
};

const field =
  (label: string) =>
  (value: Setting['value']): string =>
    value === undefined ? `the “${label}” setting` : `${value} under “${label}”`;

/** Each is a noun phrase. */
const SETTINGS: Record<string, (value: Setting['value']) => string> = {
  header: (value = true) => field('First row')(value ? '“Headings”' : '“A person”'),
  decimal: (mark) => field('Decimal mark')(mark && (mark === ',' ? '“Comma”' : '“Point”')),
  encoding: field('Encoding'),
  sheet: field('Sheet'),
  column: field('Name columns'),
  absent: () => 'the “Absent” boxes',
  file: () => '“Choose a file”',
  history: () => 'the past rounds',
};

/** By the kind of a message. */
const REWORDED: Record<string, (message: Message) => Value> = {};

const PAGE_VOICE: Voice = {
  noun: ({ noun, form }) => NOUNS[noun][form],
  setting: ({ setting, value }) => (SETTINGS[setting] ?? field(setting))(value),
  reworded: (message) => REWORDED[message.kind]?.(message),
};

export function pageWords(said: Value): string {
  return worded(said, PAGE_VOICE);
}
