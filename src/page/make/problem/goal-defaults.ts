// What a new goal asks, so that the first try makes sense.
import { goalForm } from '../../../request/goals/list.js';
import { toSearch } from '../../../request/pose/search.js';
import type { Roster } from '../../../roster/roster.js';
import { columnsMatching, textAt } from '../../../roster/table.js';
import type { Choice } from '../../fields.js';
import { peopleIn } from '../state/people.js';
import type { ColumnGoal } from '../state/setup.js';
import { dataColumns, holdsNumbers } from './columns.js';
import { statedGoal } from './stating.js';

const HEADINGS: Record<string, RegExp> = {
  choices: /choice|^(first|second|third|1st|2nd|3rd)$/i,
  overlap: /free|availab|times/i,
  stay: /current|^(team|group|class)$/i,
  avoid: /avoid|not with|apart/i,
};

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
  if (holdsNames(roster, column)) return HEADINGS.avoid.test(column) ? 'avoid' : 'friends';
  return ['choices', 'overlap'].find((kind) => HEADINGS[kind].test(column)) ?? 'mix';
}

export function suits(roster: Roster, kind: string, column: string): boolean {
  const { holds } = goalForm(kind);
  if (holds === 'names') return holdsNames(roster, column);
  if (holds === 'categories') return !holdsNames(roster, column);
  return HEADINGS[kind]?.test(column) ?? holdsNumbers(roster, column);
}

/** Those that suit the aim come first. */
export function columnsFor(roster: Roster | undefined, kind: string): Choice[] {
  if (!roster) return [];
  const all = dataColumns(roster, ['numbers', 'anything'].includes(goalForm(kind).holds ?? ''));
  const suited = all.filter(([column]) => suits(roster, kind, column));
  return [...suited, ...all.filter((choice) => !suited.includes(choice))];
}

/** A count cannot come nearer than this to a share that is no whole number. */
const CLOSE_MIX = '0.5';

/** The goal with a "close enough" that suits its columns, if it takes one. */
export function withCloseEnough(goal: ColumnGoal, roster: Roster | undefined): ColumnGoal {
  const exact = { ...goal, within: undefined };
  if (!roster || !goalForm(goal.kind).options.includes('within')) return exact;
  if (goal.kind === 'mix') return { ...goal, within: CLOSE_MIX };
  try {
    const [{ parts }] = toSearch({ roster, blocks: 1, goals: [statedGoal(exact)] }).aims;
    return { ...goal, within: [parts[0].closeEnough ?? []].flat().join(';') };
  } catch {
    // The goal shows its own fault.
    return exact;
  }
}
