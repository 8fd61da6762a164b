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

/** Takes weights with at most two decimals. */
export function follows(blocks, rules) {
  const { blockCount, blockSize, shape, balanced, together = [], apart = [], blockWeight } = rules;
  const sizes = blocks.map((block) => block.length);
  const blocksHolding = (list) =>
    new Set(list.map((item) => blocks.findIndex((block) => block.includes(item)))).size;
  const cents = (weight) => Math.round(weight * 100);
  const weighsRight = (block, blockWeight) =>
    isAmong(
      { min: cents(blockWeight.min ?? 0), max: cents(blockWeight.max ?? Infinity) },
      total(block.map((item) => cents(blockWeight.of(item, item)))),
    );
  return (
    isAmong(blockCount, blocks.length) &&
    sizes.every((size) => isAmong(blockSize, size)) &&
    (!shape || shape.toSorted().join() === sizes.toSorted().join()) &&
    (!rules.consecutive ||
      blocks.every((block) => Math.max(...block) - Math.min(...block) === block.length - 1)) &&
    (!rules.noncrossing ||
      !blocks.some((one) => blocks.some((other) => one !== other && cross(one, other)))) &&
    (!balanced || Math.max(...sizes) - Math.min(...sizes) <= 1) &&
    together.every((list) => blocksHolding(list) <= 1) &&
    apart.every((list) => blocksHolding(list) === list.length) &&
    [blockWeight ?? []].flat().every((weight) => blocks.every((block) => weighsRight(block, weight)))
  );
}

export function bruteForce(n, rules = {}) {
  return allPartitions(n).filter(({ blocks }) => follows(blocks, rules));
}

/** Every subset of 0 … n+1; or on many items, of 1 … n, since the counts that cannot be had only repeat each case. */
export function everyK(n) {
  const all = upTo(2 ** (n + 2)).map((bits) => upTo(n + 2).filter((k) => (bits >> k) & 1));
  return n < 7 ? all : all.filter((ks) => ks.every((k) => k >= 1 && k <= n));
}
