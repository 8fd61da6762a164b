import { type Command, InvalidArgumentError } from 'commander';
import { MAX_THREADS } from '../base/limits.js';
import type { GoalForm } from '../request/goals/form.js';
import { WITHIN } from '../request/goals/form.js';
import { GOAL_FORMS } from '../request/goals/list.js';
import type { FormatName } from '../request/listing/formats.js';
import { addReportFormats, outputOption, repeatable, valued, wholeIn } from './flags.js';
import type { ProblemFlags } from './problem-flags.js';
import { groupFileOptions } from './read-flags.js';

export interface ReportFlags {
  format?: FormatName | 'json';
  json?: boolean;
  output?: string;
  force?: boolean;
}

/** The flags that `solve` and `rounds` share. */
export interface SearchFlags extends ProblemFlags, ReportFlags {
  saveProblem?: string;
  threads?: number;
}

export const goalsHelp = (forms: readonly GoalForm[]): string => `
Goals:
${forms.map(({ example, help }) => `  ${example.padEnd(24)}${help}`).join('\n')}
  :within=0.5, :within=2% after ${forms
    .filter(({ options }) => options.includes(WITHIN))
    .map(({ kind }) => kind)
    .join(', ')}: what is close enough`;

const GOAL_HELP = `${goalsHelp(GOAL_FORMS)}, so later goals have room
  :times=3                neighbouring goals that have it make one weighted sum`;

const SAFE = Number.MAX_SAFE_INTEGER;

function parseSeconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError('Use a number, 0 or more.');
  return Number(text);
}

export function addSearchFlags(command: Command): Command {
  addReportFormats(command)
    .addOption(repeatable('--goal <goal>', 'one of the goals below; the first counts most (repeatable)'))
    .addOption(
      repeatable(
        '--group <spec>',
        'a named group: Van:size=..8:max-weight=5000:with=Ana,Bo:without=Cy (repeatable)',
      ),
    );
  for (const option of groupFileOptions()) command.addOption(option);
  return command
    .addOption(
      valued('--seconds <time>', 'the longest that it may search; 10 by default', parseSeconds).conflicts(
        'steps',
      ),
    )
    .addOption(
      valued('--steps <count>', 'in place of --seconds: an answer that can be repeated', wholeIn(0, SAFE)),
    )
    .addOption(
      valued('--seed <integer>', 'another seed may give another answer; 0 by default', wholeIn(-SAFE, SAFE)),
    )
    .addOption(
      valued('--threads <count>', 'by default one a core, up to 8; with --steps, 1', wholeIn(1, MAX_THREADS)),
    )
    .addOption(outputOption('also write your rows with their groups, as .csv or .xlsx'))
    .addOption(valued('--problem <path>', 'read a problem file; - for standard input. Other flags add to it'))
    .addOption(
      valued('--save-problem <path>', 'write the table and all that is asked as a problem file, and go on'),
    )
    .option('--force', 'with --output or --save-problem: replace the file if it exists')
    .addHelpText('after', GOAL_HELP);
}
