import { show } from '../../base/checks.js';
import type { Of } from '../../base/types.js';
import type { Plan } from '../../rules/plan.js';
import type { Adjacency } from '../costs/adjacency.js';
import { anyTarget, toAdjacency } from '../costs/adjacency.js';
import { countObjective } from '../costs/objective.js';
import type { GoalKind } from '../costs/reading.js';
import { readLists } from '../costs/reading.js';
import { onceEach } from '../engine/once.js';
import { Faults } from '../model/faults.js';
import type { DoubleExchange, Layout, Term } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';

/** The fewest items that name others and share a block with none of them. */
export interface FriendsGoal<T> {
  kind: 'friends';
  of: Of<T, Iterable<T>>;
}

/** The positions that each item names. */
type Friends = readonly (readonly number[])[];

export const FRIENDS: GoalKind<FriendsGoal<unknown>> = {
  options: ['of'],
  *read(goal, context) {
    const { name, items, part, positionOf } = context;
    const friends: number[][] = [];
    for (const [own, list] of (yield* readLists(`${name}.of`, goal.of, context)).entries()) {
      const where = `${name}.of(${show(items[own])})`;
      friends.push(
        part.placesOf(list.map((item) => positionOf(item, where))).filter((other) => other !== own),
      );
      if (own % 64 === 0) yield;
    }
    const needs = onceEach((plan: Plan) => needsOf(plan, friends));
    return countObjective({
      blockCost(block) {
        const members = new Set(block);
        return block.filter(
          (item) => friends[item].length > 0 && !friends[item].some((other) => members.has(other)),
        ).length;
      },
      growing: (_, start) => growingFriendless(friends, start),
      bound: (narrowed) => hopeless(narrowed, needs(narrowed.plan)),
      term: (layout) => new FriendsTerm(layout, needs(layout.model.plan)),
      markOf: (position) => position,
      knots: (plan) => onlyHelpers(needs(plan)),
    });
  },
};

