import type { Command } from 'commander';
import { indexOfLabels } from '../../request/listing/formats.js';
import { examples, valued } from '../flags.js';
import { write } from '../output.js';
import { readSpace } from '../problem.js';
import { type ProblemFlags, problemCommand, sizedGroupOption } from '../problem-flags.js';

export function addRank(program: Command): void {
  problemCommand(program, 'rank', "print a partition's index, counted from 0")
    .addOption(sizedGroupOption())
    .addOption(
      valued('--labels <labels>', 'the partition, as --format labels prints it').makeOptionMandatory(),
    )
    .addHelpText('after', examples('rank -n 4 --labels 0102', 'rank -n 4 --blocks 3 --labels "0 1 0 2"'))
    .action(rank);
}

async function rank(names: string[], flags: ProblemFlags & { labels: string }): Promise<void> {
  await write(`${indexOfLabels(await readSpace(names, flags), flags.labels)}\n`);
}
