import { range, runningTotals, sum } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import { shapesOfCounts } from '../bounds/spreading.js';
import type { SetUp } from '../engine/clock.js';
import type { Model } from '../model/model.js';

const MOST_STATES = 20_000_000;
/** The recurrence takes 6 bytes a state, and 8 more for each table of costs. */
const MOST_BYTES = 800 * 2 ** 20;
/** These are also listed one by one. */
const MOST_SHAPE_STATES = 1_000_000;

/** The blocks that may follow a state: one of each size, after which the state is `base` plus the block's end. */
export interface Fan {
  readonly from: number;
  readonly sizes: readonly number[];
  readonly base: number;
}

/** A state is a cut point, with what the rules on counts and sizes need to know of the blocks before it. */
export interface CutStates {
  readonly count: number;
  readonly firsts: readonly number[];
  readonly finals: readonly number[];
  fansAt(position: number): Fan[];
}

function checkStates(states: number, most: number, cause: string): void {
  if (states > most)
    throw new RangeError(
      `solve under consecutive keeps at most ${most} states, but ${cause} would take ${states}`,
    );
}

function statesOfShape(shape: Shape): number {
  return shape.reduce((states, { count }) => states * (count + 1), 1);
}

/** Whether the states are within the limits, for one table of costs. */
export function hasFewCutStates(model: Model): boolean {
  const { plan, counts, shapes } = model;
  if (shapes) return sum(shapesOfCounts(model).map(statesOfShape)) <= MOST_SHAPE_STATES;
  return !plan.rules.blockCount || (counts[counts.length - 1] + 1) * (plan.n + 1) <= MOST_STATES;
}

/** `tables` is how many tables of costs the goals need at once. */
export function* cutStatesOf(model: Model, tables: number): SetUp<CutStates> {
  const states = yield* statesOf(model);
  const bytes = states.count * (6 + 8 * tables);
  if (bytes > MOST_BYTES) {
    throw new RangeError(
      `solve under consecutive takes at most ${MOST_BYTES / 2 ** 20} MB, but ${tables} goals on ${states.count} states would take ${Math.ceil(bytes / 2 ** 20)} MB; give fewer goals or blocks`,
    );
  }
  return states;
}

function* statesOf(model: Model): SetUp<CutStates> {
  const { plan, counts, shapes } = model;
  const { n, sizeRule } = plan;
  if (shapes) return yield* byShapes(n, shapesOfCounts(model));
  const sizes = sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n);
  if (plan.rules.blockCount) return byBlockCount(n, sizes, counts);
  return {
    count: n + 1,
    firsts: [0],
    finals: [n],
    fansAt: (position) => [{ from: position, sizes, base: 0 }],
  };
}

/** A row of cut points for each number of blocks so far. */
function byBlockCount(n: number, sizes: readonly number[], counts: readonly number[]): CutStates {
  const most = counts[counts.length - 1];
  const count = (most + 1) * (n + 1);
  checkStates(count, MOST_STATES, `${n} items in up to ${most} blocks`);
  return {
    count,
    firsts: [0],
    finals: counts.map((blocks) => blocks * (n + 1) + n),
    fansAt: (position) =>
      range(0, Math.min(position, most - 1)).map((blocks) => ({
        from: blocks * (n + 1) + position,
        sizes,
        base: (blocks + 1) * (n + 1),
      })),
  };
}

/** How many blocks of each size are used so far, as the digits of one number. That fixes the cut point. */
function* byShapes(n: number, shapes: readonly Shape[]): SetUp<CutStates> {
  const offsets = runningTotals(shapes.map(statesOfShape));
  const count = offsets[shapes.length];
  checkStates(count, MOST_SHAPE_STATES, 'the block sizes');
  const fans = Array.from({ length: n + 1 }, (): Fan[] => []);
  for (const [i, shape] of shapes.entries()) {
    const strides = [1];
    for (const part of shape) strides.push(strides[strides.length - 1] * (part.count + 1));
    const sizes = shape.map(({ size }) => [size]);
    for (let from = offsets[i]; from < offsets[i + 1]; from++) {
      const used = shape.map((part, j) => Math.floor((from - offsets[i]) / strides[j]) % (part.count + 1));
      const position = sum(shape.map(({ size }, j) => size * used[j]));
      shape.forEach((part, j) => {
        if (used[j] < part.count)
          fans[position].push({ from, sizes: sizes[j], base: from + strides[j] - position - part.size });
      });
      if (from % 1024 === 0) yield;
    }
  }
  return {
    count,
    firsts: offsets.slice(0, -1),
    finals: offsets.slice(1).map((end) => end - 1),
    fansAt: (position) => fans[position],
  };
}
