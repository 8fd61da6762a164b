import { positionsByValue } from '../../../base/positions.js';
import type { Neighbours } from '../../../rules/links.js';
import { piecesOf } from '../../../rules/links.js';
import type { Model } from '../../model/model.js';
import { maySit, onlySlotsOf } from '../../rules/seats.js';

/** The slot that costs a unit less than any other that it may take, or -1. */
function favouriteOf(model: Model, slotCosts: Float64Array, unit: number): number {
  let [favourite, least] = [-1, Infinity];
  for (let slot = 0; slot < model.slots; slot++) {
    const cost = slotCosts[unit * model.slots + slot];
    if (cost <= least && slot !== model.exempt && maySit(model, unit, slot))
      [favourite, least] = [cost < least ? slot : -1, cost];
  }
  return favourite;
}

/**
 * For each unit, the slot that a start should grow from it, or -1. Those who have no choice are in theirs. Under costs
 * for each slot, so is the largest piece of those who like it best, for up to `count` slots. `neighbours` are of the units.
 */
export function coresOf(
  model: Model,
  neighbours: Neighbours,
  count: number,
  slotCosts: Float64Array | undefined,
): Int32Array {
  const cores = onlySlotsOf(model).slice();
  if (!slotCosts) return cores;
  const favourites = cores.map((_, unit) => favouriteOf(model, slotCosts, unit));
  const [used, grown] = [new Set(cores.filter((slot) => slot >= 0)), new Set([-1])];
  const pieces = positionsByValue(piecesOf(neighbours, favourites));
  for (const piece of pieces.sort((left, right) => right.length - left.length)) {
    const slot = favourites[piece[0]];
    if (grown.has(slot) || (!used.has(slot) && used.size >= count)) continue;
    used.add(slot);
    grown.add(slot);
    for (const unit of piece) cores[unit] = slot;
  }
  return cores;
}
