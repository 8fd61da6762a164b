import { show } from '../../base/checks.js';
import type { Of } from '../../base/types.js';
import type { Plan } from '../../rules/plan.js';
import type { Adjacency } from '../costs/adjacency.js';
import { anyTarget, toAdjacency } from '../costs/adjacency.js';
import { lazily } from '../costs/exact.js';
import { countObjective } from '../costs/objective.js';
import type { GoalKind } from '../costs/reading.js';
import { readLists } from '../costs/reading.js';
import type { Layout, Term } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';

/** The fewest items that name others and share a block with none of them. */
export interface FriendsGoal<T> {
  kind: 'friends';
  of: Of<T, Iterable<T>>;
}

export const FRIENDS: GoalKind<FriendsGoal<unknown>> = {
  options: ['of'],
  *read(goal, context) {
    const { name, items, model, part, positionOf } = context;
    const friends: number[][] = [];
    for (const [own, list] of (yield* readLists(`${name}.of`, goal.of, context)).entries()) {
      const where = `${name}.of(${show(items[own])})`;
      friends.push(
        part.placesOf(list.map((item) => positionOf(item, where))).filter((other) => other !== own),
      );
      if (own % 64 === 0) yield;
    }
    const needs = lazily(() => needsOf(model.plan, friends));
    return countObjective({
      blockCost(block) {
        const members = new Set(block);
        return block.filter(
          (item) => friends[item].length > 0 && !friends[item].some((other) => members.has(other)),
        ).length;
      },
      growing: () => growingFriendless(friends),
      bound: (narrowed) => hopeless(narrowed, needs()),
      term: (layout) => new FriendsTerm(layout, needs()),
      markOf: (position) => position,
    });
  },
};

/** An item is content from the time that the run reaches its next friend, or from the start if it holds an earlier one. */
function growingFriendless(friends: readonly (readonly number[])[]): (position: number) => number {
  const waitingFor = new Map<number, number>();
  let [first, cost] = [-1, 0];
  return (position) => {
    if (first < 0) first = position;
    cost -= waitingFor.get(position) ?? 0;
    const own = friends[position];
    if (own.length === 0 || own.some((other) => first <= other && other < position)) return cost;
    const next = own.reduce((least, other) => (other > position ? Math.min(least, other) : least), Infinity);
    waitingFor.set(next, (waitingFor.get(next) ?? 0) + 1);
    return ++cost;
  };
}

/** A need is an item that names others, none of which is in its own unit. */
interface Needs {
  /** The unit of each need. */
  readonly owners: Int32Array;
  /** By need, the units that would meet it; by unit, the needs that it has, and those that it would meet. */
  readonly helpers: Adjacency;
  readonly owned: Adjacency;
  readonly helped: Adjacency;
}

function needsOf({ unitOf, units }: Plan, friends: readonly (readonly number[])[]): Needs {
  const [owners, needs, helpers]: number[][] = [[], [], []];
  for (const [position, own] of friends.entries()) {
    const others = new Set(own.map((other) => unitOf[other]));
    if (others.size === 0 || others.has(unitOf[position])) continue;
    for (const unit of others) {
      needs.push(owners.length);
      helpers.push(unit);
    }
    owners.push(unitOf[position]);
  }
  return {
    owners: Int32Array.from(owners),
    helpers: toAdjacency(owners.length, needs, helpers),
    owned: toAdjacency(units.length + 1, owners, [...owners.keys()]),
    helped: toAdjacency(units.length + 1, helpers, needs),
  };
}

/** The needs whose every helper is kept away by a rule. */
function hopeless(model: Model, { owners, helpers }: Needs): number {
  const { conflicts, pinned, unitSizes } = model;
  const [, most] = sizeRange(model);
  const mayJoin = (unit: number, other: number): boolean =>
    unitSizes[unit] + unitSizes[other] <= most &&
    !conflicts?.between(unit, other) &&
    (pinned[unit] < 0 || pinned[other] < 0 || pinned[unit] === pinned[other]);
  return owners.filter((unit, need) =>
    helpers.targets
      .subarray(helpers.starts[need], helpers.starts[need + 1])
      .every((other) => !mayJoin(unit, other)),
  ).length;
}

class FriendsTerm implements Term {
  readonly steps: number;
  /** present[need] = its helpers in its owner's slot. Units that are not placed count as one slot. */
  private readonly present: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly largest: number;
  private unmet = 0;

  constructor(
    private readonly layout: Layout,
    private readonly needs: Needs,
  ) {
    const { starts, targets } = needs.helpers;
    this.steps = 1 + targets.length / layout.model.units;
    this.present = needs.owners.map((_, need) => starts[need + 1] - starts[need]);
    this.slotOf = layout.slotOf.slice();
    this.largest = sizeRange(layout.model)[1];
  }

  private shift(unit: number, from: number, to: number): void {
    const { present, slotOf } = this;
    const { owners, helpers, owned, helped } = this.needs;
    if (unit === slotOf.length) return;
    slotOf[unit] = to;
    for (let i = helped.starts[unit]; i < helped.starts[unit + 1]; i++) {
      const need = helped.targets[i];
      const slot = slotOf[owners[need]];
      if (slot === from && --present[need] === 0) this.unmet++;
      if (slot === to && present[need]++ === 0) this.unmet--;
    }
    for (let i = owned.starts[unit]; i < owned.starts[unit + 1]; i++) {
      const need = owned.targets[i];
      let found = 0;
      for (let j = helpers.starts[need]; j < helpers.starts[need + 1]; j++)
        found += +(slotOf[helpers.targets[j]] === to);
      this.unmet += +(found === 0) - +(present[need] === 0);
      present[need] = found;
    }
  }

  change(unit: number, other: number, from: number, to: number): number {
    const before = this.unmet;
    this.apply(unit, other, from, to);
    const after = this.unmet;
    this.apply(unit, other, to, from);
    return after - before;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.shift(unit, from, to);
    this.shift(other, to, from);
  }

  total(): number {
    return this.unmet;
  }

  /** A need may yet be met while its slot has room and a helper is not placed. */
  floor(): number {
    const { owners, helpers } = this.needs;
    const { slotOf, sizes, model } = this.layout;
    let floor = 0;
    for (let need = 0; need < owners.length; need++) {
      const own = slotOf[owners[need]];
      let hasHope = this.present[need] > 0;
      for (let i = helpers.starts[need]; i < helpers.starts[need + 1] && !hasHope; i++) {
        const slot = slotOf[helpers.targets[i]];
        hasHope = Math.max(own, slot) === model.slots && sizes[Math.min(own, slot)] < this.largest;
      }
      floor += +!hasHope;
    }
    return floor;
  }

  isTroubled(unit: number): boolean {
    const { starts, targets } = this.needs.owned;
    for (let i = starts[unit]; i < starts[unit + 1]; i++) if (this.present[targets[i]] === 0) return true;
    return false;
  }

  suggest(unit: number, chance: number): number {
    const need = anyTarget(this.needs.owned, unit, (chance * 64) % 1);
    return need < 0 ? -1 : this.slotOf[anyTarget(this.needs.helpers, need, chance)];
  }
}
