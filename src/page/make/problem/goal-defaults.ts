// What a new goal asks, so that the first try makes sense.
import { WITHIN } from '../../../request/goals/form.js';
import { distinctNames } from '../../../request/goals/group-names.js';
import { GOAL_FORMS, goalForm } from '../../../request/goals/list.js';
import { toRuledSpace } from '../../../request/pose/ruled-space.js';
import { toSearch } from '../../../request/pose/search.js';
import { ruleFlagged } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import { columnsMatching } from '../../../roster/table.js';
import type { Choice } from '../../fields.js';
import type { GoalEntry, Setup } from '../state/setup.js';
import { FIRST_SETUP } from '../state/setup.js';
import { namesPeople } from '../state/wishes.js';
import { dataColumns, holdsNumbers } from './columns.js';
import { statedGoal, statedPieces } from './stating.js';

export function holdsNames(roster: Roster, column: string): boolean {
  const [index] = roster.file ? columnsMatching(column, roster.file.table) : [];
  return index !== undefined && namesPeople(roster, index);
}

/** The aim that a column most likely serves. */
export function kindFor(roster: Roster, column: string): string {
  if (holdsNumbers(roster, column)) return 'average';
  const hasNames = holdsNames(roster, column);
  // A column of present groups is as likely there to be mixed anew.
  const form = GOAL_FORMS.find(
    ({ kind, heading, holds }) =>
      heading?.test(column) && (holds === 'names') === hasNames && kind !== 'stay',
  );
  return form?.kind ?? (hasNames ? 'friends' : 'mix');
}

export function suits(roster: Roster, kind: string, column: string): boolean {
  const { holds, heading } = goalForm(kind);
  if (holds === 'names') return holdsNames(roster, column);
  if (holds === 'categories') return !holdsNames(roster, column);
  return heading?.test(column) ?? holdsNumbers(roster, column);
}

/** Those that suit the aim come first. */
export function columnsFor(roster: Roster | undefined, kind: string): Choice[] {
  if (!roster) return [];
  const all = dataColumns(roster, ['numbers', 'anything'].includes(goalForm(kind).holds ?? ''));
  const suited = all.filter(([column]) => suits(roster, kind, column));
  return [...suited, ...all.filter((choice) => !suited.includes(choice))];
}

/** The goal with a "close enough" that suits its columns, if it takes one. */
export function withCloseEnough(goal: GoalEntry, roster: Roster | undefined): GoalEntry {
  const exact = { ...goal, within: undefined };
  const { options, firstWithin } = goalForm(goal.kind);
  if (!roster || !options.includes(WITHIN)) return exact;
  if (firstWithin !== undefined) return { ...goal, within: String(firstWithin) };
  try {
    const [{ parts }] = toSearch({ roster, blocks: 1, goals: [statedGoal(exact)] }).priorities;
    return { ...goal, within: [parts[0].closeEnough ?? []].flat().join(';') };
  } catch {
    // The goal shows its own fault.
    return exact;
  }
}

/** Whether a goal can fail one person, where the others concern the groups' figures. */
export const isPersonal = ({ kind }: GoalEntry): boolean =>
  ['names', 'groups'].includes(goalForm(kind).holds ?? '');

/** A personal goal goes before the others, which would leave it no room. */
export function withGoalAdded(goals: readonly GoalEntry[], goal: GoalEntry): GoalEntry[] {
  return goals.toSpliced(isPersonal(goal) ? goals.findLastIndex(isPersonal) + 1 : goals.length, 0, goal);
}

/** The groups that the columns name: those of the goals and rules, or else those that would suit such a goal. */
export function groupNamesIn(roster: Roster, { goals, ...setup }: Setup): string[] {
  const suited = dataColumns(roster, false).map(([column], id) => ({
    id,
    kind: kindFor(roster, column),
    column,
  }));
  const namesOf = (goal: GoalEntry): string[] => {
    try {
      const stated = { ...statedGoal(goal), times: undefined };
      return (
        goalForm(goal.kind)
          .groupsIn?.(stated, toRuledSpace({ roster }))
          .map(({ name }) => name) ?? []
      );
    } catch {
      // The goal shows its own fault.
      return [];
    }
  };
  const admitted = (): string[] => {
    try {
      const rules = setup.rules.filter(({ kind }) => ruleFlagged(kind)?.[1].needsGroups);
      const asked = statedPieces({ ...FIRST_SETUP, rules });
      return toRuledSpace({ ...asked, roster })
        .admissions.flat()
        .flatMap((names) => names ?? []);
    } catch {
      return [];
    }
  };
  const [stated, likely] = [[...goals.flatMap(namesOf), ...admitted()], suited.flatMap(namesOf)].map(
    distinctNames,
  );
  return stated.length > 0 ? stated : likely;
}
