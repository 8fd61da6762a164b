import type { Command } from 'commander';
import { counted } from '../../base/text.js';
import { renderedChunks } from '../../request/chunks.js';
import { blockLines, type FormatName, formatFor } from '../../request/formats.js';
import { examples, formatOption, valued, wholeIn } from '../flags.js';
import { writeChunks } from '../listing.js';
import { tell, toTerminal } from '../output.js';
import { type ProblemFlags, problemCommand, readProblem, tellEmpty } from '../problem.js';

interface SampleFlags extends ProblemFlags {
  format?: FormatName;
  count?: number;
  seed?: number;
  unique?: boolean;
}

const SAFE = Number.MAX_SAFE_INTEGER;

export function addSample(program: Command): void {
  problemCommand(program, 'sample', 'print partitions drawn uniformly at random')
    .addOption(formatOption())
    .addOption(valued('--count <count>', 'how many to draw; 1 by default', wholeIn(0, SAFE)))
    .addOption(valued('--seed <integer>', 'the same seed gives the same draws', wholeIn(-SAFE, SAFE)))
    .option('--unique', 'never the same partition twice')
    .addHelpText(
      'after',
      examples('sample Ana Bo Cy Di Ed Flo --size 2', 'sample -n 20 --count 5 --seed 7 --unique'),
    )
    .action(sample);
}

async function sample(names: string[], flags: SampleFlags): Promise<void> {
  const problem = await readProblem(names, flags);
  const { drawsOf, randomSeed } = await import('../../request/drawing.js');
  const { count = 1, unique = false, seed = randomSeed() } = flags;
  const { available, drawn } = drawsOf(problem, seed, unique);
  if (available === 0n) tellEmpty(problem);
  else if (flags.seed === undefined) tell(`to repeat this draw, add --seed ${seed}`);

  const isShort = unique && available !== undefined && available < count;
  const forPeople = flags.format === undefined && count === 1 && toTerminal;
  const format = forPeople ? blockLines(problem) : await formatFor(flags.format, problem, toTerminal);
  await writeChunks(renderedChunks(drawn, format, count), () => (isShort ? available : BigInt(count)));
  if (isShort && available > 0n)
    tell(`--count ${count} asks for more than the ${counted(available, 'partition')} in all`);
}
