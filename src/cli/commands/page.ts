import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { examples, outputOption } from '../flags.js';
import { tell } from '../output.js';

export function addPage(program: Command): void {
  program
    .command('page')
    .description('write one HTML file that makes groups and shows the algorithms, with no network')
    .addOption(outputOption('the file to write; set-partitions.html by default'))
    .option('--force', 'replace the file if it exists')
    .addHelpText('after', examples('page', 'page --output groups.html'))
    .action(writePage);
}

async function writePage({
  output = 'set-partitions.html',
  force = false,
}: {
  output?: string;
  force?: boolean;
}): Promise<void> {
  // This runs in a bundle, which stands in cli/.
  const { ResultPath } = await import('../result-path.js');
  new ResultPath(output, force).write(readFileSync(new URL('../page.html', import.meta.url)));
  tell(`wrote ${output}; open it in a browser`);
}
