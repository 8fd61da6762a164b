import { createRequire } from 'node:module';
import { isatty } from 'node:tty';
import type { SingleBar } from 'cli-progress';

const STDERR = 2;
const QUIET_MS = 700;
const REDRAW_MS = 100;
const RESOLUTION = 10n ** 15n;

/** `done / total`, for counts of any size. */
export function fractionOf(done: bigint, total: bigint): number {
  return total === 0n ? 1 : Number((done * RESOLUTION) / total) / Number(RESOLUTION);
}

function duration(seconds: number): string {
  const units = [
    ['years', 31_557_600],
    ['days', 86_400],
    ['h', 3600],
    ['min', 60],
  ] as const;
  const [name, length] = units.find(([, length]) => seconds >= 2 * length) ?? ['s', 1];
  return seconds < 1e12 ? `${Math.ceil(seconds / length)} ${name}` : 'unknown';
}

/** A bar with an ETA on standard error, where that is a terminal, once the work has proved to be long. */
export class Progress {
  private readonly startedAt = performance.now();
  private nextDrawAt: number;
  private bar: SingleBar | undefined;
  /** What an earlier run had done, which says nothing of the speed. */
  private resumedFrom = 0;

  constructor(wanted = true) {
    this.nextDrawAt = wanted && isatty(STDERR) ? this.startedAt + QUIET_MS : Infinity;
  }

  resumeFrom(fraction: number): void {
    this.resumedFrom = fraction;
  }

  /** `measure` is called only to draw. It gives the fraction done, or a fraction with words to show in place of the ETA. */
  update(measure: () => number | [fraction: number, words: string]): void {
    if (this.nextDrawAt === Infinity || performance.now() < this.nextDrawAt) return;
    const measured = measure();
    const now = performance.now();
    this.nextDrawAt = now + REDRAW_MS;
    const fraction = typeof measured === 'number' ? measured : measured[0];
    const secondsLeft = ((now - this.startedAt) / 1000 / (fraction - this.resumedFrom)) * (1 - fraction);
    const status =
      typeof measured === 'number'
        ? `${(100 * fraction).toFixed(1)}% | ETA ${duration(secondsLeft)}`
        : measured[1];
    if (this.bar) {
      this.bar.update(fraction, { status });
      return;
    }
    // Loaded only now, and synchronously: short runs start sooner, and `best` never yields to the event loop.
    const { SingleBar } = createRequire(import.meta.url)('cli-progress') as typeof import('cli-progress');
    this.bar = new SingleBar({
      format: '[{bar}] {status}',
      barsize: 30,
      fps: 30,
      clearOnComplete: true,
      linewrap: true,
    });
    this.bar.start(1, fraction, { status });
  }

  /** Clears the bar when `work` ends, however it does. */
  async during<R>(work: () => R | Promise<R>): Promise<R> {
    try {
      return await work();
    } finally {
      this.bar?.stop();
    }
  }
}
