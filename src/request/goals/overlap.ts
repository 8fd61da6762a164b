import { counted } from '../../base/text.js';
import { listsIn } from '../../roster/columns.js';
import { categoryKey } from '../../roster/values/categories.js';
import { at } from '../problem/problem.js';
import { columnsOf } from './columns.js';
import type { GoalForm } from './form.js';
import { affected, figure, filledBlocks } from './words.js';

const MOST_SHOWN = 5;

export const OVERLAP: GoalForm = {
  kind: 'overlap',
  example: 'overlap:Free:least=2',
  help: 'times that a whole block has in common; 1 by default',
  label: 'A common time',
  columns: 'one',
  holds: 'lists',
  options: ['least'],
  needsSizes: true,
  pose(stated, setting) {
    const { least = 1 } = stated;
    const [column] = columnsOf(stated, setting.roster);
    at(['least'], () => {
      if (!Number.isInteger(least))
        throw new RangeError(`--goal overlap: least must be a whole number, got ${least}`);
    });
    const lists = listsIn(column);
    const keys = lists.map((list) => new Set(list.map(categoryKey)));
    const commonTo = (block: readonly number[]): string[] =>
      lists[block[0]].filter((value) => block.every((position) => keys[position].has(categoryKey(value))));
    return {
      goal: { kind: 'overlap', of: (position) => keys[position], least },
      summary(partitions) {
        const blocks = filledBlocks(partitions);
        const content = blocks.filter((block) => commonTo(block).length >= least).length;
        const some =
          content === blocks.length
            ? 'every block has'
            : `${figure(content)} of ${counted(blocks.length, 'block')} ${content === 1 ? 'has' : 'have'}`;
        return `${some} ${least === 1 ? 'a value' : `${least} values`} of ${column.title} in common`;
      },
      blockNote(block) {
        const common = commonTo(block);
        return `${column.title}: ${common.slice(0, MOST_SHOWN).join(', ') || 'none in common'}${common.length > MOST_SHOWN ? ', …' : ''}`;
      },
      ...affected(setting, `listed too few under ${column.title}`, 'too few times', (blocks) =>
        blocks.flat().filter((position) => keys[position].size < least),
      ),
    };
  },
};
