import { InvalidArgumentError, Option } from 'commander';
import { MAX_THREADS } from '../base/limits.js';
import { WITHIN } from '../request/goals/form.js';
import type { ListedGoal } from '../request/goals/list.js';
import { GOAL_FORMS } from '../request/goals/list.js';
import type { FormatName } from '../request/listing/formats.js';
import { FORMAT_NAMES } from '../request/listing/formats.js';
import { oneOf, outputOption, parseCount, parseSeed, repeatable, valued, wholeIn } from './flags.js';
import type { ProblemFlags } from './problem-flags.js';
import { groupFileOptions } from './read-flags.js';

export interface ReportFlags {
  format?: FormatName | 'json';
  json?: boolean;
  output?: string;
  force?: boolean;
}

/** The flags of `solve` and `rounds`. */
export interface SearchFlags extends ProblemFlags, ReportFlags {
  score?: string;
  maximize?: boolean;
  saveProblem?: string;
  threads?: number;
}

export function goalsHelp(forms: readonly ListedGoal[]): string {
  const withMargins = forms.filter(({ options }) => options.includes(WITHIN)).map(({ kind }) => kind);
  return `
Goals:
${forms.map(({ example, help }) => `  ${example.padEnd(24)}${help}`).join('\n')}
  :within=0.5, :within=2% after ${withMargins.join(', ')}: what is close enough`;
}

export const GOAL_HELP = `${goalsHelp(GOAL_FORMS)}, so later goals have room
  :times=3                neighbouring goals that have it make one weighted sum`;

function parseSeconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Use a number, 0 or more.');
  return Number(text);
}

/** For a command that gives one answer. */
export const reportOptions = (): Option[] => [
  valued(
    '--format <name>',
    'blocks, labels, jsonl, csv, or json with the verdict too',
    oneOf([...FORMAT_NAMES, 'json']),
  ),
  new Option('--json', 'the same as --format json').conflicts('format'),
];

export const scoreOptions = (when = ''): Option[] => [
  valued('--score <module>', `a module that exports score(block); the least sum wins${when}`),
  new Option('--maximize', 'with --score: the greatest sum wins'),
];

export const searchOptions = (): Option[] => [
  ...reportOptions(),
  repeatable('--goal <goal>', 'one of the goals below; the first counts most (repeatable)'),
  repeatable(
    '--group <spec>',
    'a named group: Van:size=..8:max-weight=5000:with=Ana,Bo:without=Cy (repeatable)',
  ),
  ...groupFileOptions(),
  valued('--seconds <time>', 'the longest that it may search; 10 by default', parseSeconds).conflicts(
    'steps',
  ),
  valued('--steps <count>', 'in place of --seconds: an answer that can be repeated', parseCount),
  valued('--seed <integer>', 'another seed may give another answer; 0 by default', parseSeed),
  valued('--threads <count>', 'by default one a core, up to 8; with --steps, 1', wholeIn(1, MAX_THREADS)),
  outputOption('also write your rows with their groups, as .csv or .xlsx'),
  valued('--problem <path>', 'read a problem file; - for standard input. Other flags add to it'),
  valued('--save-problem <path>', 'write the table and all that is asked as a problem file, and go on'),
  new Option('--force', 'with --output or --save-problem: replace the file if it exists'),
];
