import { InvalidArgumentError, Option } from 'commander';
import type { Value } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { blockTotals } from '../../request/goals/columns.js';
import { GOAL_FORMS, goalForm } from '../../request/goals/list.js';
import { extremesOf } from '../../request/goals/words.js';
import { blockLines } from '../../request/listing/formats.js';
import { easings, listingHint } from '../../request/pose/hints.js';
import { contradictionIn, toRuledSpace } from '../../request/pose/ruled-space.js';
import type { Search } from '../../request/pose/search.js';
import { searchIn } from '../../request/pose/search.js';
import type { Outcome } from '../../request/report/report.js';
import { reportOf } from '../../request/report/report.js';
import { refuseRulesOnGroups } from '../../request/rules/list.js';
import { tell, write } from '../output.js';
import { withProblem } from '../problem.js';
import { problemCommand } from '../problem-flags.js';
import { Progress } from '../progress.js';
import { withScoreModule } from '../score-module.js';
import type { SearchFlags } from '../search-flags.js';
import { goalsHelp, reportOptions, scoreOptions } from '../search-flags.js';

/** Every goal that needs no named groups is a sum or a maximum over the blocks. */
const FORMS = GOAL_FORMS.filter(({ holds }) => holds !== 'groups');
const GOALS = FORMS.map(({ kind }) => kind);

function parseBestGoal(text: string, earlier: string[] | undefined): string[] {
  if (earlier !== undefined)
    throw new InvalidArgumentError('best takes one goal; for several, use setpart solve.');
  const [kind] = text.split(':');
  if (GOALS.includes(kind)) return [text];
  throw new InvalidArgumentError(
    GOAL_FORMS.some((form) => form.kind === kind)
      ? `${kind} needs named groups, which setpart solve has.`
      : `Use one of ${GOALS.join(', ')}, with its column as in even:Score.`,
  );
}

export default problemCommand({
  name: 'best',
  description: 'print the exact best partition of up to 22 items, or 26 with narrow sizes',
  options: [
    ...reportOptions(),
    new Option('--goal <goal>', 'one of the goals below')
      .argParser(parseBestGoal)
      .conflicts(['score', 'maximize']),
    ...scoreOptions(),
  ],
  appendix: goalsHelp(FORMS),
  examples: [
    'best --file examples/league.csv --blocks 4 --balanced --weight Rating --apart Ana,Bo --goal even',
    'best --file examples/league.csv --weight Rating --max-weight 300 --goal fewest',
    'best 1 2 4 20 21 40 --blocks 3 --score examples/spread-score.js',
  ],
  run: findBest,
});

function summaryOf(search: Search, blocks: number[][], score: number, isOnWeights: boolean): Value {
  const { priorities, measures } = search;
  const [{ goal, parts }] = priorities;
  if (goal.kind === 'score') return `the best score is ${score}`;
  if (goal.kind === 'fewest') return `the fewest is ${counted(blocks.length, 'block')}`;
  if (!isOnWeights || parts[0].stated?.columns.length || !parts[0].measures)
    return parts[0].summary([blocks]);
  const [least, most] = extremesOf(blockTotals([blocks], measures[0]));
  return least === most ? `every block weighs ${most}` : `the blocks weigh from ${least} to ${most}`;
}

async function findBest(flags: SearchFlags): Promise<void> {
  const { goal: [goal] = [], score } = flags;
  if (goal === undefined && score === undefined)
    throw new RangeError('best needs --goal or --score; setpart best --help lists the goals');
  const isOnWeights = goal === undefined || goalForm(goal.split(':')[0]).showsWeightsOnly === true;
  const { best, toLabels } = await import('../../index.js');
  const { bestOptionsFor, checkEqualItems } = await import('../../request/run/exact-best.js');
  const { sizeNotesOn } = await import('../../request/run/findings.js');
  const { printReport } = await import('../reporting.js');
  const search = await withProblem(flags, (problem) => {
    refuseRulesOnGroups(problem);
    // With no rule at all, the lightest blocks are single items, and `best` says so.
    const plain = searchIn(toRuledSpace(problem, true), !isOnWeights);
    checkEqualItems(plain);
    return withScoreModule(plain, flags);
  });

  const { valueIn, ...options } = bestOptionsFor(search);
  const progress = new Progress();
  const onProgress = (fraction: number): void => progress.update(() => fraction);
  const found = await progress.during(() => best(search.space, { ...options, onProgress }));
  if (!found) {
    const forbidden = score === undefined ? undefined : 'each partition has a block that --score forbids';
    const reason = contradictionIn(search) ?? forbidden;
    const outcome: Outcome = { status: 'infeasible', partitions: [], values: [], reason };
    const report = reportOf(search, outcome, { hint: listingHint(easings(search)) });
    await printReport(search, report, flags);
    return tell(report.verdict);
  }

  const { blocks } = found;
  const value = score === undefined ? valueIn(blocks) : found.score;
  const outcome: Outcome = { status: 'optimal', partitions: [blocks], values: [value] };
  const report = reportOf(search, outcome, { notes: await sizeNotesOn(search, outcome) });
  if (isOnWeights && flags.format === undefined && !flags.json) {
    const weights = (search.priorities[0].parts[0].measures?.[0].values as number[]) ?? search.weights;
    await write(blockLines({ ...search, weights }).render(toLabels(blocks, [...search.items.keys()])));
  } else await printReport(search, report, flags);
  tell(summaryOf(search, blocks, found.score, isOnWeights));
  report.details.forEach(tell);
}
