// The flags that overrule the readers of files. Each is a field of `ReadChoices`.
import { InvalidArgumentError, Option } from 'commander';
import { DELIMITERS, HISTORY_LAYOUTS } from '../roster/choices.js';
import { oneOf, repeatable, valued, wholeIn } from './flags.js';

/** As many as a spreadsheet has. */
const LAST_ROW = 2 ** 20;
const MOST_IN_RANGE = 20_000;

function rowsOption(flag: string, description: string): Option {
  return new Option(`${flag} <rows>`, description).argParser((text, earlier: number[] = []) => [
    ...earlier,
    ...text.split(',').flatMap((part) => {
      const [, first, last = first] = /^\s*([1-9]\d*)(?:(?:\.\.|-)(\d+))?\s*$/.exec(part) ?? [];
      const length = Number(last) - Number(first) + 1;
      if (!(length > 0 && length <= MOST_IN_RANGE))
        throw new InvalidArgumentError(
          'Use the numbers of lines or rows, as in 4 or 4,9..12; --absent takes names.',
        );
      return Array.from({ length }, (_, i) => Number(first) + i);
    }),
  ]);
}

function parseSeparator(text: string): string {
  if (text === '') throw new InvalidArgumentError('Use at least one character.');
  return text;
}

export const rosterOptions = (): Option[] => [
  repeatable(
    '--column <name>',
    'the column with the items, by name or by number from 1; again to join columns',
  ),
  repeatable('--also-column <name>', 'the column of a further list, beside the first (repeatable)'),
  new Option('--header', 'the first row is a header, whatever it looks like'),
  new Option('--no-header', 'the first row is an item too'),
  valued('--header-row <row>', 'the line or row that is the header', wholeIn(1, LAST_ROW)).conflicts(
    'header',
  ),
  rowsOption('--keep', 'these lines or rows are items: 4,9..12'),
  rowsOption('--skip', 'these lines or rows are not'),
  valued('--sheet <name>', 'the sheet of a workbook; the first with data by default'),
  valued('--encoding <name>', 'the encoding of a text file, such as gbk or windows-1251'),
  valued(
    '--delimiter <mark>',
    'between its columns: , ; | tab space, or none for one item a line',
    oneOf(DELIMITERS),
  ),
  valued('--decimal <mark>', 'the decimal mark of its numbers: . or ,', oneOf(['.', ','])),
  valued('--separator <text>', 'between the times or choices that a cell lists', parseSeparator),
  repeatable('--literal <word>', 'a word such as None is a real value here (repeatable)'),
];

export const groupFileOptions = (): Option[] => [
  valued('--group-file <path>', 'a table of groups: a name, and columns such as Min, Max or Capacity'),
  valued('--group-sheet <name>', 'its sheet'),
  repeatable(
    '--group-column <name>',
    'its column of names; or min=, max=, size=, min-weight=, max-weight=, with=, without=, unused=',
  ),
  rowsOption('--group-keep', 'its lines or rows that are groups'),
  rowsOption('--group-skip', 'those that are not'),
];

export const linksOptions = (): Option[] => [
  valued('--links <path>', 'two names and perhaps a value a row, or a square matrix').conflicts('multiset'),
  new Option('--links-header', 'the first row of that list is a header'),
  new Option('--no-links-header', 'it is a link'),
];

export const historyOptions = (): Option[] => [
  repeatable('--history <path>', 'earlier rounds: a table of who was in which group (repeatable)'),
  repeatable('--history-sheet <name>', 'a sheet to read; all by default (repeatable)'),
  valued('--history-layout <layout>', HISTORY_LAYOUTS.join(', '), oneOf(HISTORY_LAYOUTS)),
  repeatable('--history-column <name>', 'a column of groups (repeatable)'),
];

/** The flags that say how to read a file, by the flag that gives that file. */
export const READ_WITH = {
  file: ['column', 'alsoColumn', 'header', 'headerRow', 'keep', 'skip', 'sheet', 'encoding', 'delimiter'],
  groupFile: ['groupSheet', 'groupColumn', 'groupKeep', 'groupSkip'],
  links: ['linksHeader'],
  history: ['historySheet', 'historyLayout', 'historyColumn'],
} as const;
