// The model of one round with its bench, and of the items that play in it.

import { BLOCK, BLOCKS, ITEMS, numberOf, say } from '../../base/messages.js';
import { descending, range, sum } from '../../base/numbers.js';
import type { Plan, Reason } from '../../rules/plan.js';
import { toPlan } from '../../rules/plan.js';
import type { Shape, SizeRule } from '../../rules/size-rule.js';
import { sizesIn, toShape } from '../../rules/size-rule.js';
import type { Objective } from '../costs/objective.js';
import { countObjective } from '../costs/objective.js';
import type { Participants } from '../costs/reading.js';
import type { SetUp } from '../engine/clock.js';
import { Random } from '../engine/random.js';
import type { Goal } from '../goals/kinds.js';
import { readGoals } from '../goals/kinds.js';
import type { Group, PlainGroup } from '../model/groups.js';
import { groupAmong } from '../model/groups.js';
import type { Model } from '../model/model.js';
import { Part } from '../model/part.js';
import { shuffledUnits } from '../model/shuffling.js';
import { blockTestOf, rulesAmong, toModel } from '../rules/list.js';
import { sizeRulesFor } from '../rules/sizes.js';
import type { Statement } from '../statement.js';
import { restricted, toStatement } from '../statement.js';

/** The user's groups as slots. A bench is the last slot, so those who play keep their slots when it is left out. */
export interface Slots {
  readonly groupOfSlot: readonly number[] | undefined;
  readonly hasBench: boolean;
}

export function slotsOf<T>(groups: readonly Group<T>[] | undefined): Slots {
  if (!groups) return { groupOfSlot: undefined, hasBench: false };
  const indexes = [...groups.keys()];
  const [bench, second] = indexes.filter((index) => groups[index].bench);
  if (second !== undefined)
    throw new RangeError(`groups[${bench}] and groups[${second}] are both benches; give one`);
  if (bench === undefined) return { groupOfSlot: indexes, hasBench: false };
  return { groupOfSlot: [...indexes.toSpliced(bench, 1), bench], hasBench: true };
}

/** One round without its bench, as `solve` would see it. */
export interface Play extends Statement {
  readonly part: Part;
}

/** What is settled before any round is sought. */
export interface Turnout {
  readonly benchSize: number;
  /** With `versus`: how many blocks play, in the first slots. */
  readonly sides?: number;
  /** Present if it is known to allow no round. */
  readonly reason?: Reason;
}

/** Negative where the first is the better: a smaller bench, and then more sides. */
export function compareTurnouts(left: Turnout, right: Turnout): number {
  return left.benchSize - right.benchSize || (right.sides ?? 0) - (left.sides ?? 0);
}

export const noEvenCount: Reason = () =>
  say`[odd-sides] the rules allow no even number of ${BLOCKS}, so one would have nobody to play`;

const noPlayers: Reason = () => say`[no-players] whoever sits out, the rest cannot fill the ${BLOCKS}`;

/** The rules and goals of every round. */
export class Seating {
  private readonly plan: Plan;
  /** The groups that play. */
  private readonly courts: readonly PlainGroup[] | undefined;
  private readonly bench: PlainGroup | undefined;
  /** With a bench, the goals as they are over all items. They serve only to tell what is forbidden. */
  private forbidding: readonly Objective[] | undefined;
  private play: Play | undefined;

  /** `groups` are in the order of the slots. */
  constructor(
    plan: Plan,
    private readonly cast: Participants,
    readonly goals: readonly Goal<unknown>[],
    groups: readonly PlainGroup[] | undefined,
    hasBench: boolean,
    private readonly isVersus: boolean,
    private readonly seed: number,
  ) {
    this.plan = this.drawn(plan);
    this.courts = hasBench ? groups?.slice(0, -1) : groups;
    this.bench = hasBench ? groups?.at(-1) : undefined;
  }

  /** Ties go by the order of the units. Plans of the same items get the same order, as `forbidding` needs. */
  private drawn(plan: Plan): Plan {
    return shuffledUnits(plan, new Random(this.seed));
  }

