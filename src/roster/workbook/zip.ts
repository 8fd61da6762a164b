import { Unzip, UnzipInflate } from 'fflate';
import { fault } from '../../base/messages.js';

export const MAX_UNZIPPED_BYTES = 64 * 2 ** 20;
/** Deflate packs at most about 1,000 to 1, so no piece overshoots the limit by more than a few megabytes. */
const PIECE_BYTES = 4096;

/** The text of each XML file in an archive. The limit counts what really comes out, whatever sizes the archive claims. */
export function unzipXml(bytes: Uint8Array): Map<string, string> {
  const files = new Map<string, string>();
  let total = 0;
  let failure: unknown;
  const archive = new Unzip((file) => {
    if (!/\.(xml|rels)$|^mimetype$/.test(file.name)) return;
    const decoder = new TextDecoder();
    let text = '';
    file.ondata = (error, chunk, isLast) => {
      failure ??= error ?? undefined;
      if (error) return;
      total += chunk.length;
      text += decoder.decode(chunk, { stream: !isLast });
      if (isLast) files.set(file.name, text);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    if (failure) throw failure;
    if (total > MAX_UNZIPPED_BYTES) {
      throw fault(
        'file-too-large',
      )`unzipped, it is over the limit of ${MAX_UNZIPPED_BYTES / 2 ** 20} MB; keep only the sheets, rows and columns in use`;
    }
  }
  return files;
}
