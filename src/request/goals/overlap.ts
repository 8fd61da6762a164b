import { BLOCK, numberOf, say } from '../../base/messages.js';
import { gridHeading } from '../../roster/table.js';
import { timesIn } from '../../roster/times.js';
import { categoryKey } from '../../roster/values/categories.js';
import { gridColumnsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { costsNothing } from './form.js';
import { affected, figure, filledBlocks } from './words.js';

const MOST_SHOWN = 5;

export const OVERLAP_FORM: GoalForm = {
  example: 'overlap:Free:least=2',
  help: 'times that a whole block has in common; 1 by default',
  label: 'A common time',
  columns: 'several',
  holds: 'lists',
  heading: /free|availab|times/i,
  options: [
    {
      name: 'least',
      takes: 'whole',
      description: 'How many values each block should have in common.',
      label: 'Times in common',
      placeholder: '1',
    },
  ],
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, context) {
    const { least = 1 } = stated;
    const columns = gridColumnsOf(stated, context.roster);
    const title = columns.length > 1 ? gridHeading(columns[0].title)?.question || 'Times' : columns[0].title;
    const lists = timesIn(columns);
    const keys = lists.map((list) => new Set(list.map(categoryKey)));
    const commonTo = (block: readonly number[]): string[] =>
      lists[block[0]].filter((value) => block.every((position) => keys[position].has(categoryKey(value))));
    return {
      goal: { kind: 'overlap', of: (position) => keys[position], least },
      summary(partitions) {
        const blocks = filledBlocks(partitions);
        const content = blocks.filter((block) => commonTo(block).length >= least).length;
        const common = `${least === 1 ? 'a value' : `${least} values`} of ${title} in common`;
        if (content === blocks.length) return say`[all-overlap] every ${BLOCK} has ${common}`;
        return say`[overlap] ${figure(content)} of ${numberOf(blocks.length, 'block')} ${content === 1 ? 'has' : 'have'} ${common}`;
      },
      isMet: costsNothing,
      blockNote(block) {
        const common = commonTo(block);
        return `${title}: ${common.slice(0, MOST_SHOWN).join(', ') || 'none in common'}${common.length > MOST_SHOWN ? ', …' : ''}`;
      },
      ...affected(context, `listed too few under ${title}`, 'too few times', (blocks) =>
        blocks.flat().filter((position) => keys[position].size < least),
      ),
    };
  },
};
