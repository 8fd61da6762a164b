import { write } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { listingCommand, type ProblemFlags } from '../problem-flags.js';

export default listingCommand({
  name: 'count',
  description: 'print the exact number of partitions',
  options: [],
  examples: ['count -n 100', 'count -n 30 --blocks 6 --balanced --apart 1,2'],
  run: count,
});

async function count(flags: ProblemFlags): Promise<void> {
  const ruled = await readSpace(flags);
  const total = ruled.space.count();
  await write(`${total}\n`);
  if (total === 0n) tellEmpty(ruled);
}
