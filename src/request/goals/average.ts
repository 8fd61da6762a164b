// `average`, and `spread`, which is the same on the squared distances from the mean.
import { tidy } from '../../base/decimals.js';
import { say } from '../../base/messages.js';
import type { MeasureColumn } from '../pose/columns.js';
import type { StatedGoal } from '../problem/problem.js';
import { blockMeans, marginsOf, meanOf, measuresOf, readerOf, roundMargin, varianceOf } from './columns.js';
import type { GoalForm, PosedGoal } from './form.js';
import { costsNothing, WITHIN } from './form.js';
import { spanOf } from './words.js';

/** As a part of a measure's standard deviation. */
const CLOSE_ENOUGH = 0.04;

function similarMeans(stated: StatedGoal, measures: readonly MeasureColumn[]): Omit<PosedGoal, 'summary'> {
  const means = measures.map(({ values }) => meanOf(values) ?? 0);
  return {
    goal: { kind: 'average', of: measures.map(readerOf), within: marginsOf(stated, means) },
    isMet: costsNothing,
    figuresOf: (block) => measures.flatMap((measure) => blockMeans([[block]], measure)),
  };
}

function squaredDistances({ title, values }: MeasureColumn): MeasureColumn {
  const mean = meanOf(values) ?? 0;
  return { title, values: values.map((value) => (value === undefined ? value : tidy((value - mean) ** 2))) };
}

export const AVERAGE_FORM: GoalForm = {
  example: 'average:Rating,Age',
  help: 'similar means; an empty cell is left out',
  label: 'Similar average',
  columns: 'several',
  holds: 'numbers',
  isUsual: true,
  options: [WITHIN],
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, context) {
    const measures = measuresOf(stated, context, true);
    const margins = measures.map(({ values }) => roundMargin(CLOSE_ENOUGH * Math.sqrt(varianceOf(values))));
    return {
      ...similarMeans(stated, measures),
      measures,
      closeEnough: new Set(margins).size === 1 ? margins[0] : margins,
      summary(partitions) {
        const spans = measures.map((each) => `${each.title} ${spanOf(blockMeans(partitions, each), true)}`);
        return say`[means] means of ${spans.join('; means of ')}`;
      },
    };
  },
};

export const SPREAD_FORM: GoalForm = {
  ...AVERAGE_FORM,
  example: 'spread:Rating',
  help: 'blocks that vary alike; within is on the variance',
  label: 'Similar range',
  isUsual: false,
  pose(stated, context) {
    const measures = measuresOf(stated, context, true);
    const squares = measures.map(squaredDistances);
    return {
      ...similarMeans(stated, squares),
      measures,
      closeEnough: '10%',
      summary(partitions) {
        const spans = squares.map((square) => {
          const deviations = blockMeans(partitions, square).map(Math.sqrt);
          return `${square.title}, about the overall mean, ${spanOf(deviations, true)}`;
        });
        return say`[deviations] standard deviations of ${spans.join('; those of ')}`;
      },
    };
  },
};
