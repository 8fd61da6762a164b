// How the user overrules the readers, and how the readers ask.
import { show } from '../base/checks.js';
import type { Message, Value } from '../base/messages.js';
import { joined, say, setting } from '../base/messages.js';
import { FileFault } from './table.js';
import type { DecimalMark } from './values/numbers.js';

export const DELIMITERS = [',', ';', 'tab', '|', 'space', 'none'] as const;
export const HISTORY_LAYOUTS = ['columns', 'partners', 'long', 'rows', 'lists', 'cells'] as const;
export type HistoryLayout = (typeof HISTORY_LAYOUTS)[number];

/** How to read what is in the cells. A problem file keeps these with its table. */
export interface CellChoices {
  decimal?: DecimalMark;
  /** Words such as "None" that are real values here. */
  literal?: string[];
  /** What stands between the entries of a cell that lists times or choices. */
  separator?: string;
}

/** How to read the files. Each is named after its flag. Rows go by their numbers in the file, from 1. */
export interface ReadChoices extends CellChoices {
  sheet?: string;
  encoding?: string;
  /** With `none`, each line is one item. */
  delimiter?: (typeof DELIMITERS)[number];
  header?: boolean;
  headerRow?: number;
  column?: string[];
  /** The name columns of further lists, beside the first. */
  alsoColumn?: string[];
  keep?: number[];
  skip?: number[];
  groupSheet?: string;
  /** Such as "Workshop" for the names, or "max=Places left". */
  groupColumn?: string[];
  groupKeep?: number[];
  groupSkip?: number[];
  linksHeader?: boolean;
  historySheet?: string[];
  historyLayout?: HistoryLayout;
  historyColumn?: string[];
}

export interface Reading {
  readonly says: Message;
  /** Laid over the choices that were given, these choose it. */
  readonly choices: ReadChoices;
}

export function reading(says: Value, choices: ReadChoices): Reading {
  return { says: say`[reading] ${says}`, choices };
}

const quoted = (text: string): string => (/^[\w,]+$/.test(text) ? text : show(text));

function settingsOf(choices: ReadChoices): Value {
  const settings = Object.entries(choices).flatMap(([name, value]) => {
    if (!Array.isArray(value)) return setting(name, typeof value === 'string' ? quoted(value) : value);
    return typeof value[0] === 'number'
      ? setting(name, value.join())
      : value.map((each) => setting(name, quoted(each)));
  });
  return joined(settings, ' ');
}

/** Several readings make sense, and they differ in the result. */
export class Ask extends FileFault {
  constructor(
    readonly question: Message,
    readonly readings: readonly Reading[],
  ) {
    const ways = readings.map(({ says, choices }) => ['for ', says, ', use ', settingsOf(choices)]);
    super(say`[${question.kind}] ${question}; ${joined(ways, '; ')}`);
  }
}
