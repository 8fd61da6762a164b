// A start for `alike`: the units in the order of their values, each block filled before the next is opened.

import { range, sum } from '../../../base/numbers.js';
import { hardestFirst } from '../../answers/task.js';
import type { Random } from '../../engine/random.js';
import { Layout } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { sizeRange } from '../../model/model.js';
import { islandsOf } from '../../rules/alike/conditions.js';
import { followRules } from '../../rules/list.js';

/** How many slots are tried for a unit, the latest first, so that many slots cost no more than a few. */
const CANDIDATES = 200;

/** The units island by island, and by value within one. Those that are like all come last, to fill the gaps. */
function islandsInOrder(model: Model, amounts: Float64Array, random: Random): number[][] {
  const { alike, pinned, units } = model;
  const islands = alike.map(islandsOf);
  const keys = [
    range(0, units - 1).map((unit) => islands.filter((islandOf) => islandOf[unit] < 0).length),
    ...islands,
  ];
  const compare = (by: readonly (readonly number[])[], left: number, right: number): number => {
    const key = by.find((each) => each[left] !== each[right]);
    return key ? key[left] - key[right] : 0;
  };
  const values = alike.map(({ from }) => from);
  const free = random.shuffled(range(0, units - 1).filter((unit) => pinned[unit] < 0));
  const lists: number[][] = [];
  for (const unit of hardestFirst(model, free, amounts).sort(
    (left, right) => compare(keys, left, right) || compare(values, left, right),
  )) {
    const last = lists.at(-1);
    if (last && compare(keys, last[0], unit) === 0) last.push(unit);
    else lists.push([unit]);
  }
  return lists;
}

/** It takes the slots in the order of `slots`, and aims at the first `count`. The result may break rules. */
export function* sortedLayout(
  model: Model,
  slots: readonly number[],
  count: number,
  amounts: Float64Array,
  random: Random,
): Generator<number, Int32Array> {
  const { sizeSets, unitSizes, pinned, counts, exempt } = model;
  const layout = new Layout(model);
  const rules = followRules(layout, count);
  const { sizes } = layout;
  const [least, most] = sizeRange(model);
  const seatsIn = (slot: number): number => Math.min(sizeSets[slot].most, most);
  for (const [unit, slot] of pinned.entries()) if (slot >= 0) layout.move(unit, slot);
  const open = slots.filter((slot) => sizes[slot] > 0 && slot !== exempt);
  const isFresh = (slot: number): boolean => sizes[slot] === 0 && slot !== exempt;
  /** The next one last. */
  const fresh = [
    ...slots
      .slice(count, counts[counts.length - 1])
      .filter(isFresh)
      .reverse(),
    ...random.shuffled(slots.slice(0, count).filter(isFresh)),
  ];
  const wanted = Int32Array.from(slots, (_, slot) => seatsIn(slot));
  let freshSeats = sum(slots.slice(0, count).filter(isFresh).map(seatsIn));

  const islands = islandsInOrder(model, amounts, random);
  const islandSizes = islands.map((island) => sum(island.map((unit) => unitSizes[unit])));
  /** The fewest blocks that hold the islands after the present one. */
  let neededLater = sum(islandSizes.map((size) => Math.ceil(size / most)));

  /** An even share of what is left of an island, among about as many blocks as are its due. */
  const shareOf = (left: number, slot: number): number => {
    const usual = seatsIn(slot) * Math.min(sizes[model.slots] / Math.max(freshSeats, 1), 1);
    const spare = fresh.length + 1 - neededLater;
    const due = Math.min(
      Math.round(left / usual),
      spare,
      Math.floor(left / Math.max(sizeSets[slot].least, least)),
    );
    const share = Math.ceil(left / Math.max(due, Math.ceil(left / seatsIn(slot))));
    return Math.min(sizeSets[slot].next[share], seatsIn(slot));
  };
  const admits = (unit: number, slot: number): boolean => rules.every((rule) => rule.admits(unit, slot));
  let looks = 0;
  const latest = (among: readonly number[], passes: (slot: number) => boolean): number => {
    for (let i = among.length - 1; i >= Math.max(among.length - CANDIDATES, 0); i--, looks++)
      if (passes(among[i])) return i;
    return -1;
  };
  const slotFor = (unit: number, left: number): number => {
    const fits = (slot: number): boolean => sizes[slot] < wanted[slot] && admits(unit, slot);
    let at = latest(open, fits);
    if (at >= 0)
      return sizes[open[at]] + unitSizes[unit] >= seatsIn(open[at]) ? open.splice(at, 1)[0] : open[at];
    if (layout.used >= count) at = latest(open, (slot) => admits(unit, slot));
    if (at >= 0) return open[at];
    // It takes all that is left of the island, or leaves enough for another block.
    const comesOut = (slot: number): boolean =>
      sizeSets[slot].least <= left && (left <= seatsIn(slot) || left - sizeSets[slot].least >= least);
    at = latest(fresh, (slot) => comesOut(slot) && admits(unit, slot));
    if (at < 0 && exempt < 0) at = latest(fresh, (slot) => admits(unit, slot));
    if (at < 0 && exempt >= 0 && admits(unit, exempt)) return exempt;
    const [slot] = fresh.splice(at, 1);
    if (slot === undefined)
      return open[latest(open, (each) => sizes[each] < seatsIn(each))] ?? slots[random.below(count)];
    wanted[slot] = shareOf(left, slot);
    freshSeats -= seatsIn(slot);
    open.push(slot);
    return slot;
  };
  for (const [index, island] of islands.entries()) {
    let left = islandSizes[index];
    neededLater -= Math.ceil(left / most);
    for (const unit of island) {
      layout.move(unit, slotFor(unit, left));
      left -= unitSizes[unit];
      looks += 8;
      if (looks < 4096) continue;
      yield looks / 4;
      looks = 0;
    }
  }
  return layout.slotOf;
}
