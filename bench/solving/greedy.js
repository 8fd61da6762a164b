// What one would write in ten minutes for each family. Each gives the value of its answer's last goal.
import { total } from '../lists.js';
import { familyOf } from './families.js';

const descending = (numbers) => numbers.toSorted((left, right) => right - left);
const leastAt = (numbers) => numbers.indexOf(Math.min(...numbers));

export function spreadOf(loads) {
  const mean = total(loads) / loads.length;
  return total(loads.map((load) => (load - mean) ** 2));
}

/** Each item joins the block with room that gains most. A block beyond `rooms` is opened where nothing gains. */
function byPairs(pairs, rooms) {
  const blocks = rooms?.map(() => []) ?? [];
  let value = 0;
  pairs.forEach((row, item) => {
    if (!rooms && blocks.at(-1)?.length !== 0) blocks.push([]);
    const losses = blocks.map((block, i) =>
      block.length >= (rooms?.[i] ?? Infinity) ? Infinity : -total(block.map((other) => row[other])),
    );
    value -= Math.min(...losses);
    blocks[leastAt(losses)].push(item);
  });
  return value;
}

const GREEDY = {
  /** A snake draft, category after category. */
  teams({ ratings, categories, size }) {
    const loads = new Array(ratings.length / size).fill(0);
    const order = [...ratings.keys()].sort(
      (a, b) => categories[a] - categories[b] || ratings[b] - ratings[a],
    );
    order.forEach((item, pick) => {
      const turn = pick % (2 * loads.length);
      loads[Math.min(turn, 2 * loads.length - 1 - turn)] += ratings[item];
    });
    return spreadOf(loads);
  },
  /** First fit decreasing. */
  bins({ weights, capacity }) {
    const loads = [];
    for (const weight of descending(weights)) {
      const bin = loads.findIndex((load) => load + weight <= capacity);
      if (bin < 0) loads.push(weight);
      else loads[bin] += weight;
    }
    return loads.length;
  },
  /** The heaviest first, each to the lightest block. */
  loads({ weights, blocks }) {
    const loads = new Array(blocks).fill(0);
    for (const weight of descending(weights)) loads[leastAt(loads)] += weight;
    return Math.max(...loads);
  },
  /** The highest degree first, each with the least free colour. */
  colourings({ n, edges }) {
    const rivals = Array.from({ length: n }, () => []);
    for (const [a, b] of edges) rivals[a].push(b) && rivals[b].push(a);
    const colours = [];
    for (const vertex of [...rivals.keys()].sort((a, b) => rivals[b].length - rivals[a].length)) {
      const taken = new Set(rivals[vertex].map((rival) => colours[rival]));
      for (colours[vertex] = 0; taken.has(colours[vertex]); ) colours[vertex]++;
    }
    return Math.max(...colours) + 1;
  },
  diverse({ pairs, sizes }) {
    let spare = pairs.length - total(sizes.map(({ min }) => min));
    const rooms = sizes.map(({ min, max }) => {
      const more = Math.min(spare, max - min);
      spare -= more;
      return min + more;
    });
    return byPairs(pairs, rooms);
  },
  clusters: ({ pairs }) => byPairs(pairs),
};

export const greedyValue = (instance) => GREEDY[familyOf(instance)]?.(instance);
