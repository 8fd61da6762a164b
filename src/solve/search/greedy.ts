import { range } from '../../base/numbers.js';
import type { Shape } from '../../rules/size-rule.js';
import { sizesIn } from '../../rules/size-rule.js';
import { hardestFirst } from '../answers/task.js';
import type { Random } from '../engine/random.js';
import { Layout } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { followRules } from '../rules/list.js';
import { grownLayout, needsGrowing } from './starts/grown.js';
import { sortedLayout } from './starts/sorted.js';

/** How many slots that admit a unit are compared, so that many slots cost no more than a few. */
const CANDIDATES = 24;
const LOOKS_A_TURN = 5000;

/** The slots to fill: those that may not stay empty, and then the roomiest. */
function slotsByNeed({ slots, sizeSets, limits, groups }: Model): number[] {
  const all = range(0, slots - 1);
  if (!groups) return all;
  return all.sort(
    (left, right) =>
      +sizeSets[left].mayBeEmpty - +sizeSets[right].mayBeEmpty ||
      sizeSets[right].most - sizeSets[left].most ||
      (limits[0] ? limits[0].max[right] - limits[0].max[left] : 0),
  );
}

/**
 * Places the hardest units first, in `count` slots and more where they fit none. If it `packs`, a unit takes the first
 * slot that admits it, and otherwise the one that most needs items, or else the lightest. The result may break rules.
 * `connected` and `alike` have starts of their own.
 */
export function* greedyLayout(
  model: Model,
  count: number,
  amounts: Float64Array,
  packs: boolean,
  random: Random,
): Generator<number, Int32Array> {
  const { shapes, sizeSets, pinned, counts } = model;
  if (needsGrowing(model)) return yield* grownLayout(model, slotsByNeed(model), count, amounts, random);
  if (model.alike.length > 0) return yield* sortedLayout(model, slotsByNeed(model), count, amounts, random);
  const layout = new Layout(model);
  const rules = followRules(layout, count);
  yield 0;
  const slots = slotsByNeed(model);
  const loads = new Float64Array(model.slots);
  const wanted = Int32Array.from(slots, (_, slot) => sizeSets[slot].least);
  if (shapes) {
    const sizes = sizesIn(shapes.get(count) as Shape);
    for (const slot of slots
      .slice(0, count)
      .sort((left, right) => sizeSets[right].most - sizeSets[left].most)) {
      wanted[slot] = sizes.pop() as number;
    }
  }
  const need = (slot: number): number => Math.max(wanted[slot] - layout.sizes[slot], 0);
  const admits = (unit: number, slot: number): boolean => {
    for (let i = rules.length - 1; i >= 0; i--) if (!rules[i].admits(unit, slot)) return false;
    return true;
  };
  const isBetter = (slot: number, rival: number): boolean =>
    rival < 0 ||
    (need(slot) - need(rival) || loads[rival] - loads[slot] || layout.sizes[rival] - layout.sizes[slot]) > 0;

  let open = count;
  let cursor = 0;
  let looks = 0;
  const choose = (unit: number, isStrict: boolean): number => {
    let chosen = -1;
    let wanting = packs && isStrict ? 1 : CANDIDATES;
    for (let tried = 0; tried < open && wanting > 0; tried++) {
      const slot = slots[packs && isStrict ? tried : cursor++ % open];
      looks += rules.length;
      if (isStrict && !admits(unit, slot)) continue;
      if (isBetter(slot, chosen)) chosen = slot;
      wanting--;
    }
    return chosen;
  };
  for (const unit of hardestFirst(model, random.shuffled(range(0, model.units - 1)), amounts)) {
    let slot = pinned[unit];
    // The last units go to the slots that are still empty.
    if (slot < 0 && layout.unplaced.length <= count - layout.used)
      slot = model.groups
        ? (slots.find((each) => layout.sizes[each] === 0) ?? -1)
        : layout.order[layout.used];
    if (slot < 0) slot = choose(unit, true);
    if (slot < 0) slot = !shapes && open < counts[counts.length - 1] ? slots[open++] : choose(unit, false);
    layout.move(unit, slot);
    loads[slot] += amounts[unit];
    if (looks < LOOKS_A_TURN) continue;
    yield looks / 8;
    looks = 0;
  }
  return layout.slotOf;
}

/**
 * A layout for the model that keeps what it can of one with more blocks: the lightest are given up, and their units
 * are left not placed.
 */
export function keptOf(model: Model, slotOf: Int32Array, amounts: Float64Array): Int32Array {
  const bulk = new Map<number, number>();
  slotOf.forEach((slot, unit) => {
    const isFixed = model.groups && !model.sizeSets[slot].mayBeEmpty;
    bulk.set(slot, isFixed ? Infinity : (bulk.get(slot) ?? 0) + Math.abs(amounts[unit]) + 1);
  });
  const kept = [...bulk].sort(([, left], [, right]) => right - left || 0).slice(0, model.counts.at(-1));
  const renamed = new Map(kept.map(([slot], place) => [slot, model.groups ? slot : place]));
  return slotOf.map((slot) => renamed.get(slot) ?? model.slots);
}
