import { type Command, InvalidArgumentError } from 'commander';
import type { Value } from '../../base/messages.js';
import { counted, listed } from '../../base/text.js';
import { blockTotals } from '../../request/goals/columns.js';
import { GOAL_FORMS } from '../../request/goals/list.js';
import { extremesOf } from '../../request/goals/words.js';
import { blockLines } from '../../request/listing/formats.js';
import { easings, listingHint } from '../../request/pose/hints.js';
import { contradictionIn, toRuledSpace } from '../../request/pose/ruled-space.js';
import type { Search } from '../../request/pose/search.js';
import { searchIn, withScore } from '../../request/pose/search.js';
import { reportOf } from '../../request/report/report.js';
import { refuseRulesOnGroups } from '../../request/rules/list.js';
import { addReportFormats, examples, valued } from '../flags.js';
import { tell, write } from '../output.js';
import { withProblem } from '../problem.js';
import { type ProblemFlags, problemCommand } from '../problem-flags.js';
import { Progress } from '../progress.js';
import { loadScore } from '../score-module.js';
import type { ReportFlags } from '../search-flags.js';

const GOALS = GOAL_FORMS.filter(({ suitsBest }) => suitsBest).map(({ kind }) => kind);

interface BestFlags extends Omit<ProblemFlags, 'goal'>, ReportFlags {
  goal?: string;
  score?: string;
  maximize?: boolean;
}

function parseBestGoal(text: string): string {
  if (GOALS.includes(text.split(':')[0])) return text;
  throw new InvalidArgumentError(
    `Use one of ${GOALS.join(', ')}, or one on a column, as in even:Score; setpart solve has more.`,
  );
}

export function addBest(program: Command): void {
  addReportFormats(problemCommand(program, 'best', 'print the exact best partition of up to 26 items'))
    .addOption(
      valued(
        '--goal <name>',
        `${GOALS.join(', ')}, as in setpart solve; or on a column, even:Score`,
        parseBestGoal,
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

function summaryOf({ priorities, measures }: Search, blocks: number[][], score: number): Value {
  const [{ goal, parts }] = priorities;
  if (goal.kind === 'score') return `the best score is ${score}`;
  if (goal.kind === 'fewest') return `the fewest is ${counted(blocks.length, 'block')}`;
  if (parts[0].stated?.columns.length || !parts[0].measures) return parts[0].summary([blocks]);
  const [least, most] = extremesOf(blockTotals([blocks], measures[0]));
  return least === most ? `every block weighs ${most}` : `the blocks weigh from ${least} to ${most}`;
}

async function findBest(names: string[], flags: BestFlags): Promise<void> {
  const { goal, score, maximize } = flags;
  if (goal === undefined && score === undefined) {
    throw new RangeError(`best needs --goal ${listed(GOALS, Infinity, 'or')}, or else --score`);
  }
  const [{ best, toLabels }, { bestOptionsFor }, { printReport }] = await Promise.all([
    import('../../index.js'),
    import('../../request/run/running.js'),
    import('../reporting.js'),
  ]);
  const search = await withProblem(
    names,
    { ...flags, goal: goal === undefined ? goal : [goal] },
    async (problem) => {
      refuseRulesOnGroups(problem);
      // With no rule at all, the lightest blocks are single items, and `best` says so.
      const plain = searchIn(toRuledSpace(problem, true), false);
      return score === undefined
        ? plain
        : withScore(plain, await loadScore(score, plain), maximize ? 'max' : 'min');
    },
  );

  const { valueIn, ...options } = bestOptionsFor(search);
  const progress = new Progress();
  const onProgress = (fraction: number): void => progress.update(() => fraction);
  const found = await progress.during(() => best(search.space, { ...options, onProgress }));
  const isForbidden = score !== undefined && 'each partition has a block that --score forbids';
  const report = reportOf(
    search,
    found
      ? {
          status: 'optimal',
          partitions: [found.blocks],
          values: [score === undefined ? valueIn(found.blocks) : found.score],
        }
      : {
          status: 'infeasible',
          partitions: [],
          values: [],
          reason: contradictionIn(search) ?? (isForbidden || undefined),
        },
    { hint: found ? undefined : listingHint(easings(search)) },
  );
  if (found && flags.format === undefined && !flags.json) {
    const shown =
      (search.priorities[0].parts[0].measures?.[0].values as number[] | undefined) ?? search.weights;
    await write(
      blockLines({ ...search, weights: shown }).render(toLabels(found.blocks, [...search.items.keys()])),
    );
  } else await printReport(search, report, flags);
  tell(found ? summaryOf(search, found.blocks, found.score) : report.verdict);
}
