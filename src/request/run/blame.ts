// Which of the user's rules are at fault.
import type { Setting } from '../../base/messages.js';
import { goalForm } from '../goals/list.js';
import { groupSettings } from '../pose/hints.js';
import type { Problem } from '../problem/problem.js';
import { withNames } from '../problem/resolve.js';
import type { StatedRule } from '../rules/list.js';
import { ruleSettings, rulesIn, statedRules } from '../rules/list.js';
import type { Trials } from './trials.js';

/** The problem under only these rules, and with only the goals that name its groups. */
function under(problem: Problem, rules: readonly StatedRule[]): Problem {
  const goals = problem.goals?.filter(({ kind }) => goalForm(kind).groupsIn);
  return { ...problem, ...statedRules<number>(rules), goals };
}

/**
 * For a problem that nothing satisfies: entries of its lists of rules that are proven to contradict each other or the
 * rest. Ever shorter runs of them are dropped, for good if the proof holds without them. One whose absence takes longer
 * to refute stays among the blamed.
 */
export async function culpritsIn(problem: Problem, trials: Trials): Promise<StatedRule[]> {
  const all = rulesIn(problem);
  const singles = all.filter(({ form }) => !form.isList);
  let kept = all.filter(({ form }) => form.isList);
  for (let run = kept.length; run > 0 && !trials.areSpent; run = run > 1 ? Math.ceil(run / 2) : 0) {
    for (let start = 0; start < kept.length && !trials.areSpent; ) {
      const others = kept.toSpliced(start, run);
      const status = await trials.statusOf(under(problem, [...singles, ...others]));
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
  const { groups = [] } = problem;
  const singles = rulesIn(problem).filter(({ form }) => !form.isList);
  const blamed: Setting[] = [];
  for (const [i, rule] of singles.entries())
    if (await trials.hasAnswer(under(problem, singles.toSpliced(i, 1))))
      blamed.push(...culpritSettings(problem, [rule]));
  for (const [i, group] of groups.entries()) {
    const { name, ...limits } = group;
    const isLimited = Object.values(limits).some((limit) => limit !== undefined && String(limit) !== '');
    if (!isLimited || trials.areSpent) continue;
    const eased = { ...under(problem, singles), groups: groups.with(i, { name }) };
    if (await trials.hasAnswer(eased)) blamed.push(...groupSettings(problem, [group]));
  }
  return blamed;
}

export function culpritSettings({ roster }: Problem, culprits: readonly StatedRule[]): Setting[] {
  return ruleSettings(withNames({ roster, ...statedRules<number>(culprits) }));
}
