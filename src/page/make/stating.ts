// A setup as a problem.
import { MAX_ITEMS, MAX_ROUNDS } from '../../base/limits.js';
import type { Asked } from '../../request/problem.js';
import { merged } from '../../request/problem.js';
import type { NamedGroup, Rule, Setup } from './setup.js';

const USUAL_SIZE = 4;

function wholeNumber(what: string, text: string, most: number, least = 1): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new RangeError(`${what} must be a whole number from ${least} to ${most}, not ${text || 'empty'}`);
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

/** Empty while the rule is only half made. */
function askedByRule(rule: Rule): Asked<string> {
  if ('names' in rule) return rule.names.length > 1 ? { [rule.kind]: [rule.names] } : {};
  const { kind, column, value, least, most } = rule;
  if (least + most === '') return {};
  return kind === 'quota'
    ? { quotas: [{ column, value, ...spanOf(rule, true) }] }
    : { totals: [{ column, ...spanOf(rule, false) }] };
}

function askedByGroup(group: NamedGroup): Asked<string> {
  const { name, least, most, members } = group;
  if (name.trim() === '') throw new RangeError('give the group a name');
  return {
    groups: [{ name: name.trim(), size: least + most === '' ? undefined : spanOf(group, true), members }],
  };
}

/** A rule, goal or group of the form, and what it adds to the problem. */
export interface Piece {
  readonly key: string;
  asked(): Asked<string>;
}

export function piecesOf({ split, groups, rules, goals }: Setup): Piece[] {
  return [
    ...(split === 'named' ? groups : []).map((group) => ({
      key: `group ${group.id}`,
      asked: () => askedByGroup(group),
    })),
    ...rules.map((rule) => ({ key: `rule ${rule.id}`, asked: () => askedByRule(rule) })),
    ...goals.map(({ id, kind, column }) => ({
      key: `goal ${id}`,
      asked: () => ({ goals: [{ kind, columns: [column] }] }),
    })),
  ];
}

export function askedIn(setup: Setup, people: number): Asked<string> {
  const isNamed = setup.split === 'named';
  if (isNamed && setup.groups.length === 0) throw new RangeError('add a group');
  const rounds = wholeNumber('the number of rounds', setup.rounds || '1', MAX_ROUNDS);
  if (rounds > 1 && isNamed)
    throw new RangeError('named groups cannot have several rounds; choose a number or a size');
  const hasOwnSizes = isNamed && setup.groups.some(({ least, most }) => least + most !== '');
  const sizes = hasOwnSizes ? {} : { blocks: groupCountOf(setup, people), balanced: true };
  return piecesOf(setup).reduce<Asked<string>>((all, piece) => merged(all, piece.asked()), {
    ...sizes,
    rounds: rounds > 1 ? rounds : undefined,
  });
}
