import type { CommandForm } from '../flags.js';
import { tell } from '../output.js';
import { clusterOf, type TaskFlags, taskOf, taskOptions } from '../task-flags.js';

export default {
  name: 'worker',
  description: 'work on the parts of a cluster job, until interrupted',
  options: taskOptions(),
  examples: ['worker --task task.mjs --redis redis://localhost:6379 --job first'],
  run: work,
} satisfies CommandForm;

async function work(flags: TaskFlags): Promise<void> {
  const cluster = await clusterOf(flags);
  const task = await taskOf(flags);
  const { PartWorker } = await import('../../cluster/worker.js');
  let stop: (refusal?: unknown) => void = () => {};
  const stopped = new Promise((resolve) => {
    stop = resolve;
  });
  const worker = await PartWorker.start({ task, threads: flags.threads, ...cluster }, stop);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop());
  tell(`working on job ${cluster.job}; interrupt to stop`);
  const refusal = await stopped;
  await worker.close();
  if (refusal) throw refusal;
}
