// What is wrong with blocks that a user has arranged.
import type { Message } from '../../base/messages.js';
import { range } from '../../base/numbers.js';
import { completed } from '../../solve/engine/clock.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { readGroups } from '../../solve/model/groups.js';
import { breachesOf } from '../../solve/rules/list.js';
import { namingFor, regionOf } from '../pose/ruled-space.js';
import type { Search } from '../pose/search.js';

export interface ToldBreach {
  readonly said: Message;
  /** The blocks in which it shows; none if it is of the whole. */
  readonly blocks: readonly number[];
}

/** Of every rule. With groups, the blocks are one a group. */
export function breachesIn(search: Search, blocks: Blocks): ToldBreach[] {
  const { plan } = regionOf(search);
  const groups = search.groups && completed(readGroups(search.groups, range(0, plan.n - 1)));
  const naming = namingFor(search, search.groupNames);
  return [...breachesOf({ plan, groups, exempt: search.hasBench ? blocks.length - 1 : -1 }, blocks)].map(
    ({ reason, blocks }) => ({ said: reason(naming), blocks }),
  );
}
