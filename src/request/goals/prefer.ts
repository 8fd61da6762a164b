// `prefer`, and its opposite `avoid`. Each wish of one item about another counts 1.
import { say } from '../../base/messages.js';
import { sum } from '../../base/numbers.js';
import type { Blocks } from '../../solve/model/blocks.js';
import type { GoalForm } from './form.js';
import { friendlessWords, wishesIn, wishesMet } from './wishes.js';
import { figure } from './words.js';

function posing(goal: 'min' | 'max'): GoalForm['pose'] {
  return (stated, context) => {
    const wishes = wishesIn(stated, context);
    const all = sum(wishes.map((own) => own?.length ?? 0));
    const met = (sharing: number, named: number): number => (goal === 'max' ? sharing : named - sharing);
    const tally = (partitions: readonly Blocks[]): [granted: number, named: number] => {
      const own = partitions.flatMap((blocks) => wishesMet(wishes, blocks));
      const named = sum(own.map((each) => each.named));
      return [met(sum(own.map((each) => each.met)), named), named];
    };
    return {
      goal: {
        kind: 'links',
        of: wishes.flatMap((own = [], position) => own.map((other) => [position, other] as const)),
        goal,
      },
      summary(partitions) {
        const [granted, named] = tally(partitions);
        return say`[wishes-met] ${figure(granted)} of ${figure(named)} wishes${goal === 'max' ? '' : ' to be apart'} met`;
      },
      isMet: (partitions) => new Set(tally(partitions)).size === 1,
      ...(goal === 'max' && friendlessWords(wishes, context)),
      limit: (bound) =>
        met(bound, all) < all ? say`[limit] no answer meets more than ${figure(met(bound, all))}` : undefined,
    };
  };
}

export const PREFER_FORM: GoalForm = {
  example: 'prefer:Friends',
  help: 'the most wishes met, in columns that name other items',
  label: 'Wants to be with',
  columns: 'several',
  holds: 'names',
  options: [],
  ignoresSizes: true,
  pose: posing('max'),
};

export const AVOID_FORM: GoalForm = {
  ...PREFER_FORM,
  example: 'avoid:Rivals',
  help: 'the same, for wishes to be apart',
  label: 'Wants to avoid',
  heading: /avoid|not with|apart/i,
  pose: posing('min'),
};
