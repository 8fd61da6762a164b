import { messageOf } from '../base/checks.js';
import type { Roster } from '../roster/roster.js';
import type { Choices } from './choices.js';
import { toProblem } from './problem.js';
import type { Search } from './search.js';
import { runSearch, toSearch } from './search.js';

// Which of the user's rules are at fault, for a front end that shows each one.

/** Enough for the quick proofs. A rule whose absence takes longer to refute stays among the blamed. */
const STEPS_A_TRIAL = 100_000;

const RULE_FLAGS = ['together', 'apart', 'quota', 'total'] as const;

/** One use of a repeatable flag. */
export interface Stated {
  readonly flag: (typeof RULE_FLAGS)[number] | 'goal' | 'group';
  readonly text: string;
}

export interface Fault extends Stated {
  readonly message: string;
}

function statedIn(choices: Choices, flags: readonly Stated['flag'][]): Stated[] {
  return flags.flatMap((flag) => (choices[flag] ?? []).map((text) => ({ flag, text })));
}

/** The choices with these uses added. */
export function withStated(choices: Choices, stated: readonly Stated[]): Choices {
  const all = { ...choices };
  for (const { flag, text } of stated) all[flag] = [...(all[flag] ?? []), text];
  return all;
}

/** The rules, goals and groups that are refused even on their own. */
export async function faultsIn(roster: Roster, choices: Choices): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const stated of statedIn(choices, [...RULE_FLAGS, 'goal', 'group'])) {
    const alone = withStated({ blocks: [1], decimal: choices.decimal }, [stated]);
    try {
      toSearch(await toProblem(roster, alone, true), alone);
    } catch (error) {
      faults.push({ ...stated, message: messageOf(error) });
    }
  }
  return faults;
}

/**
 * For choices that nothing satisfies: rules that are proven to contradict each other or the sizes. Each rule in turn
 * is dropped, for good if the proof holds without it.
 */
export async function culpritsIn(
  choices: Choices,
  searchFor: (choices: Choices) => Promise<Search>,
): Promise<Stated[]> {
  const bare: Choices = { ...choices, goal: undefined };
  for (const flag of RULE_FLAGS) bare[flag] = undefined;
  let kept = statedIn(choices, RULE_FLAGS);
  for (const rule of kept) {
    const others = kept.filter((each) => each !== rule);
    const { status } = await runSearch(
      await searchFor(withStated(bare, others)),
      { steps: STEPS_A_TRIAL },
      () => {},
    );
    if (status === 'infeasible') kept = others;
  }
  return kept;
}
