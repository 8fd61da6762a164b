import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Value } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { blockTotals } from '../../request/goals/columns.js';
import { GOAL_FORMS } from '../../request/goals/list.js';
import { extremesOf } from '../../request/goals/words.js';
import { blockLines } from '../../request/listing/formats.js';
import { easings, listingHint } from '../../request/pose/hints.js';
import { contradictionIn, toRuledSpace } from '../../request/pose/ruled-space.js';
import type { Search } from '../../request/pose/search.js';
import { searchIn, withScore } from '../../request/pose/search.js';
import type { Outcome } from '../../request/report/report.js';
import { reportOf } from '../../request/report/report.js';
import { refuseRulesOnGroups } from '../../request/rules/list.js';
import { addReportFormats, examples, valued } from '../flags.js';
import { tell, write } from '../output.js';
import { withProblem } from '../problem.js';
import { type ProblemFlags, problemCommand } from '../problem-flags.js';
import { Progress } from '../progress.js';
import { loadScore } from '../score-module.js';
import type { ReportFlags } from '../search-flags.js';
import { goalsHelp } from '../search-flags.js';

/** Every goal that needs no named groups is a sum or a maximum over the blocks. */
const FORMS = GOAL_FORMS.filter(({ holds }) => holds !== 'groups');
const GOALS = FORMS.map(({ kind }) => kind);
/** These print each block with just its weight. The others print the figures that `solve` does. */
const ON_WEIGHTS = ['even', 'lightest', 'sizes', 'fewest', 'links'];

interface BestFlags extends Omit<ProblemFlags, 'goal'>, ReportFlags {
  goal?: string;
  score?: string;
  maximize?: boolean;
}

function parseBestGoal(text: string, earlier: string | undefined): string {
  if (earlier !== undefined)
    throw new InvalidArgumentError('best takes one goal; for several, use setpart solve.');
  const [kind] = text.split(':');
  if (GOALS.includes(kind)) return text;
  throw new InvalidArgumentError(
    GOAL_FORMS.some((form) => form.kind === kind)
      ? `${kind} needs named groups, which setpart solve has.`
      : `Use one of ${GOALS.join(', ')}, with its column as in even:Score.`,
  );
}

export function addBest(program: Command): void {
  addReportFormats(
    problemCommand(
      program,
      'best',
      'print the exact best partition of up to 22 items, or 26 with narrow sizes',
    ),
  )
    .addOption(
      new Option('--goal <goal>', 'one of the goals below')
        .argParser(parseBestGoal)
        .conflicts(['score', 'maximize']),
    )
    .addOption(valued('--score <module>', 'a module that exports score(block); the least sum wins'))
    .option('--maximize', 'with --score: the greatest sum wins')
    .addHelpText('after', goalsHelp(FORMS))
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
  { priorities, measures }: Search,
  blocks: number[][],
  score: number,
  isOnWeights: boolean,
): Value {
  const [{ goal, parts }] = priorities;
  if (goal.kind === 'score') return `the best score is ${score}`;
  if (goal.kind === 'fewest') return `the fewest is ${counted(blocks.length, 'block')}`;
  if (!isOnWeights || parts[0].stated?.columns.length || !parts[0].measures)
    return parts[0].summary([blocks]);
  const [least, most] = extremesOf(blockTotals([blocks], measures[0]));
  return least === most ? `every block weighs ${most}` : `the blocks weigh from ${least} to ${most}`;
}

async function findBest(names: string[], flags: BestFlags): Promise<void> {
  const { goal, score, maximize } = flags;
  if (goal === undefined && score === undefined) {
    throw new RangeError('best needs --goal or --score; setpart best --help lists the goals');
  }
  const isOnWeights = goal === undefined || ON_WEIGHTS.includes(goal.split(':')[0]);
  const [{ best, toLabels }, { bestOptionsFor, checkEqualItems }, { sizeNotesOn }, { printReport }] =
    await Promise.all([
      import('../../index.js'),
      import('../../request/run/exact-best.js'),
      import('../../request/run/findings.js'),
      import('../reporting.js'),
    ]);
  const search = await withProblem(
    names,
    { ...flags, goal: goal === undefined ? goal : [goal] },
    async (problem) => {
      refuseRulesOnGroups(problem);
      // With no rule at all, the lightest blocks are single items, and `best` says so.
      const plain = searchIn(toRuledSpace(problem, true), !isOnWeights);
      checkEqualItems(plain);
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
  const outcome: Outcome = found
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
      };
  const report = reportOf(
    search,
    outcome,
    found ? { notes: await sizeNotesOn(search, outcome) } : { hint: listingHint(easings(search)) },
  );
  if (found && isOnWeights && flags.format === undefined && !flags.json) {
    const shown =
      (search.priorities[0].parts[0].measures?.[0].values as number[] | undefined) ?? search.weights;
    await write(
      blockLines({ ...search, weights: shown }).render(toLabels(found.blocks, [...search.items.keys()])),
    );
  } else await printReport(search, report, flags);
  tell(found ? summaryOf(search, found.blocks, found.score, isOnWeights) : report.verdict);
  report.details.forEach(tell);
}
