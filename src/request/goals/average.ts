import { joined, say } from '../../base/messages.js';
import { blockMeans, marginsOf, meanOf, measuresOf, readerOf, roundMargin, varianceOf } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing, WITHIN } from './form.js';
import { spanOf } from './words.js';

/** As a part of a measure's standard deviation. */
const CLOSE_ENOUGH = 0.04;

export const AVERAGE: GoalForm = {
  kind: 'average',
  example: 'average:Rating,Age',
  help: 'similar means; an empty cell is left out',
  label: 'Similar average',
  columns: 'several',
  holds: 'numbers',
  options: [WITHIN],
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, context) {
    const measures = measuresOf(stated, context, true);
    const within = marginsOf(
      stated,
      measures.map(({ values }) => meanOf(values) ?? 0),
    );
    const margins = measures.map(({ values }) => roundMargin(CLOSE_ENOUGH * Math.sqrt(varianceOf(values))));
    return {
      goal: { kind: 'average', of: measures.map(readerOf), within },
      measures,
      closeEnough: new Set(margins).size === 1 ? margins[0] : margins,
      summary: (partitions) =>
        say`[means] means of ${joined(
          measures.map((measure) => `${measure.title} ${spanOf(blockMeans(partitions, measure), true)}`),
          '; means of ',
        )}`,
      isMet: costsNothing,
      figuresOf: (block) => measures.flatMap((measure) => blockMeans([[block]], measure)),
    };
  },
};
