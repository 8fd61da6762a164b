// The paper's figure: X against Y for 16 items and k from 2 to 15.
import assert from 'node:assert/strict';
import { stirling2 } from 'set-partitions';
import { algorithmX, algorithmY } from 'set-partitions/algorithms';
import { inChild, inRoot, timed } from '../measure.js';

const N = 16;
const SLICES = 100;
const ROUNDS = 3;
/** Short enumerations are repeated for this long, so that warming up is not what is measured. */
const LEAST_MS = 300;

const leastOfEach = (left, right) => right.map((ms, slice) => Math.min(ms, left?.[slice] ?? Infinity));

/** The time of each slice of a whole enumeration. Noise comes in bursts, and seldom hits the same slice twice. */
export function slicesProbe(name, k) {
  const total = Number(stirling2(N, k));
  const take = (cursor, most) => {
    let count = 0;
    while (count < most && cursor.next()) count++;
    return count;
  };
  let least;
  for (const start = performance.now(); performance.now() - start < LEAST_MS; ) {
    const cursor = (name === 'X' ? algorithmX : algorithmY)(N, k);
    const slices = Math.min(SLICES, Math.ceil(total / (name === 'X' ? 1 : 10_000)));
    const runs = Array.from({ length: slices }, () =>
      timed(() => take(cursor, Math.floor(total / slices) + 1)),
    );
    assert.equal(
      runs.reduce((count, { value }) => count + value, 0),
      total,
    );
    least = leastOfEach(
      least,
      runs.map(({ ms }) => ms),
    );
  }
  return least;
}

export async function drawFigure({ document, writeSvg }) {
  const Plot = await import('@observablehq/plot');
  const points = [];
  for (let k = 2; k < N; k++) for (const name of ['X', 'Y']) points.push({ name, k });
  for (let round = 1; round <= ROUNDS; round++) {
    for (const point of points) {
      const { name, k } = point;
      point.slices = leastOfEach(point.slices, inChild(import.meta.url, slicesProbe, name, k));
      point.seconds = point.slices.reduce((total, ms) => total + ms) / 1000;
      point.perStep = point.seconds / Number(stirling2(N, k));
      console.error(`round ${round}, ${name}, k = ${k}: ${point.seconds.toPrecision(3)} s`);
    }
  }
  const panel = (y, scale) =>
    Plot.plot({
      document,
      width: 420,
      height: 340,
      marginLeft: 56,
      marginTop: 32,
      marginRight: 28,
      marginBottom: 40,
      style: { fontSize: '12px' },
      x: { label: `k, with n = ${N}`, labelAnchor: 'center', labelArrow: false, ticks: N - 2 },
      y: { grid: true, nice: true, labelArrow: false, ...scale },
      color: { domain: ['X', 'Y'], range: ['#d1495b', '#4269d0'] },
      marks: [
        Plot.line(points, { x: 'k', y, stroke: 'name', marker: 'circle' }),
        Plot.text(points.slice(-2), { x: 'k', y, text: 'name', fill: 'name', dx: 14, fontWeight: 'bold' }),
      ],
    });
  writeSvg(inRoot('docs/x-against-y.svg'), [
    panel('perStep', { type: 'log', label: 'seconds a step', ticks: 9, tickFormat: '.0e' }),
    panel('seconds', { label: 'seconds in all' }),
  ]);
}
