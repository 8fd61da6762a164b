// What every kind of goal needs to read a user's options.
import { checkChoice, checkFinite, checkType, show } from '../../base/checks.js';
import { sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import type { SetUp } from '../clock.js';
import { CALLBACKS } from '../clock.js';
import type { Model } from '../model.js';
import type { Objective } from './objective.js';

export interface Context {
  /** The goal's place in the options, such as goals[1]. */
  readonly name: string;
  readonly items: readonly unknown[];
  /** The rules as the user stated them. */
  readonly model: Model;
  /** Whether the rules, or a goal before this one, leave just one block count. */
  readonly hasOneCount: boolean;
  /** Reads a goal within this one, which has the `extra` options too. */
  readInner(name: string, goal: unknown, extra: readonly string[]): SetUp<Objective>;
}

export interface GoalKind<G> {
  /** Besides `kind`. */
  readonly options: readonly (keyof G & string)[];
  /** Checks the goal, and asks it about every item. */
  read(goal: G, context: Context): SetUp<Objective>;
}

export type Direction = 'min' | 'max';

/** 1 for 'min', and -1 for 'max'. */
export function readSign(name: string, direction: Direction): number {
  return checkChoice(`${name}.goal`, direction, ['min', 'max']) === 'min' ? 1 : -1;
}

export function readAmount(name: string, amount: unknown = 0): number {
  if (checkFinite(name, amount) < 0) throw new RangeError(`${name} must be 0 or more, got ${amount}`);
  return amount as number;
}

const ITEMS_A_TURN = 256;

export function* askEach<V>(name: string, of: Of<unknown, V>, items: readonly unknown[]): SetUp<V[]> {
  checkType(name, of, 'function');
  const values: V[] = [];
  for (let position = 0; position < items.length; position++) {
    if (position % ITEMS_A_TURN === 0) yield position > 0 ? CALLBACKS : undefined;
    values.push(of(items[position], position));
  }
  yield CALLBACKS;
  return values;
}

export function* readNumbers<V extends number | undefined>(
  name: string,
  of: Of<unknown, V>,
  items: readonly unknown[],
  mayBeUnknown = false,
): SetUp<V[]> {
  const values = yield* askEach(name, of, items);
  const bad = values.findIndex((value) => !Number.isFinite(value) && !(mayBeUnknown && value === undefined));
  if (bad >= 0) checkFinite(`${name}(${show(items[bad])})`, values[bad]);
  checkFinite(`the total of ${name}`, sum(values.map((value) => Math.abs(value ?? 0))));
  return values;
}

/** One measure, or a list of them. */
export function* readMeasures<V extends number | undefined>(
  name: string,
  of: Of<unknown, V> | readonly Of<unknown, V>[],
  items: readonly unknown[],
  mayBeUnknown: boolean,
): SetUp<V[][]> {
  if (!Array.isArray(of)) return [yield* readNumbers(name, of as Of<unknown, V>, items, mayBeUnknown)];
  const measures: V[][] = [];
  for (const [i, each] of Array.from(of).entries())
    measures.push(yield* readNumbers<V>(`${name}[${i}]`, each, items, mayBeUnknown));
  return measures;
}

/** Whether a user's value can be a cost: finite, or infinite in the losing direction. */
export function isCost(value: unknown, sign: number): value is number {
  return typeof value === 'number' && sign * value > -Infinity;
}