  /** The sizes that the bench may have, the smallest first, as far as the rules on counts and sizes tell. There is always one. */
  private *benchSizes(): SetUp<number[]> {
    const { plan, courts = [], bench } = this;
    if (!bench) return [0];
    const largest = plan.rules.blockSize?.at(-1) ?? plan.n;
    const seats = sum(courts.map(({ sizes }) => Math.min(sizes.at(-1) ?? 0, largest)));
    const roomy = bench.sizes.filter((size) => size + seats >= plan.n);
    const fitting: number[] = [];
    for (const size of roomy) {
      if (!sizingOf(plan, size).emptyBecause) fitting.push(size);
      yield;
    }
    return fitting.length > 0 ? fitting : [roomy[0] ?? bench.sizes.at(-1) ?? plan.n + 1];
  }

  /** The smallest bench first, and with each bench the most sides. There is always one. */
  *turnouts(): SetUp<Turnout[]> {
    const benchSizes = yield* this.benchSizes();
    if (!this.isVersus) return benchSizes.map((benchSize) => ({ benchSize }));
    const { courts } = this;
    const fewest = 1 + (courts?.findLastIndex(({ sizes }) => sizes[0] !== 0) ?? -1);
    const most = courts?.length ?? Infinity;
    const turnouts: Turnout[] = [];
    for (const benchSize of benchSizes) {
      for (const sides of sizingOf(this.plan, benchSize).blockCounts.toReversed())
        if (sides % 2 === 0 && fewest <= sides && sides <= most) turnouts.push({ benchSize, sides });
      yield;
    }
    return turnouts.length > 0 ? turnouts : [{ benchSize: benchSizes[0], reason: noEvenCount }];
  }

  /** The plan and the courts, where just the first `sides` slots play. */
  private withSides(sides: number | undefined): [Plan, readonly PlainGroup[] | undefined] {
    const { plan, courts } = this;
    if (sides === undefined) return [plan, courts];
    return [
      this.drawn(toPlan(plan.n, { ...plan.rules, blockCount: [sides] })),
      courts?.map((court, slot) => withSizes(court, (size) => size > 0 === slot < sides)),
    ];
  }

  /** One whole round. With a bench its one objective only forbids, since the goals depend on who plays. */
  *round({ benchSize, sides }: Turnout): SetUp<Statement> {
    const { goals, cast, bench } = this;
    const [plan, courts] = this.withSides(sides);
    this.play = undefined;
    if (!courts || !bench) {
      this.play = { ...(yield* toStatement(yield* toModel(plan, courts), goals, cast)), part: cast.part };
      return this.play;
    }
    const fixed = withSizes(bench, (size) => size === benchSize);
    const whole = yield* benchedModel(planWithBench(plan, benchSize), courts, fixed);
    this.forbidding ??= yield* readGoals(goals, cast, whole);
    const stated = yield* restricted(whole, this.forbidding);
    return { ...stated, objectives: stated.reason ? [] : [allowedIn(stated.model)] };
  }

  /**
   * Where the bench is free to grow and no size of it allows a round: why not. The reason that refuted one size would
   * speak of figures that nobody stated, so this one comes from a model that leaves the size open.
   */
  *reasonWithAnyBench(): SetUp<Reason | undefined> {
    const { plan, courts = [], bench, forbidding = [] } = this;
    if (!bench || bench.sizes.length < 2) return undefined;
    if (plan.rules.blockSize?.length === 0)
      return () => say`[few-items] a ${BLOCK} needs more than the ${numberOf(plan.n, 'item')} that there are`;
    const blockCounts = range(1, Math.min(courts.length + 1, plan.units.length));
    const open: Plan = { ...plan, sizeRule: { kind: 'any' }, blockCounts, emptyBecause: plainClashIn(plan) };
    return (yield* restricted(yield* benchedModel(open, courts, bench), forbidding)).reason ?? noPlayers;
  }

