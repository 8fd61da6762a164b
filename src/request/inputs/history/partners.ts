// A column in which each cell names its row's partners.
import { textAt } from '../../../roster/table.js';
import { areMostlyDifferent } from '../../../roster/values/kinds.js';
import { isBenchName } from '../../pose/groups.js';
import type { PersonRows } from './person-rows.js';
import type { PastSeat } from './round.js';
import { isTimeTitle } from './words.js';

/** Undefined unless the rows name each other, or the heading is a round's. */
export function partnered(persons: PersonRows, column: number): PastSeat[] | undefined {
  const { people, block } = persons;
  const cells = block.rows.map((row) => textAt(row, column));
  const isChosen = persons.choices.historyLayout === 'partners';
  if (persons.choices.historyLayout === 'columns') return undefined;
  const holdsPeople =
    persons.peopleColumns.includes(column) && areMostlyDifferent(cells.filter((cell) => people.isIn(cell)));
  if (!isChosen && !holdsPeople) return undefined;
  const named = block.rows.flatMap((row, at) => {
    const { name, fullName = name, place } = persons.personOn(row);
    const partners = isBenchName(cells[at]) ? [] : people.namesIn(cells[at]);
    if (fullName === '' || partners.length === 0) return [];
    return [
      [fullName, ...partners].map((name) => ({ name, place, key: JSON.stringify(people.keyOf(name)) })),
    ];
  });
  const links = new Set(
    named.flatMap(([own, ...partners]) => partners.map(({ key }) => `${own.key}\n${key}`)),
  );
  const mutual = [...links].filter((link) => links.has(link.split('\n').reverse().join('\n')));
  if (!isChosen && !isTimeTitle(persons.headingOf(column)) && 2 * mutual.length <= links.size)
    return undefined;
  const seats = new Map<string, PastSeat>();
  for (const [at, list] of named.entries()) {
    const group = list.map(({ key }) => seats.get(key)?.group).find(Boolean) ?? String(at + 1);
    for (const { key, name, place } of list) {
      // Someone in two groups is seated twice, which the check of the reading then finds.
      const isElsewhere = (seats.get(key)?.group ?? group) !== group;
      seats.set(isElsewhere ? `${key}\n${at}` : key, { name, place, group });
    }
  }
  return [...seats.values()];
}
