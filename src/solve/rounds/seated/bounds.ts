import { range, sum } from '../../../base/numbers.js';
import { evenShares, leastBetween, square } from '../../bounds/spreading.js';
import type { Model } from '../../model/model.js';
import { leastRepeats, pairsAmong, repeatsBound } from '../meetings.js';
import type { Past } from './tally.js';

/** No schedule has less of any of the costs of a `Tally`. */
export function seatedBounds(model: Model, past: Past, count: number, benchSize: number): number[] {
  const { plan, pinned, bench = -1, slots } = model;
  const positions = range(0, plan.n - 1);
  const hostedAt = (position: number): number => pinned[plan.unitOf[position]];
  const guests = positions.filter((position) => hostedAt(position) < 0);
  const keepers = positions.filter((position) => bench >= 0 && hostedAt(position) === bench);
  const rotating = benchSize - keepers.length;

  const lows = positions.map((position) => past.turns[position] + count * +keepers.includes(position));
  const highs = lows.map((low, position) => low + count * +(hostedAt(position) < 0));
  const unevenness = leastBetween(lows, highs, sum(past.turns) + count * benchSize, square);

  const lastSat = (listed: readonly number[]): number =>
    sum(listed.map((position) => past.satLast[position]));
  const twiceRunning =
    lastSat(keepers) +
    Math.max(lastSat(guests) + rotating - guests.length, 0) +
    (count - 1) * (keepers.length + Math.max(2 * rotating - guests.length, 0));

  const isNew = (position: number, slot: number): boolean =>
    slot !== bench && past.visits?.[position * slots + slot] === 0;
  const fresh = guests.map((position) =>
    Math.min(range(0, slots - 1).filter((slot) => isNew(position, slot)).length, count),
  );
  const byGroup = range(0, slots - 1).map((slot) => {
    const { mayBeEmpty, least } = model.sizeSets[slot];
    const visitors =
      mayBeEmpty || slot === bench
        ? 0
        : least - positions.filter((position) => hostedAt(position) === slot).length;
    return Math.max(count * visitors - guests.filter((position) => isNew(position, slot)).length, 0);
  });
  const returns = past.visits ? Math.max(count * (guests.length - rotating) - sum(fresh), sum(byGroup)) : 0;

  const plain = benchSize === 0 ? repeatsBound(model, count, past.met, []) : 0;
  return [
    unevenness,
    twiceRunning,
    returns,
    Math.max(plain, repeatsByCounting(model, past, count, benchSize)),
  ];
}

/** The meetings that the groups must hold, spread over the pairs that may meet. Hosts of one group always do. */
function repeatsByCounting(model: Model, { met }: Past, count: number, benchSize: number): number {
  const { plan, pinned, conflicts, bench, sizeSets, counts } = model;
  const { n, unitOf } = plan;
  const pairs: number[] = [];
  let [fixed, fixedPairs] = [0, 0];
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) {
      const [own, other, times] = [pinned[unitOf[a]], pinned[unitOf[b]], met[a * n + b]];
      if (conflicts?.between(unitOf[a], unitOf[b]) || (bench !== -1 && (own === bench || other === bench)))
        continue;
      if (own < 0 || other < 0) pairs[times] = (pairs[times] ?? 0) + 1;
      else if (own === other)
        [fixed, fixedPairs] = [fixed + count * times + pairsAmong(count), fixedPairs + 1];
    }
  }
  const playing = sizeSets.filter((_, slot) => slot !== bench);
  const blocks = counts[counts.length - 1] - +(benchSize > 0);
  const meetings = Math.max(
    blocks > 0 ? evenShares(n - benchSize, blocks, pairsAmong) : 0,
    leastBetween(
      playing.map((set) => (set.mayBeEmpty ? 0 : set.least)),
      playing.map((set) => set.most),
      n - benchSize,
      pairsAmong,
    ),
  );
  return fixed + leastRepeats(pairs, count * (meetings - fixedPairs), count);
}
