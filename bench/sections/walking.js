// The cursor and the batch cursor beside the native baseline.
import assert from 'node:assert/strict';
import { partitions } from 'set-partitions';
import { countRows, readLastLabels, readLastLabelsOfRows } from '../loops.js';
import { baselinePath, fastest, inChild, inRoot, inTurns, output } from '../measure.js';

const CASES = [
  [14, []],
  [16, [4]],
  [16, [11]],
  [14, [3, 4, 5, 6]],
  [15, [2, 5, 9]],
  [28, [2]],
];
const ROUNDS = 3;
const REPEATS = 3;

function spaceOf(n, ks, variant) {
  const space = partitions(n, ks.length > 0 ? { blockCount: ks } : {});
  if (variant === 'sliced') return space.slice(space.count() / 7n, -space.count() / 9n);
  return variant === 'reversed' ? space.toReversed() : space;
}

function perPartition({ ms, value }) {
  return { ns: (ms * 1e6) / value.count, ...value };
}

export function cursorProbe(n, ks, variant) {
  if (variant === 'mixed') {
    const others = [
      partitions(300, { blockCount: 299 }),
      partitions(12, { blockSize: { min: 2 } }).toReversed(),
      partitions(11, { balanced: true, apart: [[0, 5]] }),
      partitions(12, { blockCount: [2, 7] }).slice(99, -99),
    ];
    for (const other of others) readLastLabels(other.cursor());
  }
  const space = spaceOf(n, ks, variant);
  return perPartition(fastest(REPEATS, () => readLastLabels(space.cursor())));
}

export function batchProbe(n, ks, variant) {
  const space = spaceOf(n, ks, variant);
  const result = perPartition(fastest(3 * REPEATS, () => countRows(space.batchCursor())));
  return { ...result, checksum: readLastLabelsOfRows(space.batchCursor(), n).checksum };
}

export function batchReadProbe(n, ks) {
  return perPartition(fastest(REPEATS, () => readLastLabelsOfRows(spaceOf(n, ks).batchCursor(), n)));
}

export function copyProbe(n, count) {
  const [from, to] = [new Uint8Array(16 << 10).fill(1), new Uint8Array(16 << 10)];
  const copy = () => {
    for (let left = n * count; left > 0; left -= from.length) to.set(from);
    return { count };
  };
  return perPartition(fastest(REPEATS, copy));
}

function measureCase([n, ks]) {
  const native = (mode) =>
    output(baselinePath(), mode, n, ...ks)
      .split(' ')
      .map(Number);
  const [count, checksum] = native('step');
  const sliced = readLastLabels(spaceOf(n, ks, 'sliced').cursor());
  const ours = (probe, variant) => () => {
    const { ns, ...work } = inChild(import.meta.url, probe, n, ks, variant);
    assert.deepEqual(work, variant === 'sliced' ? sliced : { count, checksum });
    return ns;
  };
  const times = inTurns(ROUNDS, {
    step: () => Math.min(...Array.from({ length: REPEATS }, () => native('step')[2])),
    fill: () => native('fill')[2],
    cursor: ours(cursorProbe, 'plain'),
    mixed: ours(cursorProbe, 'mixed'),
    cursorReversed: ours(cursorProbe, 'reversed'),
    cursorSliced: ours(cursorProbe, 'sliced'),
    batch: ours(batchProbe, 'plain'),
    batchRead: ours(batchReadProbe, 'plain'),
    batchReversed: ours(batchProbe, 'reversed'),
    batchSliced: ours(batchProbe, 'sliced'),
    copy: () => inChild(import.meta.url, copyProbe, n, count).ns,
  });
  return { name: `n = ${n}, ${ks.length > 0 ? `K = {${ks.join(', ')}}` : 'all'}`, ...times };
}

async function drawChart(results, { document, writeSvg }) {
  const Plot = await import('@observablehq/plot');
  const ways = { step: 'C++ step', cursor: 'cursor', batch: 'batchCursor' };
  const bars = results.flatMap((result) =>
    Object.entries(ways).map(([key, way]) => ({ name: result.name, way, ns: result[key] })),
  );
  const place = { x: 'ns', y: 'way', fy: 'name' };
  const plot = Plot.plot({
    document,
    width: 760,
    height: 440,
    marginLeft: 160,
    marginRight: 120,
    marginBottom: 44,
    style: { fontSize: '12px' },
    x: {
      label: 'nanoseconds a partition (less is better)',
      labelAnchor: 'center',
      labelArrow: false,
      nice: true,
    },
    y: { axis: null, domain: Object.values(ways) },
    fy: { label: null, domain: results.map(({ name }) => name), padding: 0.2 },
    color: { domain: Object.values(ways), range: ['#9498a0', '#4269d0', '#3ca951'] },
    marks: [
      Plot.barX(bars, { ...place, fill: 'way' }),
      Plot.text(bars, {
        ...place,
        text: ({ way, ns }) => `${ns.toFixed(2)} ${way}`,
        textAnchor: 'start',
        dx: 5,
      }),
    ],
  });
  writeSvg(inRoot('docs/benchmark.svg'), [plot]);
}

export async function run(report) {
  const { noted, printResults, printTable } = report;
  const results = CASES.map(measureCase);
  const times = (ratio) => `${ratio.toFixed(2)}×`;
  printTable(
    ['case', 'C++ step, ns', 'cursor, ns', 'time ÷ step', 'reversed', 'sliced', 'after other spaces'],
    results.map((r) => [
      r.name,
      r.step.toFixed(2),
      r.cursor.toFixed(2),
      ...[r.cursor, r.cursorReversed, r.cursorSliced, r.mixed].map((ns) => times(ns / r.step)),
    ]),
  );
  printTable(
    [
      'case',
      'batchCursor, ns',
      'speed ÷ step',
      'reversed',
      'sliced',
      'speed ÷ fill',
      'time ÷ memory copy',
      'last label read: ns',
      'speed ÷ step',
    ],
    results.map((r) => [
      r.name,
      r.batch.toFixed(2),
      ...[r.batch, r.batchReversed, r.batchSliced].map((ns) => times(r.step / ns)),
      times(r.fill / r.batch),
      times(r.batch / r.copy),
      r.batchRead.toFixed(2),
      times(r.step / r.batchRead),
    ]),
  );
  const meanOf = (ratio) =>
    results.reduce((product, result) => product * ratio(result), 1) ** (1 / results.length);
  printResults([
    noted(
      '`cursor` time ÷ step, geometric mean',
      meanOf((r) => r.cursor / r.step),
      '×',
    ),
    noted(
      '`batchCursor` time ÷ memory copy, geometric mean',
      meanOf((r) => r.batch / r.copy),
      '×',
    ),
  ]);
  await drawChart(results, report);
}
