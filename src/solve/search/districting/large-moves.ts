// Moves that redraw whole borders.

import { sum } from '../../../base/numbers.js';
import type { BorderChain } from './border-chain.js';
import { cutOff, wayTo } from './borders.js';
import { cutOfTree } from './spanning-tree.js';

/** With groups, the share of the large moves that trade two of them. */
const TRADES = 0.3;
/** Of the recombinations, the shares that only merge, that cut another block, and that keep the two blocks' shares. */
const MERGES = 0.125;
const CARRIES = 0.125;
const SAME_SHARES = 0.25;

/**
 * Merges two neighbours and cuts a random spanning tree of them. Now and then it cuts another block instead, which
 * carries a block across the map, or it only merges or only cuts. It returns the steps taken.
 */
function recombine(chain: BorderChain, bulks: Float64Array): number {
  const { layout, neighbours } = chain;
  const { slotOf, members, model } = layout;
  const { random } = chain.task;
  const unit = chain.drawUnit();
  const [kept, beside] = [slotOf[unit], slotOf[chain.beside(unit)]];
  const merges = kept !== beside;
  const freed = merges ? beside : chain.freshSlot();
  if (freed < 0 || kept === model.exempt || freed === model.exempt) return 1;
  const chance = merges ? random.fraction() : 1;
  const bulkOf = (slot: number): number => members[slot].reduce((all, each) => all + bulks[each], 0);
  const share =
    merges && random.fraction() < SAME_SHARES ? bulkOf(freed) / (bulkOf(freed) + bulkOf(kept)) : 0.5;
  let treeSize = 0;
  const steps = chain.attempt((move) => {
    for (const each of [...members[freed]]) move(each, kept);
    if (chance < MERGES && layout.used >= model.counts[0]) return;
    const cut = chance < MERGES + CARRIES ? slotOf[chain.drawUnit()] : kept;
    if (cut === freed || cut === model.exempt) return;
    treeSize = members[cut].length;
    for (const each of cutOfTree(layout, cut, neighbours, bulks, share, random)) move(each, freed);
  });
  return steps + 16 * treeSize;
}

/**
 * Gives a unit that is at fault to the nearest block in which it would be less so, with a path to it and all that the
 * path cuts off. Returns the steps taken.
 */
function rescue(chain: BorderChain): number {
  const { layout, neighbours } = chain;
  const { slotOf, members, model } = layout;
  const culprit = chain.troubles.drawCulprit();
  if (!culprit) return 1;
  const { unit, term } = culprit;
  const helps = new Map([[slotOf[unit], false]]);
  const { way, looks } = wayTo(neighbours, unit, (reached) => {
    const slot = slotOf[reached];
    if (!helps.has(slot)) helps.set(slot, term.change(unit, model.units, slotOf[unit], slot) < 0);
    return helps.get(slot) as boolean;
  });
  const [outside, ...path] = way;
  const crossed = [...new Set(path.map((each) => slotOf[each]))].filter((slot) => slot !== model.exempt);
  const searchSteps = 8 * (looks + sum(crossed.map((slot) => members[slot].length)));
  if (path.length === 0) return searchSteps;
  const to = slotOf[outside];
  return (
    searchSteps +
    chain.attempt((move) => {
      for (const each of path) move(each, to);
      for (const slot of crossed) for (const each of cutOff(layout, neighbours, slot)) move(each, to);
    })
  );
}

/** Two blocks trade their groups, which no move at a border brings about. Returns the steps taken. */
function trade(chain: BorderChain): number {
  const { slotOf, members, model } = chain.layout;
  const [one, other] = [slotOf[chain.drawUnit()], chain.task.random.below(model.slots)];
  if (one === other) return 1;
  const [leaving, entering] = [[...members[one]], [...members[other]]];
  if ([...leaving, ...entering].some((unit) => model.pinned[unit] >= 0)) return 2 + leaving.length / 8;
  return chain.attempt((move) => {
    for (const each of leaving) move(each, other);
    for (const each of entering) move(each, one);
  });
}

/** Gives the units that are cut off from their block to the blocks beside them. Returns the steps taken. */
function reunite(chain: BorderChain): number {
  const { layout, neighbours, pieces } = chain;
  const { slotOf, members, model } = layout;
  const { random } = chain.task;
  const broken = members
    .slice(0, model.slots)
    .filter((units) => units.length > 0 && pieces.isTroubled(units[0]));
  const own = broken[random.below(broken.length)];
  const slot = slotOf[own[0]];
  const searchSteps = model.slots + sum(own.map((unit) => neighbours[unit].length));
  return (
    searchSteps +
    chain.attempt((move) => {
      for (const unit of cutOff(layout, neighbours, slot)) {
        const hosts = neighbours[unit].filter((next) => slotOf[next] !== slot);
        if (hosts.length > 0) move(unit, slotOf[hosts[random.below(hosts.length)]]);
      }
    })
  );
}

/** One of the large moves, drawn at random. Returns the steps taken. */
export function leap(chain: BorderChain, bulks: Float64Array): number {
  const { random, model } = chain.task;
  if (chain.pieces.total() > 0 && random.word() & 1) return reunite(chain);
  if (model.groups && random.fraction() < TRADES) return trade(chain);
  return random.word() & 1 ? recombine(chain, bulks) : rescue(chain);
}
