// The rules on the order of the items. No search takes them: cuts/ solves `consecutive`, and the others are refused.
import { BLOCK, say } from '../../base/messages.js';
import { range, sortedSet } from '../../base/numbers.js';
import type { Rule } from './rule.js';
import { UNSEARCHED } from './rule.js';

export const ORDER: Rule = {
  ...UNSEARCHED,
  conditions: () => [],
  among: ({ consecutive, noncrossing }) => ({ consecutive, noncrossing }),
  *breaches({ plan }, { bound, blockOf }) {
    const { consecutive, noncrossing } = plan.rules;
    for (const [index, block] of consecutive || noncrossing ? bound.entries() : []) {
      const ascending = sortedSet(block);
      for (let i = 1; i < ascending.length; i++) {
        const [first, last] = [ascending[i - 1], ascending[i]];
        const isInside = (position: number): boolean => first < position && position < last;
        const stray = range(first + 1, last - 1).find(
          (position) => consecutive || !bound[blockOf[position]].every(isInside),
        );
        if (stray === undefined) continue;
        yield {
          reason: ({ item }) =>
            say`[order] ${item(stray)} stands between ${item(first)} and ${item(last)} on the list, but is in another ${BLOCK}`,
          blocks: [index],
        };
        break;
      }
    }
  },
};
