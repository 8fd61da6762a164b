// How a schedule shares out the bench and the groups.
import { counted } from '../../base/text.js';
import type { Blocks } from '../../solve/costs/objective.js';
import { extremesOf } from '../goals/words.js';
import type { Search } from '../pose/search.js';

/** Of these rounds alone, whatever came before them. */
export function turnWords(
  { problem, items, groups = [], hasBench }: Search,
  rounds: readonly Blocks[],
): string[] {
  const hosts = new Set(groups.flatMap(({ members = [] }) => members));
  const guests = [...items.keys()].filter((position) => !hosts.has(position));
  const slotsOf = items.map((): number[] => []);
  for (const blocks of rounds)
    for (const [slot, block] of blocks.entries()) for (const position of block) slotsOf[position].push(slot);
  const bench = hasBench ? groups.length - 1 : -1;
  const sumOverGuests = (count: (slots: number[]) => number): number =>
    guests.reduce((all, position) => all + count(slotsOf[position]), 0);
  const words: string[] = [];
  if (hasBench) {
    const [least, most] = extremesOf(
      guests.map((position) => slotsOf[position].filter((slot) => slot === bench).length),
    );
    const twice = sumOverGuests(
      (slots) => slots.filter((slot, round) => slot === bench && slots[round - 1] === bench).length,
    );
    const turns =
      least === most ? counted(most, 'time') : `${least} ${most - least > 1 ? 'to' : 'or'} ${most} times`;
    const running = twice === 0 ? 'never twice running' : `with ${counted(twice, 'case')} of twice running`;
    words.push(most === 0 ? 'nobody sits out' : `each sits out ${turns}, ${running}`);
  }
  if (problem.rotate) {
    const returns = sumOverGuests(
      (slots) => slots.filter((slot, round) => slot !== bench && slots.indexOf(slot) < round).length,
    );
    words.push(
      returns === 0
        ? 'nobody comes back to a group in these rounds'
        : `${counted(returns, 'time')}, someone comes back to a group`,
    );
  }
  return words;
}
