import { range } from '../base/numbers.js';
import type { BestOptions } from '../optimize/best.js';
import type { Categories } from '../roster/columns.js';
import { categoriesIn, columnIn, numbersIn } from '../roster/columns.js';
import { cellOf } from '../roster/table.js';
import { completed } from '../solve/clock.js';
import type { Goal } from '../solve/goals/kinds.js';
import { readGoals } from '../solve/goals/kinds.js';
import { toModel } from '../solve/model.js';
import type { Choices } from './choices.js';
import { Names } from './names.js';
import type { Problem } from './problem.js';
import { regionOf } from './problem.js';
import type { GoalSpec } from './specs.js';
import { parseGoal } from './specs.js';

/** A column of numbers to report on. */
export interface MeasureColumn {
  readonly title: string;
  readonly values: readonly (number | undefined)[];
}

export type CategoryColumn = Categories & { readonly title: string };

/** A goal over positions, with its words and the columns that it reads. */
export interface NamedGoal {
  readonly text: string;
  readonly goal: Goal<number>;
  readonly measures?: readonly MeasureColumn[];
  readonly categories?: CategoryColumn;
}

export function weightColumn({ roster, weights = [] }: Problem, { weight }: Choices): MeasureColumn {
  return {
    title: weight === undefined ? 'weight' : columnIn(roster, '--weight', weight).title,
    values: weights,
  };
}

/** Each wish of one item for another counts 1. */
function wishesIn({ roster }: Problem, { text, kind, columns }: GoalSpec): Goal<number> {
  const { table, index, title } = columnIn(roster, `--goal ${kind}`, columns[0]);
  const names = new Names(roster);
  const wishes = table.rows.map(
    (row) =>
      new Set(
        names.positionsInCell(`--goal ${text}: ${title} on ${row.place}`, String(cellOf(table, row, index))),
      ),
  );
  return {
    kind: 'pairs',
    of: (a, b) => +wishes[a].has(b) + +wishes[b].has(a),
    goal: kind === 'prefer' ? 'max' : 'min',
  };
}

function goalOf(problem: Problem, choices: Choices, spec: GoalSpec): NamedGoal {
  const { roster } = problem;
  const { text, kind, columns } = spec;
  const flag = `--goal ${kind}`;
  if (kind === 'fewest') return { text, goal: { kind } };
  if (kind === 'prefer' || kind === 'avoid') return { text, goal: wishesIn(problem, spec) };
  if (kind === 'mix') {
    const column = columnIn(roster, flag, columns[0]);
    const categories = { ...categoriesIn(column), title: column.title };
    return { text, goal: { kind, of: (position) => categories.of[position] }, categories };
  }
  const measures: MeasureColumn[] = columns
    .map((name) => columnIn(roster, flag, name))
    .map((column) => ({
      title: column.title,
      values: numbersIn(roster, column, 'value', { mayBeNegative: true, mayBeEmpty: kind === 'average' }),
    }));
  if (measures.length === 0) measures.push(weightColumn(problem, choices));
  const readers = measures.map(
    ({ values }) =>
      (position: number) =>
        values[position] as number,
  );
  return { text, goal: kind === 'average' ? { kind, of: readers } : { kind, of: readers[0] }, measures };
}

/** The goals of `solve` and `rounds`. One that would say nothing under these rules is refused. */
export function goalsIn(problem: Problem, choices: Choices): NamedGoal[] {
  const specs = (choices.goal ?? []).map(parseGoal);
  const { blocks, size, shape, group } = choices;
  for (const { kind, text } of specs.slice(
    0,
    [...specs.map((spec) => spec.kind), 'fewest'].indexOf('fewest'),
  )) {
    if (kind === 'even' && !group && regionOf(problem).plan.blockCounts.length > 1) {
      throw new RangeError(`--goal ${text} needs one block count, such as --blocks 4`);
    }
    const isBounded = problem.bounds.some(({ min = 0, max }) =>
      kind === 'lightest' ? min > 0 : min > 0 || max !== undefined,
    );
    if (['average', 'mix', 'lightest'].includes(kind) && !(blocks || size || shape || group || isBounded)) {
      throw new RangeError(
        `--goal ${text} says nothing until the number or size of the blocks is set; add --blocks or --size`,
      );
    }
  }
  return specs.map((spec) => goalOf(problem, choices, spec));
}

/** The one goal of `best`, with the very costs that `solve` uses. */
export function bestOptionsFor(problem: Problem, choices: Choices): BestOptions<number> {
  const [spec] = (choices.goal ?? []).map(parseGoal);
  const { blockCounts, mostBlocks, n } = regionOf(problem).plan;
  if (spec.kind === 'even' && blockCounts.length > 1)
    throw new RangeError('--goal even needs one block count, such as --blocks 4');
  const model = completed(toModel(regionOf(problem).plan, undefined));
  const [{ blockCost, combine }] = completed(
    readGoals([goalOf(problem, choices, spec).goal], range(0, n - 1), model),
  );
  return { score: (block) => blockCost(block, mostBlocks), goal: 'min', combine };
}
