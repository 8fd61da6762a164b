import { safeJson } from '../../base/text.js';
import { spaceOfItems } from '../../request/pose/ruled-space.js';
import { tell, write } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { listingCommand, type ProblemFlags } from '../problem-flags.js';
import { fractionOf, Progress } from '../progress.js';
import { clusterOf, type TaskFlags, taskOf, taskOptions } from '../task-flags.js';

export default listingCommand({
  name: 'run',
  description: 'run a task over every partition, on threads or a cluster',
  options: taskOptions(),
  examples: [
    'run 1.0 1.2 0.9 5.1 4.8 9.7 --blocks 2..4 --task examples/silhouette.js',
    'run -n 16 --task task.mjs --redis redis://localhost:6379 --job first',
  ],
  run,
});

/** What JSON lacks, in forms that lose nothing. Most parsers would round a bigint given as a number. */
function keepIntact(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  const isListed =
    value instanceof Map || value instanceof Set || (ArrayBuffer.isView(value) && Symbol.iterator in value);
  return isListed ? [...(value as Iterable<unknown>)] : value;
}

async function run(flags: ProblemFlags & TaskFlags): Promise<void> {
  const { threads } = flags;
  const cluster = flags.job === undefined && flags.redis === undefined ? undefined : await clusterOf(flags);
  if (cluster && threads !== undefined)
    throw new RangeError(`--threads ${threads} does not apply to --job; give it to each worker`);
  const task = await taskOf(flags);
  const ruled = await readSpace(flags);
  const space = spaceOfItems(ruled);
  if (space.at(0) === undefined) tellEmpty(ruled);

  const progress = new Progress();
  let isFirstReport = true;
  const onProgress = (done: bigint, total: bigint): void => {
    if (cluster && isFirstReport) {
      progress.resumeFrom(fractionOf(done, total));
      tell(
        `job ${cluster.job} has ${done} of ${total} partitions done${done < total ? '; workers do the rest' : ''}`,
      );
    }
    isFirstReport = false;
    progress.update(() => fractionOf(done, total));
  };
  const result = await progress.during(async () => {
    if (!cluster)
      return (await import('../../parallel/index.js')).mapReduce(space, { task, onProgress, threads });
    const { coordinate } = await import('../../cluster/coordinator.js');
    return coordinate(space, { task, onProgress, ...cluster }, tell);
  });
  await write(`${safeJson(result, keepIntact)}\n`);
}
