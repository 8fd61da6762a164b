import type { Chunk } from '../request/listing/chunks.js';
import { toTerminal, write } from './output.js';
import { fractionOf, Progress } from './progress.js';

/** Writes the chunks, and returns how many partitions they held. `total` is asked only if a bar is drawn. */
export async function writeChunks(chunks: Iterable<Chunk>, total: () => bigint | undefined): Promise<number> {
  const progress = new Progress(!toTerminal);
  let written = 0;
  let known: { total: bigint | undefined } | undefined;
  const measure = (): number | [number, string] => {
    known ??= { total: total() };
    return known.total === undefined
      ? [0, `${written} partitions, of too many to count`]
      : fractionOf(BigInt(written), known.total);
  };
  await progress.during(async () => {
    for (const { output, rows } of chunks) {
      if (output.length > 0) await write(output);
      written += rows;
      progress.update(measure);
    }
  });
  return written;
}
