import type { Connection } from './connection.js';
import { refusalIn } from './connection.js';

export const TICK_MS = 1000;
/** Long enough for Redis to restart. */
const MOST_UNANSWERED = 30;

/**
 * Aborts `stop` once Redis has left a ping unanswered for too many ticks, or refuses to be used again. It counts
 * ticks and not time: a process that was paused or busy gets one tick for all that time, and then reads its answer.
 */
export function watchForOutage({ redis, address }: Connection, stop: AbortController): void {
  let unanswered = 0;
  const onError = (error: unknown): void => {
    const refusal = refusalIn(error, address);
    if (refusal) stop.abort(refusal);
  };
  redis.on('error', onError);
  const timer = setInterval(() => {
    if (++unanswered > MOST_UNANSWERED) {
      stop.abort(
        new Error(
          `Redis at ${address} has not answered for ${(MOST_UNANSWERED * TICK_MS) / 1000} s; run the job again to resume it`,
        ),
      );
    }
    redis.ping().then(() => {
      unanswered = 0;
    }, onError);
  }, TICK_MS);
  stop.signal.addEventListener('abort', () => clearInterval(timer));
}
