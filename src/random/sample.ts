import { checkNumber, checkOptions, checkType, checkWhole } from '../base/checks.js';
import type { Labels } from '../base/types.js';
import type { Region } from '../space/region.js';
import { ItemSpace } from '../space/space.js';
import type { Space } from '../space/types.js';
import { anyIndexes, uniqueIndexes } from './indexes.js';
import { rejectionDraws } from './rejection.js';
import { cryptoWord, seededWords, type Words } from './words.js';

export interface SamplesOptions {
  /** How many to draw. Without it the draws never end, unless they are `unique`. */
  count?: number;
  /** Any safe integer. The same seed gives the same draws on every platform and in every release. */
  seed?: number;
  /** Never repeats a partition, and so ends with the space. */
  unique?: boolean;
}

export function wordsFor(seed: number | undefined): Words {
  if (seed === undefined) return cryptoWord;
  if (!Number.isSafeInteger(checkNumber('seed', seed)))
    throw new RangeError(`seed must be a safe integer, got ${seed}`);
  return seededWords(seed);
}

/** Checks everything at once, and then draws lazily. */
export function draws<R>(
  region: Region,
  options: SamplesOptions,
  present: (labels: Labels) => R,
): IterableIterator<R> {
  checkOptions('options', options, ['count', 'seed', 'unique']);
  const { count = Infinity, seed, unique = false } = options;
  if (count !== Infinity) checkWhole('count', count);
  checkType('unique', unique, 'boolean');
  const words = wordsFor(seed);
  const total = region.pickCount();
  if (total !== undefined)
    return presented((unique ? uniqueIndexes : anyIndexes)(total, words), count, (index) =>
      present(region.pick(index)),
    );
  const drawn = rejectionDraws(region.plan, words, unique);
  // The first is drawn now, so that a hopeless space is refused at once.
  return presented(drawn, count, present, count > 0 ? drawn.next() : undefined);
}

function* presented<D, R>(
  drawn: Iterator<D>,
  count: number,
  present: (draw: D) => R,
  first?: IteratorResult<D>,
): Generator<R> {
  for (let given = 0; given < count; given++) {
    const draw = (given === 0 && first) || drawn.next();
    if (draw.done) return;
    yield present(draw.value);
  }
}

/**
 * Exactly uniform random partitions. An empty space yields nothing.
 * @example [...samples(partitions(10), { count: 3, seed: 1, unique: true })]
 * @throws RangeError where an exactly uniform draw is out of reach.
 */
export function samples<T>(space: Space<T>, options: SamplesOptions = {}): IterableIterator<T[][]> {
  return draws(ItemSpace.regionOf(space), options, (labels) => ItemSpace.blocksIn(space, labels));
}

/**
 * One exactly uniform random partition, or `undefined` from an empty space. It is the first of `samples`.
 * @example sample(partitions(10, { blockCount: 3 }), { seed: 1 })
 * @throws RangeError where an exactly uniform draw is out of reach.
 */
export function sample<T>(space: Space<T>, options: { seed?: number } = {}): T[][] | undefined {
  checkOptions('options', options, ['seed']);
  return samples(space, options).next().value;
}
