// `prefer`, and its opposite `avoid`. Each wish of one item about another counts 1.
import { sum } from '../../base/numbers.js';
import type { GoalForm } from './form.js';
import { friendlessWords, wishesIn, wishesMet } from './wishes.js';
import { figure } from './words.js';

function posing(goal: 'min' | 'max'): GoalForm['pose'] {
  return (stated, setting) => {
    const wishes = wishesIn(stated, setting);
    const all = sum(wishes.map(({ length }) => length));
    const met = (sharing: number, named: number): number => (goal === 'max' ? sharing : named - sharing);
    return {
      goal: {
        kind: 'links',
        of: wishes.flatMap((own, position) => own.map((other) => [position, other] as const)),
        goal,
      },
      summary(partitions) {
        const own = partitions.flatMap((blocks) => wishesMet(wishes, blocks));
        const named = sum(own.map((each) => each.named));
        return `${figure(met(sum(own.map((each) => each.met)), named))} of ${figure(named)} wishes${goal === 'max' ? '' : ' to be apart'} met`;
      },
      ...(goal === 'max' && friendlessWords(wishes, setting)),
      limit: (bound) => (met(bound, all) < all ? `no answer meets more than ${figure(met(bound, all))}` : ''),
    };
  };
}

export const PREFER: GoalForm = {
  kind: 'prefer',
  example: 'prefer:Friends',
  help: 'the most wishes met, in columns that name other items',
  label: 'Wants to be with',
  columns: 'several',
  holds: 'names',
  options: [],
  pose: posing('max'),
};

export const AVOID: GoalForm = {
  ...PREFER,
  kind: 'avoid',
  example: 'avoid:Rivals',
  help: 'the same, for wishes to be apart',
  label: 'Wants to avoid',
  pose: posing('min'),
};
