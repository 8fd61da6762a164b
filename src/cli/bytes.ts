import { createReadStream, statSync } from 'node:fs';
import { messageOf } from '../base/checks.js';
import type { Message } from '../base/messages.js';
import { Fault } from '../base/messages.js';
import { MAX_FILE_BYTES, tooLargeFile } from '../roster/table.js';

const SYSTEM_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you may not read this file',
};

/** The bytes of a file, or of standard input for "-". A pipe has no size, so reading stops at the limit too. */
export async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    if (path !== '-' && statSync(path).size > MAX_FILE_BYTES) throw tooLargeFile();
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      length += chunk.length;
      if (length > MAX_FILE_BYTES) throw tooLargeFile();
      chunks.push(chunk);
    }
  } catch (error) {
    throw new RangeError(SYSTEM_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
  return Buffer.concat(chunks);
}

/** The kinds of fault and note after which it helps to see the whole reading. */
const OF_LAYOUT = new Set([
  'no-such-column',
  'no-name',
  'no-items',
  'doubtful-row',
  'which-names',
  'no-rounds',
  'misread-rounds',
  'groups-are-people',
  'title',
  'row-left-out',
  'row-kept',
  'spare-rows',
  'lone-heading',
  'second-list',
  'lists-joined',
  'columns-unused',
  'sheet-unused',
]);

export const isOfLayout = ({ kind }: Message): boolean => OF_LAYOUT.has(kind);
export const SEE_READ = 'setpart read, with the same files, shows how they are understood';

export type Wording = (error: Error) => string;

/** The words of a fault in a file that `setpart read` can show. */
export function faultWords(error: Error): string {
  return error instanceof Fault && isOfLayout(error.said) ? `${error.message} (${SEE_READ})` : error.message;
}

/** Starts the message of bad input with the flag that gave the file. */
export function blaming<R>(
  flag: string,
  path: string,
  work: Promise<R>,
  words: Wording = messageOf,
): Promise<R> {
  return work.catch((error) => {
    throw error instanceof RangeError ? new RangeError(`${flag} ${path}: ${words(error)}`) : error;
  });
}
