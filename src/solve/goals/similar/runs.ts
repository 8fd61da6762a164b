import { range } from '../../../base/numbers.js';

/** Totals of the first 0, 1, 2, … numbers, each rounded only once. */
function closeTotals(numbers: readonly number[]): Float64Array {
  const totals = new Float64Array(numbers.length + 1);
  for (let i = 0, total = 0, lost = 0; i < numbers.length; i++) {
    const next = total + numbers[i];
    lost += total - (next - (next - total)) + (numbers[i] - (next - total));
    total = next;
    totals[i + 1] = total + lost;
  }
  return totals;
}

/**
 * The least spread of one measure in up to `count` blocks of these sizes. The best blocks are runs of the sorted
 * values. A later end never has an earlier best start, so each row of the recurrence is filled by halving.
 */
export function bestRuns(
  column: Float64Array,
  count: number,
  [least, most]: readonly number[],
): { cost: number; blockOf: Int32Array } | undefined {
  const n = column.length;
  const order = range(0, n - 1).sort((left, right) => column[left] - column[right]);
  const sorted = order.map((position) => column[position]);
  const [totals, squares] = [sorted, sorted.map((value) => value * value)].map(closeTotals);
  const starts: Int32Array[] = [];
  let before = new Float64Array(n + 1);
  let best: { cost: number; blocks: number } | undefined;
  for (let blocks = 1; blocks <= count && blocks * least <= n; blocks++) {
    const costs = new Float64Array(n + 1);
    const own = new Int32Array(n + 1);
    const fill = (firstEnd: number, lastEnd: number, firstStart: number, lastStart: number): void => {
      if (firstEnd > lastEnd) return;
      const end = (firstEnd + lastEnd) >> 1;
      costs[end] = Infinity;
      for (let start = Math.max(firstStart, end - most); start <= Math.min(lastStart, end - least); start++) {
        const total = totals[end] - totals[start];
        const cost = before[start] + (squares[end] - squares[start] - (total * total) / (end - start));
        if (cost >= costs[end]) continue;
        costs[end] = cost;
        own[end] = start;
      }
      fill(firstEnd, end - 1, firstStart, own[end]);
      fill(end + 1, lastEnd, own[end], lastStart);
    };
    fill(blocks * least, Math.min(blocks * most, n), (blocks - 1) * least, (blocks - 1) * most);
    starts.push(own);
    before = costs;
    if (blocks * most >= n && !(best && best.cost < costs[n])) best = { cost: costs[n], blocks };
  }
  if (!best) return undefined;
  const blockOf = new Int32Array(n);
  for (let block = best.blocks - 1, end = n; block >= 0; end = starts[block--][end]) {
    for (const position of order.slice(starts[block][end], end)) blockOf[position] = block;
  }
  return { cost: best.cost, blockOf };
}
