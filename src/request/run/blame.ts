// Which of the user's rules are at fault.
import type { Setting } from '../../base/messages.js';
import { goalForm } from '../goals/list.js';
import { groupSetting } from '../pose/hints.js';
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

/**
 * For a conflict that lies in no list: the single rules and the groups of which each takes part in it, since there is an
 * answer without that one.
 */
export async function singleCulprits(problem: Problem, trials: Trials): Promise<Setting[]> {
  const { roster, groups = [] } = problem;
  const singles = rulesIn(problem).filter(({ form }) => !form.isList);
  const goals = problem.goals?.filter(({ kind }) => goalForm(kind).groupsIn);
  const hasAnswer = (rules: readonly StatedRule[], others = problem.groups): Promise<boolean> =>
    trials.hasAnswer({ ...problem, ...statedRules<number>(rules), goals, groups: others });
  const blamed: Setting[] = [];
  for (const [i, rule] of singles.entries())
    if (await hasAnswer(singles.toSpliced(i, 1))) blamed.push(...culpritSettings(problem, [rule]));
  for (const [i, group] of groups.entries()) {
    const { name, ...limits } = group;
    const isLimited = Object.values(limits).some((limit) => limit !== undefined && String(limit) !== '');
    if (isLimited && !trials.areSpent && (await hasAnswer(singles, groups.with(i, { name }))))
      blamed.push(...(withNames({ roster, groups: [group] }).groups ?? []).map(groupSetting));
  }
  return blamed;
}

export function culpritSettings({ roster }: Problem, culprits: readonly StatedRule[]): Setting[] {
  return ruleSettings(withNames({ roster, ...statedRules<number>(culprits) }));
}
