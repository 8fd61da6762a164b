// Instances made by the recipes of the public sets, in the form that docs/performance.md describes.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../dist/solve/engine/random.js';
import { times } from '../lists.js';
import { clusterings } from './clustering.js';
import { mixtures } from './mixed.js';
import { placements } from './people.js';

/** The searches are tuned on the instances of seed 1. */
export const REPORTED_SEED = 2;

export function generated(seed = 1) {
  const random = new Random(seed);
  const between = (least, most) => least + random.below(most - least + 1);
  const triangle = (n, valueOfPair) => times(n, (i) => times(i, (j) => valueOfPair(i, j)));

  const triplet = () => {
    const first = between(380, 490);
    const second = between(250, (1000 - first) >> 1);
    return [first, second, 1000 - first - second];
  };
  /** Cuts each of `blocks` loads of 1000 at random points. */
  const planted = (n, blocks) => {
    const cuts = new Set(times(blocks + 1, (block) => 1000 * block));
    while (cuts.size <= n) cuts.add(between(1, 1000 * blocks));
    const sorted = [...cuts].sort((left, right) => left - right);
    return times(n, (i) => sorted[i + 1] - sorted[i]);
  };
  /** As Leighton does: cliques of all sizes across hidden colours, the first of which needs them all. */
  const colourable = (n, colours, percent) => {
    const edges = new Map();
    for (
      let size = colours;
      edges.size < (percent * n * (n - 1)) / 200;
      size = random.below(8) ? between(2, 4) : between(2, colours)
    ) {
      const clique = random
        .shuffled(times(colours, (colour) => colour + colours * random.below(n / colours)))
        .slice(0, size);
      for (const a of clique) for (const b of clique) if (a < b) edges.set(a * n + b, [a, b]);
    }
    return [...edges.values()];
  };
  /** Attributes that two things share, less those that they do not. */
  const agreement = (n, kinds) => {
    const types = times(kinds, () => times(15, () => random.below(3)));
    const things = times(n, (i) =>
      types[i % kinds].map((value) => (random.below(4) ? value : random.below(3))),
    );
    return triangle(n, (i, j) =>
      things[i].reduce((sum, value, at) => sum + (value === things[j][at] ? 1 : -1), 0),
    );
  };

  return [
    ...[
      [30, 5],
      [96, 12],
      [200, 5],
      [1000, 5],
      [1000, 50],
    ].map(([n, size]) => ({
      name: `teams-${n}-${size}`,
      size,
      ratings: times(n, () => between(40, 99)),
      categories: times(n, () => random.below(2)),
    })),
    ...[120, 250, 500, 1000].map((n) => ({
      name: `uniform-${n}`,
      capacity: 150,
      weights: times(n, () => between(20, 100)),
    })),
    ...[20, 20, 40, 83].map((bins, i) => ({
      name: `triplets-${3 * bins}-${i}`,
      known: bins,
      capacity: 1000,
      weights: random.shuffled(times(bins, triplet).flat()),
    })),
    ...[
      [30, 10],
      [60, 20],
      [150, 50],
      [1000, 100],
    ].map(([n, blocks]) => ({
      name: `loads-${n}-${blocks}`,
      known: 1000,
      blocks,
      weights: planted(n, blocks),
    })),
    ...[
      [450, 5, 6],
      [450, 15, 16],
      [450, 25, 8],
    ].map(([n, colours, percent]) => ({
      name: `colours-${n}-${colours}`,
      known: colours,
      n,
      edges: colourable(n, colours, percent),
    })),
    ...[
      [120, 10],
      [240, 12],
    ].map(([n, blocks]) => ({
      name: `diverse-${n}`,
      sizes: times(blocks, () => ({ min: n / blocks, max: n / blocks })),
      pairs: triangle(n, () => between(0, 100)),
    })),
    ...[
      [40, 4],
      [100, 7],
    ].map(([n, kinds]) => ({ name: `clusters-${n}`, pairs: agreement(n, kinds) })),
    ...placements(random),
    ...clusterings(random),
    ...mixtures(random),
    // Wide ranges leave few ways to come out just right, so these are harder to prove.
    {
      name: 'teams-1000-5-wide',
      size: 5,
      ratings: times(1000, () => between(800, 2400)),
      categories: times(1000, () => random.below(2)),
    },
    ...[
      [200, 500],
      [1, 1000],
    ].map(([least, most]) => ({
      name: `bins-${least}-to-${most}`,
      capacity: 1000,
      weights: times(1000, () => between(least, most)),
    })),
  ];
}

export function inFolder(folder) {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.jsonl'))
    .flatMap((name) =>
      readFileSync(join(folder, name), 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
}
