// Between a list and the problem file that the command reads too.

import type { Counts } from '../../../base/types.js';
import type { Extras } from '../../../request/problem/file.js';
import { problemFileText, readProblemFile } from '../../../request/problem/file.js';
import type { Asked, NamedGroup } from '../../../request/problem/problem.js';
import { resolved } from '../../../request/problem/resolve.js';
import { rulesIn, statedRules } from '../../../request/rules/list.js';
import type { Quota } from '../../../request/rules/quota.js';
import { decode } from '../../../roster/text/decode.js';
import { tried } from '../../tried.js';
import { basisOf, earlierRounds, linkedHistory } from '../state/keeping.js';
import type { Id } from '../state/people.js';
import { peopleOf } from '../state/people.js';
import { Register } from '../state/register.js';
import type { Result } from '../state/result.js';
import { alignedTo, roundsOf } from '../state/result.js';
import type { GroupEntry, RuleEntry, Setup, TypedSpan } from '../state/setup.js';
import { FIRST_SETUP, isCountOpen } from '../state/setup.js';
import type { State } from '../state/state.js';
import { FIRST_STATE } from '../state/state.js';
import { prepare, presentIn } from './prepare.js';
import type { Bounds } from './stating.js';
import { groupCountOf, hasGroupsFromColumns } from './stating.js';

function formOf(setup: Setup): Extras['form'] {
  const { split, size, leftover, sizes, goalsFirst } = setup;
  const form = {
    ...(split === 'size' && !sizes && { size: Number(size), leftover }),
    ...(isCountOpen(setup) && { isCountOpen: true }),
    ...(goalsFirst && { goalsFirst }),
  };
  return Object.keys(form).length > 0 ? form : undefined;
}

export function savedProblem(state: State): string {
  const { title, setup, result } = state;
  const { search, cast } = prepare(state);
  if (!search) throw new RangeError('first add some names, and mend what is marked');
  const keyOf = (id: Id): string => cast.names.keyOf(cast.rowOf(id) as number);
  const shown = result && alignedTo(presentIn(search, cast), result);
  const answer = shown && {
    rounds: roundsOf(shown).map((groups) =>
      groups.map(({ name, items }) => ({ name, items: items.map(keyOf) })),
    ),
    locked: shown.locked.map((position) => keyOf(shown.people[position])),
  };
  return problemFileText(search.problem, { title, form: formOf(setup), answer: answer ?? undefined });
}

const spanText = ({ min, max }: Bounds = {}): TypedSpan => ({
  least: String(min ?? ''),
  most: String(max ?? ''),
});

function groupFrom({ name, size, members = [], without, ...others }: NamedGroup<Id>, id: number): GroupEntry {
  if (Array.isArray(size))
    return { id, name, members, without, ...spanText(), others: { ...others, size: size as Counts } };
  const span = typeof size === 'number' ? { min: size, max: size } : (size as Bounds | undefined);
  return { id, name, members, without, ...spanText(span), others };
}

/** The form's own fields where they can say the same, and otherwise the sizes as the file has them. */
function splitIn({ blocks, size, shape, balanced, groups = [], sitOut }: Asked<Id>): Partial<Setup> {
  const named = groups.length > 0 && { split: 'named' as const, groups: groups.map(groupFrom) };
  const hasOwn = groups.some((group) => group.size !== undefined);
  const isCounted = typeof blocks === 'number' && balanced && !(size ?? shape) && !sitOut;
  if (isCounted && !named) return { count: String(blocks) };
  if (named && (hasOwn ? !(blocks ?? size ?? shape ?? balanced) : isCounted && blocks === groups.length))
    return named;
  if (sitOut && typeof size === 'number' && !(shape ?? balanced) && typeof blocks !== 'object' && !hasOwn)
    return { size: String(size), count: String(blocks ?? ''), ...named };
  const bySize = typeof size === 'number' &&
    blocks === undefined && { split: 'size' as const, size: String(size) };
  return { ...bySize, ...named, sizes: { blocks, size, shape, balanced } };
}

