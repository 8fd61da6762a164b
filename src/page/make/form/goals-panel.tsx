import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { GoalOption } from '../../../request/goals/form.js';
import { GOAL_FORMS, goalForm } from '../../../request/goals/list.js';
import type { Roster } from '../../../roster/roster.js';
import type { Choice } from '../../fields.js';
import { CheckField, IconButton, NumberField, SelectField, TextField } from '../../fields.js';
import { dataColumns, valuesIn } from '../problem/columns.js';
import { columnsFor, kindFor, suits, withCloseEnough } from '../problem/goal-defaults.js';
import type { GoalEntry } from '../state/setup.js';
import { nextId, replaced } from '../state/setup.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

const KINDS = GOAL_FORMS.flatMap(({ kind, label, columns }): Choice[] =>
  columns === 'none' ? [] : [[kind, label]],
);
const NONE: Choice = ['', 'None'];

function OptionField({
  option,
  goal,
  roster,
  put,
}: {
  option: GoalOption;
  goal: GoalEntry;
  roster: Roster | undefined;
  put(goal: GoalEntry): void;
}): VNode {
  const { name, takes, label = name, placeholder = '' } = option;
  const value = String(goal[name] ?? '');
  const onChange = (next: string | boolean): void => put({ ...goal, [name]: next || undefined });
  if (takes === 'nothing') return <CheckField value={goal[name] === true} {...{ label, onChange }} />;
  if (takes === 'margins') return <TextField {...{ label, placeholder, value, onChange }} />;
  if (takes !== 'category') return <NumberField min={1} {...{ label, placeholder, value, onChange }} />;
  const values = roster ? valuesIn(roster, goal.column).filter(Boolean) : [];
  const options: Choice[] = [['', placeholder], ...values.map((each): Choice => [each, each])];
  return <SelectField {...{ label, value, options, onChange }} />;
}

function GoalFields({
  goal,
  roster,
  put,
}: {
  goal: GoalEntry;
  roster: Roster | undefined;
  put(goal: GoalEntry): void;
}): VNode {
  const { id, kind, column, moreColumns = [] } = goal;
  const { columns: takes, options } = goalForm(kind);
  const choices = useMemo(() => columnsFor(roster, kind), [roster, kind]);
  const setColumns = (changes: Partial<GoalEntry>): void =>
    put(withCloseEnough({ ...goal, value: undefined, ...changes }, roster));
  const setKind = (next: string): void => {
    const fits = !roster || (column !== '' && suits(roster, next, column));
    put(
      withCloseEnough(
        { id, kind: next, column: fits ? column : (columnsFor(roster, next)[0]?.[0] ?? column) },
        roster,
      ),
    );
  };
  const unused = choices.filter(([each]) => each !== column && !moreColumns.includes(each));
  return (
    <>
      <div class="row">
        <SelectField label="Aim" value={kind} options={KINDS} onChange={setKind} />
        {takes !== 'none' && (
          <SelectField
            label="Column"
            value={column}
            options={choices}
            onChange={(next) => setColumns({ column: next })}
          />
        )}
      </div>
      <div class="row">
        {takes === 'several' &&
          [...moreColumns, ...(unused.length > 0 ? [''] : [])].map((each, i) => (
            <SelectField
              key={i}
              label="And also"
              value={each}
              options={[NONE, ...choices.filter(([name]) => name === each), ...unused]}
              onChange={(next) =>
                setColumns({ moreColumns: moreColumns.toSpliced(i, 1, next).filter(Boolean) })
              }
            />
          ))}
        {options.map((option) => (
          <OptionField key={option.name} {...{ option, goal, roster, put }} />
        ))}
      </div>
      {goal.times !== undefined && (
        <p class="hint">It counts {goal.times} times, in one sum with its neighbours.</p>
      )}
    </>
  );
}

export function GoalsPanel({ setup: { goals }, prepared, change }: PanelProps): VNode {
  const { roster } = prepared;
  const columns = roster ? dataColumns(roster, true).map(([column]) => column) : [];
  const add = (): void => {
    const column =
      columns.find((each) =>
        goals.every((goal) => goal.column !== each && !goal.moreColumns?.includes(each)),
      ) ?? columns[0];
    change({
      goals: [
        ...goals,
        withCloseEnough({ id: nextId(goals), kind: kindFor(roster as Roster, column), column }, roster),
      ],
    });
  };
  const shift = (from: number, to: number): void =>
    change({ goals: goals.with(from, goals[to]).with(to, goals[from]) });
  return (
    <Panel title="Goals" aside="the first counts most">
      {goals.map((goal, i) => (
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
          <GoalFields goal={goal} roster={roster} put={(next) => change({ goals: replaced(goals, next) })} />
        </Entry>
      ))}
      {columns.length > 0 ? (
        <div class="buttons">
          <button type="button" class="add" onClick={add}>
            Add a goal
          </button>
        </div>
      ) : (
        <p class="hint">
          With further columns, such as marks, friends or choices, groups can have a similar average, an even
          mix or a friend for everyone. Without goals they are random.
        </p>
      )}
    </Panel>
  );
}
