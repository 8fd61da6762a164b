import { say } from '../../base/messages.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { GoalForm } from './form.js';
import type { WishesMet } from './wishes.js';
import { friendlessWords, wishesIn, wishesMet } from './wishes.js';
import { figure } from './words.js';

export const FRIENDS_FORM: GoalForm = {
  example: 'friends:Friends',
  help: 'everyone with at least one of those they name',
  label: 'At least one friend',
  columns: 'several',
  holds: 'names',
  isUsual: true,
  options: [],
  needsSizes: true,
  ignoresSizes: true,
  pose(stated, context) {
    const wishes = wishesIn(stated, context);
    const askingIn = (partitions: readonly Blocks[]): WishesMet[] =>
      partitions.flatMap((blocks) => wishesMet(wishes, blocks)).filter(({ hasWished }) => hasWished);
    return {
      goal: { kind: 'friends', of: (position) => wishes[position] ?? [] },
      summary(partitions) {
        const asking = askingIn(partitions);
        const content = asking.filter(({ met }) => met > 0).length;
        if (content === asking.length) return say`[all-befriended] everyone who named a friend has one`;
        const stranded = asking.filter(({ named }) => named === 0).length;
        const passed = `; the goal passes over the ${figure(stranded)} whose friends are all absent${context.hasBench ? ' or sit out' : ''}`;
        return say`[befriended] ${figure(content)} of the ${figure(asking.length)} who named a friend have one${stranded > 0 ? passed : ''}`;
      },
      isMet: (partitions) => askingIn(partitions).every(({ met }) => met > 0),
      limit: (bound) => (bound > 0 ? say`[limit] at least ${figure(bound)} cannot` : undefined),
      ...friendlessWords(wishes, context),
    };
  },
};