/** An item is content from the time that the run reaches its next friend, or from the start if it holds an earlier one. */
function growingFriendless(friends: Friends, start: number): (position: number) => number {
  const waitingFor = new Map<number, number>();
  let cost = 0;
  return (position) => {
    cost -= waitingFor.get(position) ?? 0;
    const own = friends[position];
    if (own.length === 0 || own.some((other) => start <= other && other < position)) return cost;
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

function needsOf({ unitOf, units }: Plan, friends: Friends): Needs {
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

/** The owner and the helper of each need that only one unit can meet. */
function onlyHelpers({ owners, helpers: { starts, targets } }: Needs): [number, number][] {
  return [...owners.keys()]
    .filter((need) => starts[need + 1] - starts[need] === 1)
    .map((need) => [owners[need], targets[starts[need]]]);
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
  /** A place for each need. */
  readonly faults: Faults;

  constructor(
    private readonly layout: Layout,
    private readonly needs: Needs,
  ) {
    const { starts, targets } = needs.helpers;
    this.steps = 1 + (1.5 * targets.length) / layout.model.units;
    this.present = needs.owners.map((_, need) => starts[need + 1] - starts[need]);
    this.slotOf = layout.slotOf.slice();
    this.faults = new Faults(layout.model.slots, needs.owners.length);
    this.largest = sizeRange(layout.model)[1];
  }

  /** Moves a unit in the term's own counts, and returns what the needs then cost more. */
  private shift(unit: number, from: number, to: number): number {
    const { present, slotOf } = this;
    if (unit === slotOf.length) return 0;
    const { owners, helpers, owned, helped } = this.needs;
    const { prices } = this.faults;
    let rise = 0;
    slotOf[unit] = to;
    for (let i = helped.starts[unit]; i < helped.starts[unit + 1]; i++) {
      const need = helped.targets[i];
      const slot = slotOf[owners[need]];
      if (slot === from && --present[need] === 0) rise += prices[need];
      if (slot === to && present[need]++ === 0) rise -= prices[need];
    }
    for (let i = owned.starts[unit]; i < owned.starts[unit + 1]; i++) {
      const need = owned.targets[i];
      let found = 0;
      for (let j = helpers.starts[need]; j < helpers.starts[need + 1]; j++)
        found += +(slotOf[helpers.targets[j]] === to);
      rise += prices[need] * (+(found === 0) - +(present[need] === 0));
      present[need] = found;
    }
    return rise;
  }

  private trade(unit: number, other: number, from: number, to: number): number {
    return this.shift(unit, from, to) + this.shift(other, to, from);
  }

  private isMetBy(need: number, unit: number): boolean {
    const { starts, targets } = this.needs.helpers;
    for (let i = starts[need]; i < starts[need + 1]; i++) if (targets[i] === unit) return true;
    return false;
  }

  /** What one side of an exchange does: to the unit's own needs, and to those that it meets of the units that stay. */
  private riseFor(unit: number, other: number, from: number, to: number): number {
    const { present, slotOf } = this;
    const { owners, helpers, owned, helped } = this.needs;
    const { prices } = this.faults;
    let rise = 0;
    for (let i = helped.starts[unit], end = helped.starts[unit + 1]; i < end; i++) {
      const need = helped.targets[i];
      const slot = slotOf[owners[need]];
      if (slot === from) {
        if (present[need] === 1 && !this.isMetBy(need, other)) rise += prices[need];
      } else if (slot === to && present[need] === 0 && owners[need] !== other) rise -= prices[need];
    }
    for (let i = owned.starts[unit], end = owned.starts[unit + 1]; i < end; i++) {
      const need = owned.targets[i];
      let lack = 1;
      for (let j = helpers.starts[need], last = helpers.starts[need + 1]; j < last; j++)
        if (slotOf[helpers.targets[j]] === to && helpers.targets[j] !== other) lack = 0;
      rise += prices[need] * (lack - +(present[need] === 0));
    }
    return rise;
  }

  change(unit: number, other: number, from: number, to: number): number {
    return this.riseFor(unit, other, from, to) + this.riseFor(other, unit, to, from);
  }

  changeOfTwo({ unit, other, from, to, mate, otherMate }: DoubleExchange): number {
    const change = this.trade(unit, other, from, to) + this.change(mate, otherMate, from, to);
    this.trade(unit, other, to, from);
    return change;
  }

  apply(unit: number, other: number, from: number, to: number): void {
    this.trade(unit, other, from, to);
    this.noteFaults(this.needs.owned, unit);
    this.noteFaults(this.needs.helped, unit);
    this.noteFaults(this.needs.owned, other);
    this.noteFaults(this.needs.helped, other);
  }

  private noteFaults({ starts, targets }: Adjacency, unit: number): void {
    const { faults, present, slotOf, needs } = this;
    for (let i = starts[unit]; i < starts[unit + 1]; i++)
      faults.set(targets[i], +(present[targets[i]] === 0), slotOf[needs.owners[targets[i]]]);
  }

  total(): number {
    return this.faults.total;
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
    return this.hasUnmet(this.needs.owned, unit) || this.hasUnmet(this.needs.helped, unit);
  }

  private hasUnmet({ starts, targets }: Adjacency, unit: number): boolean {
    for (let i = starts[unit]; i < starts[unit + 1]; i++) if (this.present[targets[i]] === 0) return true;
    return false;
  }

  /** One whom it names, or less often one who names it. */
  partnerOf(unit: number, chance: number): number {
    const { owners, helpers, owned, helped } = this.needs;
    const rest = (chance * 256) % 1;
    const need = chance < 0.75 ? anyTarget(owned, unit, (chance * 64) % 1) : -1;
    if (need >= 0) return anyTarget(helpers, need, rest);
    return helped.starts[unit] === helped.starts[unit + 1] ? -1 : owners[anyTarget(helped, unit, rest)];
  }
}
