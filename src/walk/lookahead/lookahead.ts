import type { Plan } from '../../rules/plan.js';
import { heavierFirst } from '../../rules/units.js';
import type { Placement } from '../placement.js';
import { ByBlocks } from './by-blocks.js';
import { ByHardness } from './by-hardness.js';
import { BySaturation } from './by-saturation.js';
import type { PrefixVerdict, Prover } from './prover.js';
import { takeBack } from './prover.js';

/**
 * Proves that a placement has no completion, by trying to place the bound units first. Lexicographic order may meet
 * those units last, after countless orders of the free ones. It leaves out the rules that need items in their order.
 */
export class Lookahead {
  private readonly hardestFirst: number[];
  /** The one that last settled a question comes first. */
  private readonly provers: Prover[];
  /** The block of each unit in the last completion that was found. Most placements that follow it are alive too. */
  private witness: Int32Array | undefined;

  constructor(
    plan: Plan,
    private readonly placement: Placement,
  ) {
    const { units, weights, rules } = plan;
    this.hardestFirst = [...units.keys()].filter((unit) => units[unit].bound);
    // Linked items are best placed in their own order, which tends to keep the frontier short.
    if (!rules.connected)
      this.hardestFirst.sort(
        (left, right) =>
          heavierFirst(units[left], units[right]) ||
          units[right].members.length - units[left].members.length ||
          units[right].lists.length - units[left].lists.length ||
          (units[left].lists[0] ?? 0) - (units[right].lists[0] ?? 0),
      );
    this.provers = [
      ...(weights.length > 0 && !rules.connected ? [new ByBlocks(plan, placement)] : []),
      ...(units.some(({ lists }) => lists.length > 1) ? [new BySaturation(placement)] : []),
      new ByHardness(placement),
    ];
  }

  /**
   * For a placement of the first few units. False where there is a completion, or where `patience`
   * dead ends did not settle it.
   */
  provesDead(patience: number): boolean {
    return this.placement.outOfOrder(() => this.verdict(patience)) === 'dead';
  }

  private verdict(patience: number): PrefixVerdict {
    const { placement, provers } = this;
    const pending = this.hardestFirst.filter((unit) => placement.blockOf[unit] < 0);
    if (pending.length === 0 || this.followsWitness(pending)) return 'alive';
    if (placement.isHopeless()) return 'dead';
    for (const [rank, prover] of provers.entries()) {
      const placed: number[] = [];
      const verdict = prover.search(pending, placed, patience);
      if (verdict === 'unknown') continue;
      if (verdict === 'alive') this.witness = placement.blockOf.slice();
      takeBack(placement, placed);
      provers.unshift(...provers.splice(rank, 1));
      return verdict;
    }
    return 'unknown';
  }

  private followsWitness(pending: readonly number[]): boolean {
    const { placement, witness } = this;
    if (!witness) return false;
    // Its blocks may have other numbers by now.
    const blockFor: number[] = [];
    for (const unit of this.hardestFirst)
      if (placement.blockOf[unit] >= 0 && witness[unit] >= 0)
        blockFor[witness[unit]] ??= placement.blockOf[unit];
    const placed: number[] = [];
    for (const unit of pending) {
      blockFor[witness[unit]] ??= placement.blockCount;
      if (witness[unit] < 0 || !placement.admits(unit, blockFor[witness[unit]])) break;
      placement.add(unit, blockFor[witness[unit]]);
      placed.push(unit);
    }
    const isComplete = placed.length === pending.length;
    takeBack(placement, placed);
    return isComplete;
  }
}
