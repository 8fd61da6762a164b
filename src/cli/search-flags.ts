import { type Command, InvalidArgumentError } from 'commander';
import type { FormatName } from '../request/formats.js';
import { formatOption, repeatable, valued, wholeIn } from './flags.js';
import type { ProblemFlags } from './problem.js';

/** The flags that `solve` and `rounds` share. */
export interface SearchFlags extends ProblemFlags {
  seconds?: number;
  steps?: number;
  seed?: number;
  format?: FormatName;
  output?: string;
  force?: boolean;
}

const SAFE = Number.MAX_SAFE_INTEGER;

function parseSeconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Use a number, 0 or more.');
  return Number(text);
}

export function addSearchFlags(command: Command): Command {
  return command
    .addOption(
      repeatable(
        '--goal <goal>',
        'even, lightest, fewest, even:Rating, average:Rating,Age, mix:Sex, prefer:Friends or avoid:Rivals; the first counts most (repeatable)',
      ),
    )
    .addOption(
      valued('--seconds <time>', 'the longest that it may search; 10 by default', parseSeconds).conflicts(
        'steps',
      ),
    )
    .addOption(
      valued('--steps <count>', 'in place of --seconds: the same answer on every machine', wholeIn(0, SAFE)),
    )
    .addOption(
      valued('--seed <integer>', 'another seed may give another answer; 0 by default', wholeIn(-SAFE, SAFE)),
    )
    .addOption(formatOption())
    .addOption(valued('--output <path>', 'also write your rows with their groups, as .csv or .xlsx'))
    .option('--force', 'with --output: replace the file if it exists');
}
