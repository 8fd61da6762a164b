// for…of beside Python's more_itertools. PYTHON names another interpreter that has it.
import assert from 'node:assert/strict';
import { partitions } from 'set-partitions';
import { countBlocks } from '../loops.js';
import { fastest, inChild, inTurns, output, PYTHON, pythonHas } from '../measure.js';

const SCRIPT = `
import time, more_itertools
def count_blocks():
    start, checksum = time.perf_counter(), 0
    for blocks in more_itertools.set_partitions(range(11)):
        checksum += len(blocks)
    return (time.perf_counter() - start) * 1000, checksum
print(*min(count_blocks() for _ in range(3)))`;

export const iterationProbe = () => fastest(10, () => countBlocks(partitions(11)));

export function run({ noted, printResults }) {
  if (!pythonHas('more_itertools')) return;
  const checksums = new Set();
  const ms = inTurns(7, {
    ours: () => {
      const { ms, value } = inChild(import.meta.url, iterationProbe);
      checksums.add(value.checksum);
      return ms;
    },
    python: () => {
      const [ms, checksum] = output(PYTHON, '-c', SCRIPT).split(' ').map(Number);
      checksums.add(checksum);
      return ms;
    },
  });
  assert.equal(checksums.size, 1);
  printResults([
    noted('`for…of` over 11 items, a partition', (ms.ours * 1e6) / 678_570, ' ns'),
    noted('speed ÷ `more_itertools.set_partitions`', ms.python / ms.ours, '×'),
  ]);
}
