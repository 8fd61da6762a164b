import { MAX_FILE_BYTES, tooLargeFile } from '../../roster/table.js';
import type { Source } from './setup.js';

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

export function bytesOf(source: Source): Uint8Array {
  if ('text' in source) return new TextEncoder().encode(source.text);
  const binary = atob(source.base64);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}
