// Readings with a row for each person in each round, and columns for the round and the group.
import { show } from '../../../base/checks.js';
import type { PersonRows } from './person-rows.js';
import type { PastSeat, RoundsReading } from './round.js';
import { bestCut, rowsByRound, runningRounds, seatedTwice, timeColumnsIn, WEIGHT } from './round.js';
import { headsGroups, headsTrait } from './words.js';

/** More columns than this are not tried in pairs, as round and group. */
const MOST_TRIED = 12;

/** Without headings, any two columns are tried. */
export function longReadings(persons: PersonRows): RoundsReading[] {
  const { block, people, chosen } = persons;
  const repeats =
    4 * seatedTwice(persons.labelled(block.rows, persons.nameColumns[0]), people) > block.rows.length;
  const free = persons.others.filter(
    (column) => !persons.peopleColumns.includes(column) || headsGroups(persons.headingOf(column)),
  );
  const isTimeChosen = chosen !== undefined && chosen.length > 1;
  const times = isTimeChosen
    ? [chosen.slice(0, -1)]
    : timeColumnsIn(block).filter(([column]) => repeats || !persons.isRosters(column));
  const headed = chosen?.slice(-1) ?? free.filter((column) => headsGroups(persons.headingOf(column)));
  const isHeaded = times.length > 0 && headed.length > 0;
  if (!repeats && (!isHeaded || (chosen && persons.choices.historyLayout !== 'long'))) return [];
  const tried = free
    .filter((column) => !persons.isRosters(column) && !headsTrait(persons.headingOf(column)))
    .slice(0, MOST_TRIED);
  const tiers = [
    headed.filter((column) => !persons.isRosters(column)),
    headed,
    tried.filter((column) => !times.flat().includes(column)),
  ];
  return (tiers.find(({ length }) => length > 0) ?? []).map((group) => {
    const guessed =
      repeats && !isTimeChosen ? tried.filter((column) => column !== group).map((column) => [column]) : [];
    const cuts = [...times, ...guessed].map((columns) =>
      rowsByRound(block, columns).map(({ title, rows }) => ({
        title,
        isOurs: block.header?.join() === 'partition,block,item',
        source: show(title),
        seats: persons.labelled(rows, group),
      })),
    );
    const singly = (): PastSeat[][] => persons.labelled(block.rows, group).map((seat) => [seat]);
    const rounds = cuts.length > 0 ? bestCut(cuts, people) : runningRounds(singly(), people);
    const weight = isHeaded ? WEIGHT.both : times.length + headed.length > 0 ? WEIGHT.headed : WEIGHT.guessed;
    return { layout: 'long', weight, rounds, columns: [group] };
  });
}
