import { connect, refusalIn } from './connection.js';
import { JobStore } from './store.js';

/** Removes every key of a job, and returns how many there were. */
export async function removeJob(url: string, job: string): Promise<number> {
  const { redis, address } = await connect(url, undefined);
  const lost = new Promise<never>((_, reject) => {
    redis.once('close', () => reject(new Error(`Redis at ${address} went away; run the command again`)));
  });
  try {
    return await Promise.race([new JobStore(redis, job).remove(), lost]);
  } catch (error) {
    throw refusalIn(error, address) ?? error;
  } finally {
    lost.catch(() => {});
    redis.disconnect();
  }
}
