// Generated instances that mix rules and goals. Each is built around a planted answer, so that it has one.
import { times, total } from '../lists.js';

export function mixtures(random) {
  const between = (least, most) => least + random.below(most - least + 1);
  const anyOf = (list) => list[random.below(list.length)];
  const chance = (percent) => +(random.below(100) < percent);
  const distinct = (count, draw) => [...new Set(times(3 * count, draw))].slice(0, count);

  /** Blocks of the sizes that `draw` gives, of n shuffled items, with `blockOf[item]`. */
  function plant(n, draw, least) {
    const left = random.shuffled(times(n, (item) => item));
    const blocks = [];
    while (left.length > 0) {
      const size = draw(blocks.length);
      blocks.push(left.splice(0, left.length - size < least ? left.length : size));
    }
    const blockOf = [];
    for (const [index, block] of blocks.entries()) for (const item of block) blockOf[item] = index;
    return { blocks, blockOf };
  }

  /** Pairs that the planted answer keeps together, and others that it keeps apart. */
  function pairsOf({ blocks, blockOf }, together, apart) {
    const n = blockOf.length;
    const couples = blocks.flatMap((block) => times(block.length >> 1, (i) => block.slice(2 * i, 2 * i + 2)));
    return {
      together: random.shuffled(couples).slice(0, together * n),
      apart: times(apart * n, () => [random.below(n), random.below(n)]).filter(
        ([a, b]) => blockOf[a] !== blockOf[b],
      ),
    };
  }

  /** One friend from the planted block, and up to two from `others`. */
  const friendsIn = ({ blocks, blockOf }, others) =>
    blockOf.map((index, item) => {
      const mates = blocks[index].filter((mate) => mate !== item);
      if (mates.length === 0 || chance(10)) return [];
      const named = [anyOf(mates), ...times(random.below(3), () => anyOf(others(item)))];
      return [...new Set(named)].filter((other) => other !== item);
    });

  const totalOf = (block, column) => total(block.map((item) => column[item]));

  /** Nobody sits with no other of their circle, then the most ties are kept, and then the two sides mix. */
  function wedding(n) {
    const planted = plant(n, () => between(8, 10), 6);
    const circle = [];
    for (const block of planted.blocks) {
      const circles = times(2, () => random.below(n / 14));
      for (const [i, item] of block.entries()) circle[item] = circles[+(i >= 4)];
    }
    const child = times(
      n,
      (item) => +(planted.blocks[planted.blockOf[item]].indexOf(item) < 3 && chance(30)),
    );
    const ties = times(n, (item) => [
      item,
      anyOf(times(n, (i) => i).filter((i) => circle[i] === circle[item])),
    ])
      .filter(([a, b]) => a !== b)
      .map((pair) => [...pair, anyOf([1, 2, 3, 5])]);
    return {
      name: `wedding-${n}`,
      n,
      cols: { circle, child, side: circle.map((own) => own % 2) },
      groups: planted.blocks.map(({ length }) => ({
        min: 6,
        max: length + (length % 2),
        limits: [['child', null, 3]],
      })),
      ...pairsOf(planted, 0.33, 0.17),
      goals: [
        { kind: 'company', col: 'circle' },
        { kind: 'links', of: ties },
        { kind: 'mix', col: 'side' },
      ],
    };
  }

  /** Rooms of one sex, each filled exactly: a friend for everyone, and then like habits. */
  function dorms(n) {
    const planted = plant(n, () => between(2, 4), 2);
    const sexOfRoom = planted.blocks.map(() => chance(50));
    const isAccessible = planted.blocks.map(() => chance(25));
    const sex = planted.blockOf.map((room) => sexOfRoom[room]);
    const bySex = [0, 1].map((own) => times(n, (item) => item).filter((item) => sex[item] === own));
    return {
      name: `dorms-${n}`,
      n,
      cols: {
        sex,
        smoker: times(n, () => chance(20)),
        sleep: times(n, () => random.below(3)),
        tidy: times(n, () => chance(60)),
        need: planted.blockOf.map((room) => isAccessible[room] * chance(15)),
        friends: friendsIn(planted, (item) => bySex[sex[item]]),
      },
      groups: planted.blocks.map(({ length }, room) => ({
        min: length,
        max: length,
        limits: isAccessible[room] ? [] : [['need', null, 0]],
      })),
      ...pairsOf(planted, 0.05, 0.1),
      goals: [
        { kind: 'friends', col: 'friends' },
        {
          kind: 'pairs',
          same: 'sex',
          differ: [
            ['smoker', 5],
            ['sleep', 3],
            ['tidy', 1],
          ],
        },
      ],
    };
  }

  /** Equal classes with four quotas, in which everyone has a friend. */
  function school(n, count) {
    const planted = plant(n, (index) => Math.floor((n + index) / count), 1);
    const shares = { boy: 0.5, sen: 0.14, eal: 0.22, lively: 0.14 };
    const cols = {};
    const limits = Object.entries(shares).map(([name, share]) => {
      const least = Math.floor((share * n) / count);
      cols[name] = new Array(n).fill(0);
      for (const block of planted.blocks)
        for (const item of random.shuffled([...block]).slice(0, least + chance(50))) cols[name][item] = 1;
      return [name, least, least + 1];
    });
    const all = times(n, (item) => item);
    return {
      name: `school-${n}`,
      known: [0],
      n,
      alike: true,
      cols: { ...cols, friends: friendsIn(planted, () => all) },
      groups: planted.blocks.map(() => ({ limits })),
      ...pairsOf(planted, 0.035, 0.27),
      goals: [{ kind: 'friends', col: 'friends' }],
    };
  }

  /** Tasks that fill most machines, of which some have since been moved, also to `spare` others. */
  function machines(name, n, spare) {
    const kinds = [
      [640, 2560, 1000],
      [960, 1920, 1000],
      [480, 3840, 2000],
    ];
    const planted = plant(n, () => between(4, 8), 3);
    const count = Math.round(planted.blocks.length * (1 + spare));
    const cols = { cpu: [], ram: [], disk: [] };
    const names = Object.keys(cols);
    for (const [index, block] of planted.blocks.entries()) {
      for (const [i, column] of names.entries()) {
        const shares = block.map(() => between(15, 100));
        const load = (kinds[index % 3][i] * between(80, 98)) / 100;
        for (const [at, item] of block.entries())
          cols[column][item] = Math.floor((load * shares[at]) / total(shares));
      }
    }
    const home = planted.blockOf.map((own) => [chance(spare ? 30 : 20) ? random.below(count) : own]);
    const moves = home.filter(([own], item) => own !== planted.blockOf[item]).length;
    const stay = { kind: 'place', col: 'home', ranks: [0], other: 1 };
    return {
      name: `${name}-${n}`,
      known: spare ? [planted.blocks.length, moves] : [moves],
      n,
      cols: { ...cols, home },
      groups: times(count, (index) => ({
        min: 0,
        max: n,
        limits: names.map((column, i) => [column, null, kinds[index % 3][i]]),
      })),
      ...pairsOf(planted, 0.045, 0.125),
      goals: spare ? [{ kind: 'fewest' }, stay] : [stay],
    };
  }

  /** Teams that need some skills and a senior, within a budget: no lone woman, then choices, and then even ratings. */
  function projects(n) {
    const planted = plant(n, () => 5, 4);
    const count = planted.blocks.length;
    const skills = times(12, (i) => `skill${i}`);
    const cols = Object.fromEntries(skills.map((skill) => [skill, times(n, () => chance(25))]));
    const [pay, woman] = [times(n, () => between(30, 90)), new Array(n).fill(null)];
    const senior = times(n, () => chance(10));
    for (const block of planted.blocks) {
      senior[anyOf(block)] = 1;
      for (const item of block.slice(0, anyOf([0, 2, 2, 3]))) woman[item] = 1;
    }
    const needs = (block) =>
      distinct(4, () => anyOf(skills)).filter((skill) => totalOf(block, cols[skill]) > 0);
    const choices = times(n, () => distinct(5, () => Math.floor(count * random.fraction() ** 1.5)));
    return {
      name: `projects-${n}`,
      n,
      cols: { ...cols, senior, pay, woman, choices, rating: times(n, () => between(1, 9)) },
      groups: planted.blocks.map((block) => ({
        min: 4,
        max: 6,
        limits: [
          ...[...needs(block), 'senior'].map((column) => [column, 1, null]),
          ['pay', null, Math.ceil(1.05 * totalOf(block, pay))],
        ],
      })),
      ...pairsOf(planted, 0.04, 0.1),
      goals: [
        { kind: 'company', col: 'woman' },
        { kind: 'place', col: 'choices', ranks: [0, 1, 2, 3, 4], other: 10 },
        { kind: 'even', col: 'rating' },
      ],
    };
  }

  /** The most of random pairs, in blocks whose loads lie within a quarter of the mean. */
  const capacitated = (n, blocks) => ({
    name: `capacitated-${n}`,
    blocks,
    weights: times(n, () => between(1, 10)),
    load: [0.7, 1.15].map((part) => Math.round((part * 5.5 * n) / blocks)),
    pairs: times(n, (i) => times(i, () => between(0, 100))),
  });

  return [
    ...[150, 1000].flatMap((n) => [
      wedding(n),
      dorms(n),
      school(n, Math.round(n / 28)),
      machines('machines', n, 0.2),
      machines('fullrack', n, 0),
    ]),
    ...[30, 150, 1000].map(projects),
    capacitated(240, 12),
  ];
}
