// What a newcomer probably meant.

import { fstatSync, statSync } from 'node:fs';
import type { Command, Option } from 'commander';
import { show } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import type { Message } from '../base/messages.js';
import { say } from '../base/messages.js';
import { shellWord } from '../request/problem/values.js';
import { RULES } from '../request/rules/list.js';
import { nearest } from '../roster/values/matching.js';

/** Words that people try, by the command or flag that does what they mean. */
const MEANINGS: Record<string, string> = {
  solve: 'group groups team teams split divide partition assign balance allocate make optimize optimise pack',
  sample: 'random shuffle draw pick',
  list: 'all enumerate generate show print',
  count: 'number total bell',
  rounds: 'schedule pairs pairings rotate doubles matches',
  page: 'web gui ui html serve',
  '--file': '--input --in --csv --roster --names --data --from-file -i -f',
  '--output': '--out --save --to',
  '--blocks': '--parts --bins --classes --number -k',
  '--size': '--group-size --team-size --block-size --per-group',
  '--apart': '--separate --avoid --not',
  '--together': '--with --keep --pair',
  '--alike': '--same --homogeneous --like',
  '--connected': '--contiguous --contig',
  '--links': '--edges --graph --adjacency --matrix',
  '--links-by': '--neighbours --neighbors',
  '--only-in': '--allowed --eligible',
  '--goal': '--by --balance --objective',
  '--count': '--rounds --times',
  '--seconds': '--time --timeout --time-limit',
  '--max-weight': '--capacity',
};

/** What does the job of a command that is not there. */
const OTHER_WAYS: Record<string, string> = { unrank: 'list --from INDEX --limit 1' };

/** The known word that means the same, or else that is spelled nearly so. */
function likeliest(word: string, known: readonly string[]): string | undefined {
  const meaning = (tried: string): string | undefined =>
    known.find((each) => each === tried || MEANINGS[each]?.split(' ').includes(tried));
  const lower = word.toLowerCase();
  // --max-size or --groups-min is an end of a range.
  const end = /(?<=-)(min|max)(?:imum)?(?:-|$)/.exec(lower);
  const ranged = end && meaning(lower.replace(end[0], '').replace(/-$/, ''));
  const takingCounts = RULES.flatMap(([, { flag, aliases = [], argument }]) =>
    argument === 'counts' ? [flag, ...aliases] : [],
  );
  if (ranged && takingCounts.includes(ranged.slice(2)))
    return `${ranged} ${end[1] === 'max' ? '..N' : 'N..'}`;
  const bare = (each: string): string => each.replace(/^-+/, '');
  const near = nearest(bare(word), known.map(bare));
  // A prefix can turn a word into its opposite, and "max-" with a noun is no slip for a verb.
  const misleads = (each: string): boolean =>
    bare(lower).replace(/^(un|no|non|de)-?/, '') === bare(each)
      ? bare(lower) !== bare(each)
      : end !== null && !each.includes(`${end[1]}-`);
  return meaning(lower) ?? known.find((each) => bare(each) === near && !misleads(each));
}

/** Commander's message, with a suggestion if it is about an unknown command or flag. */
export function withSuggestion(message: string, program: Command): string {
  const [, kind, word] = /^unknown (command|option) '([^'=]*)/.exec(message) ?? [];
  const command = program.commands.find((each) => each.name() === program.args[0]);
  if (!word) return message;
  const flags = command?.options.flatMap(({ long }) => long ?? []) ?? [];
  const known = kind === 'command' ? program.commands.map((each) => each.name()) : flags;
  const meant = Object.hasOwn(OTHER_WAYS, word) ? OTHER_WAYS[word] : likeliest(word, known);
  return meant ? `${message}; did you mean ${meant}?` : message;
}

/** This command line, with some words in place of one. */
function lineWith(old: string | undefined, words: readonly string[]): string {
  const args = process.argv.slice(2);
  const at = old === undefined ? args.length : args.indexOf(old, 1);
  const line =
    words[0] === '--'
      ? [...args.toSpliced(at, 1).filter((arg) => arg !== '--'), ...words]
      : args.toSpliced(at, 1, ...words);
  return ['setpart', ...line.map(shellWord)].join(' ');
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function loneItemNote(names: readonly string[]): Message[] {
  const [item] = names;
  if (names.length !== 1) return [];
  const noteOn = (meant: string, words: readonly string[]): Message[] => [
    say`[lone-item] ${show(item)} is taken as the only item; ${meant}, use: ${lineWith(item, words)}`,
  ];
  if (/^\d+$/.test(item) && Number(item) <= MAX_ITEMS) return noteOn(`for ${item} items`, ['-n', item]);
  if (item === '-' || isFile(item)) return noteOn('to read the file', ['--file', item]);
  if (/\.(csv|tsv|txt|xlsx|json)$/i.test(item))
    return [
      say`[lone-item] ${show(item)} is taken as the only item; there is no such file for --file to read`,
    ];
  // A set or a list as mathematics or a program writes it.
  const listed = item
    .replace(/^\s*[{[(](.*)[}\])]\s*$/s, '$1')
    .split(',')
    .map((name) => name.trim().replace(/^(["'])(.*)\1$/s, '$2'))
    .filter(Boolean);
  const words = listed.some((name) => name.startsWith('-')) ? ['--', ...listed] : listed;
  return listed.length > 1 ? noteOn(`for ${listed.length} items`, words) : [];
}

export function pipeAdvice(): string {
  const input = fstatSync(0);
  const isWaiting = input.isFIFO() || input.isSocket() || (input.isFile() && input.size > 0);
  return isWaiting ? `; to read standard input, use: ${lineWith(undefined, ['--file', '-'])}` : '';
}

/** For a command that failed: where a flag that lacked its value took the next flag for one. */
export function swallowedFlag(program: Command, [name, ...words]: readonly string[]): string | undefined {
  const options = program.commands.find((command) => command.name() === name)?.options ?? [];
  const optionAt = (at: number): Option | undefined =>
    options.find(({ long }) => long !== undefined && long === words[at]);
  const at = words.findIndex((_, i) => optionAt(i)?.required && optionAt(i + 1));
  return at < 0 ? undefined : `${optionAt(at)?.flags} needs a value, and took ${words[at + 1]} for it`;
}
