// The factors of every block that has a use, as one table.
import type { Node } from '../counting/subsets/graph.js';
import { membersOf, sizeOf } from '../counting/subsets/item-sets.js';
import type { SubsetProblem } from '../counting/subsets/recurrence.js';
import { Recurrence, zeroOf } from '../counting/subsets/recurrence.js';
import type { Plan } from '../rules/plan.js';
import { fillTables } from '../subsets/dense.js';
import type { SubsetMethod } from '../subsets/method.js';
import { affordableMethod, methodFor, tabulate } from '../subsets/method.js';
import type { CheckedFactors, Factor } from './factors.js';
import { ADVICE } from './factors.js';

export interface BlockWeights {
  readonly method: SubsetMethod;
  /** By block. Where the factors are bigints, 1 marks a block that has a use. */
  readonly weights: Float64Array;
  /** The factors, by block, where they are bigints. */
  readonly exact: readonly bigint[];
}

export function blockWeights<T>(factors: CheckedFactors<T>): BlockWeights {
  const { plan, items, caller, given } = factors;
  const { ofBlock, ofSize } = given;
  const isLog = caller === 'distribution';
  const tracksCount = given.ofCount !== undefined;
  const first = affordableMethod(plan, caller, ADVICE, true, tracksCount);
  const exact: bigint[] = [];
  const asked = (block: number): Factor | undefined => {
    const value = ofBlock?.(membersOf(block, items));
    // This runs for millions of blocks, so the usual case makes no closure.
    if (!ofBlock || (factors.type === 'number' && Number.isFinite(value))) return value;
    return checkedAt(block, value);
  };
  const checkedAt = (block: number, value: unknown): Factor =>
    factors.checked(value, 'ofBlock', () => membersOf(block, items));
  const { weights, steps } = tabulate(plan, first.graph, isLog ? -Infinity : 0, (block) => {
    const own = asked(block);
    const bySize = ofSize && factors.of('ofSize', sizeOf(block));
    if (isLog) return ((own as number) ?? 0) + ((bySize as number) ?? 0);
    if (factors.type !== 'bigint') return ((own as number) ?? 1) * ((bySize as number) ?? 1);
    // The blocks come in falling order, so the first sets the length.
    if (exact.length === 0) exact.length = block + 1;
    exact[block] = ((own as bigint) ?? 1n) * ((bySize as bigint) ?? 1n);
    return 1;
  });
  return { method: steps === undefined ? first : methodFor(plan, true, tracksCount, steps), weights, exact };
}

/** A recurrence with the factors of counts, and the value of each of its roots. */
export interface FilledSums {
  readonly recurrence: Recurrence;
  readonly isDense: boolean;
  readonly roots: readonly number[];
  /** Under a shape the root has the count's factor, which `roots` includes. */
  readonly rootFactors: readonly number[];
}

/** Give `ofCount` only with a method that tracks the count. In any other, a node's depth is not its number of blocks. */
export function solved(
  { n, sizeRule, blockCounts }: Plan,
  { graph, isDense }: SubsetMethod,
  problem: Pick<SubsetProblem, 'algebra' | 'weights' | 'modulus'>,
  ofCount: ((blocks: number) => number) | undefined,
): FilledSums {
  const [isShaped, isLog] = [sizeRule.kind === 'shapes', problem.algebra === 'log'];
  const atEnd =
    isShaped || !ofCount
      ? undefined
      : ({ depth }: Node): number => (blockCounts.includes(depth) ? ofCount(depth) : zeroOf(problem.algebra));
  const recurrence = new Recurrence({ n, graph, ...problem, atEnd });
  if (isDense && !isLog) fillTables(recurrence);
  const rootFactors = graph.roots.map(({ stage }) =>
    isShaped && ofCount ? ofCount(stage.mostBlocks) : Number(!isLog),
  );
  const roots = recurrence
    .rootValues()
    .map((value, i) => (isLog ? value + rootFactors[i] : value * rootFactors[i]));
  return { recurrence, isDense: isDense && !isLog, roots, rootFactors };
}
