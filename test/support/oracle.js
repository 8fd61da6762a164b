// Brute force that shares no code and no method with the library: it inserts items into blocks, then sorts.

export const upTo = (n) => Array.from({ length: n }, (_, i) => i);
export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

const known = new Map();

/** Every partition of 0 … n-1 as { blocks, labels, text }, in lexicographic order. For n up to 10. */
export function allPartitions(n) {
  if (!known.has(n)) {
    let all = [[]];
    for (const item of upTo(n)) {
      all = all.flatMap((blocks) => [
        [...blocks, [item]],
        ...blocks.map((block, i) => blocks.with(i, [...block, item])),
      ]);
    }
    const described = all.map((blocks) => {
      const labels = upTo(n).map((item) => blocks.findIndex((block) => block.includes(item)));
      return { blocks, labels, text: labels.join('') };
    });
    known.set(
      n,
      described.sort((left, right) => (left.text < right.text ? -1 : 1)),
    );
  }
  return known.get(n);
}

function isAmong(counts, number) {
  if (counts === undefined) return true;
  if (typeof counts === 'number') return counts === number;
  if (Array.isArray(counts)) return counts.includes(number);
  return number >= (counts.min ?? 0) && number <= (counts.max ?? Infinity);
}

function cross(one, other) {
  return one.some((a) => other.some((b) => one.some((c) => other.some((d) => a < b && b < c && c < d))));
}

const cents = (weight) => Math.round(weight * 100);
const sizesOf = (blocks) => blocks.map((block) => block.length);
const blocksHolding = (blocks, list) =>
  new Set(list.map((item) => blocks.findIndex((block) => block.includes(item)))).size;

function weighsRight(blocks, { of, min = 0, max = Infinity }) {
  const loads = blocks.map((block) => total(block.map((item) => cents(of(item, item)))));
  return loads.every((load) => load >= cents(min) && load <= cents(max));
}

function isOnePiece(block, links) {
  const reached = new Set(block.slice(0, 1));
  for (const item of reached)
    for (const link of links)
      if (link.includes(item) && link.every((end) => block.includes(end))) reached.add(link[0]).add(link[1]);
  return reached.size === block.length;
}

function areAlike(block, { of, within }) {
  const values = block.map((item) => of(item, item)).filter((value) => value !== undefined);
  return values.every((a) =>
    values.every((b) => (within === undefined ? a === b : cents(a) - cents(b) <= cents(within))),
  );
}

/** Takes weights with at most two decimals. It runs millions of times, so a rule that is not given costs nothing. */
export function follows(blocks, rules) {
  const { blockCount, blockSize, shape, balanced, together, apart, blockWeight } = rules;
  return (
    isAmong(blockCount, blocks.length) &&
    (blockSize === undefined || blocks.every((block) => isAmong(blockSize, block.length))) &&
    (!shape ||
      (shape.length === blocks.length && shape.toSorted().join() === sizesOf(blocks).sort().join())) &&
    (!balanced || Math.max(...sizesOf(blocks)) - Math.min(...sizesOf(blocks)) <= 1) &&
    (!rules.consecutive ||
      blocks.every((block) => Math.max(...block) - Math.min(...block) === block.length - 1)) &&
    (!together || together.every((list) => blocksHolding(blocks, list) <= 1)) &&
    (!apart || apart.every((list) => blocksHolding(blocks, list) === list.length)) &&
    (!blockWeight || [blockWeight].flat().every((weight) => weighsRight(blocks, weight))) &&
    (!rules.connected || blocks.every((block) => isOnePiece(block, rules.connected))) &&
    (!rules.alike || [rules.alike].flat().every((rule) => blocks.every((block) => areAlike(block, rule)))) &&
    (!rules.noncrossing || !blocks.some((one) => blocks.some((other) => one !== other && cross(one, other))))
  );
}

export function bruteForce(n, rules = {}) {
  return allPartitions(n).filter(({ blocks }) => follows(blocks, rules));
}

/** Every subset of 0 … n+1. */
export function everyK(n) {
  return upTo(2 ** (n + 2)).map((bits) => upTo(n + 2).filter((k) => (bits >> k) & 1));
}
