// The number of blocks, their sizes and their shape.

import { BLOCKS, say } from '../../base/messages.js';
import { isRange, range, sortedSet, sum } from '../../base/numbers.js';
import { listed } from '../../base/text.js';
import type { PlainRules } from '../../rules/plain-rules.js';
import { shapesOfCounts } from '../bounds/spreading.js';
import type { SetUp } from '../engine/clock.js';
import { onceEach } from '../engine/once.js';
import { totalAt } from '../model/blocks.js';
import type { PlainGroup } from '../model/groups.js';
import { interner } from '../model/groups.js';
import type { Stated } from '../model/model.js';
import { SizeSet, sizeRange } from '../model/model.js';
import type { Arrangement, Breach, Rule } from './rule.js';
import { spanWords } from './rule.js';
import { groupConditions } from './sizes/group-conditions.js';
import { ShapeTerm } from './sizes/shape-term.js';
import { SizeTerm } from './sizes/size-term.js';

export const SIZES: Rule<'counts' | 'sizeSets' | 'shapes'> = {
  *fieldsOf({ plan, groups, slots }) {
    const { n, sizeRule } = plan;
    const sizes = sizeRule.kind === 'sizes' ? sizeRule.sizes : range(1, n);
    return {
      counts: plan.blockCounts.filter((count) => count <= slots),
      sizeSets: groups
        ? yield* groupSizeSets(n, sizes, groups)
        : new Array(slots).fill(new SizeSet([0, ...sizes], n)),
      shapes: sizeRule.kind === 'shapes' ? sizeRule.shapes : undefined,
    };
  },
  binds: () => true,
  terms(layout, count) {
    const { shapes, groups, sizeSets, counts, slots, plan } = layout.model;
    const shape = shapes?.get(count);
    const own = !shape || groups ? [new SizeTerm(layout, sizeSets, counts)] : [];
    if (!shape) return own;
    const sizes = new SizeSet([0, ...shape.map(({ size }) => size)], plan.n);
    // With two sizes, the count tells how many blocks have each.
    const rest = shape.length > 2 ? [new ShapeTerm(layout, shape)] : [];
    return [new SizeTerm(layout, new Array(slots).fill(sizes), [count]), ...rest, ...own];
  },
  blockTest(model) {
    const { sizeSets, unitSizes } = model;
    const [least, most] = sizeRange(model);
    const shaped =
      model.shapes && new Set(shapesOfCounts(model).flatMap((shape) => shape.map(({ size }) => size)));
    return (units, slot) => {
      const size = totalAt(units, unitSizes);
      return least <= size && size <= most && sizeSets[slot].gaps[size] === 0 && (shaped?.has(size) ?? true);
    };
  },
  unitMark: ({ unitSizes }, unit) => unitSizes[unit],
  slotMark: ({ sizeSets }, slot) => sizeSets.indexOf(sizeSets[slot]),
  mayMerge: () => true,
  // A program needs the sizes to tell which slots are used, so it states them itself.
  linearBounds: () => [],
  // Coarse units cannot meet exact sizes, so a block may be off by a usual unit. A finer model mends that.
  merged(model, { units, isRough }) {
    if (!isRough) return { counts: model.counts, sizeSets: model.sizeSets, shapes: model.shapes };
    const { n } = model.plan;
    const play = Math.round(n / units);
    const [least, most] = sizeRange(model);
    const widened = onceEach((set: SizeSet) => {
      const sizes = range(
        Math.max(Math.max(set.least, least) - play, 1),
        Math.min(Math.min(set.most, most) + play, n),
      );
      return new SizeSet(set.mayBeEmpty ? [0, ...sizes] : sizes, n);
    });
    return { counts: model.counts, sizeSets: model.sizeSets.map(widened), shapes: undefined };
  },
  conditions: (model) => (model.groups ? groupConditions(model) : []),
  among: (rules, { positions }) => sizeRulesFor(rules, positions.length),
  breaches: sizeBreaches,
};

/** The rules on counts and sizes, for fewer items. */
export function sizeRulesFor({ blockCount, blockSize, shape, balanced }: PlainRules, n: number): PlainRules {
  const upTo = (counts: number[] | undefined): number[] | undefined => counts?.filter((count) => count <= n);
  return { blockCount: upTo(blockCount), blockSize: upTo(blockSize), shape, balanced };
}

function* groupSizeSets(
  n: number,
  spaceSizes: readonly number[],
  groups: readonly PlainGroup[],
): SetUp<SizeSet[]> {
  const isAllowed = new Uint8Array(n + 1);
  for (const size of [0, ...spaceSizes]) isAllowed[size] = 1;
  const intern = interner();
  const setOf = onceEach((sizes: readonly number[]) => new SizeSet(sizes, n));
  const sets: SizeSet[] = [];
  for (const { sizes, members } of groups) {
    sets.push(setOf(intern(sizes.filter((size) => isAllowed[size] && (size > 0 || members.length === 0)))));
    yield;
  }
  return sets;
}

function wrongSize(block: number, size: number, allowed: readonly number[]): Breach {
  const wanted =
    allowed.length < 2 || isRange(allowed) ? spanWords(allowed[0], allowed.at(-1)) : listed(allowed, 6, 'or');
  return { reason: () => say`[size] its size is ${size}, and should be ${wanted}`, blocks: [block] };
}

function* sizeBreaches({ plan, groups = [] }: Stated, { blocks, bound }: Arrangement): Generator<Breach> {
  const { blockCount, blockSize, shape, balanced } = plan.rules;
  const used = bound.filter(({ length }) => length > 0);
  if (blockCount && !blockCount.includes(used.length)) {
    const wanted = listed(blockCount, 6, 'or');
    yield { reason: () => say`[count] there should be ${wanted} ${BLOCKS}, not ${used.length}`, blocks: [] };
  }
  const mean = sum(used.map(({ length }) => length)) / used.length;
  const usual = [blockSize, balanced && sortedSet([Math.floor(mean), Math.ceil(mean)])];
  const unclaimed = shape?.toReversed();
  for (const [index, { length }] of blocks.entries()) {
    const own = [groups[index]?.sizes, ...(bound[index].length > 0 ? usual : [])];
    const broken = own.find((sizes) => sizes && !sizes.includes(length));
    if (broken) yield wrongSize(index, length, broken);
    if (!unclaimed || length === 0) continue;
    if (unclaimed.includes(length)) unclaimed.splice(unclaimed.indexOf(length), 1);
    else
      yield {
        reason: () => say`[shape] its size is ${length}, but the sizes should be ${listed(shape ?? [], 12)}`,
        blocks: [index],
      };
  }
}
