// Change against total: what a term says that an exchange will do is what it does, for every rule and goal.
import fc from 'fast-check';
import { partitions } from 'set-partitions';
import { expect, test } from 'vitest';
import { blocksIn, checkedCosts } from '../../dist/solve/answers/checker.js';
import { completed } from '../../dist/solve/engine/clock.js';
import { Random } from '../../dist/solve/engine/random.js';
import { changeOfTwo, Layout } from '../../dist/solve/model/layout.js';
import { shuffledUnits } from '../../dist/solve/model/shuffling.js';
import { breachesOf, followRules } from '../../dist/solve/rules/list.js';
import { planToSolve } from '../../dist/solve/solve.js';
import { readStatement } from '../../dist/solve/statement.js';
import { goalsFor, groupsAndGoals, needsOneCount, orderlessRules } from '../support/arbitraries.js';
import { followsGroups } from '../support/goal-oracle.js';
import { follows, upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';

function statementOf({ n, rules, goals, groups }) {
  const space = partitions(n, rules);
  return completed(
    readStatement(shuffledUnits(planToSolve(space, 'solve'), new Random(n)), space.items, goals, groups),
  );
}

const near = (value) => 1e-9 * (1 + Math.abs(value));

/** Makes random exchanges, whether or not they keep the rules, and calls `inspect` after each. */
function wander(layout, terms, seed, exchanges, inspect) {
  const random = new Random(seed);
  const { units, slots, pinned } = layout.model;
  for (const unit of upTo(units)) layout.move(unit, pinned[unit] < 0 ? random.below(slots) : pinned[unit]);
  for (let left = exchanges; left > 0; left--) {
    const [unit, other] = [random.below(units), random.below(2) ? units : random.below(units)];
    const [from, to] = [layout.slotOf[unit], other < units ? layout.slotOf[other] : random.below(slots)];
    if (from === to || pinned[unit] >= 0 || pinned[other] >= 0) continue;
    const before = terms.map((term) => term.total());
    // One exchange in three takes a mate along, and another in return where there is one.
    const mateOf = (own) =>
      layout.members[layout.slotOf[own]]?.find((each) => each !== own && pinned[each] < 0);
    const [mate = units, otherMate = units] = left % 3 === 0 ? [mateOf(unit), mateOf(other)] : [];
    const two = mate < units && { unit, other, from, to, mate, otherMate };
    const changes = terms.map((term) =>
      two ? changeOfTwo(layout, term, two) : term.change(unit, other, from, to),
    );
    layout.exchange(unit, other, from, to);
    if (two) layout.exchange(mate, otherMate, from, to);
    for (const [i, term] of terms.entries()) {
      const total = term.total();
      if (!(Math.abs(total - before[i] - changes[i]) <= near(total) + near(before[i])))
        expect.fail(`${term.constructor.name} said ${changes[i]}, and went from ${before[i]} to ${total}`);
    }
    inspect();
  }
}

const problems = fc.noBias(fc.integer({ min: 3, max: 8 })).chain((n) =>
  fc
    .tuple(orderlessRules(n), fc.oneof(groupsAndGoals(n), fc.record({ goals: goalsFor(n) })), fc.nat())
    .map(([rules, { goals, groups }, seed]) => ({
      n,
      rules: needsOneCount(goals) && !groups ? { ...rules, blockCount: 2 } : rules,
      goals,
      groups,
      seed,
    })),
);

property("every rule's terms change as they say, and are 0 just where the rules hold", () => {
  const seen = new Set();
  const check = ({ n, rules, groups, seed }) => {
    const { model, reason } = statementOf({ n, rules, groups, goals: [] });
    fc.pre(!reason && model.slots > 1);
    const layout = new Layout(model);
    const count = model.counts[seed % model.counts.length];
    const terms = followRules(layout, count);
    for (const term of terms) seen.add(term.constructor.name);
    wander(layout, terms, seed, 40, () => {
      const blocks = blocksIn(model, layout.slotOf);
      const filled = blocks.filter(({ length }) => length > 0);
      const obeys = follows(filled, rules) && (!groups || followsGroups(blocks, groups));
      expect([...breachesOf(model, blocks)].length === 0).toBe(obeys);
      const isAimedAt = !model.shapes || filled.length === count;
      expect(terms.every((term) => term.total() === 0)).toBe(obeys && isAimedAt);
    });
  };
  holds(fc.property(problems, check), { runs: 400, floor: 0.2 });
  expect([...seen]).toEqual(expect.arrayContaining(['SizeTerm', 'ShapeTerm', 'LimitTerm', 'ConflictTerm']));
});

function expectTrueTerms({ model, objectives }, seed, exchanges) {
  const layout = new Layout(model);
  const sums = objectives.filter((objective) => objective.term);
  const terms = sums.map((objective) => layout.follow(objective.term(layout)));
  wander(layout, [...terms, ...followRules(layout, model.counts[0])], seed, exchanges, () => {
    // A term takes the count of blocks, and what is forbidden, from the rules.
    const costs = checkedCosts(model, objectives, blocksIn(model, layout.slotOf));
    if (!costs || (model.counts.length > 1 && sums.some(({ amounts }) => amounts))) return;
    for (const [i, objective] of sums.entries()) {
      const [total, cost] = [terms[i].total(), costs[objectives.indexOf(objective)]].map(
        (each) => each * Math.max(Math.abs(objective.unit), 1),
      );
      expect(Math.abs(total - cost)).toBeLessThanOrEqual(near(cost));
    }
  });
}

property("every goal's term changes as it says, and totals the goal's cost", () => {
  const kinds = new Set();
  const check = (problem) => {
    const statement = statementOf(problem);
    fc.pre(!statement.reason && statement.model.slots > 1);
    for (const { kind } of problem.goals) kinds.add(kind);
    expectTrueTerms(statement, problem.seed, 40);
  };
  holds(fc.property(problems, check), { runs: 800, floor: 0.2 });
  expect(kinds.size).toBe(14);
});

test('so do the terms that only large problems have', () => {
  const n = 420;
  const groups = upTo(12).map((group) => ({
    blockSize: { min: 0 },
    blockWeight: { of: (item) => (item * (group + 3)) % 7, max: 150 },
  }));
  const goals = [
    {
      kind: 'links',
      goal: 'max',
      of: upTo(n)
        .map((item) => [item, (item * 7 + 1) % n, 1 + (item % 3)])
        .filter(([a, b]) => a !== b),
    },
    {
      kind: 'place',
      goal: 'min',
      of: (item) => upTo(12).map((group) => (group === item % 12 ? Infinity : (item * group) % 5)),
    },
  ];
  expectTrueTerms(statementOf({ n, rules: { together: [[1, 2, 3]] }, goals, groups }), 1, 300);
  const pairs = [{ kind: 'pairs', goal: 'min', of: (a, b) => ((a * b) % 11) / 7 }];
  expectTrueTerms(statementOf({ n, rules: { blockCount: 100, together: [[1, 2]] }, goals: pairs }), 2, 300);
});
