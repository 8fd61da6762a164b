import {
  checkArray,
  checkNumber,
  checkOptions,
  checkOrdered,
  checkType,
  checkWhole,
  isRecord,
  show,
  wrongType,
} from '../base/checks.js';
import { MAX_WEIGHTS } from '../base/limits.js';
import { range, sortedSet, sum } from '../base/numbers.js';
import { positionFinder } from '../base/positions.js';
import type { Counts, Rules, Weight } from '../base/types.js';
import { readAlike, type Spans } from './alike.js';
import { type Neighbours, readLinks } from './links.js';

/**
 * A user's rules, checked, as numbers and positions. A rule that was not given has no key.
 * Cluster jobs store this as it is. A new key is safe, as readers refuse one that they do not know; any other
 * change needs a new job format.
 */
export interface PlainRules {
  /** Ascending, none above the number of items. */
  blockCount?: number[];
  /** Ascending, from 1 up to the number of items. */
  blockSize?: number[];
  /** Descending. */
  shape?: number[];
  balanced?: true;
  together?: number[][];
  apart?: number[][];
  blockWeight?: PlainWeight[];
  consecutive?: true;
  noncrossing?: true;
  connected?: Neighbours;
  alike?: Spans[];
  /** For a multiset: how many times each item comes. */
  multiset?: number[];
  /** For named blocks, in place of all other rules: the sizes that each may have, ascending. */
  named?: number[][];
}

export interface PlainWeight {
  weights: number[];
  min: number;
  max: number;
}

/**
 * Rules that have a guard, a test of a block and a line in `obeys`, but no tables or formulas. Every shortcut that
 * relies on those stands aside for a rule in this list, so a new rule of this kind starts here.
 */
export const JUDGED_RULES = ['connected', 'alike'] as const;

const RULE_NAMES = [
  'blockCount',
  'blockSize',
  'shape',
  'balanced',
  'together',
  'apart',
  'blockWeight',
  'consecutive',
  'noncrossing',
  ...JUDGED_RULES,
];

export const isPlainRule = (name: string): boolean => [...RULE_NAMES, 'multiset', 'named'].includes(name);

export function toPlainRules<T>(items: readonly T[], rules: Rules<T>): PlainRules {
  checkOptions('rules', rules, RULE_NAMES);
  const n = items.length;
  const { blockCount, blockSize, shape, blockWeight, connected, alike = [] } = rules;
  const plain: PlainRules = {};
  if (blockCount !== undefined) plain.blockCount = readCounts('blockCount', blockCount, n);
  if (blockSize !== undefined) plain.blockSize = readCounts('blockSize', blockSize, n).filter(Boolean);
  if (shape !== undefined) plain.shape = readShape(shape, n);
  for (const name of ['balanced', 'consecutive', 'noncrossing'] as const) {
    if (rules[name] !== undefined) checkType(name, rules[name], 'boolean');
    if (rules[name]) plain[name] = true;
  }
  for (const name of ['together', 'apart'] as const) {
    const lists = rules[name] === undefined ? [] : readLists(name, rules[name], items);
    if (lists.length > 0) plain[name] = lists;
  }
  const weights =
    blockWeight === undefined
      ? []
      : readWeights('blockWeight', blockWeight, (name, of) => weightsOfItems(name, of, items));
  if (weights.length > 0) plain.blockWeight = weights;
  if (connected !== undefined) plain.connected = readLinks(connected, items);
  const spans = readAlike(alike, items);
  if (spans.length > 0) plain.alike = spans;
  return plain;
}

/** The numbers that `counts` allows, ascending, without those above `most`. */
export function readCounts(name: string, counts: Counts, most: number): number[] {
  if (typeof counts === 'number') return checkWhole(name, counts) <= most ? [counts + 0] : [];
  if (Array.isArray(counts)) {
    const checked = Array.from(counts, (count, i) => checkWhole(`${name}[${i}]`, count));
    return sortedSet(checked.filter((count) => count <= most));
  }
  if (!isRecord(counts)) throw wrongType(name, 'a number, an array of numbers or { min, max }', counts);
  checkOptions(name, counts, ['min', 'max']);
  const { min = 0, max = Infinity } = counts as { min?: number; max?: number };
  const least = checkWhole(`${name}.min`, min);
  if (max !== Infinity) checkWhole(`${name}.max`, max);
  checkOrdered(name, least, max);
  return range(least, Math.min(max, most));
}

function readShape(shape: readonly number[], n: number): number[] {
  const sizes = checkArray('shape', shape).map((size, i) => checkWhole(`shape[${i}]`, size, 1));
  if (sum(sizes) !== n) throw new RangeError(`shape sums to ${sum(sizes)}, but there are ${n} items`);
  return sizes.sort((left, right) => right - left);
}

function readLists<T>(name: string, lists: readonly (readonly T[])[], items: readonly T[]): number[][] {
  const positionOf = positionFinder(items);
  return checkArray(name, lists).map((list, i) => {
    const positions = new Set<number>();
    for (const item of checkArray(`${name}[${i}]`, list)) {
      const position = positionOf(item, name);
      if (position < 0) throw new RangeError(`${name} names ${show(item)}, which is not an item`);
      if (name === 'apart' && positions.has(position)) {
        throw new RangeError(`apart names ${show(item)} twice in one list`);
      }
      positions.add(position);
    }
    return sortedSet(positions);
  });
}

/** `weightsBy` asks a function for every item's weight. */
export function readWeights<T>(
  name: string,
  rules: Weight<T> | readonly Weight<T>[],
  weightsBy: (name: string, of: Weight<T>['of']) => number[],
): PlainWeight[] {
  const read = (name: string, rule: Weight<T>): PlainWeight => {
    checkOptions(name, rule, ['of', 'min', 'max']);
    checkType(`${name}.of`, rule.of, 'function');
    const { min = 0, max = Infinity } = rule;
    checkWeight(`${name}.min`, min);
    if (max !== Infinity) checkWeight(`${name}.max`, max);
    checkOrdered(name, min, max);
    return { weights: weightsBy(`${name}.of`, rule.of), min, max };
  };
  if (!Array.isArray(rules)) return [read(name, rules as Weight<T>)];
  checkWhole(`the length of ${name}`, rules.length, 0, MAX_WEIGHTS);
  return Array.from(rules, (rule, i) => read(`${name}[${i}]`, rule));
}

export function weightsOfItems<T>(name: string, of: Weight<T>['of'], items: readonly T[]): number[] {
  const weights = items.map((item, position) => {
    const weight = of(item, position);
    return Number.isFinite(weight) && weight >= 0
      ? weight + 0
      : checkWeight(`${name}(${show(item)})`, weight);
  });
  checkWeight(`the total of ${name}`, sum(weights));
  return weights;
}

function checkWeight(name: string, value: unknown): number {
  const weight = checkNumber(name, value);
  if (!Number.isFinite(weight) || weight < 0) {
    throw new RangeError(`${name} must be finite and not negative, got ${weight}`);
  }
  return weight + 0;
}
