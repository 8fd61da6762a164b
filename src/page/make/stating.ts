import { MAX_ITEMS, MAX_ROUNDS } from '../../base/limits.js';
import type { Stated } from '../../request/blame.js';
import { withStated } from '../../request/blame.js';
import type { Choices } from '../../request/choices.js';
import { listOfNames } from '../../request/names.js';
import type { ColumnGoal, NamedGroup, Rule, Setup } from './setup.js';

// A setup as the choices that the command would get.

const USUAL_SIZE = 4;

function wholeNumber(what: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new RangeError(`${what} must be a whole number from 1 to ${most}, not ${text || 'empty'}`);
}

export function groupCountOf({ split, count, size, leftover, groups }: Setup, people: number): number {
  if (split === 'named') return groups.length;
  if (split === 'size') {
    const exact = people / wholeNumber('the size of a group', size, MAX_ITEMS);
    return Math.max(leftover === 'smaller' ? Math.ceil(exact) : Math.floor(exact), 1);
  }
  if (count === '') return Math.min(Math.max(Math.round(people / USUAL_SIZE), 2), people);
  return wholeNumber('the number of groups', count, people);
}

export function roundCountOf({ rounds, split }: Setup): number {
  const count = wholeNumber('the number of rounds', rounds || '1', MAX_ROUNDS);
  if (count > 1 && split === 'named')
    throw new RangeError('named groups cannot have several rounds; choose a number or a size');
  return count;
}

/** Undefined while the rule is only half made. */
export function statedRule(rule: Rule): Stated | undefined {
  if ('names' in rule)
    return rule.names.length > 1 ? { flag: rule.kind, text: listOfNames(rule.names) } : undefined;
  const { kind, column, value, least, most } = rule;
  if (least + most === '') return undefined;
  return { flag: kind, text: `${column}${kind === 'quota' ? `=${value}` : ''}:${least}..${most}` };
}

export function statedGoal({ kind, column }: ColumnGoal): Stated {
  return { flag: 'goal', text: `${kind}:${column}` };
}

export function statedGroup({ name, least, most, members }: Omit<NamedGroup, 'id'>): Stated {
  const size = least + most === '' ? '' : `:size=${least}..${most}`;
  return {
    flag: 'group',
    text: `${name}${size}${members.length > 0 ? `:with=${listOfNames(members)}` : ''}`,
  };
}

/** The part that does not depend on the number of people. */
export function rulesAndGoalsOf({ rules, goals, read }: Setup): Choices {
  return withStated({ decimal: read.decimal }, [
    ...rules.flatMap((rule) => statedRule(rule) ?? []),
    ...goals.map(statedGoal),
  ]);
}

/** `locked[i]` are further members of group i. */
export function choicesOf(setup: Setup, people: number, locked?: readonly (readonly string[])[]): Choices {
  const isNamed = setup.split === 'named';
  if (isNamed && setup.groups.length === 0) throw new RangeError('add a group');
  const groups = isNamed
    ? setup.groups
    : (locked ?? []).map((_, i) => ({ name: `Group ${i + 1}`, least: '', most: '', members: [] }));
  const sizes: Choices = groups.some(({ least, most }) => least + most !== '')
    ? {}
    : { blocks: [groupCountOf(setup, people)], balanced: true };
  return withStated(
    { ...sizes, ...rulesAndGoalsOf(setup) },
    groups.map((group, i) =>
      statedGroup({ ...group, members: [...new Set([...group.members, ...(locked?.[i] ?? [])])] }),
    ),
  );
}
