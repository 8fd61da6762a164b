import { range, sortedSet } from '../../base/numbers.js';
import { plainName } from '../../base/text.js';
import type { Blocks } from '../../solve/costs/objective.js';
import type { RuledSpace } from '../pose/ruled-space.js';
import type { PosedGoal } from './form.js';

const MOST_NAMED = 20;

export function figure(value: number, places = 6): string {
  return (Number(value.toFixed(places)) + 0).toLocaleString('en', { maximumFractionDigits: places });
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

/** "a, b and c" */
export function listed(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

export function people({ items }: RuledSpace, positions: readonly number[]): string {
  const names = positions.slice(0, MOST_NAMED).map((position) => plainName(items[position]));
  return listed(positions.length > MOST_NAMED ? [...names, `${positions.length - MOST_NAMED} more`] : names);
}

export function filledBlocks(partitions: readonly Blocks[]): Blocks {
  return partitions.flat().filter(({ length }) => length > 0);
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
      const when = partitions.length > 1 ? ' in some round' : '';
      return positions.length === 0
        ? []
        : [`${figure(positions.length)} ${heading}${when}: ${people(ruled, positions)}`];
    },
    marks: (blocks) => new Map(find(blocks).map((position) => [position, mark])),
  };
}

/** The bound of a goal that counts faults. */
export const fewestPossible = (bound: number): string =>
  bound > 0 ? `no answer has fewer than ${figure(bound)}` : '';
