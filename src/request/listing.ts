import type { Region } from '../space/region.js';
import { partRange } from '../space/region.js';
import { RunBatchCursor } from '../walk/batch-cursor.js';
import { RunCursor } from '../walk/cursor.js';
import { ListGrayCursor } from '../walk/gray-cursor.js';
import type { Chunk } from './chunks.js';
import { batchChunks, renderedChunks, stepsOf } from './chunks.js';
import type { FormatName } from './formats.js';
import { formatFor, hasGlyphLabels } from './formats.js';
import type { Problem } from './problem.js';
import { regionOf } from './problem.js';

export interface Shard {
  /** From 0. */
  readonly part: bigint;
  readonly parts: bigint;
}

export interface ListChoices {
  format?: FormatName;
  reverse?: boolean;
  gray?: boolean;
  from?: bigint;
  limit?: bigint;
  shard?: Shard;
}

export interface Listing {
  readonly chunks: Iterable<Chunk>;
  /** How many partitions will come, where that can be known. It may take a count. */
  total(): bigint | undefined;
  /** Whether it is empty only if the space is. */
  readonly isWhole: boolean;
}

/** The part of the ordered space that --shard and --from leave, and the index at which it starts. */
function windowOf(ordered: Region, { shard, from = 0n }: ListChoices): [region: Region, start: bigint] {
  try {
    const { start, end } = shard
      ? partRange(ordered.indexCount(), shard.parts, shard.part)
      : { start: 0n, end: undefined };
    return [ordered.slice(start + from, end), start + from];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new RangeError(
      `${shard ? `--shard ${shard.part + 1n}/${shard.parts}` : `--from ${from}`}: ${error.message}`,
    );
  }
}

/** How many will be printed, where that can be known. */
function totalOf(region: Region, limit: bigint | undefined): bigint | undefined {
  try {
    const count = region.count();
    return limit !== undefined && limit < count ? limit : count;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return limit;
  }
}

export async function listingOf(
  problem: Problem,
  choices: ListChoices,
  toTerminal: boolean,
): Promise<Listing> {
  const whole = regionOf(problem);
  const [region, start] = windowOf(choices.reverse ? whole.toReversed() : whole, choices);
  const limit = Number(choices.limit ?? Infinity);

  let chunks: Iterable<Chunk>;
  // A search among bound units may be slow, and a batch would hold its first results back.
  if (choices.format === 'labels' && hasGlyphLabels(problem) && !choices.gray && !region.plan.hasBound) {
    chunks = batchChunks(new RunBatchCursor(region.route(), true), limit);
  } else {
    const cursor = choices.gray
      ? new ListGrayCursor(region.plan, region.reversed)
      : new RunCursor(region.route());
    chunks = renderedChunks(
      stepsOf(cursor),
      await formatFor(choices.format, problem, toTerminal, start),
      limit,
    );
  }
  return { chunks, total: () => totalOf(region, choices.limit), isWhole: limit > 0 && !region.range };
}
