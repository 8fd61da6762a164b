import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMAT_NAMES } from '../request/listing/formats.js';
import type { Shard } from '../request/listing/listing.js';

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

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  setpart ${command}`).join('\n')}`;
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

export function outputOption(description: string): Option {
  return valued('-o, --output <path>', description);
}

/** For a command that gives one answer. */
export function addReportFormats(command: Command): Command {
  const names = [...FORMAT_NAMES, 'json'];
  return command
    .addOption(
      valued('--format <name>', 'blocks, labels, jsonl, csv, or json with the verdict too', oneOf(names)),
    )
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'));
}

export function formatOption(): Option {
  return valued('--format <name>', 'blocks (the default), labels, jsonl or csv', oneOf(FORMAT_NAMES));
}
