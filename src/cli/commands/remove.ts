import type { CommandForm } from '../flags.js';
import { tell } from '../output.js';
import type { JobFlags } from '../task-flags.js';
import { clusterOf, jobOptions } from '../task-flags.js';

export default {
  name: 'remove',
  description: 'remove a cluster job, with its results, from Redis',
  options: jobOptions(),
  examples: ['remove --redis redis://localhost:6379 --job first'],
  run: remove,
} satisfies CommandForm;

async function remove(flags: JobFlags): Promise<void> {
  const { redis, job } = await clusterOf(flags);
  const keys = await (await import('../../cluster/remove.js')).removeJob(redis, job);
  tell(keys > 0 ? `removed job ${job}` : `there is no job ${job}, so nothing was removed`);
}
