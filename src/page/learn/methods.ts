import * as paper from '../../algorithms/index.js';
import type { Cursor } from '../../base/types.js';
import { grayCursor, partitions } from '../../index.js';
import type { Phase } from './trace.js';

/** The sizes that a lesson has chosen. Each method reads some. */
export interface Sizes {
  readonly n: number;
  readonly k: number;
  readonly min: number;
  readonly max: number;
  readonly set: readonly number[];
}

export interface Method {
  readonly title: string;
  readonly takes: 'nothing' | 'k' | 'range' | 'set';
  start(sizes: Sizes): Cursor;
  /** The paper's names for its steps. */
  readonly steps: Partial<Record<Phase, string>>;
  /** What its scan passes over, and what its fill writes. */
  readonly passes?: string;
  readonly fills?: string;
}

const stepsOf = (name: string, raise: string, fill: string): Method['steps'] => ({
  scan: `${name}1–${name}2`,
  end: `${name}3`,
  raise: raise.replace(/\d/g, `${name}$&`),
  fill: fill.replace(/\d/g, `${name}$&`),
});

const withinW = (step: string): Method['steps'] =>
  Object.fromEntries(
    Object.entries(stepsOf('W', '4', '5')).map(([phase, name]) => [phase, `${step}: ${name}`]),
  );

const CAPPED = 'opened a block or are already the greatest allowed';
const ZEROS = 'zeros, the smallest labels there are';

export const METHODS = {
  V: {
    title: 'V: any number of blocks',
    takes: 'nothing',
    start: ({ n }) => paper.algorithmV(n),
    steps: stepsOf('V', '4', '5'),
    passes: 'opened a block',
    fills: ZEROS,
  },
  W: {
    title: 'W: at most k blocks',
    takes: 'k',
    start: ({ n, k }) => paper.algorithmW(n, k),
    steps: stepsOf('W', '4', '5'),
    passes: CAPPED,
    fills: ZEROS,
  },
  X: {
    title: 'X: exactly k, by dropping',
    takes: 'k',
    start: ({ n, k }) => paper.algorithmX(n, k),
    steps: { ...withinW('X1'), drop: 'X2' },
    passes: CAPPED,
    fills: ZEROS,
  },
  Y: {
    title: 'Y: exactly k, by repairing',
    takes: 'k',
    start: ({ n, k }) => paper.algorithmY(n, k),
    steps: { ...withinW('Y1'), repair: 'Y2' },
    passes: CAPPED,
    fills: ZEROS,
  },
  Z: {
    title: 'Z: a range of counts',
    takes: 'range',
    start: ({ n, min, max }) => paper.algorithmZ(n, min, max),
    steps: stepsOf('Z', '4–5', '6–8'),
    passes: CAPPED,
    fills: 'zeros, and then just enough new blocks to reach the least count',
  },
  'Z*': {
    title: 'Z*: a range, in reverse',
    takes: 'range',
    start: ({ n, min, max }) => paper.algorithmZStar(n, min, max),
    steps: stepsOf('Z*', '4–5', '6–7'),
    passes: 'are 0 or are needed to reach the least count',
    fills: 'new blocks up to the greatest count, and then the last block',
  },
  U: {
    title: 'U: any set K of counts',
    takes: 'set',
    start: ({ n, set }) => paper.algorithmU(n, set),
    steps: stepsOf('U', '4–5', '6–8'),
    passes: 'opened a block or could not grow and still reach a count in K',
    fills: 'zeros, and then just enough new blocks to reach the next count in K',
  },
  'U*': {
    title: 'U*: any set, in reverse',
    takes: 'set',
    start: ({ n, set }) => paper.algorithmUStar(n, set),
    steps: stepsOf('U*', '4–5', '6–9'),
    passes: 'are 0 or could not shrink and still reach a count in K',
    fills: 'new blocks up to the greatest count in K that fits, and then the last block',
  },
  Gray: {
    title: 'Gray code: one move a step',
    takes: 'set',
    start: ({ n, set }) => grayCursor(partitions(n, { blockCount: set })),
    steps: {},
  },
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

/** The paper's limit for the labels scanned a step, as n grows. With one block there is none. */
export function predictedScan({ takes }: Method, { n, k, max, set }: Sizes): number | undefined {
  if (takes === 'nothing') return 1;
  const greatest =
    takes === 'set' ? Math.max(...set.filter((count) => count <= n)) : Math.min(takes === 'k' ? k : max, n);
  return greatest > 1 ? 1 + 1 / (greatest - 1) : undefined;
}
