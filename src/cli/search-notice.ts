import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Chunk } from '../request/listing/chunks.js';

const STDERR = 2;
const PATIENCE_MS = 2000;
const NOTICE =
  'setpart: still searching for a partition that obeys the rules; setpart solve may be quicker (Ctrl-C stops)\n';

/** Says once, on a terminal, that a walk has found nothing for a while. */
export class SearchNotice {
  private dueAt = isatty(STDERR) ? performance.now() + PATIENCE_MS : Infinity;

  /** A walk does not yield while it searches, so this writes at once. */
  readonly searching = (): void => {
    if (performance.now() < this.dueAt) return;
    this.dueAt = Infinity;
    writeSync(STDERR, NOTICE);
  };

  /** The same chunks. The wait starts anew after each. */
  *watching(chunks: Iterable<Chunk>): Generator<Chunk> {
    for (const chunk of chunks) {
      yield chunk;
      if (this.dueAt !== Infinity) this.dueAt = performance.now() + PATIENCE_MS;
    }
  }
}
