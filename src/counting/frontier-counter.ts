import { MAX_INDEXED_ITEMS } from '../base/limits.js';
import type { Plan } from '../rules/plan.js';
import { Placement } from '../walk/placement.js';
import { byUnits, type Prefix, PrefixCounter } from './counter.js';
import { type Effort, OutOfReach } from './effort.js';

/**
 * Counts as the walk would list, but once for all prefixes that the guards cannot tell apart. It suits `connected`
 * where few placed items are linked to later ones, as on a grid in rows, a path or a ring.
 */
export class FrontierCounter extends PrefixCounter {
  private readonly known = new Map<string, bigint>();
  private readonly visitCost: number;

  constructor(
    private readonly plan: Plan,
    private readonly effort: Effort,
  ) {
    super();
    // The recursion goes two levels deeper for each unit.
    if (plan.n > MAX_INDEXED_ITEMS) throw new OutOfReach();
    this.visitCost = 50 * plan.n + 15 * (plan.rules.connected ?? []).flat().length;
  }

  count(): bigint {
    return this.completions(new Placement(this.plan), 0);
  }

  protected emptyPrefix(): Prefix {
    const placement = new Placement(this.plan);
    return byUnits(this.plan, {
      completions: () => this.completions(placement, this.plan.units.length - placement.unplaced),
      completionsWith: (unit, label) => this.completionsWith(placement, unit, label),
      append: (unit, label) => placement.add(unit, label),
    });
  }

  private completionsWith(placement: Placement, unit: number, block: number): bigint {
    if (!placement.admits(unit, block)) return 0n;
    placement.add(unit, block);
    const completions = this.completions(placement, unit + 1);
    placement.remove(unit);
    return completions;
  }

  /** For a placement of the units before `unit`. */
  private completions(placement: Placement, unit: number): bigint {
    if (placement.unplaced === 0) return 1n;
    this.effort.spend(this.visitCost);
    const key = `${unit} ${placement.marks().sort().join(' ')} ${placement.blockCount}`;
    let completions = this.known.get(key);
    if (completions === undefined) {
      completions = 0n;
      for (let block = 0; block <= placement.blockCount; block++)
        completions += this.completionsWith(placement, unit, block);
      this.known.set(key, completions);
    }
    return completions;
  }
}
