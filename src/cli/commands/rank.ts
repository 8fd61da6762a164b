import { indexOfLabels } from '../../request/listing/formats.js';
import { valued } from '../flags.js';
import { write } from '../output.js';
import { readSpace } from '../problem.js';
import { listingCommand, type ProblemFlags } from '../problem-flags.js';

export default listingCommand({
  name: 'rank',
  description: "print a partition's index, counted from 0",
  options: [valued('--labels <labels>', 'the partition, as --format labels prints it').makeOptionMandatory()],
  examples: ['rank -n 4 --labels 0102', 'rank -n 4 --blocks 3 --labels "0 1 0 2"'],
  run: rank,
});

async function rank(flags: ProblemFlags & { labels: string }): Promise<void> {
  await write(`${indexOfLabels(await readSpace(flags), flags.labels)}\n`);
}
