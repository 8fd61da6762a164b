// The goals that the page adds to a problem's own. They are plain data, so that a helper can add them too.

import { say } from '../../../base/messages.js';
import type { PosedGoal } from '../../../request/goals/form.js';
import { staying } from '../../../request/goals/stay.js';
import type { Search } from '../../../request/pose/search.js';
import { withPart } from '../../../request/pose/search.js';
import type { Blocks } from '../state/result.js';

const MOST_LINKS = 200_000;

export interface ResultExtras {
  /** Blocks whose pairs should not meet again. That comes before the problem's goals, unless `goalsFirst`. */
  readonly met?: Blocks;
  readonly goalsFirst?: boolean;
  /** For an update: each person's group. The fewest moves from there come before all else. */
  readonly homes?: readonly (number | undefined)[];
}

/** The fewest pairs that have been in one of these blocks. */
function strangers(blocks: Blocks): PosedGoal | undefined {
  if (blocks.length === 0 || blocks.reduce((pairs, { length }) => pairs + length ** 2 / 2, 0) > MOST_LINKS)
    return undefined;
  const of = blocks.flatMap((block) =>
    block.flatMap((a, i) => block.slice(0, i).map((b) => [a, b] as const)),
  );
  return { name: 'new pairs', goal: { kind: 'links', of, goal: 'min' }, summary: () => say`[none] ` };
}

export function withExtras(search: Search, { met = [], goalsFirst, homes }: ResultExtras): Search {
  const newPairs = strangers(met);
  const paired = newPairs ? withPart(search, newPairs, !goalsFirst) : search;
  return homes
    ? withPart(paired, { ...staying(homes, search, search.hasBench), name: 'few moves' }, true)
    : paired;
}
