// Each algorithm's steps in plain words, under the paper's names.
import type { Phase } from './trace.js';

export interface LessonStep {
  readonly phase: Phase;
  readonly name: string;
  readonly words: string;
}

const step = (phase: Phase, name: string, words: string): LessonStep => ({ phase, name, words });

/** How an algorithm goes from one string to the next. */
export interface Working {
  readonly steps: readonly LessonStep[];
  /** What its scan passes over, and what its fill writes. */
  readonly passes?: string;
  readonly fills?: string;
}

/** `passes` ends "past the labels that", and `fills` ends "Fill the rest with". `raise` and `fill` are the paper's step numbers. */
export function odometer(
  letter: string,
  raise: string,
  fill: string,
  passes: string,
  fills: string,
): Working {
  const named = (numbers: string): string => numbers.replace(/\d/g, `${letter}$&`);
  const verb = letter.endsWith('*') ? 'Lower' : 'Raise';
  const steps = [
    step('scan', named('1–2'), `Scan from the right, past the labels that ${passes}.`),
    step('end', named('3'), 'If the scan reaches the first item, the list is complete.'),
    step('raise', named(raise), `${verb} the label at which it stopped by one.`),
    step('fill', named(fill), `Fill the rest with ${fills}.`),
  ];
  return { steps, passes, fills };
}

/** The steps of W, as the step of another algorithm that runs it. */
export const within = (name: string, steps: readonly LessonStep[]): LessonStep[] =>
  steps.map((each) => ({ ...each, name: `${name}: ${each.name}` }));

export const DROP = step(
  'drop',
  'X2.2',
  'Count the blocks. With fewer than k, drop the string and run W again.',
);
export const REPAIR = step('repair', 'Y2', 'With fewer than k blocks, open the missing ones from the right.');
export const GRAY_STEPS = [
  step('move', '', 'Move one item to another block.'),
  step('jump', '', 'At a gap in K, start afresh with the next count.'),
  step('end', '', 'When no item has a move left, the list is complete.'),
];
