// A task: the clustering of some measurements that has the greatest mean silhouette.
//
//   setpart run 1.0 1.2 0.9 5.1 4.8 9.7 --blocks 2..4 --task examples/silhouette.js
//
// An item's silhouette compares its own cluster with the nearest other one. So a block has no score
// of its own, `best` cannot find this, and every partition must be looked at.

/** From -1 to 1. An item that is alone counts 0, as does every item where there is one block. */
function meanSilhouette(values, labels, blockCount) {
  const sizes = new Array(blockCount).fill(0);
  for (const label of labels) sizes[label]++;
  let total = 0;
  for (const [item, own] of labels.entries()) {
    if (sizes[own] === 1 || blockCount === 1) continue;
    const distances = new Array(blockCount).fill(0);
    for (const [other, label] of labels.entries()) distances[label] += Math.abs(values[item] - values[other]);
    const within = distances[own] / (sizes[own] - 1);
    const nearest = Math.min(
      ...distances.map((sum, label) => (label === own ? Infinity : sum / sizes[label])),
    );
    total += (nearest - within) / Math.max(nearest, within) || 0;
  }
  return total / labels.length;
}

export function map(part) {
  const values = part.items.map(Number);
  if (!values.every(Number.isFinite)) throw new Error('the items must be numbers');
  const cursor = part.cursor();
  let [silhouette, bestIndex] = [-Infinity, 0];
  for (let index = 0; cursor.next(); index++) {
    const own = meanSilhouette(values, cursor.labels, cursor.blockCount);
    if (own > silhouette) [silhouette, bestIndex] = [own, index];
  }
  return { partitions: part.count(), silhouette, blocks: part.at(bestIndex) };
}

/** A tie goes to the earlier partition. */
export function reduce(left, right) {
  return {
    ...(right.silhouette > left.silhouette ? right : left),
    partitions: left.partitions + right.partitions,
  };
}
