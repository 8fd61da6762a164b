// A setup as a problem.

import { MAX_ITEMS, MAX_ROUNDS } from '../../../base/limits.js';
import type { GoalOption } from '../../../request/goals/form.js';
import { optionsOf } from '../../../request/goals/form.js';
import { goalForm } from '../../../request/goals/list.js';
import { withEnds } from '../../../request/problem/link-set.js';
import type { Asked, Margin, PastRound, StatedGoal } from '../../../request/problem/problem.js';
import { merged } from '../../../request/problem/problem.js';
import { wantedBy } from '../../../request/problem/resolve.js';
import type { RULES } from '../../../request/rules/list.js';
import { ruleFlagged, withPeople } from '../../../request/rules/list.js';
import type { Wanted } from '../../../roster/roster.js';
import { tried } from '../../tried.js';
import type { Cast, Id } from '../state/people.js';
import type { GoalEntry, GroupEntry, RuleEntry, Setup, TypedSpan } from '../state/setup.js';
import { columnsReadBy, hasRounds } from '../state/setup.js';

const USUAL_SIZE = 4;

function wholeNumber(what: string, text: string, most: number, least = 1): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new RangeError(`${what} must be a whole number from ${least} to ${most}, not ${text || 'empty'}`);
}

export function groupCountOf(setup: Setup, people: number): number {
  const { split, count, size, leftover, groups, versus } = setup;
  if (split === 'named') return groups.length;
  if (split === 'size') {
    const exact = people / wholeNumber('the size of a group', size, MAX_ITEMS);
    return Math.max(leftover === 'smaller' ? Math.ceil(exact) : Math.floor(exact), 1);
  }
  if (count === '' && versus) return 2 * Math.max(Math.round(people / USUAL_SIZE / 2), 1);
  if (count === '') return Math.min(Math.max(Math.round(people / USUAL_SIZE), 2), people);
  return wholeNumber('the number of groups', count, people);
}

export type Bounds = { min?: number; max?: number };

function spanOf({ least, most }: TypedSpan, isWhole: boolean): Bounds {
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
function askedByRule(rule: RuleEntry, cast: Cast | undefined): Asked<number> {
  const [name, { fields = [], isList }] = ruleFlagged(rule.kind) as (typeof RULES)[number];
  if ('people' in rule) {
    const rows = cast?.rowsOf(rule.people) ?? [];
    return rows.length > 1 ? { [name]: [rows] } : {};
  }
  const { column, value, least, most, within = '' } = rule;
  if (fields.length === 0) return { [name]: true };
  if (fields.length === 1) return { [name]: isList ? [column] : column };
  if (fields.includes('within'))
    return { [name]: [{ column, within: spanOf({ least: '', most: within }, false).max }] };
  if (fields.includes('span') && least + most === '') return {};
  const countsPeople = fields.includes('value');
  return { [name]: [{ column, ...(countsPeople && { value }), ...spanOf(rule, countsPeople) }] };
}

function askedByGroup(group: GroupEntry, cast: Cast | undefined): Asked<number> {
  const { name, least, most, others } = group;
  if (name.trim() === '') throw new RangeError('give the group a name');
  const [members, without] = [group.members, group.without ?? []].map((ids) => cast?.rowsOf(ids) ?? []);
  const size = least + most === '' ? others?.size : spanOf(group, true);
  const barred = without.length > 0 ? without : undefined;
  return { groups: [{ ...others, name: name.trim(), size, members, without: barred }] };
}

function askedByOthers(others: Asked<Id>, cast: Cast | undefined): Asked<number> {
  const links = others.links && withEnds(others.links, (id) => cast?.rowOf(id) ?? -1);
  return {
    ...others,
    ...withPeople(others, (ids) => cast?.rowsOf(ids) ?? []),
    links: links?.filter(([one, other]) => one >= 0 && other >= 0),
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
  const { kind } = goal;
  return {
    kind,
    columns: columnsReadBy(goal),
    ...Object.fromEntries(optionsOf(goalForm(kind)).map((option) => [option.name, optionIn(goal, option)])),
  };
}

/** A rule, goal or group of the form, and what it adds to the problem. */
export interface Piece {
  readonly key: string;
  asked(): Asked<number>;
}

/** Without a cast, they name nobody. */
export function setupPieces({ split, groups, rules, goals, others = {} }: Setup, cast?: Cast): Piece[] {
  return [
    ...(split === 'named' ? groups : []).map((group) => ({
      key: `group ${group.id}`,
      asked: () => askedByGroup(group, cast),
    })),
    ...rules.map((rule) => ({ key: `rule ${rule.id}`, asked: () => askedByRule(rule, cast) })),
    ...goals.map((goal) => ({ key: `goal ${goal.id}`, asked: () => ({ goals: [statedGoal(goal)] }) })),
    { key: 'others', asked: () => askedByOthers(others, cast) },
  ];
}

/** The pieces that can be stated, in one. */
export function statedPieces(setup: Setup, cast?: Cast): Asked<number> {
  const stated = setupPieces(setup, cast).flatMap(({ asked }) => tried(asked) ?? []);
  return stated.reduce(merged<number>, {});
}

/** The columns that are in use, for the reader of a file. */
export const columnsInUse = (setup: Setup): Wanted => wantedBy(statedPieces(setup));

/** Whether a goal or a rule reads the names of groups from a column. */
export function readsGroupNames({ goals, rules }: Setup): boolean {
  return (
    goals.some(({ kind }) => goalForm(kind).groupsIn) ||
    rules.some(({ kind }) => ruleFlagged(kind)?.[1].needsGroups)
  );
}

/** Whether those columns, and not the form, say which groups there are. */
export function hasGroupsFromColumns(setup: Setup): boolean {
  return setup.split === 'count' && setup.count === '' && readsGroupNames(setup);
}

function sizesIn(setup: Setup, people: number): Asked<number> {
  const { split, groups, count, sitOut, sizes } = setup;
  if (split === 'named' && groups.length === 0) throw new RangeError('add a group');
  if (sizes) return sizes;
  if (split === 'named' && groups.some(({ least, most }) => least + most !== '')) return {};
  if (hasGroupsFromColumns(setup)) return { balanced: true };
  if (!sitOut) return { blocks: groupCountOf(setup, people), balanced: true };
  const size = wholeNumber('the size of a group', setup.size, people);
  return { size, blocks: split === 'count' && count !== '' ? groupCountOf(setup, people) : undefined };
}

export function askedIn(setup: Setup, past: readonly PastRound<Id>[], cast: Cast): Asked<number> {
  const { sitOut, rotate, versus } = setup;
  const { roster } = cast;
  const history = past.map(({ date, number, groups }) => ({
    date,
    number,
    groups: groups.map(({ name, items }) => ({
      name,
      items: items.map((id) => cast.rowOf(id) ?? cast.labelOf(id)),
    })),
  }));
  const rounds = wholeNumber('the number of rounds', setup.rounds || '1', MAX_ROUNDS);
  const absent = cast.rowsOf(setup.absent);
  if (absent.length === roster.items.length) throw new RangeError('everyone is absent');
  return setupPieces(setup, cast).reduce<Asked<number>>((all, piece) => merged(all, piece.asked()), {
    ...sizesIn(setup, roster.items.length - absent.length),
    ...(hasRounds(setup, past) && { rounds, sitOut, rotate, versus, history }),
    absent,
  });
}
