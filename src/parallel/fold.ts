import type { TaskModule } from './task.js';
import type { Parts } from './work.js';

/** Reduces the parts' results from the left, so that even a sum of floats comes out the same every time. */
export async function fold<R>(
  parts: Parts,
  task: TaskModule<R>,
  resultOf: (part: number) => Promise<R>,
): Promise<R> {
  let reduced: R = await resultOf(0);
  for (let part = 1; part < parts.length; part++) {
    const result = await resultOf(part);
    try {
      reduced = await task.reduce(reduced, result);
    } catch (cause) {
      throw parts.failure(part, cause, 'reduce');
    }
  }
  return reduced;
}

/** Settles as `work` does, or rejects with the reason as soon as `signal` aborts. */
export function unlessAborted<R>(work: Promise<R>, signal: AbortSignal | undefined): Promise<R> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
