import { decimalSum } from '../../base/decimals.js';
import { readCounts } from '../../rules/plain-rules.js';
import { toGrid } from '../../rules/weights.js';
import type { Blocks } from '../../solve/costs/objective.js';
import { totalAt } from '../../solve/costs/objective.js';
import { regionOf } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';
import type { Bound } from '../rules/form.js';
import { playedIn } from './figures.js';

// What is wrong with blocks that a user has arranged.

export interface Breach {
  readonly text: string;
  /** The blocks in which it shows; none if it is of the whole. */
  readonly blocks: readonly number[];
}

function spanOf(min: number | undefined, max: number | undefined): string {
  if (min === max) return String(min);
  if (!min) return `at most ${max}`;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

function* sizeBreaches(search: Search, blocks: Blocks): Generator<Breach> {
  const { groups } = search;
  const { n, sizeRule, rules } = regionOf(search).plan;
  const used = blocks.filter(({ length }) => length > 0).length;
  const count = rules.blockCount?.length === 1 ? rules.blockCount[0] : used;
  if (rules.blockCount && !rules.blockCount.includes(used))
    yield { text: `there should be ${rules.blockCount.join(' or ')} groups, not ${used}`, blocks: [] };
  const shape = sizeRule.kind === 'shapes' ? sizeRule.shapes.get(count) : undefined;
  const usual = sizeRule.kind === 'sizes' ? sizeRule.sizes : shape?.map(({ size }) => size);
  for (const [index, { length }] of blocks.entries()) {
    const own = groups && readCounts('size', groups[index].blockSize ?? { min: 1 }, n);
    const broken = [own, length > 0 ? usual : undefined].find((sizes) => sizes && !sizes.includes(length));
    if (broken)
      yield {
        text: `its size is ${length}, and should be ${spanOf(broken[0], broken.at(-1))}`,
        blocks: [index],
      };
  }
}

function* memberBreaches(search: Search, blocks: Blocks, played: Blocks): Generator<Breach> {
  const { items, groups = [], groupNames = [] } = search;
  const { together = [], apart = [] } = regionOf(search).plan.rules;
  const blockOf: number[] = [];
  for (const [index, block] of blocks.entries()) for (const position of block) blockOf[position] = index;
  const namesOf = (positions: readonly number[]): string =>
    positions.map((position) => items[position]).join(' and ');
  const blocksOf = (positions: readonly number[]): number[] => [
    ...new Set(positions.map((position) => blockOf[position])),
  ];
  for (const list of together) {
    if (blocksOf(list).length > 1)
      yield { text: `${namesOf(list)} should be together`, blocks: blocksOf(list) };
  }
  for (const list of apart) {
    for (const index of blocksOf(list)) {
      const met = list.filter((position) => blockOf[position] === index);
      if (met.length > 1 && played[index].length > 0)
        yield { text: `${namesOf(met)} should be apart`, blocks: [index] };
    }
  }
  for (const [index, { members = [] }] of groups.entries()) {
    const strays = members.filter((position) => blockOf[position] !== index);
    if (strays.length > 0)
      yield { text: `${namesOf(strays)} should be in ${groupNames[index]}`, blocks: blocksOf(strays) };
  }
}

function* totalBreaches({ items, bounds, groups = [] }: Search, blocks: Blocks): Generator<Breach> {
  function* check({ name, of, min, max }: Bound, indexes: readonly number[]): Generator<Breach> {
    const amounts = items.map((_, position) => of(position, position));
    const grid = toGrid(amounts, min, max);
    for (const index of indexes) {
      const load = totalAt(blocks[index], grid.weights);
      if (blocks[index].length === 0 || (grid.min <= load && load <= grid.max)) continue;
      const total = decimalSum(blocks[index].map((position) => amounts[position]));
      yield { text: `${name} comes to ${total}, and should be ${spanOf(min, max)}`, blocks: [index] };
    }
  }
  for (const bound of bounds) yield* check(bound, [...blocks.keys()]);
  for (const [index, { blockWeight = [] }] of groups.entries()) {
    for (const weight of [blockWeight].flat()) yield* check({ name: 'weight', ...weight }, [index]);
  }
}

/** Of the rules on counts, sizes, members and totals. With groups, the blocks are one a group; only `together` binds a bench. */
export function breachesIn(search: Search, blocks: Blocks): Breach[] {
  const played = playedIn(search, blocks);
  return [
    ...sizeBreaches(search, played),
    ...memberBreaches(search, blocks, played),
    ...totalBreaches(search, played),
  ];
}

/** Each meeting adds the number of times that its pair met in earlier rounds. */
export function repeatsIn(rounds: readonly Blocks[], n: number): number {
  const met = new Uint16Array(n * n);
  let repeats = 0;
  for (const block of rounds.flat()) {
    for (const a of block) for (const b of block) if (a < b) repeats += met[a * n + b]++;
  }
  return repeats;
}
