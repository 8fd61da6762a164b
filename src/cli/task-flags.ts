import type { Option } from 'commander';
import { show } from '../base/checks.js';
import { MAX_THREADS } from '../base/limits.js';
import { valued, wholeIn } from './flags.js';

const URL_VARIABLE = 'SETPART_REDIS_URL';

export interface JobFlags {
  redis?: string;
  job?: string;
}

/** The flags that `run` and `worker` share. */
export interface TaskFlags extends JobFlags {
  task: string;
  threads?: number;
}

export const jobOptions = (): Option[] => [
  valued('--redis <url>', `the Redis of a cluster job; ${URL_VARIABLE} by default`),
  valued('--job <name>', 'the name of a cluster job'),
];

export const taskOptions = (): Option[] => [
  valued('--task <module>', 'a module that exports map(part) and reduce(left, right)').makeOptionMandatory(),
  valued('--threads <count>', 'one a core by default', wholeIn(1, MAX_THREADS)),
  ...jobOptions(),
];

/** Checks the module here, so that an error names the flag. */
export async function taskOf(flags: TaskFlags): Promise<URL> {
  const { loadTask, moduleUrl } = await import('../parallel/task.js');
  const url = moduleUrl('--task', flags.task);
  await loadTask(url, '--task');
  return url;
}

export async function clusterOf(flags: JobFlags): Promise<{ redis: string; job: string }> {
  const { job, redis = process.env[URL_VARIABLE] } = flags;
  if (job === undefined) throw new RangeError('a cluster job needs a name: give --job');
  if (!redis) throw new RangeError(`--job ${show(job)} needs --redis, or ${URL_VARIABLE}`);
  (await import('../cluster/store.js')).checkJobName('--job', job);
  (await import('../cluster/redis-url.js')).parseRedisUrl(flags.redis ? '--redis' : URL_VARIABLE, redis);
  return { redis, job };
}
