// What the user has asked for, and no search is told.
import { listed } from '../../../base/text.js';
import { ruleFlagged } from '../../../request/rules/list.js';
import type { Id } from '../state/people.js';
import type { RuleEntry } from '../state/setup.js';
import type { Prepared } from './prepare.js';

const MOST_NAMED = 6;

/** One sentence for each rule or fixed place that does not count, or no longer counts for everyone whom it names. */
export function lapsesIn({ setup: { rules, groups, split, absent }, cast }: Prepared): string[] {
  const namesOf = (ids: readonly Id[]): string => listed(cast.labelsOf(ids), MOST_NAMED);
  const hasLeft = (id: Id): boolean => cast.rowOf(id) === undefined;
  const isAway = (id: Id): boolean => hasLeft(id) || absent.includes(id);
  const whyAway = (ids: readonly Id[]): string => {
    const reason = (those: readonly Id[], state: string): string[] =>
      those.length === 0 ? [] : [`${namesOf(those)} ${those.length > 1 ? 'are' : 'is'} ${state}`];
    const absentees = ids.filter((id) => !hasLeft(id) && isAway(id));
    const reasons = [...reason(ids.filter(hasLeft), 'no longer on the list'), ...reason(absentees, 'absent')];
    return reasons.join(', and ');
  };
  const ofRule = (rule: RuleEntry): string[] => {
    const { label, fields = [] } = ruleFlagged(rule.kind)?.[1] ?? {};
    if ('column' in rule)
      return fields.includes('span') && rule.least + rule.most === ''
        ? [`“${label}: ${rule.column}” does not count until it has a number.`]
        : [];
    const { people } = rule;
    const title = `“${label}${people.length > 0 ? `: ${namesOf(people)}` : ''}”`;
    if (people.length < 2) return [`${title} does not count until it names two people.`];
    if (people.filter((id) => !isAway(id)).length < 2) return [`${title} has lapsed: ${whyAway(people)}.`];
    return people.some(hasLeft)
      ? [`${title} holds for the others, but ${whyAway(people.filter(hasLeft))}.`]
      : [];
  };
  return [
    ...rules.flatMap(ofRule),
    ...(split === 'named' ? groups : [])
      .filter(({ members }) => members.some(isAway))
      .map(({ name, members }) => `${name} lacks someone who is always in it: ${whyAway(members)}.`),
  ];
}
