// An outcome in figures and words.

import { decimalSum } from '../base/decimals.js';
import { range } from '../base/numbers.js';
import { counted, escapeControls, plainName, visibleLength } from '../base/text.js';
import type { Labels } from '../base/types.js';
import type { Blocks } from '../solve/goals/objective.js';
import type { FormatName } from './formats.js';
import { formatFor } from './formats.js';
import type { CategoryColumn } from './goals.js';
import type { Outcome, Search } from './search.js';

/** A block's figures: one entry a measure, and one list of counts a column of categories. */
export interface BlockSummary {
  readonly name: string;
  readonly totals: readonly number[];
  /** Undefined where no member has a value. */
  readonly means: readonly (number | undefined)[];
  readonly counts: readonly (readonly (readonly [label: string, count: number])[])[];
}

/** With more categories than this, a block lists only those that it has. */
const FEW_CATEGORIES = 8;

export function meanOf(values: readonly (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length === 0 ? undefined : decimalSum(known) / known.length;
}

export function summariesOf({ measures, categories, groupNames }: Search, blocks: Blocks): BlockSummary[] {
  return blocks.map((block, index) => {
    const own = measures.map(({ values }) => block.map((position) => values[position]));
    const countsIn = ({ labels, of }: CategoryColumn): [string, number][] => {
      const counts = new Map(
        labels.length > FEW_CATEGORIES ? [] : labels.map((_, category) => [category, 0]),
      );
      for (const position of block) counts.set(of[position], (counts.get(of[position]) ?? 0) + 1);
      return [...counts]
        .sort(([left], [right]) => left - right)
        .map(([category, count]) => [labels[category] || '(blank)', count]);
    };
    return {
      name: groupNames?.[index] ?? String(index + 1),
      totals: own.map((values) => decimalSum(values.map((value) => value ?? 0))),
      means: own.map(meanOf),
      counts: categories.map(countsIn),
    };
  });
}

/** Two decimals, or three digits of a small number. */
export function rounded(value: number): number {
  return Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)) + 0;
}

/** Rounds only as far as keeps the value and its bound apart. */
function toldApart(value: number, bound: number): number[] {
  const digits = range(4, 17).find((each) => value.toPrecision(each) !== bound.toPrecision(each)) ?? 4;
  return [value, bound].map((number) =>
    Number.isInteger(number) ? number : Number(number.toPrecision(digits)),
  );
}

/** One sentence: proven best, or how far from the bound it may be. `wordsFor` names a goal. */
export function verdictOf(
  { goals }: Search,
  outcome: Outcome,
  wordsFor = (goal: number): string => goals[goal].text,
): string {
  const { status, values, bounds, schedule, reason } = outcome;
  if (status === 'infeasible') return `nothing satisfies the rules${reason ? `: ${reason}` : ''}`;
  if (status === 'unknown') return 'found nothing that satisfies the rules, and no proof that nothing does';
  if (schedule) {
    const { repeats, bound } = schedule;
    const met =
      repeats === 0
        ? 'no pair meets twice'
        : `there ${repeats === 1 ? 'is' : 'are'} ${counted(repeats, 'repeated meeting')}`;
    if (status === 'optimal') return `proven best: ${met}${repeats > 0 ? ', and no schedule has fewer' : ''}`;
    if (repeats > bound) return `not proven best: ${met}, and no schedule has fewer than ${bound}`;
    return `${met}${repeats > 0 ? ', the fewest there can be' : ''}, but the goals may be met better`;
  }
  if (goals.length === 0) return 'this satisfies the rules, and no goal was set';
  if (status === 'optimal')
    return `proven best for ${goals.map((_, goal) => wordsFor(goal)).join(', then ')}`;
  const open = values.findIndex((value, goal) => value !== bounds?.[goal]);
  const [value, bound] = toldApart(values[open], bounds?.[open] as number);
  const proven =
    open > 0
      ? ` (though nothing is better for ${range(0, open - 1)
          .map(wordsFor)
          .join(', then ')})`
      : '';
  const gap = Number.isFinite(bound)
    ? `the best possible is ${bound < value ? 'at least' : 'at most'} ${bound}`
    : 'no bound is known';
  return `not proven best: ${wordsFor(open)} is ${value}, and ${gap}${proven}`;
}

/** Figures stand in a column, unless a block is longer than this. */
const WIDEST_ALIGNED = 100;

function figuresOf({ measures, categories }: Search, { totals, means, counts }: BlockSummary): string {
  return [
    ...measures.map(
      ({ title }, i) =>
        `${escapeControls(title)} ${totals[i]}${means[i] === undefined ? '' : ` (mean ${rounded(means[i])})`}`,
    ),
    ...categories.map(
      ({ title }, i) =>
        `${escapeControls(title)}: ${counts[i].map(([label, count]) => `${count} ${plainName(label)}`).join(', ')}`,
    ),
  ].join('  ');
}

/** For people: one block a line, with its totals, means and category counts. */
export function reportLines(search: Search, { partitions, schedule }: Outcome): string {
  const names = search.problem.items.map(plainName);
  const render = (blocks: Blocks): string => {
    const summaries = summariesOf(search, blocks);
    const lines = blocks.map(
      (block, i) =>
        `${search.groupNames ? `${plainName(summaries[i].name)}: ` : ''}{${block.map((position) => names[position]).join(', ')}}`,
    );
    const widths = lines.map(visibleLength);
    const widest = Math.min(Math.max(...widths), WIDEST_ALIGNED);
    return lines
      .map(
        (line, i) =>
          `${`${line}${' '.repeat(Math.max(widest - widths[i], 0))}  ${figuresOf(search, summaries[i])}`.trimEnd()}\n`,
      )
      .join('');
  };
  return partitions
    .map((blocks, round) => (schedule ? `Round ${schedule.firstRound + round}\n` : '') + render(blocks))
    .join('\n');
}

/** In a format of `list`: one partition a round. Groups go by their names, or in labels by their order. */
export async function reportIn(
  name: FormatName,
  { problem, groupNames }: Search,
  { partitions }: Outcome,
  toTerminal: boolean,
): Promise<string> {
  const format = await formatFor(name, problem, toTerminal, 0n, groupNames);
  const labelsOf = (blocks: Blocks): Labels => {
    const labels = new Uint16Array(problem.items.length);
    for (const [label, block] of blocks.entries()) for (const position of block) labels[position] = label;
    return labels;
  };
  return format.header + partitions.map((blocks) => format.render(labelsOf(blocks))).join('');
}
