// The paper's figure: X against Y for 16 items and k from 2 to 15.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { stirling2 } from 'set-partitions';
import { algorithmX, algorithmY } from 'set-partitions/algorithms';
import { inRoot } from '../measure.js';

const N = 16;
/** Short enumerations are repeated for this long, so that warming up is not what is measured. */
const LEAST_SECONDS = 3;
const WARM_UPS = 400;

const processorSeconds = () => process.cpuUsage().user / 1e6;

function countOf(name, n, k) {
  const cursor = (name === 'X' ? algorithmX : algorithmY)(n, k);
  let count = 0;
  while (cursor.next()) count++;
  return count;
}

export function secondsProbe(name, k) {
  // V8 compiles a loop by what it has seen so far, so every point first sees the same work.
  for (let round = 0; round < WARM_UPS; round++) countOf(name, 10, 2 + (round % 8));
  const total = Number(stirling2(N, k));
  const start = processorSeconds();
  let runs = 0;
  // Reading the clock takes longer than the shortest enumerations, so it is read ever more seldom.
  while (processorSeconds() - start < LEAST_SECONDS) {
    for (const until = 2 * runs + 1; runs < until; runs++) assert.equal(countOf(name, N, k), total);
  }
  return (processorSeconds() - start) / runs;
}

/** All points run at once and count their own processor time, so that a slow minute of the machine slows all alike. */
async function measure(name, k) {
  const args = [inRoot('bench/child.js'), import.meta.url, secondsProbe.name, JSON.stringify([name, k])];
  const seconds = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  console.error(`${name}, k = ${k}: ${seconds.toPrecision(3)} s`);
  return { name, k, seconds, perStep: seconds / Number(stirling2(N, k)) };
}

export async function drawFigure({ document, writeSvg }) {
  const Plot = await import('@observablehq/plot');
  const ks = Array.from({ length: N - 2 }, (_, i) => i + 2);
  const points = await Promise.all(ks.flatMap((k) => [measure('X', k), measure('Y', k)]));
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
