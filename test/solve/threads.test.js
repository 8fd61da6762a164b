// What the threads of a search share. The properties of `solve` and `rounds` also run on threads, in their own files.
import { partitions } from 'set-partitions';
import { rounds, solve } from 'set-partitions/solve';
import { describe, expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { helperCount } from '../../dist/request/run/threads.js';
import { AnswerDesk } from '../../dist/solve/answers/desk.js';
import { Incumbent } from '../../dist/solve/answers/incumbent.js';
import { completed } from '../../dist/solve/engine/clock.js';
import { Random } from '../../dist/solve/engine/random.js';
import { sharesFor } from '../../dist/solve/engine/roles.js';
import { shuffledUnits } from '../../dist/solve/model/shuffling.js';
import { planToSolve } from '../../dist/solve/solve.js';
import { readStatement } from '../../dist/solve/statement.js';
import { follows, total, upTo } from '../support/oracle.js';
import { repeatsIn } from '../support/schedules.js';
import { onEagerThreads, simulated } from '../support/simulated-threads.js';

const noise = (i) => (Math.imul(i + 1, 0x9e3779b1) >>> 8) % 100;
const diverse = [{ kind: 'pairs', goal: 'max', of: (a, b) => noise(noise(a * 61 + b) + a * b) }];

describe('a bulletin', () => {
  const space = partitions(4, { blockSize: 2, apart: [[0, 3]] });
  // 01|23 costs 0 and then 5. 02|13 costs 1 and then 0.
  const goals = [
    { kind: 'links', goal: 'min', of: [[0, 2]] },
    { kind: 'links', goal: 'min', of: [[0, 1, 5]] },
  ];
  function holding(labels, seed) {
    const plan = shuffledUnits(planToSolve(space, 'solve'), new Random(seed));
    const { model, objectives } = completed(readStatement(plan, space.items, goals));
    const incumbent = new Incumbent(model, objectives);
    incumbent.offer(Int32Array.from(plan.units, ({ members }) => labels[members[0]]));
    return { incumbent, desk: new AnswerDesk(incumbent, () => undefined) };
  }

  test('gives the same blocks to a thread whose units are in another order', () => {
    for (const seed of upTo(10)) {
      const { incumbent, desk } = holding([0, 1, 0, 1], seed);
      completed(desk.hear(holding([0, 0, 1, 1], seed + 1).desk.bulletin()));
      expect(incumbent.best.blocks.map(String)).toEqual(['0,1', '2,3']);
    }
  });

  test('passes a bound on only for the same values of the earlier goals', () => {
    const { incumbent, desk } = holding([0, 0, 1, 1], 0);
    completed(desk.hear({ ...holding([0, 1, 0, 1], 1).desk.bulletin(), bounds: [0, 3] }));
    expect(incumbent.knownBounds).toEqual([0]);
    completed(desk.hear({ ...holding([0, 0, 1, 1], 1).desk.bulletin(), bounds: [0, 3] }));
    expect(incumbent.knownBounds).toEqual([0, 3]);
  });

  test.each([
    ['breaks a rule', [0, 1, 1, 0], [0, 0]],
    ['has a slot too many', [0, 0, 2, 2], [0, 5]],
    ['lacks an item', [0, 0, 1], [0, 5]],
    ['costs more than it says', [0, 1, 0, 1], [0, 0]],
  ])('counts for nothing if its answer %s', (_, labels, costs) => {
    const { incumbent, desk } = holding([0, 1, 0, 1], 0);
    completed(desk.hear({ seats: [Int32Array.from(labels)], costs, bounds: costs }));
    expect([incumbent.best.costs, incumbent.knownBounds]).toEqual([[1, 0], []]);
  });
});

describe('threads in turns', () => {
  const space = partitions(60, { blockSize: 6, apart: [[0, 1]] });
  const pace = { startSteps: 1000, stepsApart: 10_000 };
  const valuesFrom = (costs) => (letter) => {
    if (letter.bulletin?.seats) costs.push(letter.bulletin.costs[0]);
    return letter;
  };

  test('give the best answer that any has found, and the same one each time', async () => {
    const heard = [];
    const options = { goals: diverse, steps: 1e5, seed: 3 };
    const first = await simulated(space, options, { threads: 4, pace, post: valuesFrom(heard) });
    expect(heard.length).toBeGreaterThan(3);
    expect(first.values[0]).toBeGreaterThanOrEqual(-Math.min(...heard));
    expect(await simulated(space, options, { threads: 4, pace })).toEqual(first);
  });

  test('give the answer of one thread where that ends before the others start', async () => {
    const options = { goals: diverse, steps: 1e5 };
    expect(await simulated(space, options, { threads: 4 })).toEqual(await solve(space, options));
  });

  test('take no false schedule, nor the proof that comes with it', async () => {
    const forged = (letter) => {
      const { seats, costs } = letter.bulletin ?? {};
      if (!seats) return letter;
      const claims = { seats: seats.map(() => seats[0]), costs: costs.map(() => 0), bounds: [1000] };
      return { ...letter, bulletin: { ...letter.bulletin, ...claims } };
    };
    const rules = { blockSize: 4, apart: [[0, 1]] };
    const schedule = await onEagerThreads(partitions(20, rules), { count: 6, steps: 2e5 }, forged);
    expect(schedule.rounds.filter((blocks) => follows(blocks, rules))).toHaveLength(6);
    expect([schedule.status, schedule.repeats]).toEqual(['feasible', repeatsIn(schedule.rounds)]);
    expect(schedule.bound).toBe((await rounds(partitions(20, rules), { count: 6, steps: 0 })).bound);
  });

  test.each([
    ['solve', {}],
    ['rounds', { count: 2 }],
  ])('end %s at a helper’s proof that there is no answer, and give its reason', async (_, options) => {
    const reason = { kind: 'told', words: ['a helper has shown it'], values: [] };
    const proof = () => ({ bulletin: { costs: [], bounds: [], isInfeasible: true, reason }, isLast: true });
    // Large random weights have no exact split, and no search can tell.
    const of = (item) => 2 * Math.floor(1e11 * (2 + Math.sin(item * item)));
    const rules = { blockCount: 2, blockWeight: { of, max: total(upTo(46).map(of)) / 2 + 2 } };
    const result = await onEagerThreads(partitions(46, rules), { ...options, steps: 1e12 }, proof);
    expect([result.status, worded(result.reason)]).toEqual(['infeasible', 'a helper has shown it']);
  });

  test('favour no place in the list', async () => {
    const [n, seeds] = [30, 60];
    // Any 10 of the 30 may be left out of the large block, and nothing can prove that.
    const goals = [
      { kind: 'score', goal: 'max', of: (block) => total(block.map((item) => block.includes(item ^ 1))) },
    ];
    const losses = upTo(n).fill(0);
    for (const seed of upTo(seeds)) {
      const { blocks } = await onEagerThreads(partitions(n, { shape: [20, 10] }), {
        goals,
        seed,
        steps: 1e4,
      });
      for (const item of blocks.find(({ length }) => length === 10)) losses[item]++;
    }
    const deviation = Math.sqrt((seeds * 2) / 9);
    expect(losses.filter((each) => Math.abs(each - seeds / 3) > 4 * deviation)).toEqual([]);
  });
});

test('each proof runs on one thread, and returns to the lead if that one fails', () => {
  const strategies = [{ share: 1 }, { share: 0.2, isSolo: true }, { share: 0.1, isSolo: true }];
  const runBy = (place, working) =>
    sharesFor(strategies, { place, threads: 4, working }).map((share, i) => share >= strategies[i].share);
  expect(upTo(4).map((place) => runBy(place, upTo(4)))).toEqual([
    [true, true, false],
    [true, false, true],
    [true, false, false],
    [true, false, false],
  ]);
  expect(runBy(0, [0, 2, 3])).toEqual([true, true, true]);
});

test('helpers are as many as the cores, the budget and the memory allow', () => {
  const search = { problem: {}, items: upTo(1000) };
  const machine = { cores: 32, freeBytes: 16e9 };
  expect([
    helperCount(search, false, machine),
    helperCount(search, false, { ...machine, cores: 1 }),
    helperCount(search, false, machine, 20),
    helperCount(search, true, machine),
    helperCount(search, true, machine, 3),
    helperCount(search, false, { ...machine, freeBytes: 1e9 }, 20),
    helperCount({ ...search, problem: { links: { length: 1e6 } } }, false, { ...machine, freeBytes: 2e9 }),
    helperCount(search, false, { ...machine, freeBytes: -1 }),
  ]).toEqual([7, 0, 19, 0, 2, 2, 1, 0]);
});
