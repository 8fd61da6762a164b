import type { Command } from 'commander';
import { examples } from '../flags.js';
import { write } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { type ProblemFlags, problemCommand, sizedGroupOption } from '../problem-flags.js';

export function addCount(program: Command): void {
  problemCommand(program, 'count', 'print the exact number of partitions')
    .addOption(sizedGroupOption())
    .addHelpText('after', examples('count -n 100', 'count -n 30 --blocks 6 --balanced --apart 1,2'))
    .action(count);
}

async function count(names: string[], flags: ProblemFlags): Promise<void> {
  const ruled = await readSpace(names, flags);
  const total = ruled.space.count();
  await write(`${total}\n`);
  if (total === 0n) tellEmpty(ruled);
}
