// Readings in which a row is one person: with a column for each round, or with a row for each round.

import { longReadings } from './long.js';
import type { PersonRows } from './person-rows.js';
import type { RoundsReading } from './round.js';
import { LIKELY } from './round.js';
import { wideReadings } from './wide.js';
import { headsMembers } from './words.js';

/** Labels say little where other columns are full of names too, as in "Round, Player 1, Player 2". */
export function personReadings(persons: PersonRows): RoundsReading[] {
  if (!persons.hasNames) return [];
  const rivals = persons.others.filter(
    (column) => persons.peopleColumns.includes(column) && !persons.isRosters(column),
  );
  // With no header, names in other columns are no labels.
  if (!persons.block.header && rivals.length > 0 && !persons.choices.historyLayout) return [];
  const leavesNames = rivals.some((column) => headsMembers(persons.headingOf(column)));
  return [...longReadings(persons), ...wideReadings(persons)].map((each) =>
    leavesNames && each.layout !== 'partners' ? { ...each, weight: Math.min(each.weight, LIKELY) } : each,
  );
}
