import * as paper from '../../algorithms/index.js';
import type { Cursor } from '../../base/types.js';
import { grayCursor, partitions } from '../../index.js';
import type { Working } from './steps.js';
import { DROP, GRAY_STEPS, odometer, REPAIR, within } from './steps.js';

/** The sizes that a lesson has chosen. Each method reads some. */
export interface Sizes {
  readonly n: number;
  readonly k: number;
  readonly min: number;
  readonly max: number;
  readonly set: readonly number[];
}

export interface ShownMethod extends Working {
  readonly title: string;
  readonly takes: 'nothing' | 'k' | 'range' | 'set';
  start(sizes: Sizes): Cursor;
}

const CAPPED = 'opened a block or are already the greatest allowed';
const ZEROS = 'zeros, the smallest labels there are';

const W = odometer('W', '4', '5', CAPPED, ZEROS);

export const METHODS = {
  V: {
    title: 'V: any number of blocks',
    takes: 'nothing',
    start: ({ n }) => paper.algorithmV(n),
    ...odometer('V', '4', '5', 'opened a block', ZEROS),
  },
  W: { title: 'W: at most k blocks', takes: 'k', start: ({ n, k }) => paper.algorithmW(n, k), ...W },
  X: {
    title: 'X: exactly k, by dropping',
    takes: 'k',
    start: ({ n, k }) => paper.algorithmX(n, k),
    ...W,
    steps: [...within('X2.1', W.steps), DROP],
  },
  Y: {
    title: 'Y: exactly k, by repairing',
    takes: 'k',
    start: ({ n, k }) => paper.algorithmY(n, k),
    ...W,
    steps: [...within('Y1', W.steps), REPAIR],
  },
  Z: {
    title: 'Z: a range of counts',
    takes: 'range',
    start: ({ n, min, max }) => paper.algorithmZ(n, min, max),
    ...odometer('Z', '4–5', '6–8', CAPPED, 'zeros, and then just enough new blocks to reach the least count'),
  },
  'Z*': {
    title: 'Z*: a range, in reverse',
    takes: 'range',
    start: ({ n, min, max }) => paper.algorithmZStar(n, min, max),
    ...odometer(
      'Z*',
      '4–5',
      '6–7',
      'are 0 or are needed to reach the least count',
      'new blocks up to the greatest count, and then the last block',
    ),
  },
  U: {
    title: 'U: any set K of counts',
    takes: 'set',
    start: ({ n, set }) => paper.algorithmU(n, set),
    ...odometer(
      'U',
      '4–5',
      '6–8',
      'opened a block or could not grow and still reach a count in K',
      'zeros, and then just enough new blocks to reach the next count in K',
    ),
  },
  'U*': {
    title: 'U*: any set, in reverse',
    takes: 'set',
    start: ({ n, set }) => paper.algorithmUStar(n, set),
    ...odometer(
      'U*',
      '4–5',
      '6–9',
      'are 0 or could not shrink and still reach a count in K',
      'new blocks up to the greatest count in K that fits, and then the last block',
    ),
  },
  Gray: {
    title: 'Gray code: one move a step',
    takes: 'set',
    start: ({ n, set }) => grayCursor(partitions(n, { blockCount: set })),
    steps: GRAY_STEPS,
  },
} satisfies Record<string, ShownMethod>;

export type MethodName = keyof typeof METHODS;

/** The paper's limit for the labels scanned a step, as n grows. With one block there is none. */
export function predictedScan({ takes }: ShownMethod, { n, k, max, set }: Sizes): number | undefined {
  if (takes === 'nothing') return 1;
  const greatest =
    takes === 'set' ? Math.max(...set.filter((count) => count <= n)) : Math.min(takes === 'k' ? k : max, n);
  return greatest > 1 ? 1 + 1 / (greatest - 1) : undefined;
}
