import type { Command } from 'commander';
import type { ListChoices } from '../../request/listing/listing.js';
import { listingOf } from '../../request/listing/listing.js';
import { RULES } from '../../request/rules/list.js';
import { examples, formatOption, parseBig, parseShard, valued } from '../flags.js';
import { writeChunks } from '../listing.js';
import { toTerminal } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { type ProblemFlags, problemCommand, sizedGroupOption } from '../problem-flags.js';
import { SearchNotice } from '../search-notice.js';

export function addList(program: Command): void {
  const command = problemCommand(program, 'list', 'print every partition, in lexicographic order');
  const notWithGray = [
    'from',
    'shard',
    'group',
    ...RULES.flatMap(([name, { flag }]) => (name === 'blocks' || name === 'weight' ? [] : flag)),
  ];
  command
    .addOption(sizedGroupOption())
    .addOption(formatOption())
    .option('--reverse', 'in the opposite order')
    .addOption(
      command.createOption('--gray', 'in an order that moves one item a step').conflicts(notWithGray),
    )
    .addOption(valued('--from <index>', 'start at this index, counted from 0', parseBig))
    .addOption(valued('--limit <count>', 'print at most this many', parseBig))
    .addOption(valued('--shard <i/m>', 'only the i-th of m equal parts, counted from 1', parseShard))
    .addHelpText(
      'after',
      examples(
        'list Ana Bo Cy Di --blocks 2',
        'list -n 14 --format labels --shard 2/8',
        'list -n 6 --size 2 --format jsonl',
      ),
    )
    .action(list);
}

async function list(names: string[], flags: ProblemFlags & ListChoices): Promise<void> {
  const ruled = await readSpace(names, flags);
  const notice = new SearchNotice();
  const { chunks, total, isWhole } = await listingOf(ruled, flags, toTerminal, notice.searching);
  if ((await writeChunks(notice.watching(chunks), total)) === 0 && isWhole) tellEmpty(ruled);
}
