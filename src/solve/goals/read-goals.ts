import {
  checkArray,
  checkChoice,
  checkFinite,
  checkOptions,
  checkType,
  isRecord,
  show,
  wrongType,
} from '../../base/checks.js';
import { sum } from '../../base/numbers.js';
import type { Goal, Measure } from '../types.js';
import { averageObjective } from './average.js';
import { evenObjective } from './even.js';
import { FEWEST } from './fewest.js';
import { lightestObjective } from './lightest.js';
import { mixObjective } from './mix.js';
import type { Objective } from './objective.js';
import { MAX_PAIRED_ITEMS, pairsObjective } from './pairs.js';
import { scoreObjective } from './score.js';

const OPTIONS: Record<Goal<unknown>['kind'], readonly string[]> = {
  even: ['of'],
  lightest: ['of'],
  fewest: [],
  average: ['of'],
  mix: ['of'],
  pairs: ['of', 'goal'],
  score: ['of', 'goal'],
};

/** Checks the goals, and asks them about every item. `counts` are the block counts that the rules allow. */
export function readGoals<T>(
  goals: readonly Goal<T>[],
  items: readonly T[],
  counts: readonly number[],
  hasGroups: boolean,
): Objective[] {
  let hasOneCount = counts.length <= 1;
  return checkArray('goals', goals).map((goal, index) => {
    const name = `goals[${index}]`;
    if (!isRecord(goal)) throw wrongType(name, 'an object', goal);
    const kind = checkChoice(`${name}.kind`, goal.kind, Object.keys(OPTIONS) as Goal<T>['kind'][]);
    checkOptions(name, goal, ['kind', ...OPTIONS[kind]]);
    hasOneCount ||= kind === 'fewest';
    if (kind === 'even' && !hasOneCount && !hasGroups) {
      throw new RangeError(
        `${name} is even, which needs one block count, but the rules allow ${show(counts)}; set blockCount, or put fewest before it`,
      );
    }
    return readGoal(name, goal, items, !hasOneCount);
  });
}

function readGoal<T>(name: string, goal: Goal<T>, items: readonly T[], countsEmpty: boolean): Objective {
  if (goal.kind === 'fewest') return FEWEST;
  if (goal.kind === 'average') {
    if (!Array.isArray(goal.of))
      return averageObjective([readNumbers(`${name}.of`, goal.of as Measure<T>, items, true)]);
    return averageObjective(Array.from(goal.of, (of, i) => readNumbers(`${name}.of[${i}]`, of, items, true)));
  }
  checkType(`${name}.of`, goal.of, 'function');
  if (goal.kind === 'mix') return mixObjective(items.map((item, position) => goal.of(item, position)));
  if (goal.kind === 'even' || goal.kind === 'lightest') {
    const values = readNumbers(`${name}.of`, goal.of, items, false) as number[];
    return goal.kind === 'even' ? evenObjective(values, countsEmpty) : lightestObjective(values);
  }
  const sign = checkChoice(`${name}.goal`, goal.goal, ['min', 'max']) === 'min' ? 1 : -1;
  if (goal.kind === 'score') {
    return scoreObjective((positions) => {
      const blockOf = (): T[] => positions.map((position) => items[position]);
      const value = goal.of(blockOf());
      if (typeof value === 'number' && sign * value > -Infinity) return sign * value;
      return checkFinite(`${name}.of(${show(blockOf())})`, value);
    }, sign);
  }
  if (items.length > MAX_PAIRED_ITEMS) {
    throw new RangeError(`a goal of pairs takes at most ${MAX_PAIRED_ITEMS} items, got ${items.length}`);
  }
  const valueOfPair = (a: number, b: number): number => {
    const value = goal.of(items[a], items[b]);
    return Number.isFinite(value)
      ? value
      : checkFinite(`${name}.of(${show(items[a])}, ${show(items[b])})`, value);
  };
  return pairsObjective(items.length, valueOfPair, sign);
}

function readNumbers<T>(
  name: string,
  of: Measure<T>,
  items: readonly T[],
  mayBeUnknown: boolean,
): (number | undefined)[] {
  checkType(name, of, 'function');
  const values = items.map((item, position) => {
    const value = of(item, position);
    return Number.isFinite(value) || (mayBeUnknown && value === undefined)
      ? value
      : checkFinite(`${name}(${show(item)})`, value);
  });
  checkFinite(`the total of ${name}`, sum(values.map((value) => Math.abs(value ?? 0))));
  return values;
}
