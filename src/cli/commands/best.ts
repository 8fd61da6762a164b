import type { Command } from 'commander';
import { messageOf, show } from '../../base/checks.js';
import { decimalSum } from '../../base/decimals.js';
import { range, sum } from '../../base/numbers.js';
import { counted } from '../../base/text.js';
import { type BestOptions, best } from '../../optimize/best.js';
import { importFunctions, moduleUrl } from '../../parallel/task.js';
import { blockLines, type FormatName, formatFor } from '../../request/formats.js';
import type { Problem } from '../../request/problem.js';
import { contradictionIn, regionOf } from '../../request/problem.js';
import { toGrid } from '../../rules/weights.js';
import { toLabels } from '../../space/blocks.js';
import { examples, formatOption, oneOf, valued } from '../flags.js';
import { tell, toTerminal, write } from '../output.js';
import { type ProblemFlags, problemCommand, readProblem, tellEmpty } from '../problem.js';
import { Progress } from '../progress.js';

const GOALS = ['even', 'lightest', 'fewest'] as const;

interface BestFlags extends ProblemFlags {
  format?: FormatName;
  goal?: (typeof GOALS)[number];
  score?: string;
  maximize?: boolean;
}

/** A way to score blocks of positions, and to put the result in words. */
interface Objective {
  readonly options: BestOptions<number>;
  summary(blocks: number[][], score: number): string;
}

export function addBest(program: Command): void {
  problemCommand(program, 'best', 'print the exact best partition')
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

function goalObjective(goal: NonNullable<BestFlags['goal']>, problem: Problem): Objective {
  const { weights } = problem;
  const region = regionOf(problem);
  if (goal === 'fewest') {
    return {
      options: { score: () => 1, goal: 'min' },
      summary: (blocks) => `the fewest is ${counted(blocks.length, 'block')}`,
    };
  }
  if (!weights) throw new RangeError(`--goal ${goal} needs --weight`);
  if (goal === 'even' && region.plan.blockCounts.length > 1) {
    throw new RangeError('--goal even needs one block count, such as --blocks 4');
  }
  // Whole numbers, so that float rounding cannot choose between partitions.
  const grid = toGrid(weights);
  const load = (block: number[]): number => sum(block.map((position) => grid.weights[position]));
  const summary = (blocks: number[][]): string => {
    const loads = blocks.map((block) => decimalSum(block.map((position) => weights[position])));
    const [least, most] = [Math.min(...loads), Math.max(...loads)];
    return least === most ? `every block weighs ${most}` : `the blocks weigh from ${least} to ${most}`;
  };
  if (goal === 'lightest') return { options: { score: load, goal: 'min', combine: 'max' }, summary };
  // With one block count, a shift of every load leaves the best as it is, and keeps the squares small and exact.
  const centre = Math.round(grid.total / region.plan.mostBlocks);
  return { options: { score: (block) => (load(block) - centre) ** 2, goal: 'min' }, summary };
}

async function moduleObjective(
  path: string,
  maximize: boolean,
  { items, weights }: Problem,
): Promise<Objective> {
  type Scorer = { score(block: unknown[], weights?: number[]): unknown };
  const scorer = await importFunctions<Scorer>('--score', moduleUrl('--score', path), ['score']);
  const score = (positions: number[]): number => {
    const block = positions.map((position) => items[position]);
    try {
      const value = scorer.score(block, weights && positions.map((position) => weights[position]));
      if (typeof value === 'number' && !Number.isNaN(value)) return value;
      throw new Error(`it returned ${show(value)}`);
    } catch (cause) {
      throw new Error(`--score ${path} failed on ${show(block)}: ${messageOf(cause)}`, { cause });
    }
  };
  return {
    options: { score, goal: maximize ? 'max' : 'min' },
    summary: (_, total) => `the best score is ${total}`,
  };
}

async function findBest(names: string[], flags: BestFlags): Promise<void> {
  if (flags.goal === undefined && flags.score === undefined) {
    throw new RangeError('best needs --goal even, lightest or fewest, or else --score');
  }
  const problem = await readProblem(names, flags);
  const { options, summary } = flags.goal
    ? goalObjective(flags.goal, problem)
    : await moduleObjective(flags.score as string, flags.maximize ?? false, problem);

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
  tell(summary(found.blocks, found.score));
}
