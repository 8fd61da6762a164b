import { BLOCKS, fault, say, setting } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import { listed } from '../../base/text.js';
import { sampleOf, usualKind } from '../../roster/values/kinds.js';
import type { CategoryColumn, MeasureColumn } from '../pose/columns.js';
import { measureColumn, sharedOutColumn } from '../pose/columns.js';
import { columnsOf, readerOf, valuesAt, varianceOf } from './columns.js';
import type { GoalForm } from './form.js';
import { figure, filledBlocks } from './words.js';

/** Each value of a column of text is a measure, and each measure slows every move. */
const MOST_VALUES = 200;

export const SIMILAR_FORM: GoalForm = {
  example: 'similar:X,Y:scaled',
  help: 'like with like (k-means); scaled weighs all columns alike',
  label: 'Alike',
  columns: 'several',
  holds: 'anything',
  options: [
    {
      name: 'scaled',
      takes: 'nothing',
      description: 'Whether each measure is divided by its standard deviation.',
      label: 'Every column counts the same',
    },
  ],
  needsSizes: true,
  pose(stated, { roster }) {
    const columns = columnsOf(stated, roster);
    const measures: MeasureColumn[] = [];
    const categories: CategoryColumn[] = [];
    for (const column of columns) {
      const holdsNumbers = usualKind(sampleOf(column.table.rows, column.index)) === 'number';
      if (holdsNumbers) measures.push(measureColumn(roster, column));
      else categories.push(sharedOutColumn(column));
    }
    const marks = categories.flatMap(({ title, labels, of }) => {
      if (labels.length > MOST_VALUES)
        throw fault`[too-many-values] ${setting('goal', 'similar')}: ${title} has ${labels.length} different values, over the limit of ${MOST_VALUES}`;
      return labels.map((_, category) => ({ title, values: of.map((each) => +(each === category)) }));
    });
    const axes = [...measures, ...marks].map(({ title, values }) => {
      const scale = (stated.scaled && Math.sqrt(varianceOf(values))) || 1;
      return { title, values: values.map((value) => (value as number) / scale) };
    });
    const spreadIn = (block: readonly number[]): number =>
      block.length * sum(axes.map((axis) => varianceOf(valuesAt(block, axis))));
    return {
      goal: { kind: 'similar', of: axes.map(readerOf) },
      measures,
      categories,
      summary(partitions) {
        const whole = sum(partitions.map((blocks) => spreadIn(blocks.flat())));
        const explained = whole > 0 ? 100 * (1 - sum(filledBlocks(partitions).map(spreadIn)) / whole) : 100;
        return say`[explained] the ${BLOCKS} explain ${figure(explained, 1)}% of the variance in ${listed(columns.map(({ title }) => title))}`;
      },
    };
  },
};
