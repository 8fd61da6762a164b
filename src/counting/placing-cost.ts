import type { Plan } from '../rules/plan.js';

/** Room for the states of a whole allowance, each of which costs at least 1,000. */
const TABLE_BITS = 22;

function stir(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value ^ Math.imul((value / 2 ** 32) | 0, 0x27d4eb2f), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

/** What `PlacingCounter` charges for visiting a state. */
export function visitCost(blocks: number, boundUnits: number): number {
  return 1000 + 150 * blocks + 5 * boundUnits;
}

/**
 * Whether `PlacingCounter.count` would surely spend more than `allowance`, found in a tenth of its time. It visits
 * the same states, but knows them by a hash and counts nothing. A collision only hides states, so "yes" is certain.
 */
export function placingExceeds(
  plan: Plan,
  order: readonly number[],
  alikeFrom: number,
  largest: number,
  allowance: number,
): boolean {
  const { units, weights, apart, mostBlocks } = plan;
  const count = order.length;
  const placeOf = new Map(order.map((unit, place) => [unit, place]));
  const laterRivals = order.map((unit, place) =>
    [...new Set(units[unit].lists.flatMap((list) => apart[list]))]
      .map((rival) => placeOf.get(rival) as number)
      .filter((later) => later > place),
  );
  const slots = Math.min(mostBlocks, count) + 1;
  const sizes = new Int32Array(slots);
  const loads = new Float64Array(slots * weights.length);
  /** bars[place × slots + block] = the rivals in the block; barHashes[block] sums the tokens of the units still to come that it bars. */
  const bars = new Uint16Array(count * slots);
  const barHashes = new Int32Array(slots);
  const hashesAt: Int32Array[] = [];
  let seen = new Int32Array(1 << 10);
  let [states, spent] = [0, 0];

  const remember = (hash: number): boolean => {
    let at = hash & (seen.length - 1);
    for (; seen[at] !== 0; at = (at + 1) & (seen.length - 1)) if (seen[at] === hash) return false;
    seen[at] = hash;
    return true;
  };
  const isNew = (hash: number): boolean => {
    if (states === 1 << 9) {
      const few = seen;
      seen = new Int32Array(1 << TABLE_BITS);
      for (const each of few) if (each !== 0) remember(each);
      states++;
    }
    return remember(hash || 1) && ++states > 0;
  };
  const hashOf = (block: number): number => {
    let hash = stir(stir(1, Math.min(sizes[block], alikeFrom)), barHashes[block]);
    for (let i = 0; i < weights.length; i++) {
      const load = loads[block * weights.length + i];
      hash = stir(hash, weights[i].max === weights[i].total ? Math.min(load, weights[i].min) : load);
    }
    return hash;
  };
  const shift = (place: number, block: number, sign: 1 | -1): void => {
    const unit = units[order[place]];
    sizes[block] += sign * unit.members.length;
    for (let i = 0; i < weights.length; i++) loads[block * weights.length + i] += sign * unit.weights[i];
    for (const later of laterRivals[place]) {
      bars[later * slots + block] += sign;
      if (bars[later * slots + block] === +(sign > 0)) barHashes[block] ^= stir(7, later);
    }
  };
  const toggleBars = (place: number, blocks: number): void => {
    for (let block = 0; block < blocks; block++)
      if (bars[place * slots + block] > 0) barHashes[block] ^= stir(7, place);
  };
  const fits = (place: number, block: number): boolean => {
    const unit = units[order[place]];
    for (let i = 0; i < weights.length; i++)
      if (loads[block * weights.length + i] + unit.weights[i] > weights[i].max) return false;
    return (
      block < mostBlocks &&
      Math.min(sizes[block], alikeFrom) + unit.members.length <= largest &&
      bars[place * slots + block] === 0
    );
  };

  const visit = (place: number, blocks: number): void => {
    spent += visitCost(blocks, count);
    hashesAt[place] ??= new Int32Array(slots);
    const hashes = hashesAt[place];
    let state = stir(3, place);
    for (let block = 0; block < blocks; block++) {
      hashes[block] = hashOf(block);
      state = (state + hashes[block]) | 0;
    }
    if (place === count || !isNew(state)) return;
    toggleBars(place, blocks);
    for (let block = 0; block <= blocks && spent <= allowance; block++) {
      if (!fits(place, block) || (block < blocks && hashes.indexOf(hashes[block]) < block)) continue;
      shift(place, block, 1);
      visit(place + 1, Math.max(blocks, block + 1));
      shift(place, block, -1);
    }
    toggleBars(place, blocks);
  };
  visit(0, 0);
  return spent > allowance;
}
