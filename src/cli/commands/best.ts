import type { Command } from 'commander';
import { decimalSum } from '../../base/decimals.js';
import { range } from '../../base/numbers.js';
import { counted } from '../../base/text.js';
import { blockLines, type FormatName, formatFor } from '../../request/formats.js';
import type { Problem } from '../../request/problem.js';
import { contradictionIn } from '../../request/problem.js';
import { examples, formatOption, oneOf, valued } from '../flags.js';
import { tell, toTerminal, write } from '../output.js';
import { type ProblemFlags, problemCommand, tellEmpty, withProblem } from '../problem.js';
import { Progress } from '../progress.js';
import { loadScore } from '../score-module.js';

const GOALS = ['even', 'lightest', 'fewest'] as const;

interface BestFlags extends Omit<ProblemFlags, 'goal'> {
  format?: FormatName;
  goal?: (typeof GOALS)[number];
  score?: string;
  maximize?: boolean;
}

export function addBest(program: Command): void {
  problemCommand(program, 'best', 'print the exact best partition of up to 26 items')
    .addOption(formatOption())
    .addOption(
      valued(
        '--goal <name>',
        'even weights, the lightest heaviest block, or the fewest blocks: even, lightest, fewest',
        oneOf(GOALS),
      ).conflicts(['score', 'maximize']),
    )
    .addOption(valued('--score <module>', 'a module that exports score(block); the least sum wins'))
    .option('--maximize', 'with --score: the greatest sum wins')
    .addHelpText(
      'after',
      examples(
        'best --file examples/league.csv --blocks 4 --balanced --weight Rating --apart Ana,Bo --goal even',
        'best --file examples/league.csv --weight Rating --max-weight 300 --goal fewest',
        'best 1 2 4 20 21 40 --blocks 3 --score examples/spread-score.js',
      ),
    )
    .action(findBest);
}

function summaryOf(
  { goal }: BestFlags,
  { weights = [] }: Problem,
  blocks: number[][],
  score: number,
): string {
  if (goal === undefined) return `the best score is ${score}`;
  if (goal === 'fewest') return `the fewest is ${counted(blocks.length, 'block')}`;
  const loads = blocks.map((block) => decimalSum(block.map((position) => weights[position])));
  const [least, most] = [Math.min(...loads), Math.max(...loads)];
  return least === most ? `every block weighs ${most}` : `the blocks weigh from ${least} to ${most}`;
}

async function findBest(names: string[], flags: BestFlags): Promise<void> {
  const { goal, score, maximize } = flags;
  if (goal === undefined && score === undefined) {
    throw new RangeError('best needs --goal even, lightest or fewest, or else --score');
  }
  const { best, toLabels } = await import('../../index.js');
  const choices = { ...flags, goal: goal && [goal] };
  const [problem, options] = await withProblem(
    names,
    choices,
    async (problem): Promise<[Problem, Parameters<typeof best<number>>[1]]> => [
      problem,
      score === undefined
        ? (await import('../../request/goals.js')).bestOptionsFor(problem, choices)
        : { score: await loadScore(score, problem), goal: maximize ? 'max' : 'min' },
    ],
  );

  const positions = range(0, problem.items.length - 1);
  const progress = new Progress();
  const onProgress = (fraction: number): void => progress.update(() => fraction);
  const found = await progress.during(() => best(problem.space, { ...options, onProgress }));
  if (!found) {
    if (flags.goal || contradictionIn(problem)) tellEmpty(problem);
    else tell('nothing satisfies the rules without a block that --score forbids');
    return;
  }
  const format =
    flags.format === undefined ? blockLines(problem) : await formatFor(flags.format, problem, toTerminal);
  await write(format.header + format.render(toLabels(found.blocks, positions)));
  tell(summaryOf(flags, problem, found.blocks, found.score));
}
