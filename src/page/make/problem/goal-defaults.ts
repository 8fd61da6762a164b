// What a new goal asks, so that the first try makes sense.
import { WITHIN } from '../../../request/goals/form.js';
import { GOAL_FORMS, goalForm } from '../../../request/goals/list.js';
import { toSearch } from '../../../request/pose/search.js';
import type { Roster } from '../../../roster/roster.js';
import { columnsMatching, textAt } from '../../../roster/table.js';
import type { Choice } from '../../fields.js';
import { peopleIn } from '../state/people.js';
import type { GoalEntry } from '../state/setup.js';
import { dataColumns, holdsNumbers } from './columns.js';
import { statedGoal } from './stating.js';

function holdsNames(roster: Roster, column: string): boolean {
  const table = roster.file?.table;
  const [index] = table ? columnsMatching(column, table) : [];
  const cells =
    table?.rows
      .slice(0, 50)
      .map((row) => textAt(row, index))
      .filter(Boolean) ?? [];
  const named = cells.filter(
    (cell) => peopleIn(roster).names.matchesOf(cell.split(/[;,]/)[0].trim()).length > 0,
  );
  return 2 * named.length > cells.length;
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
