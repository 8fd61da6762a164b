import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { total, upTo } from '../support/oracle.js';

const loads = upTo(30).map((i) => 400 + ((37 * i) % 101));
const of = (item) => loads[item];
const vansOf = (rooms) => rooms.map((max) => ({ blockWeight: { of, max } }));
const couples = (count) => upTo(count).map((i) => [2 * i, 2 * i + 1]);

test.each([
  [6, { blockSize: 2 }, [{}, {}], 'the rules need 3 blocks, but there are only 2 groups'],
  [
    25,
    { blockSize: 5, apart: upTo(21).map((i) => [7, i < 7 ? i : i + 1]) },
    undefined,
    '7 may share a block with only 3 other items, and no block is that small',
  ],
  [
    120,
    { blockSize: 5, together: couples(60) },
    undefined,
    'the items come in sets of 2 that must stay together, and those cannot add up to a block of exactly 5',
  ],
  [
    120,
    { blockSize: 5, together: couples(50) },
    undefined,
    'the items come in sets of 1 or 2 that must stay together, and those cannot fill the blocks, which have exactly 5 each',
  ],
  [
    60,
    { together: couples(30) },
    [{ blockSize: 7 }, {}],
    'the items come in sets of 2 that must stay together, and those cannot add up to the size of groups[0]',
  ],
  [
    30,
    {},
    vansOf([1100, 4000, 4000, 4350]),
    'there is too little weight to spare: groups[0] must be full or nearly so, and no set of items fills it that far',
  ],
  [
    30,
    {},
    [{ blockWeight: { of, min: 1050, max: 1150 } }, {}],
    'no set of items has a weight within the bounds of groups[0]',
  ],
])('with no search, %i items get their reason (%#)', async (n, rules, groups, reason) => {
  expect(await solve(partitions(n, rules), { groups, steps: 0 })).toMatchObject({
    status: 'infeasible',
    reason,
  });
});

test.each(['lightest', 'even'])("the bound of %s knows each van's room", async (kind) => {
  const spread = upTo(30).map((i) => 20 + ((i * i * 37) % 400));
  const groups = [1, 2, 3, 1, 2].map((ninths) => ({
    blockWeight: { of: (item) => spread[item], max: (1.02 * total(spread) * ninths) / 9 },
  }));
  const { values, bounds } = await solve(partitions(30), {
    groups,
    goals: [{ kind, of: (item) => spread[item] }],
    steps: 2e7,
  });
  expect(bounds[0]).toBeGreaterThan(0.99 * values[0]);
});

test('average keeps its bound where a measure is missing', async () => {
  const goals = [{ kind: 'average', of: (item) => (item === 4 ? undefined : 40 + ((item * item * 7) % 53)) }];
  const { status, bounds } = await solve(partitions(30, { blockSize: 5 }), { goals, steps: 2e7 });
  expect([status, bounds[0] > 0]).toEqual(['optimal', true]);
});
