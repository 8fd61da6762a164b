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
import type { Path } from './paths.js';
import { at } from './paths.js';
import type { Asked, Problem } from './problem.js';

/** The columns that are named, for the reader of the file. */
export function wantedBy(asked: Asked<unknown>): Wanted {
  const ofRules = rulesIn(asked).map(({ form, entry }) => form.columns(entry));
  const ofGoals = (asked.goals ?? []).map(({ kind, columns }) =>
    goalForm(kind).holds === 'numbers' ? { numbers: columns } : { others: columns },
  );
  const all = [...ofRules, ...ofGoals];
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

/** The same, with the people of its rules, its groups and its list of the absent replaced. `lead` tells a group's lists apart. */
export function withLists<From, To>(
  asked: Asked<From>,
  replace: (people: readonly From[], path: Path, flag: string, lead?: string) => To[],
): Asked<To> {
  return {
    ...(asked as Asked<never>),
    ...withPeople(asked, (people, { form, path }) => replace(people, path, form.flag)),
    absent: asked.absent === undefined ? undefined : replace(asked.absent, ['absent'], 'absent'),
    groups: asked.groups?.map((group, i) => {
      const listIn = (field: 'members' | 'without', word: string): To[] | undefined =>
        group[field] === undefined
          ? undefined
          : replace(group[field], ['groups', i, field], 'group', `${plainName(group.name)} ${word} `);
      return { ...group, members: listIn('members', 'with'), without: listIn('without', 'without') };
    }),
  };
}

export function resolved(asked: Asked<string>, roster: Roster): Problem {
  const names = new Names(roster);
  const rowsOf = (list: readonly string[], path: Path, flag: string, lead = ''): number[] => {
    const subject = setting(flag, lead + show(listOfNames(list)));
    const rows = new Set<number>();
    for (const [i, name] of list.entries()) {
      at([...path, i], () => {
        if (rows.size === rows.add(names.positionOf(subject, name)).size && flag !== 'absent')
          throw fault`[name-twice] ${subject} names ${show(name)} twice`;
      });
    }
    return [...rows];
  };
  return {
    ...withLists(asked, rowsOf),
    roster,
    links: asked.links && linkedRows(asked.links, names, roster),
    history: asked.history?.map((round, i) => {
      const people = round.groups.flatMap(({ items }) => items.map((name) => ({ name })));
      const rows = at(['history', i], () => names.rowsOfPast(people)).reverse();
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
    ...withLists(asked, keysOf),
    links: asked.links && withEnds(asked.links, (row) => names.keyOf(row)),
    history: asked.history?.map((round) => ({
      ...round,
      groups: round.groups.map((group) => ({ ...group, items: keysOf(group.items) })),
    })),
  };
}
