import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const MAIN = inRoot('dist/cli/main.cjs');

export function output(program, ...args) {
  return execFileSync(program, args.map(String), {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim();
}

/** Calls an exported function in a fresh process, so that no measurement warms or spoils another. */
export function inChild(moduleUrl, probe, ...args) {
  return JSON.parse(
    output(process.execPath, inRoot('bench/child.js'), moduleUrl, probe.name, JSON.stringify(args)),
  );
}

export function timed(work) {
  const start = performance.now();
  const value = work();
  return { ms: performance.now() - start, value };
}

export async function timedAsync(work) {
  const start = performance.now();
  const value = await work();
  return { ms: performance.now() - start, value };
}

/** The fastest of some repeats within this process. */
export function fastest(repeats, work) {
  return Array.from({ length: repeats }, () => timed(work)).sort((left, right) => left.ms - right.ms)[0];
}

/** Runs the contenders in turn, some rounds, and gives each one's least result: noise only ever adds time. */
export function inTurns(rounds, contenders) {
  const least = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders))
      least[name] = Math.min(least[name] ?? Infinity, measure());
  }
  return least;
}

export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'setpart-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const programs = new Map();

/** Compiles bench/NAME.cpp, once. */
export function baselinePath(name = 'baseline') {
  if (!programs.has(name)) {
    programs.set(name, join(scratchFolder(), name));
    output('g++', '-O3', '-march=native', inRoot(`bench/${name}.cpp`), '-o', programs.get(name));
  }
  return programs.get(name);
}

export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** Says so if the module is missing. */
export function pythonHas(module) {
  const isThere = spawnSync(PYTHON, ['-c', `import ${module}`]).status === 0;
  if (!isThere) console.log(`SKIPPED: ${PYTHON} has no ${module}\n`);
  return isThere;
}
