// A file's rows as they stand, for readers that know more of its layout than a roster's reader can.
import { show } from '../base/checks.js';
import type { Message } from '../base/messages.js';
import { fault, setting } from '../base/messages.js';
import { isWorkbook, workbooks } from './roster.js';
import type { RawSheet, Row, Table } from './table.js';
import { MAX_FILE_BYTES, tooLargeFile } from './table.js';
import { decode } from './text/decode.js';
import { split } from './text/delimited.js';
import { jsonTable, looksLikeJson } from './text/json.js';
import { markdownTable, unfenced } from './text/markdown.js';

interface SheetOptions {
  readonly encoding?: string;
  /** The sheets that the user chose, and the setting that did so. */
  readonly chosen?: readonly string[];
  readonly choice: string;
  /** Has the first turn at text that is not JSON or Markdown. */
  rowsInText?(text: string): Row[] | undefined;
  /** Has the first turn at what looks like JSON. */
  rowsInJson?(text: string): Row[] | undefined;
  /** Whether JSON may be an array of arrays. */
  readonly takesRows?: boolean;
  /** Splits the text that is left after that. */
  splitText?(text: string, fallback: string): RawSheet;
}

const withHeader = ({ header, rows }: Table): readonly Row[] =>
  header ? [{ place: 'the keys', cells: header }, ...rows] : rows;

/** Those that hold anything, and the names of all. */
export async function rawSheets(
  bytes: Uint8Array,
  fileName: string,
  { encoding, chosen = [], choice, rowsInText, rowsInJson, takesRows, splitText = split }: SheetOptions,
  notes: Message[],
): Promise<{ sheets: RawSheet[]; names?: readonly string[] }> {
  if (bytes.length > MAX_FILE_BYTES) throw tooLargeFile();
  if (isWorkbook(bytes)) {
    const { openWorkbook, sheetNamed } = await workbooks();
    const book = openWorkbook(bytes);
    const sheets =
      chosen.length > 0 ? chosen.map((name) => sheetNamed(book, choice, name)) : book.names.map(book.sheet);
    return { sheets: sheets.filter(({ rows }) => rows.length > 0), names: book.names };
  }
  if (chosen.length > 0)
    throw fault`[sheet-of-text] ${setting(choice, show(chosen[0]))} needs a workbook, but this is text`;
  const text = unfenced(decode(bytes, encoding, notes));
  const isJson = /\.json$/i.test(fileName) || looksLikeJson(text);
  const markdown = isJson ? undefined : markdownTable(text, false, notes);
  const own = isJson
    ? (rowsInJson?.(text) ?? withHeader(jsonTable(text, takesRows)))
    : (markdown?.rows ?? rowsInText?.(text));
  const sheet = own ? { rows: own } : splitText(text, /\.tsv$/i.test(fileName) ? '\t' : ',');
  return { sheets: sheet.rows.length > 0 ? [sheet] : [] };
}
