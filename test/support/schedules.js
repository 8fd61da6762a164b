import { total } from './oracle.js';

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
