// Between the names that people write and the rows that a problem holds.
import { show } from '../../base/checks.js';
import { plainName } from '../../base/text.js';
import type { Roster, Wanted } from '../../roster/roster.js';
import { goalForm } from '../goals/list.js';
import { listOfNames, Names } from './names.js';
import type { Asked, Problem } from './problem.js';
import { at } from './problem.js';

/** The columns that are named, for the reader of the file. */
export function wantedBy(asked: Asked<unknown>): Wanted {
  const { weight, totals = [], quotas = [], goals = [], togetherBy = [], apartBy = [] } = asked;
  const ofGoals = (isNumeric: boolean): string[] =>
    goals
      .filter(({ kind }) => (goalForm(kind).holds === 'numbers') === isNumeric)
      .flatMap(({ columns }) => columns);
  return {
    numbers: [
      ...(weight === undefined ? [] : [weight]),
      ...totals.map(({ column }) => column),
      ...ofGoals(true),
    ],
    others: [...quotas.map(({ column }) => column), ...togetherBy, ...apartBy, ...ofGoals(false)],
  };
}

export function resolved(asked: Asked<string>, roster: Roster): Problem {
  const names = new Names(roster);
  const rowsOf = (flag: string, list: readonly string[], mayRepeat = false): number[] => {
    const subject = `${flag} ${show(listOfNames(list))}`;
    const rows = new Set<number>();
    for (const [i, name] of list.entries()) {
      at([i], () => {
        if (rows.size === rows.add(names.positionOf(subject, name)).size && !mayRepeat)
          throw new RangeError(`${subject} names ${show(name)} twice`);
      });
    }
    return [...rows];
  };
  const listsOf = (rule: 'together' | 'apart'): number[][] | undefined =>
    asked[rule]?.map((list, i) => at([rule, i], () => rowsOf(`--${rule}`, list)));
  return {
    ...asked,
    roster,
    together: listsOf('together'),
    apart: listsOf('apart'),
    absent: asked.absent && at(['absent'], () => rowsOf('--absent', asked.absent ?? [], true)),
    groups: asked.groups?.map((group, i) => ({
      ...group,
      members:
        group.members &&
        at(['groups', i, 'members'], () =>
          rowsOf(`--group ${plainName(group.name)} with`, group.members ?? []),
        ),
    })),
    history: asked.history?.map((round, i) => {
      const rows = at(['history', i], () =>
        names.rowsOfPast(round.groups.flatMap(({ items }) => items.map((name) => ({ name })))),
      ).reverse();
      const groups = round.groups.map((group) => ({
        ...group,
        items: group.items.map((name) => rows.pop() ?? name),
      }));
      return { ...round, groups };
    }),
  };
}

/** The same with names in place of rows. Each name leads back to its row. */
export function withNames({ roster, ...asked }: Problem): Asked<string> {
  const names = new Names(roster);
  const keysOf = (rows: readonly (number | string)[]): string[] =>
    rows.map((row) => (typeof row === 'number' ? names.keyOf(row) : row));
  return {
    ...asked,
    together: asked.together?.map(keysOf),
    apart: asked.apart?.map(keysOf),
    absent: asked.absent && keysOf(asked.absent),
    groups: asked.groups?.map((group) => ({ ...group, members: group.members && keysOf(group.members) })),
    history: asked.history?.map((round) => ({
      ...round,
      groups: round.groups.map((group) => ({ ...group, items: keysOf(group.items) })),
    })),
  };
}
