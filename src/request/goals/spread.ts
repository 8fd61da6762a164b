import { tidy } from '../../base/decimals.js';
import { blockMeans, marginsOf, meanOf, measuresOf, readerOf } from './columns.js';
import type { GoalForm } from './form.js';
import { spanOf } from './words.js';

export const SPREAD: GoalForm = {
  kind: 'spread',
  example: 'spread:Rating',
  help: 'blocks that vary alike; within is on the variance',
  label: 'Similar range',
  columns: 'several',
  holds: 'numbers',
  options: ['within'],
  needsSizes: true,
  pose(stated, setting) {
    const measures = measuresOf(stated, setting, true);
    const squares = measures.map(({ title, values }) => {
      const mean = meanOf(values) ?? 0;
      return {
        title,
        values: values.map((value) => (value === undefined ? value : tidy((value - mean) ** 2))),
      };
    });
    return {
      goal: {
        kind: 'average',
        of: squares.map(readerOf),
        within: marginsOf(
          stated,
          squares.map(({ values }) => meanOf(values) ?? 0),
        ),
      },
      measures,
      closeEnough: '10%',
      summary: (partitions) =>
        squares
          .map((measure) => {
            const variances = blockMeans(partitions, measure);
            return `standard deviations of ${measure.title}, about the overall mean, ${spanOf(variances.map(Math.sqrt), true)}`;
          })
          .join('; '),
    };
  },
};
