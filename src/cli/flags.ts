import { InvalidArgumentError, Option } from 'commander';
import { FORMAT_NAMES } from '../request/listing/formats.js';
import type { Shard } from '../request/listing/listing.js';

/** A command of `setpart`. Each file of `commands/` has one as its default export. */
export interface CommandForm {
  readonly name: string;
  readonly description: string;
  readonly usage?: string;
  /** The help on its arguments, if it takes any. They reach `run` as the flag `items`. */
  readonly items?: string;
  readonly options: readonly Option[];
  /** For the help, between the options and the examples. */
  readonly appendix?: string;
  readonly examples: readonly string[];
  run(flags: object): Promise<void>;
}

/** An option with a value. Giving it twice is an error, since the first would be lost. */
export function valued<T = string>(flags: string, description: string, parse?: (text: string) => T): Option {
  return new Option(flags, description).argParser((text, earlier) => {
    if (earlier !== undefined) throw new InvalidArgumentError('The option is given twice.');
    return parse ? parse(text) : text;
  });
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export function oneOf<T extends string>(choices: readonly T[]): (text: string) => T {
  return (text) => {
    if (!choices.includes(text as T)) throw new InvalidArgumentError(`Use one of ${choices.join(', ')}.`);
    return text as T;
  };
}

export function parseBig(text: string): bigint {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Use a whole number, 0 or more.');
  return BigInt(text);
}

export function wholeIn(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^-?\d+$/.test(text) || Number(text) < least || Number(text) > most) {
      throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`);
    }
    return Number(text);
  };
}

export function parseShard(text: string): Shard {
  const [, part = '0', parts = '0'] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (BigInt(part) < 1n || BigInt(part) > BigInt(parts)) {
    throw new InvalidArgumentError('Use i/m with i from 1 to m, such as 2/8.');
  }
  return { part: BigInt(part) - 1n, parts: BigInt(parts) };
}

export const parseCount = wholeIn(0, Number.MAX_SAFE_INTEGER);
export const parseSeed = wholeIn(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

export function outputOption(description: string): Option {
  return valued('-o, --output <path>', description);
}

export function formatOption(): Option {
  return valued('--format <name>', 'blocks (the default), labels, jsonl or csv', oneOf(FORMAT_NAMES));
}
