import type { Command } from 'commander';
import { show } from '../../base/checks.js';
import { faultInLabels } from '../../space/blocks.js';
import { GLYPHS } from '../../walk/kernel.js';
import { examples, valued } from '../flags.js';
import { write } from '../output.js';
import { type ProblemFlags, problemCommand, readProblem } from '../problem.js';

export function addRank(program: Command): void {
  problemCommand(program, 'rank', "print a partition's index, counted from 0")
    .addOption(
      valued('--labels <labels>', 'the partition, as --format labels prints it').makeOptionMandatory(),
    )
    .addHelpText('after', examples('rank -n 4 --labels 0102', 'rank -n 4 --blocks 3 --labels "0 1 0 2"'))
    .action(rank);
}

function parseLabels(text: string): number[] | undefined {
  if (/^[0-9a-z]*$/.test(text)) return [...text].map((glyph) => GLYPHS.indexOf(glyph));
  return /^\d{1,9}(\s+\d{1,9})+$/.test(text) ? text.split(/\s+/).map(Number) : undefined;
}

async function rank(names: string[], flags: ProblemFlags & { labels: string }): Promise<void> {
  const { region, items } = await readProblem(names, flags);
  const refusal = (problem: string): Error => new RangeError(`--labels ${show(flags.labels)}: ${problem}`);
  const labels = parseLabels(flags.labels.trim());
  if (!labels) throw refusal('use one character an item, 0-9a-z, or numbers with spaces between them');
  const fault = faultInLabels(labels, items.length);
  if (fault) throw refusal(fault);
  const index = region.rank(labels);
  if (index < 0n) throw refusal('this partition does not satisfy the rules');
  await write(`${index}\n`);
}
