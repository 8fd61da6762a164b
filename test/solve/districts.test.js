// `connected`, `alike` and `without` on more items than brute force can check.
import { partitions } from 'set-partitions';
import { rounds, solve } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { completed } from '../../dist/solve/engine/clock.js';
import { Random } from '../../dist/solve/engine/random.js';
import { Layout } from '../../dist/solve/model/layout.js';
import { AlikeTerm } from '../../dist/solve/rules/alike/alike-term.js';
import { toModel } from '../../dist/solve/rules/list.js';
import { planToSolve } from '../../dist/solve/solve.js';
import { followsGroups } from '../support/goal-oracle.js';
import { gridLinks } from '../support/graphs.js';
import { follows, upTo } from '../support/oracle.js';

const STEPS = 2e6;

async function expectAnswer(n, rules, options = {}) {
  const result = await solve(partitions(n, rules), { steps: STEPS, ...options });
  expect(
    result.blocks &&
      follows(
        result.blocks.filter(({ length }) => length > 0),
        rules,
      ),
  ).toBe(true);
  expect(!options.groups || followsGroups(result.blocks, options.groups)).toBe(true);
  return result;
}

describe('connected', () => {
  const connected = gridLinks(16);

  test('finds the four quarters of a grid', async () => {
    const goals = [
      { kind: 'even', of: () => 1 },
      { kind: 'links', of: connected, goal: 'max' },
    ];
    const { values } = await expectAnswer(256, { connected, blockCount: 4 }, { goals });
    expect(values[0]).toBe(0);
    expect(connected.length - values[1]).toBeLessThanOrEqual(1.15 * 32);
  });

  test.each([
    ['small blocks of one size', { blockSize: 4 }],
    ['larger ones', { blockSize: 16 }],
    [
      'neighbours apart, and far items together',
      { blockCount: 5, balanced: true, apart: [[3, 4, 5]], together: [[130, 250]] },
    ],
    ['a tight weight', { blockCount: 6, blockWeight: { of: (item) => 1 + (item % 7), max: 171 } }],
    ['alike too', { blockSize: 8, alike: { of: (item) => item % 16 < 6 } }],
  ])('finds an answer with %s', (_, rules) => expectAnswer(256, { connected, ...rules }));

  test('joins up the few items with few links, where most have many', async () => {
    const band = upTo(540).flatMap((item) => upTo(60).map((gap) => [item, item + gap + 1]));
    const space = partitions(600, { connected: band, blockCount: 6, balanced: true });
    expect((await solve(space, { steps: 3 * STEPS })).status).toBe('optimal');
  });

  describe('on a map of nine squares', () => {
    const rules = { connected: gridLinks(24), blockSize: 64 };
    const squareOf = (cell) => 3 * Math.floor(cell / 192) + Math.floor((cell % 24) / 8);
    const isOdd = (cell) => (cell * 7919) % 101 < 10;

    test('moves few, where most are in their place already', async () => {
      const homeOf = (cell) => (isOdd(cell) ? (squareOf(cell) + 4) % 9 : squareOf(cell));
      const goals = [{ kind: 'place', goal: 'min', of: (cell) => upTo(9).map((g) => +(g !== homeOf(cell))) }];
      const { values } = await expectAnswer(576, rules, { groups: upTo(9).map(() => ({})), goals });
      expect(values[0]).toBeLessThanOrEqual(1.2 * upTo(576).filter(isOdd).length);
    });

    test('joins up those who may be in only one group', () => {
      const withoutIn = (group) => upTo(576).filter((cell) => isOdd(cell) && squareOf(cell) !== group);
      return expectAnswer(576, rules, { groups: upTo(9).map((group) => ({ without: withoutIn(group) })) });
    });
  });

  test('grows groups around their members, and away from those that they are without', () => {
    const groups = [{ members: [0, 47] }, { members: [255], without: [200] }, { members: [240] }];
    return expectAnswer(256, { connected, balanced: true }, { groups });
  });
});

