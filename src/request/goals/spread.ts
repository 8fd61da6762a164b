import { tidy } from '../../base/decimals.js';
import { joined, say } from '../../base/messages.js';
import { blockMeans, marginsOf, meanOf, measuresOf, readerOf } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing, WITHIN } from './form.js';
import { spanOf } from './words.js';

export const SPREAD: GoalForm = {
  kind: 'spread',
  example: 'spread:Rating',
  help: 'blocks that vary alike; within is on the variance',
  label: 'Similar range',
  columns: 'several',
  holds: 'numbers',
  options: [WITHIN],
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, context) {
    const measures = measuresOf(stated, context, true);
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
      summary(partitions) {
        const spans = squares.map(
          (square) =>
            `${square.title}, about the overall mean, ${spanOf(blockMeans(partitions, square).map(Math.sqrt), true)}`,
        );
        return say`[deviations] standard deviations of ${joined(spans, '; those of ')}`;
      },
      isMet: costsNothing,
      figuresOf: (block) => squares.flatMap((square) => blockMeans([[block]], square)),
    };
  },
};
