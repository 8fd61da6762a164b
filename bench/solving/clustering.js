// Generated instances in which like things go together: points, meshes and communities.
import { times } from '../lists.js';

export function clusterings(random) {
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  /** `known` is the cost of the clusters that the points were drawn from, so a search can beat it. */
  const blobs = (n, blocks, balanced) => {
    const centres = times(blocks, () => times(2, () => 40 * random.fraction()));
    const points = times(n, (i) => centres[i % blocks].map((centre) => centre + normal()));
    const known = points.reduce(
      (sum, [x, y], i) => sum + (x - centres[i % blocks][0]) ** 2 + (y - centres[i % blocks][1]) ** 2,
      0,
    );
    return { name: `kmeans-${n}-${blocks}${balanced ? '-equal' : ''}`, known, points, blocks, balanced };
  };
  /** A square grid of triangles, in a shuffled order. `known` is the cut into nine squares. */
  const mesh = (side) => {
    const names = random.shuffled(times(side * side, (i) => i));
    const squareOf = ([x, y]) => 3 * Math.floor((3 * x) / side) + Math.floor((3 * y) / side);
    const ends = times(side * side, (i) => [i % side, Math.floor(i / side)])
      .flatMap(([x, y]) =>
        [
          [x + 1, y],
          [x, y + 1],
          [x + 1, y + 1],
        ].map((other) => [[x, y], other]),
      )
      .filter(([, other]) => Math.max(...other) < side);
    return {
      name: `mesh-${side * side}`,
      known: ends.filter(([a, b]) => squareOf(a) !== squareOf(b)).length,
      n: side * side,
      blocks: 9,
      maxSize: Math.floor((1.03 * side * side) / 9),
      edges: ends.map((pair) => pair.map(([x, y]) => names[y * side + x])),
    };
  };
  /** Two of three links stay within a community. `known` is the modularity of those communities. */
  const communities = (n, count) => {
    const links = new Map();
    while (links.size < 6 * n) {
      const a = random.below(n);
      const b = random.below(3) ? (a + count * random.below(n / count)) % n : random.below(n);
      if (a < b) links.set(a * n + b, [a, b]);
    }
    const edges = [...links.values()];
    const shares = times(
      count,
      (own) => edges.flat().filter((end) => end % count === own).length / (2 * edges.length),
    );
    const inside = edges.filter(([a, b]) => a % count === b % count).length / edges.length;
    return {
      name: `communities-${n}`,
      known: shares.reduce((rest, share) => rest - share ** 2, inside),
      n,
      edges,
    };
  };

  return [
    blobs(150, 10),
    blobs(5000, 25),
    blobs(1000, 20, true),
    mesh(45),
    mesh(99),
    communities(500, 10),
    communities(2000, 40),
    { name: 'signs-300', pairs: times(300, (i) => times(i, () => random.below(201) - 100)) },
  ];
}
