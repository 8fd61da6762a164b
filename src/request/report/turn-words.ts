// How a schedule shares out the bench and the groups, and how often pairs meet again or face each other.
import type { Message } from '../../base/messages.js';
import { say } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { pairsAmong } from '../../solve/rounds/meetings.js';
import { wholeSpanOf } from '../goals/words.js';
import { pastMatches, pastOf } from '../pose/past.js';
import type { Search } from '../pose/search.js';
import { hostsOf, matchesIn, playedIn } from './figures.js';

const BENCHED = -2;

/** For each who is no host, their group in each earlier round and then in each new one. It is -1 where unknown. */
function placesOfGuests(search: Search, rounds: readonly Blocks[]): number[][] {
  const { items, groups = [], hasBench } = search;
  const planned = rounds.map((blocks) =>
    blocks.map((positions, slot) => ({ positions, slot, isBench: hasBench && slot === groups.length - 1 })),
  );
  const all = [...pastOf(search), ...planned];
  const places = items.map(() => all.map(() => -1));
  for (const [round, blocks] of all.entries())
    for (const { positions, slot, isBench } of blocks)
      for (const position of positions)
        if (places[position]) places[position][round] = isBench ? BENCHED : slot;
  const hosts = hostsOf(search);
  return places.filter((_, position) => !hosts.has(position));
}

function opponentWords(search: Search, rounds: readonly Blocks[]): Message[] {
  const { length: n } = search.items;
  const past = pastOf(search).map(pastMatches);
  const matches = [
    ...past.flat().map((sides) => sides.map(({ positions }) => positions)),
    ...rounds.flatMap((blocks) =>
      matchesIn(search, blocks).map((sides) => sides.map((side) => blocks[side])),
    ),
  ];
  // faced[pairsAmong(a) + b], for b < a
  const faced = new Uint16Array(pairsAmong(n));
  for (const [side, rivals = []] of matches)
    for (const a of side)
      for (const b of rivals) if (a < n && b < n) faced[pairsAmong(Math.max(a, b)) + Math.min(a, b)]++;
  const span = wholeSpanOf([...new Set(faced)]);
  const untold = past.filter((round) => round.every(({ length }) => length < 2)).length;
  const counting = untold < past.length ? ', counting the earlier rounds' : '';
  const faces = say`[opponents] any two are opponents ${timesText(span)}${counting}`;
  const advice = say`[opponents-untold] in ${counted(untold, 'earlier round')} only the partners count; to tell who played whom, name the sides 1A and 1B, 2A and 2B, and so on`;
  return untold > 0 ? [faces, advice] : [faces];
}

const timesText = (span: string): string => `${span} ${span === '1' ? 'time' : 'times'}`;

export function turnWords(search: Search, rounds: readonly Blocks[]): Message[] {
  return [...placeWords(search, rounds), ...(search.problem.versus ? opponentWords(search, rounds) : [])];
}

function placeWords(search: Search, rounds: readonly Blocks[]): Message[] {
  const { problem, items, hasBench } = search;
  if (!hasBench && !problem.rotate) return [];
  const guests = placesOfGuests(search, rounds);
  const first = problem.history?.length ?? 0;
  const cases = (holds: (place: number, round: number, places: number[]) => boolean): number =>
    guests.flatMap((places) => places.filter((place, round) => round >= first && holds(place, round, places)))
      .length;
  const butHosts = guests.length < items.length ? ' but the hosts' : '';
  const words: Message[] = [];
  if (hasBench) {
    const twice = cases((place, round, places) => place === BENCHED && places[round - 1] === BENCHED);
    const running = twice === 0 ? 'never twice running' : `with ${counted(twice, 'case')} of twice running`;
    const span = wholeSpanOf(guests.map((places) => places.filter((place) => place === BENCHED).length));
    const turns = timesText(span) + (first > 0 ? ', counting the earlier rounds' : '');
    words.push(
      cases((place) => place === BENCHED) === 0
        ? say`[no-bench] nobody sits out`
        : say`[bench-turns] each${butHosts} sits out ${turns}, ${running}`,
    );
  }
  if (problem.rotate) {
    const returns = cases((place, round, places) => place >= 0 && places.indexOf(place) < round);
    words.push(
      returns === 0
        ? say`[no-returns] nobody${butHosts} comes back to a group`
        : say`[returns] ${counted(returns, 'time')}${first > 0 ? ' in the new rounds' : ''}, someone${butHosts} comes back to a group`,
    );
  }
  return words;
}

/** Whether a new round has a pair that met twice before. */
function hasThirdMeeting(search: Search, rounds: readonly Blocks[]): boolean {
  const { length: n } = search.items;
  const met = new Uint16Array(n * n);
  const meet = (block: readonly number[]): boolean => {
    let most = 0;
    for (const a of block) for (const b of block) if (a < b && b < n) most = Math.max(most, ++met[a * n + b]);
    return most > 2;
  };
  for (const { positions, isBench } of pastOf(search).flat()) if (!isBench) meet(positions);
  return rounds.some((blocks) => playedIn(search, blocks).some(meet));
}

export function arePartnerless(search: Search, rounds: readonly Blocks[]): boolean {
  return rounds.every((blocks) => playedIn(search, blocks).every(({ length }) => length < 2));
}

export function repeatWords(search: Search, rounds: readonly Blocks[], repeats: number): Message {
  const { history = [], versus } = search.problem;
  const [meet, meeting] = versus ? ['two are partners', 'partnership'] : ['pair meets', 'meeting'];
  if (repeats === 0) return say`[no-repeats] no ${meet} ${history.length > 0 ? 'again' : 'twice'}`;
  const weighing =
    repeats > 1 && hasThirdMeeting(search, rounds)
      ? ` (a third ${versus ? 'time' : 'meeting'} counts 2, and so on)`
      : '';
  return say`[repeats] there ${repeats === 1 ? 'is' : 'are'} ${counted(repeats, `repeated ${meeting}`)}${weighing}`;
}
