import { createReadStream, statSync } from 'node:fs';
import { messageOf } from '../base/checks.js';

const MAX_BYTES = 16 * 2 ** 20;

const SYSTEM_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you may not read this file',
};

/** The bytes of a file, or of standard input for "-". A pipe has no size, so reading stops at the limit too. */
export async function readBytes(path: string): Promise<Buffer> {
  const tooLarge = new RangeError(
    `it is over the limit of ${MAX_BYTES / 2 ** 20} MB; keep only the rows and columns in use`,
  );
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    if (path !== '-' && statSync(path).size > MAX_BYTES) throw tooLarge;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      length += chunk.length;
      if (length > MAX_BYTES) throw tooLarge;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new RangeError(SYSTEM_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
  return Buffer.concat(chunks);
}
