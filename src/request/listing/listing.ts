import type { Cursor } from '../../base/types.js';
import { maySearch } from '../../rules/plan.js';
import type { Region } from '../../space/region.js';
import { partRange } from '../../space/region.js';
import type { BatchCursor } from '../../walk/batch-cursor.js';
import { RunBatchCursor } from '../../walk/batch-cursor.js';
import { RunCursor } from '../../walk/cursor.js';
import { GrayBatchCursor } from '../../walk/gray-batch-cursor.js';
import { ListGrayCursor } from '../../walk/gray-cursor.js';
import { TextKernel } from '../../walk/text-kernel.js';
import { regionOf } from '../pose/ruled-space.js';
import type { RuledSpace } from '../pose/types.js';
import type { Chunk } from './chunks.js';
import { batchChunks, CHUNK_MS, kernelChunks, renderedChunks, stepsOf } from './chunks.js';
import type { FormatName } from './formats.js';
import { formatFor, hasGlyphLabels } from './formats.js';

/** Up to this many are written one at a time: a batch would search for more than are wanted. */
const FEW_PARTITIONS = 16;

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

/** `onSearch` is called again and again while the next partition takes a search. */
export async function listingOf(
  ruled: RuledSpace,
  choices: ListChoices,
  toTerminal: boolean,
  onSearch?: () => void,
): Promise<Listing> {
  const whole = regionOf(ruled);
  const [region, start] = windowOf(choices.reverse ? whole.toReversed() : whole, choices);
  const { plan, reversed } = region;
  const limit = Number(choices.limit ?? Infinity);
  const route = { ...region.route(), onSearch };
  const cursor = (): Cursor => (choices.gray ? new ListGrayCursor(plan, reversed) : new RunCursor(route));
  const batches = (text: boolean): BatchCursor =>
    choices.gray
      ? new GrayBatchCursor(new ListGrayCursor(plan, reversed), text)
      : new RunBatchCursor(route, {
          text,
          isPrinted: true,
          longestMs: maySearch(plan) ? CHUNK_MS : undefined,
        });

  const format = await formatFor(choices.format, ruled, toTerminal, start);
  const isLong = limit > FEW_PARTITIONS;
  const kernel =
    isLong && format.text && TextKernel.for(format.text.layout, format.text.names, plan.mostBlocks);
  let chunks: Iterable<Chunk>;
  if (kernel) chunks = kernelChunks(batches(false), kernel, format.header, limit);
  else if (isLong && choices.format === 'labels' && hasGlyphLabels(ruled))
    chunks = batchChunks(batches(true), limit);
  else chunks = renderedChunks(stepsOf(cursor()), format, limit);
  return { chunks, total: () => totalOf(region, choices.limit), isWhole: limit > 0 && !region.range };
}