  /** Those who play in a layout of a round's model. The user's functions are not asked again. */
  *playIn({ plan, groups: all, exempt }: Model, slotOf: Int32Array): SetUp<Play> {
    if (exempt < 0) return this.play as Play;
    const positions = range(0, plan.n - 1).filter((position) => slotOf[plan.unitOf[position]] !== exempt);
    if (this.play?.part.positions.join() === positions.join()) return this.play;
    const part = new Part(positions, plan.n);
    const groups = all?.slice(0, -1).map((group) => groupAmong(group, part));
    const model = yield* toModel(this.drawn(toPlan(positions.length, rulesAmong(plan.rules, part))), groups);
    const cast = { ...this.cast, part, items: part.pick(this.cast.all) };
    this.play = { ...(yield* toStatement(model, this.goals, cast)), part };
    return this.play;
  }
}

/** The slot of each unit of a play. */
export function layoutOfPlay({ plan }: Model, slotOf: Int32Array, { model, part }: Play): Int32Array {
  return Int32Array.from(model.plan.units, ({ members }) => slotOf[plan.unitOf[part.positions[members[0]]]]);
}

/** The round with its players in other slots. */
export function withPlayed(
  { plan }: Model,
  slotOf: Int32Array,
  { model, part }: Play,
  played: Int32Array,
): Int32Array {
  const changed = slotOf.slice();
  for (const [place, position] of part.positions.entries())
    changed[plan.unitOf[position]] = played[model.plan.unitOf[place]];
  return changed;
}

/** Costs nothing, and forbids the blocks that the model does. */
export function allowedIn(model: Model): Objective {
  const allows = blockTestOf(model);
  return countObjective({
    blockCost: (block, _, slot = 0) =>
      allows([...new Set(block.map((position) => model.plan.unitOf[position]))], slot) ? 0 : Infinity,
    bound: () => 0,
    term: () => ({ change: () => 0, apply() {}, total: () => 0, floor: () => 0 }),
    markOf: () => 0,
  });
}

/** The plan of the counts and sizes alone, for those whom a bench leaves. */
function sizingOf({ n, rules }: Plan, benchSize: number): Plan {
  const playing = Math.max(n - benchSize, 0);
  return toPlan(playing, sizeRulesFor(rules, playing));
}

/** The bench is one more block in the counts and the shapes. */
function planWithBench(plan: Plan, size: number): Plan {
  const sizing = sizingOf(plan, size);
  const extra = size > 0 ? [size] : [];
  const withExtra = ([count, shape]: [number, Shape]): [number, Shape] => [
    count + extra.length,
    toShape([...sizesIn(shape), ...extra].sort(descending)),
  ];
  const sizeRule: SizeRule =
    sizing.sizeRule.kind === 'shapes'
      ? { kind: 'shapes', shapes: new Map([...sizing.sizeRule.shapes].map(withExtra)) }
      : { kind: 'any' };
  const blockCounts = sizing.blockCounts
    .map((count) => count + extra.length)
    .filter((count) => count <= plan.units.length);
  const tooFew: Reason = () => say`[few-units] the ${ITEMS} kept together leave too few ${BLOCKS}`;
  const emptyBecause =
    sizing.emptyBecause ?? plainClashIn(plan) ?? (blockCounts.length > 0 ? undefined : tooFew);
  return { ...plan, sizeRule, blockCounts, emptyBecause };
}

/** A plan's own reason takes all items to play. Only a clash of `together` and `apart` holds whoever does. */
function plainClashIn({ n, rules: { together, apart } }: Plan): Reason | undefined {
  return toPlan(n, { together, apart }).emptyBecause;
}

function withSizes(group: PlainGroup, isKept: (size: number) => boolean): PlainGroup {
  return { ...group, sizes: group.sizes.filter(isKept) };
}

/** The bench is the exempt slot, so the space's rule on sizes goes to the courts as their own. */
function benchedModel(plan: Plan, courts: readonly PlainGroup[], bench: PlainGroup): SetUp<Model> {
  const playable = new Set([0, ...(plan.rules.blockSize ?? range(1, plan.n))]);
  const groups = [...courts.map((court) => withSizes(court, (size) => playable.has(size))), bench];
  return toModel({ ...plan, mostBlocks: plan.blockCounts.at(-1) ?? 0 }, groups, courts.length);
}
