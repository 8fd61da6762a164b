import { follows, total, upTo } from './oracle.js';

export function repeatsIn(schedule, history = []) {
  const met = new Map();
  const meet = (round) => {
    let repeats = 0;
    for (const block of round) {
      for (const a of block) {
        for (const b of block.filter((other) => a < other)) {
          const before = met.get(`${a} ${b}`) ?? 0;
          met.set(`${a} ${b}`, before + 1);
          repeats += before;
        }
      }
    }
    return repeats;
  };
  history.forEach(meet);
  return total(schedule.map(meet));
}

/** Every way to choose `count` of the answers, in any order and with repeats. */
export function choices(answers, count) {
  return count === 0
    ? [[]]
    : answers.flatMap((first, i) => choices(answers.slice(i), count - 1).map((rest) => [first, ...rest]));
}

export const slotsOf = (schedule, item) =>
  schedule.map((blocks) => blocks.findIndex((block) => block.includes(item)));

/** What `rounds` seeks before the goals, for rounds in groups. */
export function seatCosts(n, schedule, { history = [], rotate, groups }) {
  const bench = groups.findIndex((group) => group.bench);
  const all = upTo(n).map((item) => slotsOf([...history, ...schedule], item));
  const isNew = (round) => round >= history.length;
  const played = (each) => each.map((blocks) => blocks.filter((_, slot) => slot !== bench));
  const guests = all.filter((_, item) => !groups.some(({ members }) => members?.includes(item)));
  return [
    total(all.map((slots) => slots.filter((slot) => slot === bench && slot >= 0).length ** 2)),
    total(
      all.map(
        (slots) =>
          slots.filter(
            (slot, round) => slot >= 0 && slot === bench && isNew(round) && slots[round - 1] === bench,
          ).length,
      ),
    ),
    rotate
      ? total(
          guests.map(
            (slots) =>
              slots.filter((slot, round) => slot !== bench && isNew(round) && slots.indexOf(slot) < round)
                .length,
          ),
        )
      : 0,
    repeatsIn(played(schedule), played(history)),
  ];
}

/** Counted as repeats are. Each round's blocks play each other in twos, and one that is left over plays nobody. */
export function opponentRepeatsIn(schedule, history = []) {
  const duels = (round) =>
    round.flatMap((side, i) => (i % 2 ? side.flatMap((a) => round[i - 1].map((b) => [a, b])) : []));
  return repeatsIn(schedule.map(duels), history.map(duels));
}

/** Every way to put `n` items in some slots, which may stay empty. */
export function seatings(n, slots) {
  return upTo(slots ** n).map((code) =>
    upTo(slots).map((slot) => upTo(n).filter((item) => Math.floor(code / slots ** item) % slots === slot)),
  );
}

/** Every list of `count` of the answers. */
export function sequences(answers, count) {
  return upTo(count).reduce((all) => all.flatMap((each) => answers.map((blocks) => [...each, blocks])), [[]]);
}

/** Whether some who must be together must also be apart. No bench mends that. */
function isContradictory({ together = [], apart = [] }) {
  const joined = (item) =>
    together.reduce(
      (unit) => [
        ...new Set([...unit, ...together.filter((list) => list.some((each) => unit.includes(each))).flat()]),
      ],
      [item],
    );
  return apart.some((list) => list.some((a) => list.some((b) => a !== b && joined(a).includes(b))));
}

/** The space's rules hold for those who play, and those who are together also sit out together. */
export function followsWithBench(played, benched, rules) {
  const playing = (lists) => lists?.map((list) => list.filter((item) => !benched.includes(item)));
  return (
    !isContradictory(rules) &&
    (rules.together ?? []).every((list) => new Set(list.map((item) => benched.includes(item))).size < 2) &&
    follows(
      played.filter(({ length }) => length > 0),
      {
        ...rules,
        apart: playing(rules.apart),
        together: playing(rules.together)?.filter(({ length }) => length > 0),
      },
    )
  );
}