describe('alike', () => {
  const ages = upTo(10_000).map((item) => ((item * 7919) % 1000) / 100);

  test('proves the fewest rooms for 10,000', async () => {
    const alike = [{ of: (item) => item % 3 === 0 }, { of: (item) => ages[item], within: 2 }];
    const rules = { alike, blockSize: { min: 3, max: 4 } };
    expect(await expectAnswer(10_000, rules, { goals: [{ kind: 'fewest' }] })).toMatchObject({
      status: 'optimal',
      values: [2501],
    });
  });

  test('fills rooms of several sizes to the last bed', () => {
    const groups = upTo(150).map((room) => ({ blockSize: 2 + (room % 5) }));
    return expectAnswer(600, { alike: { of: (item) => ages[item] < 4.5 } }, { groups });
  });

  test('its term counts the unlike pairs, and says how an exchange changes them', () => {
    const n = 30;
    const valueAt = (item) => (item % 7 === 0 ? undefined : item % 10);
    const model = completed(
      toModel(planToSolve(partitions(n, { alike: { of: valueAt, within: 3 }, blockCount: 4 }), 'solve')),
    );
    const layout = new Layout(model);
    const term = layout.follow(new AlikeTerm(layout, model.alike[0]));
    const random = new Random(1);
    for (const unit of upTo(n)) layout.move(unit, random.below(4));
    for (const _ of upTo(300)) {
      const [unit, other] = [random.below(n), random.below(2) ? n : random.below(n)];
      const [from, to] = [layout.slotOf[unit], layout.slotOf[other] ?? random.below(4)];
      if (from === to) continue;
      const foretold = term.total() + term.change(unit, other, from, to);
      layout.exchange(unit, other, from, to);
      const unlike = layout.members.flatMap((block) =>
        block.flatMap((a) => block.filter((b) => valueAt(a) - valueAt(b) > 3)),
      );
      expect([term.total(), foretold]).toEqual([unlike.length, unlike.length]);
    }
  });
});

test.each([
  [
    { connected: [[0, 1]], blockCount: 9 },
    'the links leave 999 separate pieces (those of 0, 2, 3, 4, 5, 6, …), but there are fewer blocks',
  ],
  [
    { connected: [[0, 1]], together: [[1, 2]] },
    '1 and 2 must share a block, but no chain of links joins them',
  ],
  [
    { connected: upTo(999).map((item) => [item, item === 2 ? 0 : item + 1]), blockSize: 4 },
    'the gaps in the links set 3 items (0, 1, 2) apart',
  ],
  [{ alike: { of: (item) => item < 501 }, blockSize: 2 }, 'the differences in value set 501 items'],
  [{ alike: { of: (item) => item % 3 }, blockSize: { max: 100 }, blockCount: 11 }, 'need at least 12 blocks'],
  [{ alike: { of: (item) => item, within: 99 }, blockCount: 9 }, 'call for at least 10 blocks'],
])('a contradiction among 1,000 items is proven with no search: %#', async (rules, reason) => {
  expect(await solve(partitions(1000, rules), { steps: 0 })).toMatchObject({
    status: 'infeasible',
    reason: expect.stringContaining(reason),
  });
});

test('neither rule binds the bench, and one who may not sit out never does', async () => {
  // Items 2, 5 and 8 each have a value of their own, so they can only sit out.
  const rules = {
    connected: gridLinks(3).filter((link) => !link.includes(8)),
    alike: { of: (item) => (item % 3 === 2 ? item : 0) },
  };
  const groups = [{ blockSize: 3 }, { blockSize: 3 }, { bench: true, without: [0] }];
  const schedule = await rounds(partitions(9, rules), { count: 3, groups, steps: 1e5 });
  expect(schedule.rounds).toHaveLength(3);
  for (const blocks of schedule.rounds)
    expect([follows(blocks.slice(0, 2), rules), blocks[2]]).toEqual([true, [2, 5, 8]]);
  const barred = groups.with(2, { bench: true, without: [8] });
  expect((await rounds(partitions(9, rules), { count: 3, groups: barred, steps: 1e6 })).status).toBe(
    'infeasible',
  );
});
