import { MAX_FILE_BYTES, tooLargeFile } from '../../../roster/table.js';
import type { PlainTable, Source } from './setup.js';

/** `String.fromCharCode` takes only so many arguments. */
const PIECE_BYTES = 8192;

export async function sourceOf(file: File): Promise<Source> {
  if (file.size > MAX_FILE_BYTES) throw tooLargeFile();
  const bytes = new Uint8Array(await file.arrayBuffer());
  let binary = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES));
  return { name: file.name, base64: btoa(binary) };
}

/** As a spreadsheet would paste it. */
export function textOfTable({ header, rows }: PlainTable): string {
  const isList = rows.every(({ length }) => length === 1);
  const field = (cell: string | number): string =>
    /[\t\n"]/.test(String(cell)) && !isList ? `"${String(cell).replaceAll('"', '""')}"` : String(cell);
  return [...(header ? [header] : []), ...rows].map((cells) => cells.map(field).join('\t')).join('\n');
}

export function bytesOf(source: Exclude<Source, PlainTable>): Uint8Array {
  if ('text' in source) return new TextEncoder().encode(source.text);
  const binary = atob(source.base64);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}
