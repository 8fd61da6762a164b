import type { Command } from 'commander';
import { examples } from '../flags.js';
import { tell } from '../output.js';
import type { JobFlags } from '../task-flags.js';
import { addJobFlags, clusterOf } from '../task-flags.js';

export function addRemove(program: Command): void {
  addJobFlags(program.command('remove').description('remove a cluster job, with its results, from Redis'))
    .addHelpText('after', examples('remove --redis redis://localhost:6379 --job first'))
    .action(remove);
}

async function remove(flags: JobFlags): Promise<void> {
  const { redis, job } = await clusterOf(flags);
  const keys = await (await import('../../cluster/remove.js')).removeJob(redis, job);
  tell(keys > 0 ? `removed job ${job}` : `there is no job ${job}, so nothing was removed`);
}
