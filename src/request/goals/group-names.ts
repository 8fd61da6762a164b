// Columns that name groups.

import { show } from '../../base/checks.js';
import type { Setting } from '../../base/messages.js';
import { fault, say } from '../../base/messages.js';
import { addNote } from '../../roster/columns.js';
import { categoryKey } from '../../roster/values/categories.js';
import { NameIndex, nearest } from '../../roster/values/matching.js';
import type { GoalContext } from './form.js';

/** The different names, in the order that people would list them. */
export function distinctNames(names: readonly string[]): string[] {
  const lastWins = names.toReversed().sort((left, right) => +right.endsWith('.') - +left.endsWith('.'));
  const firsts = new Map(lastWins.map((name) => [categoryKey(name), name]));
  const distinct = [...firsts.values()];
  // A collator takes longer to make than a small search takes to run.
  return distinct.length < 2 ? distinct : distinct.sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** Finds a group by its name, or gives -1 with a note. A name that is nearly a group's is more likely a slip, and is refused. */
export function groupFinder(
  asker: Setting,
  { groupNames = [], hasBench, roster }: Pick<GoalContext, 'groupNames' | 'hasBench' | 'roster'>,
  meaning: string,
): (name: string) => number {
  const names = groupNames.slice(0, hasBench ? -1 : undefined);
  const index = new NameIndex(names);
  const keys = names.map(categoryKey);
  const found = new Map<string, number>();
  const find = (name: string): number => {
    const [group = keys.indexOf(categoryKey(name))] = [name, `Group ${name}`].flatMap((each) =>
      index.whole(each),
    );
    if (group >= 0) return group;
    const near = name.length > 3 && !/\d|\s\S$/.test(name) ? nearest(name, names) : undefined;
    if (near !== undefined)
      throw fault`[no-such-group] ${asker} names ${show(name)}, which is no group; did you mean ${show(near)}?`;
    addNote(roster, say`[no-such-group] ${show(name)} is no group, so ${meaning}`);
    return -1;
  };
  return (name) => {
    if (!found.has(name)) found.set(name, find(name));
    return found.get(name) as number;
  };
}

/** The group of each position that has one. */
export function groupsOf(blocks: readonly (readonly number[])[]): Map<number, number> {
  return new Map(blocks.flatMap((block, group) => block.map((position) => [position, group] as const)));
}
