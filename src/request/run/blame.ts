// Which of the user's rules are at fault.
import type { Setting } from '../../base/messages.js';
import { goalForm } from '../goals/list.js';
import type { Problem } from '../problem/problem.js';
import { withNames } from '../problem/resolve.js';
import type { StatedRule } from '../rules/list.js';
import { ruleSettings, rulesIn, statedRules } from '../rules/list.js';
import type { Trials } from './trials.js';

/**
 * For a problem that nothing satisfies: entries of its lists of rules that are proven to contradict each other or the
 * rest. Ever shorter runs of them are dropped, for good if the proof holds without them. One whose absence takes longer
 * to refute stays among the blamed.
 */
export async function culpritsIn(problem: Problem, trials: Trials): Promise<StatedRule[]> {
  const all = rulesIn(problem);
  const singles = all.filter(({ form }) => !form.isList);
  const goals = problem.goals?.filter(({ kind }) => goalForm(kind).groupsIn);
  let kept = all.filter(({ form }) => form.isList);
  for (let run = kept.length; run > 0 && !trials.areSpent; run = run > 1 ? Math.ceil(run / 2) : 0) {
    for (let start = 0; start < kept.length && !trials.areSpent; ) {
      const others = kept.toSpliced(start, run);
      const status = await trials.statusOf({
        ...problem,
        ...statedRules<number>([...singles, ...others]),
        goals,
      });
      if (status === 'infeasible') kept = others;
      else start += run;
    }
  }
  return kept;
}

export function culpritSettings({ roster }: Problem, culprits: readonly StatedRule[]): Setting[] {
  return ruleSettings(withNames({ roster, ...statedRules<number>(culprits) }));
}