function setupIn(asked: Asked<Id>): Setup {
  const { blocks, size, shape, balanced, groups, rounds = 1, sitOut, rotate, versus, ...unsized } = asked;
  const { goals = [], absent = [], history, ...rest } = unsized;
  const stated = rulesIn(rest);
  const others = { ...rest, ...statedRules<Id>(stated.filter(({ form }) => !form.fields)) };
  const rules = stated.flatMap(({ form: { flag: kind, fields }, entry }): object[] => {
    if (!fields) return [];
    if (fields.includes('names')) return [{ kind, people: entry }];
    const parts = fields.length > 1 ? entry : { column: fields.length > 0 ? entry : '' };
    const { column, value = '', within, ...span } = parts as Partial<Quota> & { within?: number };
    return [{ kind, column, value, within: within?.toString(), ...spanText(span) }];
  });
  return {
    ...FIRST_SETUP,
    ...splitIn(asked),
    rules: rules.map((rule, id) => ({ id, ...rule }) as RuleEntry),
    goals: goals.map(({ columns: [column = '', ...moreColumns], within, least, ...options }, id) => ({
      id,
      ...options,
      column,
      moreColumns,
      within: [within ?? []].flat().join(';'),
      least: String(least ?? ''),
    })),
    rounds: String(rounds),
    sitOut,
    rotate,
    versus,
    absent,
    others: Object.values(others).some((value) => value !== undefined) ? others : undefined,
  };
}

/** The form as it was saved, unless the file has been changed since to ask for other sizes. */
function withForm(setup: Setup, present: number, form: Extras['form'] = {}): Setup {
  const { size, leftover = 'smaller' } = form;
  const stated = { ...setup, goalsFirst: form.goalsFirst };
  if (setup.split !== 'count' || (size === undefined && !form.isCountOpen)) return stated;
  const saved: Setup = { ...stated, count: '', ...(size && { split: 'size', size: String(size), leftover }) };
  if (setup.sizes) {
    const { balanced, ...others } = setup.sizes;
    const isOfGoals = balanced && Object.values(others).every((value) => value === undefined);
    return isOfGoals && hasGroupsFromColumns(saved) ? { ...saved, sizes: undefined } : stated;
  }
  const isSame = setup.sitOut
    ? setup.count === '' && saved.size === setup.size
    : !hasGroupsFromColumns(saved) && String(groupCountOf(saved, present)) === setup.count;
  return isSame ? saved : stated;
}

function resultIn(answer: NonNullable<Extras['answer']>, register: Register, present: readonly Id[]): Result {
  const { rounds, locked = [] } = answer;
  const placed = rounds.map((groups) => register.roundOf({ groups }).groups.map(({ items }) => items));
  const lockedIds = register.idsOf(locked);
  const isNamed = rounds[0].some(({ name }) => name !== undefined);
  const { listed, former } = register.people;
  return alignedTo(present, {
    number: 1,
    // Everyone's id is their place among these.
    people: [...listed, ...former].map(({ id }) => id),
    rounds: placed,
    groupNames: isNamed ? rounds[0].map(({ name }, group) => name ?? String(group + 1)) : undefined,
    locked: lockedIds,
    seed: 0,
  });
}

/** Whether a file is meant as a problem, and not as a table of people. It may still have a mistake. */
export function isProblemFile(bytes: Uint8Array): boolean {
  const json = tried(() => JSON.parse(decode(bytes, undefined, [])));
  return typeof json?.format === 'number' && 'items' in json;
}

export function openedProblem(bytes: Uint8Array, fileName: string): State {
  const { roster, asked, title = fileName.replace(/\.json$/i, ''), answer, form } = readProblemFile(bytes);
  const { roster: _, ...rowed } = resolved(asked, roster);
  const register = new Register(peopleOf(roster), roster.items);
  const present = [...roster.items.keys()].filter((row) => !rowed.absent?.includes(row));
  const setup = withForm(setupIn(rowed), present.length, form);
  const unlinked = (asked.history ?? []).map((round) => register.roundOf(round));
  const result = answer?.rounds.length ? resultIn(answer, register, present) : null;
  const history = result ? linkedHistory(unlinked, result) : unlinked;
  const { people } = register;
  const basis = basisOf({ people, setup, history: earlierRounds({ history, result }) });
  const claim = { basis, verdict: 'These groups come from the saved problem.' };
  return { ...FIRST_STATE, title, people, setup, history, result: result && { ...result, claim } };
}
