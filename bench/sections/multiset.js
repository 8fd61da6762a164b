// Multisets, beside SymPy.
import assert from 'node:assert/strict';
import { multisetPartitions, sample } from 'set-partitions';
import { countBlocks } from '../loops.js';
import { fastest, inChild, inTurns, output, PYTHON, pythonHas, timed } from '../measure.js';

const twice = (letters) => [...'abcdefghij'.slice(0, letters).repeat(2)];
const SCRIPT = `
import sys, time
from sympy.utilities.enumerative import MultisetPartitionTraverser
from sympy.utilities.iterables import multiset_partitions
start = time.perf_counter()
if sys.argv[1] == 'list':
    value = sum(len(blocks) for blocks in multiset_partitions(list('aabbccddeeff')))
else:
    value = MultisetPartitionTraverser().count_partitions([2] * 10)
print((time.perf_counter() - start) * 1000, value)`;

const WORK = {
  list: () => fastest(5, () => countBlocks(multisetPartitions(twice(6))).checksum),
  count: () => timed(() => Number(multisetPartitions(twice(10)).count())),
  at: () => timed(() => multisetPartitions(twice(10)).at(10n ** 11n).length),
  draw: () => timed(() => sample(multisetPartitions(twice(10))).flat().length),
  equal: () => timed(() => sample(multisetPartitions(new Array(100).fill(0))).flat().length),
};

export const workProbe = (name) => WORK[name]();

export function run({ noted, printResults }) {
  if (!pythonHas('sympy')) return;
  const ours = (name) => inChild(import.meta.url, workProbe, name);
  const beside = (name) => {
    const { value } = ours(name);
    const sympy = () => {
      const [ms, theirs] = output(PYTHON, '-c', SCRIPT, name).split(' ').map(Number);
      assert.equal(theirs, value);
      return ms;
    };
    const ms = inTurns(3, { ours: () => ours(name).ms, sympy });
    return ms.sympy / ms.ours;
  };
  printResults([
    noted('six letters, each twice: `for…of`, speed ÷ `multiset_partitions`', beside('list'), '×'),
    noted('ten letters, each twice: `count`, speed ÷ `count_partitions`', beside('count'), '×'),
    noted('the same: `at`', ours('at').ms, ' ms'),
    noted('the same: `sample`', ours('draw').ms, ' ms'),
    noted('100 equal items: `count` and `sample`', ours('equal').ms, ' ms'),
  ]);
}
