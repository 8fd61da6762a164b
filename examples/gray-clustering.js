// Exact k-means on a dozen made-up points. Each Gray step moves one point, so two blocks' sums
// are all that changes, and the score is updated in constant time.

// In a clone, the package is not installed, but lies in the folder above.
const { grayCursor, partitions, toBlocks } = await import('set-partitions').catch(
  () => import('../dist/index.js'),
);

const K = 3;
const points = [
  [1, 2],
  [9, 1],
  [5, 9],
  [2, 1],
  [8, 2],
  [4, 8],
  [1, 1],
  [9, 3],
  [6, 8],
  [2, 3],
  [7, 1],
  [5, 6],
];

const blocks = Array.from({ length: K }, () => ({ size: 0, x: 0, y: 0 }));
// The squared distances from the blocks' means add up to Σ|point|² - Σ|block's sum|² / block's size.
let cost = points.reduce((sum, [x, y]) => sum + x * x + y * y, 0);
const pull = ({ size, x, y }) => (size === 0 ? 0 : (x * x + y * y) / size);

/** Adds a point to a block, or with a sign of -1 takes it out. */
function shift(position, label, sign) {
  const block = blocks[label];
  cost += pull(block);
  block.size += sign;
  block.x += sign * points[position][0];
  block.y += sign * points[position][1];
  cost -= pull(block);
}

const cursor = grayCursor(partitions(points, { blockCount: K }));
let best = { cost: Infinity };
while (cursor.next()) {
  const { labels, moved, from } = cursor;
  if (moved >= 0) {
    shift(moved, from, -1);
    shift(moved, labels[moved], 1);
  } else {
    // With one block count there are no jumps, so this is the start.
    for (const [position, label] of labels.entries()) shift(position, label, 1);
  }
  if (cost < best.cost) best = { cost, labels: labels.slice() };
}

for (const block of toBlocks(best.labels, points)) console.log(block.map((point) => `(${point})`).join(' '));
console.log(`cost ${best.cost.toFixed(2)}`);
