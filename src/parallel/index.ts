import { messageOf } from '../base/checks.js';
import type { Space } from '../space/types.js';
import { fold, unlessAborted } from './fold.js';
import { checkThreads, ThreadPool } from './pool.js';
import { loadCurrentTask, moduleUrl } from './task.js';
import { checkRunOptions, Parts, type RunOptions, toWork } from './work.js';

/** How many parts a thread may be ahead of the reduction. This bounds the results held in memory. */
const PARTS_AHEAD = 8;

/**
 * Maps the parts of a space on threads, and reduces the results in index order.
 * The result does not depend on `threads`, which is one a core by default.
 * @example await mapReduce(partitions(14), { task: new URL('./task.js', import.meta.url) })
 * @throws Error with the part's index range and a `cause`, if the task throws or a thread dies.
 */
export async function mapReduce<R>(
  space: Space<unknown>,
  options: RunOptions & { threads?: number },
): Promise<R> {
  checkRunOptions(options, ['threads']);
  const { signal, onProgress } = options;
  const url = moduleUrl('task', options.task);
  const threads = checkThreads(options.threads);
  const work = toWork(space, options.data);
  const parts = Parts.of(space);
  const [task, { sources }] = await unlessAborted(loadCurrentTask<R>(url), signal);

  // Any part's failure ends the run at once, not when the reduction gets to that part.
  const failed = new AbortController();
  const data = { task: url.href, sources, work, encodes: false };
  const pool = new ThreadPool(data, Math.min(threads, parts.length), (cause) =>
    failed.abort(new Error(`a thread died between parts: ${messageOf(cause)}`, { cause })),
  );
  let done = 0n;
  const map = async (part: number): Promise<R> => {
    const range = parts.range(part);
    const result = await pool.map<R>(range).catch((cause) => Promise.reject(parts.failure(part, cause)));
    done += range.end - range.start;
    if (!failed.signal.aborted) onProgress?.(done, parts.total);
    return result;
  };

  const running: Promise<R>[] = [];
  let started = 0;
  const resultOf = (part: number): Promise<R> => {
    failed.signal.throwIfAborted();
    for (; started < Math.min(part + threads * PARTS_AHEAD, parts.length); started++) {
      const result = map(started);
      result.catch((error) => failed.abort(error));
      running.push(result);
    }
    return running.shift() as Promise<R>;
  };
  try {
    return await unlessAborted(unlessAborted(fold(parts, task, resultOf), failed.signal), signal);
  } finally {
    failed.abort();
    await pool.close();
  }
}
