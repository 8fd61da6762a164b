import { Option } from 'commander';
import type { ListChoices } from '../../request/listing/listing.js';
import { listingOf } from '../../request/listing/listing.js';
import { RULES } from '../../request/rules/list.js';
import { formatOption, parseBig, parseShard, valued } from '../flags.js';
import { writeChunks } from '../listing.js';
import { toTerminal } from '../output.js';
import { readSpace, tellEmpty } from '../problem.js';
import { listingCommand, type ProblemFlags } from '../problem-flags.js';
import { SearchNotice } from '../search-notice.js';

// The Gray order knows only the number of blocks, and a column of weights alone binds nothing.
const OTHER_RULES = RULES.flatMap(([name, { flag }]) => (name === 'blocks' || name === 'weight' ? [] : flag));
const NOT_WITH_GRAY = ['from', 'shard', 'group', ...OTHER_RULES];

export default listingCommand({
  name: 'list',
  description: 'print every partition, in lexicographic order',
  options: [
    formatOption(),
    new Option('--reverse', 'in the opposite order'),
    new Option('--gray', 'in an order that moves one item a step').conflicts(NOT_WITH_GRAY),
    valued('--from <index>', 'start at this index, counted from 0', parseBig),
    valued('--limit <count>', 'print at most this many', parseBig),
    valued('--shard <i/m>', 'only the i-th of m equal parts, counted from 1', parseShard),
  ],
  examples: [
    'list Ana Bo Cy Di --blocks 2',
    'list -n 14 --format labels --shard 2/8',
    'list -n 6 --size 2 --format jsonl',
  ],
  run: list,
});

async function list(flags: ProblemFlags & ListChoices): Promise<void> {
  const ruled = await readSpace(flags);
  const notice = new SearchNotice();
  const { chunks, total, isWhole } = await listingOf(ruled, flags, toTerminal, notice.searching);
  if ((await writeChunks(notice.watching(chunks), total)) === 0 && isWhole) tellEmpty(ruled);
}
