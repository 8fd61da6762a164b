import type { Reason } from '../../rules/plan.js';
import type { Objective, SumObjective } from '../costs/objective.js';
import type { Random } from '../engine/random.js';
import type { RuleTerm, Term } from '../model/layout.js';
import { Layout } from '../model/layout.js';
import type { Model } from '../model/model.js';
import { perUnit } from '../model/model.js';
import { followRules, unitMarksOf } from '../rules/list.js';

/** An earlier goal, which may get no worse. */
export interface Held {
  readonly objective: SumObjective;
  readonly cap: number;
  /** Whether it need only be come near, since a finer model will mend the result. */
  readonly isRough?: boolean;
}

/** One question: is there a partition of the model, within the held goals, whose focus costs less than the cutoff? */
export interface Task {
  readonly model: Model;
  readonly held: readonly Held[];
  /** Without it, any such partition will do. */
  readonly focus: SumObjective | undefined;
  /** Every goal, since any may forbid a block. */
  readonly objectives: readonly Objective[];
  readonly random: Random;
  /** That of its thread, where the search has several. The lead has 0. */
  readonly place?: number;
  /** A layout to start from, which may break the model's rules and use more slots than it has. */
  start(): Int32Array | undefined;
  cutoff(): number;
  /** The focus is known to cost at least this. */
  bound(): number;
  /** Has a layout checked, and tells whether it is the new best. One that is not may still be the next start. */
  offer(slotOf: Int32Array): boolean;
  /** Reports that the focus costs at least this. */
  raise(bound: number): void;
  /** Says why the model has no partition at all, before a strategy returns that proof. */
  explain(reason: Reason): void;
  /** About how many steps the task has left, over all strategies. */
  stepsLeft(): number;
  /** Gives a function that tells which part of what the task has left now has since been used. */
  startTiming(): () => number;
  isOver(): boolean;
}

/** What of a task a layout is judged by. */
export type Question = Pick<Task, 'model' | 'held' | 'focus' | 'objectives'>;

export interface Followed {
  readonly layout: Layout;
  /** With those for the goals that are known to forbid some blocks. */
  readonly rules: RuleTerm[];
  readonly held: (Held & { readonly term: Term })[];
  readonly focus: Term | undefined;
}

/** An empty layout, and all the terms of a task, which follow it. `count` is the number of blocks to aim at, where that matters. */
export function followed({ model, held, focus, objectives }: Question, count: number): Followed {
  const layout = new Layout(model);
  const rules = followRules(layout, count);
  const forbidding = objectives.flatMap((each) => ('term' in each && each.forbidding?.(layout)) || []);
  return {
    layout,
    rules: [...rules, ...forbidding.map((term) => layout.follow(term))],
    held: held.map((each) => ({ ...each, term: layout.follow(each.objective.term(layout)) })),
    focus: focus && layout.follow(focus.term(layout)),
  };
}

/** One amount a unit, by which to place the heavy units first. */
export function leadingAmounts({ model, focus, held }: Pick<Task, 'model' | 'focus' | 'held'>): Float64Array {
  const amounts = [focus, ...held.map(({ objective }) => objective)].find(
    (objective) => objective?.amounts,
  )?.amounts;
  return amounts
    ? perUnit(model.plan, amounts)
    : (model.limits.at(-1)?.amounts ?? new Float64Array(model.units + 1));
}

/** The units, the hardest to place first. Ties keep their order. */
export function hardestFirst(model: Model, units: number[], amounts: Float64Array): number[] {
  const { pinned, unitSizes, conflicts, limits } = model;
  // The part of a slot that the unit takes, in the rule where that is most.
  const strain = Float64Array.from({ length: model.units }, (_, unit) =>
    conflicts?.degrees[unit] ? 0.25 + (conflicts.degrees[unit] + 1) / model.units : 0,
  );
  for (const limit of limits) {
    const room = Math.abs(limit.max[0]) || 1;
    for (let unit = 0; unit < strain.length; unit++)
      strain[unit] = Math.max(strain[unit], limit.amounts[unit] / room);
  }
  return units.sort(
    (left, right) =>
      pinned[right] - pinned[left] ||
      unitSizes[right] - unitSizes[left] ||
      strain[right] - strain[left] ||
      Math.abs(amounts[right]) - Math.abs(amounts[left]),
  );
}

/** Equal for units that no rule or goal tells apart. */
export function twinMarksOf({ model, objectives }: Pick<Task, 'model' | 'objectives'>): string[] {
  const markOf = (position: number): string =>
    objectives.map((each) => ('term' in each ? each.markOf(position) : each.amounts?.[position])).join(' ');
  return unitMarksOf(model).map((mark, unit) =>
    [mark, ...model.plan.units[unit].members.map(markOf)].join('|'),
  );
}
