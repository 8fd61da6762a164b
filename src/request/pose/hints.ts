// Changes that might mend a problem. None is advised before it has been tried.

import { show } from '../../base/checks.js';
import type { Message, Setting, Value } from '../../base/messages.js';
import { listOf, say } from '../../base/messages.js';
import { RunCursor } from '../../walk/cursor.js';
import { goalForm } from '../goals/list.js';
import { groupText } from '../problem/group-text.js';
import type { NamedGroup, Problem } from '../problem/problem.js';
import { withNames } from '../problem/resolve.js';
import type { Span } from '../problem/values.js';
import { countsWords, shellWord } from '../problem/values.js';
import type { StatedRules } from '../rules/list.js';
import { ruleSettings } from '../rules/list.js';
import { toListedSpace } from './named-space.js';
import { regionOf } from './ruled-space.js';
import type { RuledSpace } from './types.js';

export interface Hint {
  /** The problem of one who takes the advice. */
  readonly problem: Problem;
  readonly said: Message;
}

/** A walk that stalls more often than this has a real search before it. */
const MOST_STALLS = 20;
/** With more units that rules bind, even those few stalls take long. */
const MOST_BOUND_UNITS = 200;
const MOST_GROUPS_SHOWN = 3;

const tryRule = (problem: Problem, change: StatedRules<never>): Hint => ({
  problem: { ...problem, ...change },
  said: say`[try] try ${ruleSettings(change)}`,
});

const groupSetting = (group: NamedGroup<string>): Setting => ({
  setting: 'group',
  value: shellWord(groupText(group)),
  label: `${group.name}: ${countsWords(group.size ?? {})}`,
});

/** The same for groups whose people are rows. */
export function groupSettings({ roster }: Problem, groups: readonly NamedGroup<number>[]): Setting[] {
  return withNames({ roster, groups }).groups?.map(groupSetting) ?? [];
}

/** Groups that must be used only because nobody gave them a size. */
export const isSizeless = ({ size, members = [] }: NamedGroup<unknown>): boolean =>
  size === undefined && members.length === 0;

export function freeingWords(groups: readonly NamedGroup<unknown>[]): Message {
  const freed = groups.map((group) => groupSetting({ ...group, members: [], without: [], size: { min: 0 } }));
  return say`[sizeless] a group with no size must be used; to let it stay empty, state it as ${listOf(freed, MOST_GROUPS_SHOWN)}`;
}

/** For rules that part the items into sets, each of which must fill its blocks. Being alone comes last. */
function* widerSizes(problem: Problem): Generator<Hint> {
  const { size } = problem;
  if (size === undefined || Array.isArray(size)) return;
  const { min = 1, max } = typeof size === 'number' ? { min: size, max: size } : (size as Span);
  if (min > 2) yield tryRule(problem, { size: { min: min - 1, max } });
  if (max !== undefined) yield tryRule(problem, { size: { min, max: max + 1 } });
  if (min > 1) yield tryRule(problem, { size: { min: 1, max } });
}

/** For a problem that nothing satisfies, the likeliest first. */
export function* easings(ruled: RuledSpace): Generator<Hint> {
  const { problem, items } = ruled;
  const { size, blocks, groups = [], goals = [] } = problem;
  if (typeof size === 'number' && size > 0 && items.length % size !== 0) {
    // Nobody who asks for company wants to be alone.
    for (const by of [1, 2]) {
      if (size - by > 1) yield tryRule(problem, { size: { min: size - by, max: size } });
      yield tryRule(problem, { size: { min: size, max: size + by } });
    }
  }
  // A bench is for those who are too many, so one that cannot fill its groups needs fewer.
  if (problem.sitOut && typeof blocks === 'number') yield tryRule(problem, { blocks: { max: blocks } });
  const units = regionOf(ruled).plan.units.length;
  if (typeof blocks === 'number' && blocks > units) {
    // A goal that one block meets in full would take the range at its word.
    if (!goals.some(({ kind }) => goalForm(kind).ignoresSizes))
      yield tryRule(problem, { blocks: { max: blocks } });
    yield tryRule(problem, { blocks: units });
  }
  const sizeless = groups.filter(isSizeless);
  if (sizeless.length > 0) {
    const freed = groups.map((group) => (isSizeless(group) ? { ...group, size: { min: 0 } } : group));
    yield { problem: { ...problem, groups: freed }, said: freeingWords(sizeless) };
  }
  if (ruled.rules.connected || ruled.likenesses.length > 0) yield* widerSizes(problem);
}

/** For groups such as "Table 1:4", whose sizes were taken as a part of their names. */
export function* sizesInNames(problem: Problem): Generator<Hint> {
  const { groups = [] } = problem;
  const matches = groups.map(({ name, size }) =>
    size === undefined ? /^(.+): ?([1-9]\d*)$/s.exec(name) : null,
  );
  const first = groups.find((_, i) => matches[i]);
  // Times of day are passed over, unless their minutes add up to just the right number.
  const mayBeTimes = groups.every(({ name }, i) => !matches[i] || /\d:[0-5]\d$/.test(name));
  for (const isExact of first ? [true, ...(mayBeTimes ? [] : [false])] : []) {
    const sized = groups.map((group, i) => {
      const [, name, size] = matches[i] ?? [];
      return name ? { ...group, name, size: isExact ? Number(size) : { max: Number(size) } } : group;
    });
    const changed = sized.filter((_, i) => matches[i]);
    yield {
      problem: { ...problem, groups: sized },
      said: say`[size-in-name] ${show(first?.name)} is taken as a name; for sizes, use ${listOf(groupSettings(problem, changed), MOST_GROUPS_SHOWN)}`,
    };
  }
}

/** Whether a walk soon comes upon a partition, and nothing refuses the problem. */
export function surelyLists(problem: Problem): boolean {
  let stalls = 0;
  const onSearch = (): void => {
    if (++stalls > MOST_STALLS) throw new RangeError();
  };
  try {
    const ruled = toListedSpace(problem);
    if (ruled.blockNames) return ruled.space.count() > 0n;
    const region = regionOf(ruled);
    if (region.plan.units.filter(({ bound }) => bound).length > MOST_BOUND_UNITS) return false;
    return new RunCursor({ ...region.route(), onSearch }).next();
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** For the commands that list, count or draw: the first of the hints that leads to a partition. */
export function listingHint(hints: Iterable<Hint>): Message | undefined {
  return [...hints].find(({ problem }) => surelyLists(problem))?.said;
}

export function emptinessWords(reason: Value | undefined, hint: Message | undefined): Message {
  return say`[infeasible] nothing satisfies the rules${reason ? [': ', reason] : ''}${hint ? ['; ', hint] : ''}`;
}
