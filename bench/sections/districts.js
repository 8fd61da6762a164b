// Connected blocks: walks and counts on grids, and districts on generated maps. Like with like, on many items.
import { partitions } from 'set-partitions';
import { solve } from 'set-partitions/solve';
import { Random } from '../../dist/solve/engine/random.js';
import { times, total } from '../lists.js';
import { inChild, timed, timedAsync } from '../measure.js';

/** Areas, districts and the map's seed. */
const MAPS = [
  [1000, 10, 1],
  [1000, 10, 2],
  [1000, 40, 1],
  [10_000, 20, 1],
];

/** The links of a square of cells, in rows. A cell may also have one across the corner below and to its right. */
function gridLinks(side, cornerAt = () => []) {
  return times(side * side, (cell) => {
    const [hasRight, hasBelow] = [cell % side < side - 1, cell + side < side * side];
    return [
      ...(hasRight ? [[cell, cell + 1]] : []),
      ...(hasBelow ? [[cell, cell + side]] : []),
      ...(hasRight && hasBelow ? cornerAt(cell) : []),
    ];
  }).flat();
}

/** A planar map in which an area has about five neighbours, and those near a few towns have the most people. */
function generatedMap(n, seed) {
  const random = new Random(seed);
  const side = Math.ceil(Math.sqrt(n));
  const cornerAt = (cell) => [[[cell, cell + side + 1]], [[cell + 1, cell + side]], []][random.below(3)];
  const links = gridLinks(side, cornerAt).filter((link) => Math.max(...link) < n);
  const towns = times(4, () => [random.below(side), random.below(side)]);
  const people = times(n, (area) => {
    const distance = Math.min(...towns.map(([x, y]) => Math.hypot((area % side) - x, area / side - y)));
    return Math.round((200 + random.below(1600)) * (1 + 4 * Math.exp((-8 * distance) / side)));
  });
  return { links, people };
}

export function gridProbe(side) {
  const space = partitions(side * side, { connected: gridLinks(side), blockSize: side });
  const walk = timed(() => {
    let count = 0;
    for (const cursor = space.cursor(); cursor.next(); ) count++;
    return count;
  });
  return { count: walk.value, walkMs: walk.ms, countMs: timed(() => space.count()).ms };
}

export function mapProblem(n, blockCount, seed, isConnected) {
  const { links, people } = generatedMap(n, seed);
  const goals = [
    { kind: 'even', of: (area) => people[area], within: total(people) / blockCount / 100 },
    { kind: 'links', of: links, goal: 'max' },
  ];
  return [n, { blockCount, connected: isConnected ? links : undefined }, { goals }];
}

export async function mapProbe(...map) {
  const [n, rules, options] = mapProblem(...map);
  const { values } = await solve(partitions(n, rules), options);
  return { isEven: values[0] === 0, cut: options.goals[1].of.length - values[1] };
}

export async function roomsProbe(n) {
  const random = new Random(1);
  const [sexes, ages] = [times(n, () => random.below(2)), times(n, () => 8 + random.below(1000) / 100)];
  const alike = [{ of: (child) => sexes[child] }, { of: (child) => ages[child], within: 2 }];
  const space = partitions(n, { blockSize: { min: 3, max: 4 }, alike });
  const { ms, value } = await timedAsync(() => solve(space, { goals: [{ kind: 'fewest' }] }));
  return { ms, rooms: value.values[0], bound: value.bounds[0] };
}

export function run({ figure, printTable }) {
  printTable(
    ['n × n grid in n blocks of n', 'partitions', 'seconds to walk', 'seconds to count'],
    [5, 6].map((side) => {
      const { count, walkMs, countMs } = inChild(import.meta.url, gridProbe, side);
      return [side, count, figure(walkMs / 1000), figure(countMs / 1000)];
    }),
  );
  printTable(
    ['areas, districts, map', 'links cut, connected', 'without the rule', 'ratio'],
    MAPS.map((each) => {
      const both = [true, false].map((isConnected) =>
        inChild(import.meta.url, mapProbe, ...each, isConnected),
      );
      const cuts = both.map(({ isEven, cut }) => (isEven ? cut : `${cut}, not within 1%`));
      return [each.join(', '), ...cuts, figure(both[0].cut / both[1].cut)];
    }),
  );
  printTable(
    ['children, alike in sex and age', 'rooms', 'bound', 'seconds'],
    [1000, 10_000].map((n) => {
      const { ms, rooms, bound } = inChild(import.meta.url, roomsProbe, n);
      return [n, rooms, bound, figure(ms / 1000)];
    }),
  );
}
