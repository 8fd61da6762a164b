// What a new goal asks, so that the first try makes sense.

import type { GoalForm } from '../../../request/goals/form.js';
import { WITHIN } from '../../../request/goals/form.js';
import { distinctNames } from '../../../request/goals/group-names.js';
import type { ListedGoal } from '../../../request/goals/list.js';
import { GOAL_FORMS, goalForm } from '../../../request/goals/list.js';
import { toRuledSpace } from '../../../request/pose/ruled-space.js';
import { toSearch } from '../../../request/pose/search.js';
import { ruleFlagged } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import { columnsMatching } from '../../../roster/table.js';
import { areMostlyDifferent } from '../../../roster/values/kinds.js';
import type { Choice } from '../../fields.js';
import { tried } from '../../tried.js';
import type { GoalEntry, Setup } from '../state/setup.js';
import { columnsReadBy, FIRST_SETUP, nextId } from '../state/setup.js';
import { namesPeople } from '../state/wishes.js';
import { cellsIn, dataColumns, holdsNumbers, isInRanking, seriesOf, suitedFirst } from './columns.js';
import { statedGoal, statedPieces } from './stating.js';

export function holdsNames(roster: Roster, column: string): boolean {
  const [index] = roster.file ? columnsMatching(column, roster.file.table) : [];
  return index !== undefined && namesPeople(roster, index);
}

const usualKindOn = (holds: GoalForm['holds']): string =>
  (GOAL_FORMS.find((form) => form.isUsual && form.holds === holds) as ListedGoal).kind;

/** The aim that a column most likely serves. */
function kindFor(roster: Roster, column: string): string {
  if (isInRanking(roster, column)) return usualKindOn('groups');
  if (holdsNumbers(roster, column)) return usualKindOn('numbers');
  const hasNames = holdsNames(roster, column);
  // A column of present groups is as likely there to be mixed anew, so only the usual goal on groups goes by its heading.
  const form = GOAL_FORMS.find(
    ({ heading, holds, isUsual }) =>
      heading?.test(column) && (holds === 'names') === hasNames && (holds !== 'groups' || isUsual),
  );
  return form?.kind ?? usualKindOn(hasNames ? 'names' : 'categories');
}

export function suits(roster: Roster, kind: string, column: string): boolean {
  const { holds, heading } = goalForm(kind);
  if (holds === 'names') return holdsNames(roster, column);
  if (holds === 'categories') return !holdsNames(roster, column);
  if (kind === usualKindOn('groups') && isInRanking(roster, column)) return true;
  return heading?.test(column) ?? holdsNumbers(roster, column);
}

export function columnsFor(roster: Roster | undefined, kind: string): Choice[] {
  if (!roster) return [];
  const all = dataColumns(roster, ['numbers', 'anything'].includes(goalForm(kind).holds ?? ''));
  return suitedFirst(all, (column) => suits(roster, kind, column));
}

/** The goal with a "close enough" that suits its columns, if it takes one. */
export function withCloseEnough(goal: GoalEntry, roster: Roster | undefined): GoalEntry {
  const exact = { ...goal, within: undefined };
  const { options, firstWithin } = goalForm(goal.kind);
  if (!roster || !options.includes(WITHIN)) return exact;
  if (firstWithin !== undefined) return { ...goal, within: String(firstWithin) };
  // A goal that cannot be posed shows its own fault.
  const posed = tried(
    () => toSearch({ roster, blocks: 1, goals: [statedGoal(exact)] }).priorities[0].parts[0],
  );
  return posed ? { ...goal, within: [posed.closeEnough ?? []].flat().join(';') } : exact;
}

/** A form spreads one answer over columns, such as "Friend 1" and "Friend 2", so a goal on one of them takes them all. */
export function goalOn(roster: Roster | undefined, goal: GoalEntry): GoalEntry {
  const { columns, holds } = goalForm(goal.kind);
  const takesSeries = roster && columns === 'several' && holds !== 'numbers' && holds !== 'anything';
  const [column, ...moreColumns] = takesSeries
    ? seriesOf(roster, goal.column).filter((each) => kindFor(roster, each) === kindFor(roster, goal.column))
    : [goal.column];
  return withCloseEnough({ ...goal, column, ...(moreColumns.length > 0 && { moreColumns }) }, roster);
}

/** A goal on a column that has none yet. One on which everyone differs, such as an address, has no mix and comes last. */
export function likelyGoal(roster: Roster, goals: readonly GoalEntry[]): GoalEntry {
  const used = goals.flatMap(columnsReadBy);
  const all = dataColumns(roster, true).map(([column]) => column);
  const unused = all.filter((column) => !used.includes(column));
  const isTelling = (column: string): boolean =>
    kindFor(roster, column) !== usualKindOn('categories') || !areMostlyDifferent(cellsIn(roster, column));
  const column = unused.find(isTelling) ?? unused[0] ?? all[0];
  return goalOn(roster, { id: nextId(goals), kind: kindFor(roster, column), column });
}

/** Whether a goal can fail one person, where the others concern the groups' figures. */
export const isPersonal = ({ kind }: GoalEntry): boolean =>
  ['names', 'groups'].includes(goalForm(kind).holds ?? '');

/** A personal goal goes before the others, which would leave it no room. */
export function withGoalAdded(goals: readonly GoalEntry[], goal: GoalEntry): GoalEntry[] {
  return goals.toSpliced(isPersonal(goal) ? goals.findLastIndex(isPersonal) + 1 : goals.length, 0, goal);
}

/** The goals that would suit the columns which name groups. */
export function goalsNamingGroups(roster: Roster): GoalEntry[] {
  return dataColumns(roster, false).flatMap(([column], id) => {
    const kind = kindFor(roster, column);
    return goalForm(kind).groupsIn ? goalOn(roster, { id, kind, column }) : [];
  });
}

/** The groups that the columns name: those of the goals and rules, or else those that would suit such a goal. */
export function groupNamesIn(roster: Roster, setup: Setup): string[] {
  // A goal or a rule that fails here shows its own fault.
  const namesOf = (goal: GoalEntry): string[] => {
    const { groupsIn } = goalForm(goal.kind);
    const groups = tried(() =>
      groupsIn?.({ ...statedGoal(goal), times: undefined }, toRuledSpace({ roster })),
    );
    return groups?.map(({ name }) => name) ?? [];
  };
  const rules = setup.rules.filter(({ kind }) => ruleFlagged(kind)?.[1].needsGroups);
  const ruled = tried(() => toRuledSpace({ ...statedPieces({ ...FIRST_SETUP, rules }), roster }));
  const admitted = ruled?.admissions.flat().flatMap((names) => names ?? []) ?? [];
  const stated = [...setup.goals.flatMap(namesOf), ...admitted];
  return distinctNames(stated.length > 0 ? stated : goalsNamingGroups(roster).flatMap(namesOf));
}
