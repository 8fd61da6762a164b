// Schedules in which no pair meets twice, for blocks of one size. A round is the block of each point.
import { range } from '../../../base/numbers.js';

/** The circle method: one point stays, and the others turn around it. */
function circle(n: number): number[][] {
  const turning = n - 1;
  return range(0, turning - 1).map((round) =>
    range(0, turning).map((point) => {
      const offset = (point - round + turning) % turning;
      return point === turning ? 0 : Math.min(offset, turning - offset);
    }),
  );
}

interface Field {
  add(left: number, right: number): number;
  multiply(left: number, right: number): number;
}

/** The field of this order, if it is a prime power. An element's digits in base p are a polynomial's coefficients. */
function fieldOf(order: number): Field | undefined {
  const p = range(2, order).find((factor) => order % factor === 0) ?? 0;
  if (p === 0 || p ** Math.round(Math.log(order) / Math.log(p)) !== order) return undefined;
  const addTimes = (left: number, right: number, times: number): number => {
    let total = 0;
    for (let place = 1; place < order; place *= p) {
      total += ((Math.floor(left / place) + times * Math.floor(right / place)) % p) * place;
    }
    return total;
  };
  // Tries each meaning of x to the degree, until the powers of x run through every element but 0.
  for (let carry = 1; ; carry++) {
    const powers = [1];
    do {
      const shifted = powers[powers.length - 1] * p;
      powers.push(addTimes(shifted % order, carry, Math.floor(shifted / order)));
    } while (powers[powers.length - 1] !== 1 && powers.length < order);
    if (powers.length < order || powers[order - 1] !== 1) continue;
    const logs: number[] = [];
    for (let log = 0; log < order - 1; log++) logs[powers[log]] = log;
    return {
      add: (left, right) => addTimes(left, right, 1),
      multiply: (left, right) => left && right && powers[(logs[left] + logs[right]) % (order - 1)],
    };
  }
}

/**
 * Rounds in which `n` points go round `stops` groups. They stand in columns, and each column moves at a pace of its
 * own. In a field, no point comes back and no two meet again, while there are fewer columns than groups.
 */
export function rotation(n: number, stops: number, count: number): number[][] {
  const { add, multiply } = fieldOf(stops) ?? {
    add: (left: number, right: number) => (left + right) % stops,
    multiply: (left: number, right: number) => (left * right) % stops,
  };
  const paces = range(1, stops).filter((pace) =>
    range(1, stops - 1).every((each) => multiply(pace % stops, each) !== 0),
  );
  return range(0, count - 1).map((round) =>
    range(0, n - 1).map((point) =>
      add(point % stops, multiply(paces[Math.floor(point / stops) % paces.length] % stops, round % stops)),
    ),
  );
}

/**
 * Up to `most` rounds for `n` points in blocks of `size`. The points stand in `size` columns, each a copy of a field,
 * and the lines of one slope make a round. No line joins two points of a column, so the columns make further rounds.
 */
export function constructed(n: number, size: number, most: number): number[][] {
  const height = n / size;
  if (!Number.isInteger(height) || most <= 0) return [];
  if (size === 2) return circle(n).slice(0, most);
  const points = range(0, n - 1);
  const field = height >= size ? fieldOf(height) : undefined;
  if (!field) return [points.map((point) => Math.floor(point / size))];
  const columnOf = (point: number): number => Math.floor(point / height);
  const lines = range(0, Math.min(height, most) - 1).map((slope) =>
    points.map((point) => field.add(point % height, field.multiply(slope, columnOf(point)))),
  );
  const within = constructed(height, size, most - height).map((round) =>
    points.map((point) => columnOf(point) * height + round[point % height]),
  );
  return [...lines, ...within];
}
