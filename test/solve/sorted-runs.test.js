import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { sizeRules } from '../support/arbitraries.js';
import { allAnswers, valueFor } from '../support/goal-oracle.js';
import { upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { proveAlone } from '../support/provers.js';

const similar = (values) => [{ kind: 'similar', of: (item) => values[item] }];

property('on one measure, runs alone find and prove the best under any rules on sizes', async () => {
  const problem = fc
    .integer({ min: 3, max: 7 })
    .chain((n) =>
      fc.tuple(
        fc.array(fc.integer({ min: -40, max: 40 }), { minLength: n, maxLength: n }),
        sizeRules(n),
        fc.constantFrom(0, 1e6),
      ),
    );
  const check = async ([numbers, rules, gap]) => {
    const goals = similar(numbers.map((number, i) => number + (i % 2) * gap));
    const answers = allAnswers(numbers.length, rules);
    fc.pre(answers.length > 0);
    const least = Math.min(...answers.map((blocks) => valueFor(goals[0], blocks)));
    const { values, bounds } = await proveAlone('sorted runs', { n: numbers.length, rules, goals });
    // Runs improve a partition, and so have no part where the first try finds none.
    fc.pre(values.length > 0);
    for (const figure of [values[0], bounds[0]])
      expect(Math.abs(figure - least)).toBeLessThanOrEqual(1e-8 * (1 + least));
  };
  await holds(fc.asyncProperty(problem, check), { runs: 200, floor: 0.5 });
});

const clumps = (sizes) => sizes.flatMap((size, clump) => upTo(size).map((i) => 1000 * clump + i + 1));

test.each([
  ['sizes with a gap', clumps(upTo(20).map((i) => (i % 2 ? 2 : 5))), { blockSize: [2, 5] }, 105],
  ['many blocks', clumps(upTo(101).map(() => 4)), { blockSize: 4 }, 505],
  ['clumps far apart', clumps([5, 5, 4]), { blockCount: 3 }, 25],
  ['a shape', clumps([2, 30, 5, 30]), { shape: [30, 30, 5, 2] }, 4505.5],
  ['many blocks of any size', clumps(upTo(150).map(() => 4)), { blockCount: 150 }, 750],
])('similar on one measure is proven with %s', async (_, numbers, rules, value) => {
  const { status, values } = await solve(partitions(numbers.length, rules), {
    goals: similar(numbers.toReversed()),
    steps: 1e7,
  });
  expect([status, values]).toEqual(['optimal', [value]]);
});
