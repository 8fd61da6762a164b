import type { Message } from '../../base/messages.js';
import { say } from '../../base/messages.js';
import { range, sortedSet } from '../../base/numbers.js';
import { listed, plainName } from '../../base/text.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { RuledSpace } from '../pose/types.js';
import type { GoalContext, PosedGoal } from './form.js';

const MOST_NAMED = 20;

/** As `toLocaleString` writes it. That takes long to set up, so it gets only what would have an exponent. */
export function figure(value: number, places = 6): string {
  const rounded = Number(value.toFixed(places)) + 0;
  return /^[-\d.]+$/.test(String(rounded))
    ? String(rounded).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
    : rounded.toLocaleString('en', { maximumFractionDigits: places });
}

/** "run from 3 to 5", or "are all 4". Rounded figures get as many places as tell them apart, within reason. */
export function spanOf(values: readonly number[], isRounded = false): string {
  const [least, most] = extremesOf(values);
  const small = Math.min(Math.max(2 - Math.floor(Math.log10(Math.max(-least, most) || 1)), 2), 16);
  const places = isRounded
    ? (range(small, small + 2).find((each) => figure(least, each) !== figure(most, each)) ?? small)
    : small + 4;
  const [from, to] = [figure(least, places), figure(most, places)];
  return from === to ? `are all ${from}` : `run from ${from} to ${to}`;
}

export function extremesOf(values: readonly number[]): [least: number, most: number] {
  const sorted = Float64Array.from(values).sort();
  return [sorted[0] ?? 0, sorted.at(-1) ?? 0];
}

/** "4", "4 or 5" or "4 to 6" */
export function wholeSpanOf(values: readonly number[]): string {
  const [least, most] = extremesOf(values);
  return least === most ? String(least) : `${least} ${most - least > 1 ? 'to' : 'or'} ${most}`;
}

export function sizesOf(partitions: readonly Blocks[]): number[] {
  return filledBlocks(partitions).map(({ length }) => length);
}

/** Names the groups that are empty, where a goal counts them as 0. */
export function emptyWords(
  { groupNames, hasBench, isCountSettled }: GoalContext,
  partitions: readonly Blocks[],
): string {
  const names = groupNames?.slice(0, hasBench ? -1 : undefined) ?? [];
  const empty = names.filter((_, group) => partitions.some((blocks) => blocks[group]?.length === 0));
  const isAnyFilled = partitions.some((blocks) => names.some((_, group) => blocks[group]?.length > 0));
  return isCountSettled || empty.length === 0 || !isAnyFilled
    ? ''
    : `, but 0 in the empty ${listed(empty.map(plainName), MOST_NAMED)}`;
}

export function filledBlocks(partitions: readonly Blocks[]): Blocks {
  return partitions.flat().filter(({ length }) => length > 0);
}

export function namesOf({ items }: RuledSpace, positions: readonly number[]): string {
  const names = positions.map((position) => plainName(items[position]));
  return listed(names, MOST_NAMED);
}

/** Names and marks those for whom a goal is not met. */
export function affected(
  ruled: RuledSpace,
  heading: string,
  mark: string,
  find: (blocks: Blocks) => number[],
): Pick<PosedGoal, 'details' | 'marks'> {
  return {
    details(partitions) {
      const positions = sortedSet(partitions.flatMap(find));
      if (positions.length === 0) return [];
      const when = partitions.length > 1 ? ' in some round' : '';
      return [say`[affected] ${figure(positions.length)} ${heading}${when}: ${namesOf(ruled, positions)}`];
    },
    marks: (blocks) => new Map(find(blocks).map((position) => [position, mark])),
  };
}

/** The bound of a goal that counts faults. */
export const fewestPossible = (bound: number): Message | undefined =>
  bound > 0 ? say`[limit] no answer has fewer than ${figure(bound)}` : undefined;
