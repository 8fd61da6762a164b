import type { GoalForm } from './form.js';
import { friendlessWords, wishesIn, wishesMet } from './wishes.js';
import { figure } from './words.js';

export const FRIENDS: GoalForm = {
  kind: 'friends',
  example: 'friends:Friends',
  help: 'everyone with at least one of those they name',
  label: 'At least one friend',
  columns: 'several',
  holds: 'names',
  options: [],
  needsSizes: true,
  pose(stated, setting) {
    const wishes = wishesIn(stated, setting);
    return {
      goal: { kind: 'friends', of: (position) => wishes[position] },
      summary(partitions) {
        const asking = partitions
          .flatMap((blocks) => wishesMet(wishes, blocks))
          .filter(({ named }) => named > 0);
        const content = asking.filter(({ met }) => met > 0).length;
        if (content === asking.length) return 'everyone who named a friend has one';
        return `${figure(content)} of the ${figure(asking.length)} who named a friend have one`;
      },
      limit: (bound) => (bound > 0 ? `at least ${figure(bound)} cannot` : ''),
      ...friendlessWords(wishes, setting),
    };
  },
};
