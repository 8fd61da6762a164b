// A start for `connected`: blocks grow outwards from seeds that lie far apart, the lightest first.

import { DisjointSets } from '../../../base/disjoint-sets.js';
import { range, sum } from '../../../base/numbers.js';
import { positionsByValue } from '../../../base/positions.js';
import type { Neighbours } from '../../../rules/links.js';
import { piecesOf } from '../../../rules/links.js';
import type { Random } from '../../engine/random.js';
import { Layout } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import { followRules } from '../../rules/list.js';

const STEPS_A_TURN = 4096;
/** How many items are compared for one seed, so that many blocks cost no more than a few. */
const CANDIDATES = 256;
/** As a part of all items. */
const FEW_STRAYS = 0.03;
/** It tells apart blocks whose amounts are all 0, and makes loads equal that differ only by rounding. */
const TRIFLE = 1e-9;
/** One of these is drawn: the shortest list of `apart` whose items become seeds. */
const SHORTEST_SEEDED = [2, 2, 3, Infinity];

/** Whether blocks drawn at random would seldom be connected. Otherwise the searches that ignore links do as well. */
export function areLinksSparse({ neighbours = [], plan, counts }: Model): boolean {
  const linksWithinBlock = sum(neighbours.map(({ length }) => length)) / plan.n / counts[0];
  return linksWithinBlock < Math.log(plan.n);
}

/** Whether many items would be cut off in blocks drawn at random. A few are soon joined up, and such blocks are more even. */
export function needsGrowing(model: Model): boolean {
  const { neighbours, plan, counts } = model;
  if (!neighbours) return false;
  const strays = sum(neighbours.map(({ length }) => Math.exp(-length / counts[counts.length - 1])));
  return (
    areLinksSparse(model) || strays > FEW_STRAYS * plan.n || piecesOf(neighbours).some((first) => first > 0)
  );
}

/** The items that must share a block, by `together` or as a group's members, each with shortest paths that join them up. */
function* bundlesOf(model: Model, neighbours: Neighbours, random: Random): Generator<number, number[][]> {
  const { plan, pinned, exempt } = model;
  const keys = plan.unitOf.map((unit) => (pinned[unit] < 0 ? unit : -1 - pinned[unit]));
  const cores = positionsByValue(keys).filter(({ length }) => length > 1);
  const bundles = new DisjointSets(plan.n);
  const isTaken = Uint8Array.from(keys, (key) => +(key < 0));
  for (const core of cores) {
    for (const position of core) {
      bundles.unite(core[0], position);
      isTaken[position] = 1;
    }
  }
  for (const core of random.shuffled(cores)) {
    if (exempt >= 0 && pinned[plan.unitOf[core[0]]] === exempt) continue;
    const missing = new Set(core);
    const first = core[random.below(core.length)];
    /** For each item that the search has met, the one that it came from. */
    const cameFrom = new Map([[first, first]]);
    let looks = 0;
    for (const [position] of cameFrom) {
      if (missing.delete(position))
        for (
          let step = cameFrom.get(position) as number;
          !isTaken[step];
          step = cameFrom.get(step) as number
        ) {
          bundles.unite(first, step);
          isTaken[step] = 1;
        }
      if (missing.size === 0) break;
      for (const next of neighbours[position])
        if (!cameFrom.has(next) && (!isTaken[next] || missing.has(next))) cameFrom.set(next, position);
      looks += neighbours[position].length;
    }
    yield looks;
  }
  const roots = plan.units.map(({ members }) => bundles.rootOf(members[0]));
  const bundleOf: number[][] = [];
  for (const units of positionsByValue(roots)) for (const unit of units) bundleOf[unit] = units;
  return bundleOf;
}

/** Picks seeds: in the piece that has the most load for each of its seeds, the item that is farthest from them. */
class Seeds {
  private readonly pieces: number[][];
  private readonly pieceOf: Int32Array;
  private readonly loads: number[];
  private readonly counts: number[];
  private readonly distances: Float64Array;
  private cursor = 0;
  looks = 0;

  constructor(
    private readonly neighbours: Neighbours,
    loadOf: (position: number) => number,
    random: Random,
  ) {
    this.pieces = positionsByValue(piecesOf(neighbours)).map((piece) => random.shuffled(piece));
    this.pieceOf = new Int32Array(neighbours.length);
    for (const [index, piece] of this.pieces.entries())
      for (const position of piece) this.pieceOf[position] = index;
    this.loads = this.pieces.map((piece) => piece.reduce((load, position) => load + loadOf(position), 0));
    this.counts = this.pieces.map(() => 0);
    this.distances = new Float64Array(neighbours.length).fill(Infinity);
  }

  /** Notes one block's first items. */
  add(positions: readonly number[]): void {
    const { distances } = this;
    const reached = [...positions];
    this.counts[this.pieceOf[positions[0]]]++;
    for (const position of positions) distances[position] = 0;
    for (const position of reached) {
      this.looks += this.neighbours[position].length;
      for (const next of this.neighbours[position]) {
        if (distances[next] <= distances[position] + 1) continue;
        distances[next] = distances[position] + 1;
        reached.push(next);
      }
    }
  }

  /** -1 where no item passes. */
  next(passes: (position: number) => boolean): number {
    const { pieces, loads, counts } = this;
    let [chosen, mostNeed] = [-1, 0];
    for (const [index, piece] of pieces.entries()) {
      const need = loads[index] / (counts[index] || Number.EPSILON);
      const seed = need > mostNeed ? this.farIn(piece, passes) : -1;
      if (seed >= 0) [chosen, mostNeed] = [seed, need];
    }
    this.looks += pieces.length;
    return chosen;
  }

