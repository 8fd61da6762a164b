import { Option } from 'commander';
import { counted } from '../../base/text.js';
import type { Labels } from '../../base/types.js';
import { renderedChunks } from '../../request/listing/chunks.js';
import { blockLines, type FormatName, formatFor } from '../../request/listing/formats.js';
import { blocksOfLabels } from '../../request/pose/ruled-space.js';
import { formatOption, outputOption, parseCount, parseSeed, valued } from '../flags.js';
import { writeChunks } from '../listing.js';
import { tell, toTerminal } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { listingCommand, type ProblemFlags } from '../problem-flags.js';

interface SampleFlags extends ProblemFlags {
  format?: FormatName;
  count?: number;
  unique?: boolean;
  output?: string;
  force?: boolean;
}

export default listingCommand({
  name: 'sample',
  description: 'print partitions drawn uniformly at random',
  options: [
    formatOption(),
    valued('--count <count>', 'how many to draw; 1 by default', parseCount),
    valued('--seed <integer>', 'the same seed gives the same draws', parseSeed),
    new Option('--unique', 'never the same partition twice'),
    outputOption('for a single draw: also write your rows with their groups, as .csv or .xlsx'),
    new Option('--force', 'with --output: replace the file if it exists'),
  ],
  examples: ['sample Ana Bo Cy Di Ed Flo --size 2', 'sample -n 20 --count 5 --seed 7 --unique'],
  run: sample,
});

async function sample(flags: SampleFlags): Promise<void> {
  if (flags.output !== undefined && (flags.count ?? 1) !== 1)
    throw new RangeError(
      `--output takes a single draw, but --count is ${flags.count}; for several rounds, use setpart rounds`,
    );
  const reporting = flags.output === undefined && !flags.force ? undefined : await import('../reporting.js');
  const destination = reporting?.destinationOf(flags);
  const ruled = await readSpace(flags);
  const { drawsOf, randomSeed } = await import('../../request/listing/drawing.js');
  const { count = 1, unique = false, seed = randomSeed() } = flags;
  const { available, drawn } = drawsOf(ruled, seed, unique);
  if (available === 0n) tellEmpty(ruled);
  else if (flags.seed === undefined) tell(`to repeat this draw, add --seed ${seed}`);

  const isShort = unique && available !== undefined && available < count;
  const forPeople = flags.format === undefined && count === 1 && toTerminal && !ruled.blockNames;
  const format = forPeople ? blockLines(ruled) : await formatFor(flags.format, ruled, toTerminal);
  const total = (): bigint => (isShort ? available : BigInt(count));
  const print = (partitions: Iterable<Labels>): Promise<number> =>
    writeChunks(renderedChunks(partitions, format, count), total);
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
