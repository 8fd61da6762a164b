// An aim needs only its place in the list: the strategies then seek it, and prove nothing false of it.
import { partitions } from 'set-partitions';
import { rounds } from 'set-partitions/solve';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { atOnce } from '../../dist/solve/engine/clock.js';
import { BEFORE_GOALS } from '../../dist/solve/rounds/aims/list.js';
import { allAnswers } from '../support/goal-oracle.js';
import { total, upTo } from '../support/oracle.js';

const seatCost = (_round, item, slot) => (item * (slot + 2)) % 3;
const pairCost = (a, b) => ((a + 1) * (b + 1)) % 7;
const addedBy = (item, slot, mates) =>
  seatCost(0, item, slot) + total(mates.map((mate) => pairCost(item, mate)));
const costOf = (blocks) =>
  total(blocks.flatMap((block, slot) => block.map((item, i) => addedBy(item, slot, block.slice(0, i)))));

const tally = () => ({
  cost: 0,
  seatCost,
  pairCost,
  seat(_round, item, slot, seats, step) {
    this.cost += step * addedBy(item, slot, seats[slot]);
  },
});

beforeAll(() => {
  BEFORE_GOALS.push(() => atOnce({ name: 'made up', weight: 1, bound: () => 0, tally }));
});
afterAll(() => {
  BEFORE_GOALS.pop();
});

test.each([0, 3])('an added aim on both seats and pairs is met at its best, on seed %i', async (seed) => {
  const groups = upTo(3).map(() => ({ blockSize: { min: 2, max: 3 } }));
  const schedule = await rounds(partitions(7), { count: 1, groups, seed, steps: 1e7 });
  const least = Math.min(...allAnswers(7, {}, groups).map(costOf));
  expect([schedule.status, costOf(schedule.rounds[0])]).toEqual(['optimal', least]);
});
