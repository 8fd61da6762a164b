import { isRecord, messageOf, show } from '../../base/checks.js';
import { MAX_ITEMS } from '../../base/limits.js';
import { fault } from '../../base/messages.js';
import type { Row, Table } from '../table.js';
import { entryRow, MOST_CELLS, tooManyItems } from '../table.js';
import { countOf } from './lines.js';

const MOST_VALUES = 3_000_000;

export function looksLikeJson(text: string): boolean {
  return /^\s*(\[\s*(["{[\]]|-?[\d.]+\s*(,|\]\s*$))|\{\s*")/.test(text);
}

function toCell(value: unknown): Row['cells'][number] {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value).toUpperCase();
  return value === null || value === undefined ? '' : undefined;
}

/** Counts the entries before `JSON.parse` builds them. */
function checkSize(text: string): void {
  let [depth, entries, values] = [0, 1, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') for (at++; at < text.length && text[at] !== '"'; at++) at += +(text[at] === '\\');
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',') depth++;
      else if (depth === 1 && ++entries > MAX_ITEMS) throw tooManyItems();
      if (++values > MOST_VALUES)
        throw fault`[too-many-values] it has over the limit of ${MOST_VALUES} values; keep only the columns in use`;
    }
  }
}

/** An array of strings or numbers is one column. An array of records has a column for each key. With `takesRows`, an entry may be an array of cells. */
export function jsonTable(text: string, takesRows = false): Table {
  checkSize(text);
  let entries: unknown;
  try {
    entries = JSON.parse(text.trim());
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position && ` on line ${1 + countOf(text, '\n', 0, Number(position) + text.search(/\S/))}`;
    throw fault`[bad-json] the JSON is not valid${line ?? ''} (${messageOf(error)}); it must be one array`;
  }
  if (!Array.isArray(entries))
    throw fault`[bad-json] the JSON must be an array of strings or records, got ${show(entries)}`;

  const hasRecords = isRecord(entries[0]);
  const odd = entries.findIndex((entry) => isRecord(entry) !== hasRecords);
  if (odd >= 0)
    throw fault`[bad-json] entry ${odd + 1} is ${show(entries[odd])}, unlike entry 1; use all strings or all records`;
  const header = hasRecords ? [...new Set<string>(entries.flatMap(Object.keys))] : undefined;
  if (header && header.length * entries.length > MOST_CELLS) {
    throw fault`[too-many-keys] the records have ${header.length} different keys; give them all the same few`;
  }
  const rows = entries.map((entry, at) => {
    const values = header?.map((key) => (Object.hasOwn(entry, key) ? entry[key] : '')) ?? [entry];
    return entryRow((takesRows && !header ? values.flat() : values).map(toCell), at);
  });
  return { header, rows };
}
