import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';

/** Counts and indexes the partitions of one plan, which has items and no plain contradiction. */
export interface Counter {
  count(): bigint;
  /** The lexicographic index of labels that obey the plan. */
  rank(labels: ArrayLike<number>): bigint;
  /** Writes the partition at a lexicographic index below `count()`. */
  unrank(index: bigint, labels: Labels): void;
  /**
   * As `unrank`, in whichever order is cheapest: draws need a bijection, not an order.
   * Seeded draws depend on this order, so it must never change.
   */
  pick(index: bigint, labels: Labels): void;
}

/** A prefix of labels that grows by one label at a time. */
export interface Prefix {
  /** In how many ways can the prefix be completed, if `label` comes next? */
  completionsWith(label: number): bigint;
  append(label: number): void;
}

/** A counter that indexes by the completions of prefixes. */
export abstract class PrefixCounter implements Counter {
  abstract count(): bigint;

  protected abstract emptyPrefix(): Prefix;

  /** An index is the number of partitions that branch off earlier. */
  rank(labels: ArrayLike<number>): bigint {
    const prefix = this.emptyPrefix();
    let index = 0n;
    for (let position = 0; position < labels.length; position++) {
      for (let earlier = 0; earlier < labels[position]; earlier++) index += prefix.completionsWith(earlier);
      prefix.append(labels[position]);
    }
    return index;
  }

  /** Passes whole branches until `index` falls within one, position by position. */
  unrank(index: bigint, labels: Labels): void {
    const prefix = this.emptyPrefix();
    let rest = index;
    for (let position = 0, used = 0; position < labels.length; position++) {
      let label = 0;
      for (; label < used; label++) {
        const completions = prefix.completionsWith(label);
        if (rest < completions) break;
        rest -= completions;
      }
      prefix.append(label);
      labels[position] = label;
      if (label === used) used++;
    }
  }

  pick(index: bigint, labels: Labels): void {
    this.unrank(index, labels);
  }
}

/** A prefix that grows by one unit at a time. */
export interface UnitPrefix {
  completions(): bigint;
  completionsWith(unit: number, label: number): bigint;
  append(unit: number, label: number): void;
}

/** A unit is placed at its first item, which settles the labels of its others. */
export function byUnits({ unitOf }: Plan, prefix: UnitPrefix): Prefix {
  const blockOf: number[] = [];
  let position = 0;
  return {
    completionsWith: (label) => {
      const settled = blockOf[unitOf[position]];
      if (settled === undefined) return prefix.completionsWith(unitOf[position], label);
      return label === settled ? prefix.completions() : 0n;
    },
    append: (label) => {
      const unit = unitOf[position++];
      if (unit < blockOf.length) return;
      blockOf.push(label);
      prefix.append(unit, label);
    },
  };
}