  /** The farthest of some that pass. */
  private farIn(piece: readonly number[], passes: (position: number) => boolean): number {
    let [chosen, farthest] = [-1, 0];
    for (let tried = 0; tried < piece.length && (tried < CANDIDATES || chosen < 0); tried++) {
      const position = piece[this.cursor++ % piece.length];
      this.looks++;
      if (this.distances[position] > farthest && passes(position))
        [chosen, farthest] = [position, this.distances[position]];
    }
    return chosen;
  }
}

/** Items that must be apart start best in blocks of their own. Starts vary in how many do, since they may lie badly for seeds. */
function rivalsToSeed({ plan, slots }: Model, random: Random): number[] {
  const shortest = SHORTEST_SEEDED[random.below(SHORTEST_SEEDED.length)];
  const lists = random.shuffled((plan.rules.apart ?? []).filter(({ length }) => length >= shortest));
  return lists
    .sort((left, right) => right.length - left.length)
    .flat()
    .slice(0, slots);
}

/** What a unit adds to a block, for keeping blocks about level: its amount where there are any, and else its size. */
export function bulksOf({ unitSizes }: Model, amounts: Float64Array): Float64Array {
  const hasAmounts = amounts.some(Boolean) && amounts.every((amount) => amount >= 0);
  return Float64Array.from(unitSizes, (size, unit) => (hasAmounts ? amounts[unit] + TRIFLE * size : size));
}

/** It fills the first `count` of `slots`, and more where pieces are left over. The result may break rules. */
export function* grownLayout(
  model: Model,
  slots: readonly number[],
  count: number,
  amounts: Float64Array,
  random: Random,
): Generator<number, Int32Array> {
  const { plan, pinned, exempt, counts } = model;
  const neighbours = model.neighbours as Neighbours;
  const layout = new Layout(model);
  const rules = followRules(layout, count);
  const bundleOf = yield* bundlesOf(model, neighbours, random);
  const bulks = bulksOf(model, amounts);
  const seeds = new Seeds(neighbours, (position) => bulks[plan.unitOf[position]], random);
  const loads = new Float64Array(model.slots);
  /** borders[slot] = the items beside it, the next one first. */
  const borders = Array.from({ length: model.slots }, () => new Set<number>());
  const isFree = (position: number): boolean => layout.slotOf[plan.unitOf[position]] === model.slots;
  const admits = (position: number, slot: number): boolean =>
    rules.every((rule) => rule.admits(plan.unitOf[position], slot));
  let looks = 0;
  const take = (position: number, slot: number): number[] =>
    bundleOf[plan.unitOf[position]].flatMap((unit) => {
      layout.move(unit, slot);
      loads[slot] += bulks[unit];
      for (const member of slot === exempt ? [] : plan.units[unit].members) {
        for (const next of neighbours[member]) if (isFree(next)) borders[slot].add(next);
        looks += 8 + neighbours[member].length / 4;
      }
      return plan.units[unit].members;
    });

  for (const [unit, slot] of pinned.entries()) {
    const [first] = plan.units[unit].members;
    if (slot >= 0 && isFree(first)) seeds.add(take(first, slot));
  }
  const rivals = rivalsToSeed(model, random);
  const empty = slots.filter((slot) => layout.sizes[slot] === 0 && slot !== exempt).reverse();
  while (
    layout.used <
    count - +(exempt >= 0 && layout.sizes[exempt] === 0 && model.sizeSets[exempt].most > 0)
  ) {
    const slot = empty.pop() ?? -1;
    if (slot < 0) break;
    const passes = (position: number): boolean => isFree(position) && admits(position, slot);
    const seed = rivals.find(passes) ?? seeds.next(passes);
    if (seed < 0) break;
    seeds.add(take(seed, slot));
    yield seeds.looks / 4;
    seeds.looks = 0;
  }

  /** In each pass, the blocks that are no heavier than the average of those that can grow take one more. */
  function* grow(isStrict: boolean): Generator<number, void> {
    const refused: [slot: number, position: number][] = [];
    for (let growing = [...slots]; growing.length > 0; ) {
      const level = growing.reduce((all, slot) => all + loads[slot], 0) / growing.length;
      for (const slot of growing.filter((each) => loads[each] <= level * (1 + TRIFLE))) {
        for (const position of borders[slot]) {
          borders[slot].delete(position);
          if (!isFree(position)) continue;
          if (isStrict && !admits(position, slot)) refused.push([slot, position]);
          else if (take(position, slot)) break;
        }
      }
      growing = growing.filter((slot) => borders[slot].size > 0);
      looks += growing.length;
      if (looks < STEPS_A_TURN) continue;
      yield looks;
      looks = 0;
    }
    for (const [slot, position] of refused) borders[slot].add(position);
  }
  yield* grow(true);
  const positions = random.shuffled(range(0, plan.n - 1));
  for (const position of exempt < 0 ? [] : positions)
    if (isFree(position) && admits(position, exempt)) take(position, exempt);
  yield* grow(false);
  // What no block could reach lies in pieces that had no seed.
  for (const position of positions) {
    if (!isFree(position)) continue;
    take(
      position,
      (layout.used < counts[counts.length - 1] ? empty.pop() : undefined) ?? slots[random.below(count)],
    );
    yield* grow(false);
  }
  return layout.slotOf;
}
