import { MAX_ITEMS } from '../../base/limits.js';

/** The most rows above a header, and below the last item. */
export const MOST_EXTRA_ROWS = 20;
export const MOST_ROWS = MAX_ITEMS + 2 * MOST_EXTRA_ROWS;

export interface TextLine {
  /** From 1. */
  readonly number: number;
  readonly text: string;
}

export function countOf(text: string, character: string, from = 0, to = text.length): number {
  const code = character.charCodeAt(0);
  let count = 0;
  for (let at = from; at < to; at++) if (text.charCodeAt(at) === code) count++;
  return count;
}

export const escapedInPattern = (character: string): string =>
  `\\u{${character.codePointAt(0)?.toString(16)}}`;

/**
 * The first `most` lines that hold anything but spaces and `filler`; the others cost only a scan. Within quotes, where
 * `filler` is given, every line is kept.
 */
export function firstLines(text: string, most: number, filler?: string): TextLine[] {
  const lines: TextLine[] = [];
  const escaped = filler ? escapedInPattern(filler) : '';
  const filled = new RegExp(`[^\\s${escaped}]`, 'gu');
  const blank = new RegExp(`^(?:[\\s${escaped}]|"")*$`, 'u');
  let isQuoted = false;
  for (let start = 0, number = 1; start < text.length && lines.length < most; number++) {
    filled.lastIndex = start;
    const found = isQuoted ? start : filled.exec(text)?.index;
    if (found === undefined) break;
    const from: number = isQuoted ? start : text.lastIndexOf('\n', found) + 1;
    const to = (text.indexOf('\n', found) + 1 || text.length + 1) - 1;
    const line = text.slice(from, to);
    number += countOf(text, '\n', start, from);
    start = to + 1;
    if (filler !== undefined && !isQuoted && line.length < 10_000 && blank.test(line)) continue;
    lines.push({ number, text: line });
    if (filler && countOf(line, '"') % 2 === 1) isQuoted = !isQuoted && opensField(line, filler);
  }
  return lines;
}

/** Whether a quote starts a field that the line does not end; an inch mark within a field does not. */
function opensField(line: string, delimiter: string): boolean {
  let isOpen = false;
  for (let at = 0, isFieldStart = true; at < line.length; at++) {
    if (line[at] === '"') isOpen = !isOpen && isFieldStart;
    else if (!isOpen && (line[at] === delimiter || line[at].trim())) isFieldStart = line[at] === delimiter;
  }
  return isOpen;
}
