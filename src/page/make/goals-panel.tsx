import type { VNode } from 'preact';
import { GOAL_FORMS, goalForm } from '../../request/goals/list.js';
import type { Roster } from '../../roster/roster.js';
import type { Choice } from '../fields.js';
import { IconButton, SelectField } from '../fields.js';
import { dataColumns, holdsNumbers } from './columns.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';
import type { ColumnGoal } from './setup.js';
import { nextId, replaced } from './setup.js';

const KINDS = GOAL_FORMS.flatMap(({ kind, label }): Choice[] => (label ? [[kind, label]] : []));
const isNumeric = (kind: string): boolean => goalForm(kind).holds === 'numbers';

export function GoalsPanel({ setup: { goals }, prepared, change }: PanelProps): VNode {
  const { roster } = prepared;
  const columnsFor = (kind: ColumnGoal['kind']): Choice[] =>
    roster ? dataColumns(roster, isNumeric(kind)) : [];
  const add = (): void => {
    const columns = columnsFor('average').map(([column]) => column);
    const column = columns.find((each) => goals.every((goal) => goal.column !== each)) ?? columns[0];
    change({
      goals: [
        ...goals,
        { id: nextId(goals), kind: holdsNumbers(roster as Roster, column) ? 'average' : 'mix', column },
      ],
    });
  };
  const shift = (from: number, to: number): void =>
    change({ goals: goals.with(from, goals[to]).with(to, goals[from]) });
  return (
    <Panel title="Goals" aside="the first counts most">
      {goals.map((goal, i) => {
        const set = (changes: Partial<ColumnGoal>): void =>
          change({ goals: replaced(goals, { ...goal, ...changes }) });
        const setKind = (kind: ColumnGoal['kind']): void => {
          const suits = !roster || kind === 'mix' || holdsNumbers(roster, goal.column) === isNumeric(kind);
          set({ kind, column: suits ? goal.column : (columnsFor(kind)[0]?.[0] ?? goal.column) });
        };
        return (
          <Entry
            key={goal.id}
            title={`Goal ${i + 1}`}
            piece={`goal ${goal.id}`}
            prepared={prepared}
            remove={() => change({ goals: goals.toSpliced(i, 1) })}
            tools={
              <>
                <IconButton
                  label={`Move goal ${i + 1} up`}
                  icon="↑"
                  isOff={i === 0}
                  onClick={() => shift(i, i - 1)}
                />
                <IconButton
                  label={`Move goal ${i + 1} down`}
                  icon="↓"
                  isOff={i === goals.length - 1}
                  onClick={() => shift(i, i + 1)}
                />
              </>
            }
          >
            <div class="row">
              <SelectField label="Aim" value={goal.kind} options={KINDS} onChange={setKind} />
              <SelectField
                label="Column"
                value={goal.column}
                options={columnsFor(goal.kind)}
                onChange={(column) => set({ column })}
              />
            </div>
          </Entry>
        );
      })}
      {columnsFor('mix').length > 0 ? (
        <div class="buttons">
          <button type="button" class="add" onClick={add}>
            Add a goal
          </button>
        </div>
      ) : (
        <p class="hint">
          With further columns, such as a rating or a class, groups can have a similar average or an even mix.
          Without goals they are random.
        </p>
      )}
    </Panel>
  );
}
