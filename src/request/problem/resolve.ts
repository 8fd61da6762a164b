// Between the names that people write and the rows that a problem holds.

import { show } from '../../base/checks.js';
import { fault, setting } from '../../base/messages.js';
import { plainName } from '../../base/text.js';
import { addNote } from '../../roster/columns.js';
import type { Roster, Wanted } from '../../roster/roster.js';
import { goalForm } from '../goals/list.js';
import { rulesIn, withPeople } from '../rules/list.js';
import type { Link } from './link-set.js';
import { LinkSet, withEnds } from './link-set.js';
import { listOfNames, Names } from './names.js';
import { at } from './paths.js';
import type { Asked, Problem } from './problem.js';

/** The columns that are named, for the reader of the file. */
export function wantedBy(asked: Asked<unknown>): Wanted {
  const all = [
    ...rulesIn(asked).map(({ form, entry }) => form.columns(entry)),
    ...(asked.goals ?? []).map(
      ({ kind, columns }): Partial<Wanted> =>
        goalForm(kind).holds === 'numbers' ? { numbers: columns } : { others: columns },
    ),
  ];
  return {
    numbers: all.flatMap(({ numbers = [] }) => numbers),
    others: all.flatMap(({ others = [] }) => others),
    mayRepeat: asked.multiset,
  };
}

/** As in a rule, an unknown name is refused. */
function linkedRows(links: readonly Link<string>[], names: Names, roster: Roster): Link<number>[] {
  const rows = withEnds(links, (name, path) =>
    at(['links', ...path], () => names.positionOf(setting('links'), name)),
  );
  const set = new LinkSet(roster);
  at(['links'], () => {
    for (const [i, [one, other, value]] of rows.entries()) set.add(one, other, value, `links[${i}]`);
  });
  for (const note of set.settle()) addNote(roster, note);
  return set.links;
}

export function resolved(asked: Asked<string>, roster: Roster): Problem {
  const names = new Names(roster);
  const rowsOf = (flag: string, list: readonly string[], lead = ''): number[] => {
    const subject = setting(flag, lead + show(listOfNames(list)));
    const rows = new Set<number>();
    for (const [i, name] of list.entries()) {
      at([i], () => {
        if (rows.size === rows.add(names.positionOf(subject, name)).size && flag !== 'absent')
          throw fault`[name-twice] ${subject} names ${show(name)} twice`;
      });
    }
    return [...rows];
  };
  return {
    ...(asked as Asked<never>),
    roster,
    ...withPeople(asked, (list, { form, path }) => at(path, () => rowsOf(form.flag, list))),
    absent: asked.absent && at(['absent'], () => rowsOf('absent', asked.absent ?? [])),
    links: asked.links && linkedRows(asked.links, names, roster),
    groups: asked.groups?.map((group, i) => ({
      ...group,
      members:
        group.members &&
        at(['groups', i, 'members'], () =>
          rowsOf('group', group.members ?? [], `${plainName(group.name)} with `),
        ),
      without:
        group.without &&
        at(['groups', i, 'without'], () =>
          rowsOf('group', group.without ?? [], `${plainName(group.name)} without `),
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
    ...(asked as Asked<never>),
    ...withPeople(asked, keysOf),
    absent: asked.absent && keysOf(asked.absent),
    groups: asked.groups?.map((group) => ({
      ...group,
      members: group.members && keysOf(group.members),
      without: group.without && keysOf(group.without),
    })),
    links: asked.links && withEnds(asked.links, (row) => names.keyOf(row)),
    history: asked.history?.map((round) => ({
      ...round,
      groups: round.groups.map((group) => ({ ...group, items: keysOf(group.items) })),
    })),
  };
}
