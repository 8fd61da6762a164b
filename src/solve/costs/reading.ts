// What every kind of goal needs to read a user's options.
import { checkChoice, checkFinite, checkType, show, wrongType } from '../../base/checks.js';
import { sum } from '../../base/numbers.js';
import { positionFinder } from '../../base/positions.js';
import type { Of } from '../../base/types.js';
import type { SetUp } from '../engine/clock.js';
import { CALLBACKS } from '../engine/clock.js';
import type { Model } from '../model/model.js';
import type { Objective } from './objective.js';

/** The items that a goal is asked about: all of them, or in rounds those that are not on the bench. */
export interface Cast {
  readonly items: readonly unknown[];
  /** Each one's position among all items. */
  readonly positions: readonly number[];
  /** An item's place in `items`, or -1 if it is on the bench. It throws for what is no item. */
  placeOf(item: unknown, where: string): number;
  /** The bench's place among the user's groups, and whether the model has a slot for it. */
  readonly bench?: { readonly index: number; readonly isSlot: boolean };
}

export function castOf(all: readonly unknown[], positions: readonly number[] = [...all.keys()]): Cast {
  const positionOf = positionFinder(all);
  const places = new Int32Array(all.length).fill(-1);
  for (const [place, position] of positions.entries()) places[position] = place;
  return {
    items: positions.map((position) => all[position]),
    positions,
    placeOf(item, where) {
      const position = positionOf(item, where);
      if (position < 0) throw new RangeError(`${where} names ${show(item)}, which is not an item`);
      return places[position];
    },
  };
}

export interface Context extends Cast {
  /** The goal's place in the options, such as goals[1]. */
  readonly name: string;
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

export function* askEach<V>(name: string, of: Of<unknown, V>, { items, positions }: Cast): SetUp<V[]> {
  checkType(name, of, 'function');
  const values: V[] = [];
  for (let position = 0; position < items.length; position++) {
    if (position % ITEMS_A_TURN === 0) yield position > 0 ? CALLBACKS : undefined;
    values.push(of(items[position], positions[position]));
  }
  yield CALLBACKS;
  return values;
}

export function* readNumbers<V extends number | undefined>(
  name: string,
  of: Of<unknown, V>,
  cast: Cast,
  mayBeUnknown = false,
): SetUp<V[]> {
  const values = yield* askEach(name, of, cast);
  const bad = values.findIndex((value) => !Number.isFinite(value) && !(mayBeUnknown && value === undefined));
  if (bad >= 0) checkFinite(`${name}(${show(cast.items[bad])})`, values[bad]);
  checkFinite(`the total of ${name}`, sum(values.map((value) => Math.abs(value ?? 0))));
  return values;
}

/** One measure, or a list of them. */
export function* readMeasures<V extends number | undefined>(
  name: string,
  of: Of<unknown, V> | readonly Of<unknown, V>[],
  cast: Cast,
  mayBeUnknown: boolean,
): SetUp<V[][]> {
  if (!Array.isArray(of)) return [yield* readNumbers(name, of as Of<unknown, V>, cast, mayBeUnknown)];
  const measures: V[][] = [];
  for (const [i, each] of Array.from(of).entries())
    measures.push(yield* readNumbers<V>(`${name}[${i}]`, each, cast, mayBeUnknown));
  return measures;
}

/** A string is refused, since it would be taken a letter at a time. */
export function checkIterable<V>(name: string, value: Iterable<V>): Iterable<V> {
  if (typeof value !== 'object' || typeof value?.[Symbol.iterator] !== 'function')
    throw wrongType(name, 'an array or another iterable', value);
  return value;
}

/** The list that `of` gives for each item. */
export function* readLists(name: string, of: Of<unknown, Iterable<unknown>>, cast: Cast): SetUp<unknown[][]> {
  checkType(name, of, 'function');
  const listOf = (item: unknown, position: number): unknown[] => {
    const list = of(item, position);
    return Array.isArray(list) ? [...list] : [...checkIterable(`${name}(${show(item)})`, list)];
  };
  return yield* askEach(name, listOf, cast);
}

/** Whether a user's value can be a cost: finite, or infinite in the losing direction. */
export function isCost(value: unknown, sign: number): value is number {
  return typeof value === 'number' && sign * value > -Infinity;
}
