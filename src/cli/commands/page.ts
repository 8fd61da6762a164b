import { readFileSync } from 'node:fs';
import { Option } from 'commander';
import type { CommandForm } from '../flags.js';
import { outputOption } from '../flags.js';
import { tell } from '../output.js';
import type { ReportFlags } from '../search-flags.js';

export default {
  name: 'page',
  description: 'write one HTML file that makes groups and shows the algorithms, with no network',
  options: [
    outputOption('the file to write; set-partitions.html by default'),
    new Option('--force', 'replace the file if it exists'),
  ],
  examples: ['page', 'page --output groups.html'],
  run: writePage,
} satisfies CommandForm;

async function writePage({ output = 'set-partitions.html', force = false }: ReportFlags): Promise<void> {
  // This runs in a bundle, which stands in cli/.
  const { ResultPath } = await import('../result-path.js');
  new ResultPath(output, force).write(readFileSync(new URL('../page.html', import.meta.url)));
  tell(`wrote ${output}; open it in a browser`);
}
