// What every kind of goal needs to read a user's options.

import { checkChoice, checkFinite, checkType, show, wrongType } from '../../base/checks.js';
import { sum } from '../../base/numbers.js';
import { positionFinder } from '../../base/positions.js';
import type { Of } from '../../base/types.js';
import type { SetUp } from '../engine/clock.js';
import { CALLBACKS } from '../engine/clock.js';
import type { Model } from '../model/model.js';
import { Part } from '../model/part.js';
import type { Objective } from './objective.js';

/** Whom the goals are asked about, and whom they are to count. */
export interface Participants {
  readonly all: readonly unknown[];
  /** Those who count, and where they stand among all. */
  readonly items: readonly unknown[];
  readonly part: Part;
  /** It throws for what is no item. */
  positionOf(item: unknown, where: string): number;
  /** Where goals are read many times over: what each of the user's functions and lists has given, for all items. */
  readonly answers?: Map<string, unknown>;
  /** Where the slots are not just the user's groups: the group of each. A model may lack the last ones. */
  readonly groupOfSlot?: readonly number[];
}

export function participantsOf(all: readonly unknown[]): Participants {
  const find = positionFinder(all);
  return {
    all,
    items: all,
    part: new Part([...all.keys()], all.length),
    positionOf(item, where) {
      const position = find(item, where);
      if (position < 0) throw new RangeError(`${where} names ${show(item)}, which is not an item`);
      return position;
    },
  };
}

/** Does some asking, unless the cast has kept the answer to the option of this name. */
export function* askedOnce<V>({ answers }: Participants, name: string, asking: SetUp<V>): SetUp<V> {
  const answer = (answers?.get(name) as V | undefined) ?? (yield* asking);
  answers?.set(name, answer);
  return answer;
}

export interface Context extends Participants {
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

function* askAll<V>(of: Of<unknown, V>, all: readonly unknown[]): SetUp<V[]> {
  const values: V[] = [];
  for (let position = 0; position < all.length; position++) {
    if (position % ITEMS_A_TURN === 0) yield position > 0 ? CALLBACKS : undefined;
    values.push(of(all[position], position));
  }
  yield CALLBACKS;
  return values;
}

/** What `of` gives for each item that counts. It is asked about every item, and once. */
export function* askEach<V>(name: string, of: Of<unknown, V>, cast: Participants): SetUp<V[]> {
  checkType(name, of, 'function');
  return cast.part.pick(yield* askedOnce(cast, name, askAll(of, cast.all)));
}

export function* readNumbers<V extends number | undefined>(
  name: string,
  of: Of<unknown, V>,
  cast: Participants,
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
  cast: Participants,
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
export function* readLists(
  name: string,
  of: Of<unknown, Iterable<unknown>>,
  cast: Participants,
): SetUp<unknown[][]> {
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
