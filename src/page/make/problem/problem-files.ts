// Between a list and the problem file that the command reads too.

import type { Counts } from '../../../base/types.js';
import type { Search } from '../../../request/pose/search.js';
import { problemFileText, readProblemFile } from '../../../request/problem/file.js';
import type { Asked, PastRound } from '../../../request/problem/problem.js';
import { resolved, withNames } from '../../../request/problem/resolve.js';
import { rulesIn, statedRules } from '../../../request/rules/list.js';
import type { Quota } from '../../../request/rules/quota.js';
import type { Roster } from '../../../roster/roster.js';
import { peopleIn, stillListed } from '../state/people.js';
import type { Result } from '../state/result.js';
import { namedRounds } from '../state/result.js';
import type { GroupEntry, Rule, Setup } from '../state/setup.js';
import { FIRST_SETUP } from '../state/setup.js';
import type { State } from '../state/state.js';
import { FIRST_STATE } from '../state/state.js';
import { columnChoices } from './columns.js';

/** `result` is over the search's people. */
export function savedProblem(title: string, { problem }: Search, result: Result | undefined): string {
  const answer = result && {
    rounds: namedRounds(result),
    locked: result.locked.map((position) => result.names[position]),
  };
  return problemFileText(problem, { title, answer });
}

const spanText = ({ min, max }: { min?: number; max?: number }): { least: string; most: string } => ({
  least: String(min ?? ''),
  most: String(max ?? ''),
});

function groupFrom(
  { name, size, members = [], ...others }: NonNullable<Asked<string>['groups']>[number],
  id: number,
): GroupEntry {
  if (Array.isArray(size))
    return { id, name, members, ...spanText({}), others: { ...others, size: size as Counts } };
  const span = typeof size === 'number' ? { min: size, max: size } : (size as { min?: number; max?: number });
  return { id, name, members, ...spanText(span ?? {}), others };
}

function sourceIn({ items, file, decimal }: Roster): Pick<Setup, 'source' | 'read'> {
  if (!file) return { source: { rows: items.map((item) => [item]) }, read: { decimal } };
  const { table, nameColumns } = file;
  return {
    source: { header: table.header, rows: table.rows.map(({ cells }) => cells.map((cell) => cell ?? '')) },
    read: {
      decimal,
      column: nameColumns.map((column) => columnChoices(table)[column]?.[0] ?? String(column + 1)),
    },
  };
}

/** The form's own fields where they can say the same, and otherwise the sizes as the file has them. */
function splitIn({ blocks, size, shape, balanced, groups = [], sitOut }: Asked<string>): Partial<Setup> {
  const named = groups.length > 0 && { split: 'named' as const, groups: groups.map(groupFrom) };
  const hasOwn = groups.some((group) => group.size !== undefined);
  const isCounted = typeof blocks === 'number' && balanced && !(size ?? shape) && !sitOut;
  if (isCounted && !named) return { count: String(blocks) };
  if (named && (hasOwn ? !(blocks ?? size ?? shape ?? balanced) : isCounted && blocks === groups.length))
    return named;
  if (sitOut && typeof size === 'number' && !(shape ?? balanced) && typeof blocks !== 'object' && !hasOwn)
    return { size: String(size), count: String(blocks ?? ''), ...named };
  return { ...named, sizes: { blocks, size, shape, balanced } };
}

function setupIn(asked: Asked<string>, roster: Roster): Setup {
  const { blocks, size, shape, balanced, groups, rounds = 1, sitOut, rotate, ...unsized } = asked;
  const { goals = [], absent = [], history = [], ...rest } = unsized;
  const stated = rulesIn(rest);
  const others = { ...rest, ...statedRules<string>(stated.filter(({ form }) => !form.fields)) };
  const rules = stated.flatMap(({ form: { flag: kind, fields }, entry }): object[] => {
    if (!fields) return [];
    if (fields.includes('names')) return [{ kind, names: entry }];
    const { column, value = '', ...span } = entry as Partial<Quota>;
    return [{ kind, column, value, ...spanText(span) }];
  });
  return {
    ...FIRST_SETUP,
    ...sourceIn(roster),
    ...splitIn(asked),
    revision: 1,
    rules: rules.map((rule, id) => ({ id, ...rule }) as Rule),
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
    absent,
    history,
    others: Object.values(others).some((value) => value !== undefined) ? others : undefined,
  };
}

function resultIn(
  rounds: readonly PastRound<string>['groups'][],
  locked: readonly string[],
  roster: Roster,
): Result {
  const { names: index, keys } = peopleIn(roster);
  const rowsOf = (listed: readonly string[]): number[] =>
    stillListed(listed, roster).map((key) => index.rowsCalled(key)[0]);
  const isNamed = rounds[0].some(({ name }) => name !== undefined);
  return {
    names: keys,
    rounds: rounds.map((groups) => groups.map(({ items }) => rowsOf(items))),
    groupNames: isNamed ? rounds[0].map(({ name }, group) => name ?? String(group + 1)) : undefined,
    locked: rowsOf(locked),
    seed: 0,
    revision: 1,
    verdict: 'These groups come from the saved problem.',
  };
}

export function openedProblem(bytes: Uint8Array, fileName: string): State {
  const { roster, asked, title = fileName.replace(/\.json$/i, ''), answer } = readProblemFile(bytes);
  return {
    ...FIRST_STATE,
    title,
    setup: setupIn(withNames(resolved(asked, roster)), roster),
    result: answer?.rounds.length ? resultIn(answer.rounds, answer.locked ?? [], roster) : undefined,
  };
}
