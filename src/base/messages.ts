// A fault or a note is data until a front end words it. Nothing ever rewrites its words or its values.
import { messageOf } from './checks.js';

/** A word that each front end has its own name for. */
export interface Noun {
  readonly noun: 'item' | 'block';
  readonly form: 'one' | 'many' | 'a';
}

/** Something that the user can set, by the name of its flag in camel case. It is worded as a noun phrase. */
export interface Setting {
  readonly setting: string;
  readonly value?: string | number | boolean;
  /** The whole of it in plain words, for a front end that has no flags. */
  readonly label?: string;
  /** Whether the value says enough without its flag. */
  readonly isBare?: boolean;
}

/** A string is told as it is, so the user's own text is safe in one. A list is told with nothing between its entries. */
export type Value = string | number | bigint | Noun | Setting | Message | readonly Value[];

export interface Message {
  /** What happened. Code decides by this, and never by the words. */
  readonly kind: string;
  /** As in a template literal, each value stands between two of these. */
  readonly words: readonly string[];
  readonly values: readonly Value[];
}

/** How a front end names things. */
export interface Voice {
  noun(noun: Noun): string;
  setting(setting: Setting): string;
}

export const ITEM: Noun = { noun: 'item', form: 'one' };
export const ITEMS: Noun = { noun: 'item', form: 'many' };
export const AN_ITEM: Noun = { noun: 'item', form: 'a' };
export const BLOCK: Noun = { noun: 'block', form: 'one' };
export const BLOCKS: Noun = { noun: 'block', form: 'many' };

/**
 * The kind comes first, in brackets. It may be a value, to pass on that of another message.
 * @example say`[too-few] ${count} ${ITEMS} cannot fill the ${BLOCKS}; try ${setting('size', '3..4')}`
 */
export function say(template: TemplateStringsArray, ...values: Value[]): Message {
  const [first, ...rest] = template;
  const opening = first === '[' ? `[${values.shift()}${rest.shift()}` : first;
  const end = opening.indexOf('] ');
  return { kind: opening.slice(1, end), words: [opening.slice(end + 2), ...rest], values };
}

export function setting(name: string, value?: Setting['value']): Setting {
  return { setting: name, value };
}

/** "1 item", "3 items" */
export function numberOf(count: number, noun: Noun['noun']): Value {
  return [count, ' ', { noun, form: count === 1 ? 'one' : 'many' }];
}

export function joined(values: readonly Value[], separator: string): Value {
  return values.map((value, i) => (i === 0 ? value : [separator, value]));
}

/** As `listed`, for values. */
export function listOf(values: readonly Value[], most = Infinity): Value {
  const shown = values.length > most ? [...values.slice(0, most), `${values.length - most} more`] : values;
  return shown.length < 2 ? shown : [joined(shown.slice(0, -1), ', '), ' and ', shown[shown.length - 1]];
}

/** "max-weight", for "maxWeight". */
export function flagName(setting: string): string {
  return setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The words of the library and the command. */
export const PLAIN_VOICE: Voice = {
  noun: ({ noun, form }) =>
    form === 'a' ? `${noun === 'item' ? 'an' : 'a'} ${noun}` : noun + (form === 'many' ? 's' : ''),
  setting({ setting, value = true, isBare }) {
    if (isBare) return String(value);
    const flag = flagName(setting);
    return typeof value === 'boolean' ? `--${value ? '' : 'no-'}${flag}` : `--${flag} ${value}`;
  },
};

export function worded(value: Value, voice: Voice = PLAIN_VOICE): string {
  if (typeof value !== 'object') return String(value);
  if ('noun' in value) return voice.noun(value);
  if ('setting' in value) return voice.setting(value);
  if (!('words' in value)) return value.map((entry) => worded(entry, voice)).join('');
  return value.words.map((words, i) => words + worded(value.values[i] ?? '', voice)).join('');
}

/** A refusal of what the user gave, which a front end may word in its own voice. */
export class Fault extends RangeError {
  constructor(readonly said: Message) {
    super(worded(said));
  }
}

/** What any error says. */
export function saidBy(error: unknown): Message {
  return error instanceof Fault ? error.said : say`[error] ${messageOf(error)}`;
}

/** @example throw fault`[empty] it has no ${ITEMS}` */
export function fault(template: TemplateStringsArray, ...values: Value[]): Fault {
  return new Fault(say(template, ...values));
}
