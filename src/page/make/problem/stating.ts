// A setup as a problem.

import { MAX_ITEMS, MAX_ROUNDS } from '../../../base/limits.js';
import type { GoalOption } from '../../../request/goals/form.js';
import { optionsOf } from '../../../request/goals/form.js';
import { goalForm } from '../../../request/goals/list.js';
import type { Asked, Margin, StatedGoal } from '../../../request/problem/problem.js';
import { merged } from '../../../request/problem/problem.js';
import type { RULES } from '../../../request/rules/list.js';
import { ruleFlagged } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import { stillListed } from '../state/people.js';
import type { GoalEntry, GroupEntry, Rule, Setup } from '../state/setup.js';
import { hasRounds } from '../state/setup.js';

const USUAL_SIZE = 4;

function wholeNumber(what: string, text: string, most: number, least = 1): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new RangeError(`${what} must be a whole number from ${least} to ${most}, not ${text || 'empty'}`);
}

function groupCountOf({ split, count, size, leftover, groups }: Setup, people: number): number {
  if (split === 'named') return groups.length;
  if (split === 'size') {
    const exact = people / wholeNumber('the size of a group', size, MAX_ITEMS);
    return Math.max(leftover === 'smaller' ? Math.ceil(exact) : Math.floor(exact), 1);
  }
  if (count === '') return Math.min(Math.max(Math.round(people / USUAL_SIZE), 2), people);
  return wholeNumber('the number of groups', count, people);
}

function spanOf(
  { least, most }: { least: string; most: string },
  isWhole: boolean,
): { min?: number; max?: number } {
  const [min, max] = [least, most].map((text) => {
    if (text === '') return undefined;
    if (isWhole) return wholeNumber('a number of people', text, MAX_ITEMS, 0);
    if (Number(text) >= 0) return Number(text);
    throw new RangeError(`a limit must be 0 or more, not ${text}`);
  });
  if ((min ?? 0) > (max ?? Infinity)) throw new RangeError(`${min} is above ${max}`);
  return { min, max };
}

/** Empty while the rule is only half made, or names fewer than two who are on the list. */
function askedByRule(rule: Rule, roster: Roster | undefined): Asked<string> {
  const [name, { fields = [] }] = ruleFlagged(rule.kind) as (typeof RULES)[number];
  if ('names' in rule) {
    const names = roster ? stillListed(rule.names, roster) : [];
    return names.length > 1 ? { [name]: [names] } : {};
  }
  const { column, value, least, most } = rule;
  if (fields.includes('span') && least + most === '') return {};
  const countsPeople = fields.includes('value');
  return { [name]: [{ column, ...(countsPeople && { value }), ...spanOf(rule, countsPeople) }] };
}

function askedByGroup(group: GroupEntry, roster: Roster | undefined): Asked<string> {
  const { name, least, most, others } = group;
  if (name.trim() === '') throw new RangeError('give the group a name');
  const members = roster ? stillListed(group.members, roster) : [];
  return {
    groups: [
      {
        ...others,
        name: name.trim(),
        size: least + most === '' ? others?.size : spanOf(group, true),
        members,
      },
    ],
  };
}

function marginIn(text: string): Margin {
  const [, digits, percent] = /^\s*(\d+\.?\d*(?:e-\d+)?|\.\d+)\s*(%?)\s*$/.exec(text.replace(',', '.')) ?? [];
  if (digits === undefined)
    throw new RangeError(`“close enough” must be a number, or a part such as 2%, not ${text}`);
  return percent ? `${Number(digits)}%` : Number(digits);
}

/** Margins and whole numbers are held as they were typed. */
function optionIn(goal: GoalEntry, { name, takes, label }: GoalOption): unknown {
  const text = String(goal[name] ?? '').trim();
  if (takes === 'whole') return text === '' ? undefined : wholeNumber(`“${label}”`, text, MAX_ITEMS, 0);
  if (takes !== 'margins') return goal[name];
  const margins = text === '' ? [] : text.split(';').map(marginIn);
  return margins.length > 1 ? margins : margins[0];
}

export function statedGoal(goal: GoalEntry): StatedGoal {
  const { kind, column, moreColumns = [] } = goal;
  return {
    kind,
    columns: [column, ...moreColumns].filter(Boolean),
    ...Object.fromEntries(optionsOf(goalForm(kind)).map((option) => [option.name, optionIn(goal, option)])),
  };
}

/** A rule, goal or group of the form, and what it adds to the problem. */
export interface Piece {
  readonly key: string;
  asked(): Asked<string>;
}

/** Without a roster, they name nobody. */
export function piecesOf({ split, groups, rules, goals, others = {} }: Setup, roster?: Roster): Piece[] {
  return [
    ...(split === 'named' ? groups : []).map((group) => ({
      key: `group ${group.id}`,
      asked: () => askedByGroup(group, roster),
    })),
    ...rules.map((rule) => ({ key: `rule ${rule.id}`, asked: () => askedByRule(rule, roster) })),
    ...goals.map((goal) => ({ key: `goal ${goal.id}`, asked: () => ({ goals: [statedGoal(goal)] }) })),
    { key: 'others', asked: () => others },
  ];
}

/** Whether the columns of a goal, and not the form, say which groups there are. */
export function hasGroupsFromGoals({ split, count, goals }: Setup): boolean {
  return split === 'count' && count === '' && goals.some(({ kind }) => goalForm(kind).groupsIn);
}

function sizesIn(setup: Setup, people: number): Asked<string> {
  const { split, groups, count, sitOut, sizes } = setup;
  if (split === 'named' && groups.length === 0) throw new RangeError('add a group');
  if (sizes) return sizes;
  if (split === 'named' && groups.some(({ least, most }) => least + most !== '')) return {};
  if (hasGroupsFromGoals(setup)) return { balanced: true };
  if (!sitOut) return { blocks: groupCountOf(setup, people), balanced: true };
  const size = wholeNumber('the size of a group', setup.size, people);
  return { size, blocks: split === 'count' && count !== '' ? groupCountOf(setup, people) : undefined };
}

export function askedIn(setup: Setup, roster: Roster): Asked<string> {
  const { sitOut, rotate, history } = setup;
  const rounds = wholeNumber('the number of rounds', setup.rounds || '1', MAX_ROUNDS);
  const absent = stillListed(setup.absent, roster);
  if (absent.length === roster.items.length) throw new RangeError('everyone is absent');
  return piecesOf(setup, roster).reduce<Asked<string>>((all, piece) => merged(all, piece.asked()), {
    ...sizesIn(setup, roster.items.length - absent.length),
    ...(hasRounds(setup) && { rounds, sitOut, rotate, history }),
    absent,
  });
}
