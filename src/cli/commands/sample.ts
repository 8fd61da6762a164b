import type { Command } from 'commander';
import { counted } from '../../base/text.js';
import type { Labels } from '../../base/types.js';
import { renderedChunks } from '../../request/listing/chunks.js';
import { blockLines, type FormatName, formatFor } from '../../request/listing/formats.js';
import { blocksOfLabels } from '../../request/pose/ruled-space.js';
import { examples, formatOption, outputOption, valued, wholeIn } from '../flags.js';
import { writeChunks } from '../listing.js';
import { tell, toTerminal } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { type ProblemFlags, problemCommand, sizedGroupOption } from '../problem-flags.js';

interface SampleFlags extends ProblemFlags {
  format?: FormatName;
  count?: number;
  seed?: number;
  unique?: boolean;
  output?: string;
  force?: boolean;
}

const SAFE = Number.MAX_SAFE_INTEGER;

export function addSample(program: Command): void {
  problemCommand(program, 'sample', 'print partitions drawn uniformly at random')
    .addOption(sizedGroupOption())
    .addOption(formatOption())
    .addOption(valued('--count <count>', 'how many to draw; 1 by default', wholeIn(0, SAFE)))
    .addOption(valued('--seed <integer>', 'the same seed gives the same draws', wholeIn(-SAFE, SAFE)))
    .option('--unique', 'never the same partition twice')
    .addOption(outputOption('for a single draw: also write your rows with their groups, as .csv or .xlsx'))
    .option('--force', 'with --output: replace the file if it exists')
    .addHelpText(
      'after',
      examples('sample Ana Bo Cy Di Ed Flo --size 2', 'sample -n 20 --count 5 --seed 7 --unique'),
    )
    .action(sample);
}

async function sample(names: string[], flags: SampleFlags): Promise<void> {
  if (flags.output !== undefined && (flags.count ?? 1) !== 1)
    throw new RangeError(
      `--output takes a single draw, but --count is ${flags.count}; for several rounds, use setpart rounds`,
    );
  const reporting = flags.output === undefined && !flags.force ? undefined : await import('../reporting.js');
  const destination = reporting?.destinationOf(flags, names);
  const ruled = await readSpace(names, flags);
  const { drawsOf, randomSeed } = await import('../../request/listing/drawing.js');
  const { count = 1, unique = false, seed = randomSeed() } = flags;
  const { available, drawn } = drawsOf(ruled, seed, unique);
  if (available === 0n) tellEmpty(ruled);
  else if (flags.seed === undefined) tell(`to repeat this draw, add --seed ${seed}`);

  const isShort = unique && available !== undefined && available < count;
  const forPeople = flags.format === undefined && count === 1 && toTerminal && !ruled.blockNames;
  const format = forPeople ? blockLines(ruled) : await formatFor(flags.format, ruled, toTerminal);
  const print = async (partitions: Iterable<Labels>): Promise<void> =>
    void (await writeChunks(renderedChunks(partitions, format, count), () =>
      isShort ? available : BigInt(count),
    ));
  if (reporting) {
    const [labels] = drawn;
    const search = (await import('../../request/pose/search.js')).searchIn(ruled);
    if (destination) await reporting.checkDestination(destination, search);
    const partitions = labels ? [blocksOfLabels(ruled, labels)] : [];
    await reporting.saveAndPrint(destination, search, { partitions }, () => print(labels ? [labels] : []));
  } else await print(drawn);
  if (isShort && available > 0n)
    tell(`--count ${count} asks for more than the ${counted(available, 'partition')} in all`);
}
