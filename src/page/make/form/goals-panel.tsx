import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { GoalOption } from '../../../request/goals/form.js';
import { GOAL_FORMS, goalForm } from '../../../request/goals/list.js';
import type { Roster } from '../../../roster/roster.js';
import type { Choice } from '../../fields.js';
import { Button, CheckField, IconButton, NumberField, SelectField, TextField } from '../../fields.js';
import { columnChoices, dataColumns, valuesIn } from '../problem/columns.js';
import {
  columnsFor,
  goalOn,
  isPersonal,
  likelyGoal,
  suits,
  withCloseEnough,
  withGoalAdded,
} from '../problem/goal-defaults.js';
import type { GoalEntry } from '../state/setup.js';
import { columnsReadBy, mayPutGoalsFirst, replaced } from '../state/setup.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

const KINDS = GOAL_FORMS.flatMap(({ kind, label, columns }): Choice[] =>
  columns === 'none' ? [] : [[kind, label]],
);
const NONE: Choice = ['', 'None'];

interface GoalProps {
  goal: GoalEntry;
  roster: Roster | undefined;
  put(goal: GoalEntry): void;
}

function OptionField({ option, goal, roster, put }: GoalProps & { option: GoalOption }): VNode {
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

function GoalFields({ goal, roster, put }: GoalProps): VNode {
  const { id, kind, column, moreColumns = [] } = goal;
  const { columns: takes, holds, options } = goalForm(kind);
  const choices = useMemo(() => columnsFor(roster, kind), [roster, kind]);
  const setColumns = (changes: Partial<GoalEntry>): void =>
    put(withCloseEnough({ ...goal, value: undefined, ...changes }, roster));
  const setKind = (next: string): void => {
    const fits = !roster || (column !== '' && suits(roster, next, column));
    const first = fits ? column : (columnsFor(roster, next)[0]?.[0] ?? column);
    put(goalOn(roster, { id, kind: next, column: first }));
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
            onChange={(next) =>
              setColumns({ column: next, moreColumns: moreColumns.filter((each) => each !== next) })
            }
          />
        )}
      </div>
      <div class="row">
        {takes === 'several' &&
          [...moreColumns, ...(unused.length > 0 ? [''] : [])].map((each, i) => (
            <SelectField
              key={i}
              label={holds === 'groups' ? 'Next choice' : 'And also'}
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

function goalWords(goal: GoalEntry, roster: Roster | undefined): string {
  const titles = new Map(columnChoices(roster?.file?.table));
  const columns = columnsReadBy(goal).map((name) => titles.get(name) ?? name);
  return goalForm(goal.kind).label + (columns.length > 0 ? `: ${columns.join(', ')}` : '');
}

export function GoalsPanel({ shelf, setup, prepared, change }: PanelProps): VNode {
  const { goals } = setup;
  const { roster } = prepared;
  const [opened, open] = useState<string>();
  const hasColumns = roster && dataColumns(roster, true).length > 0;
  const add = (): void => {
    const goal = likelyGoal(roster as Roster, goals);
    change({ goals: withGoalAdded(goals, goal) });
    open(`goal ${goal.id}`);
  };
  /** A goal that gets another aim takes the place that a new one would, unless the user has put the goals in order. */
  const put = (old: GoalEntry, goal: GoalEntry): void => {
    const isPlacedAnew = isPersonal(goal) !== isPersonal(old) && !setup.areGoalsOrdered;
    const others = goals.filter((each) => each !== old);
    change({ goals: isPlacedAnew ? withGoalAdded(others, goal) : replaced(goals, goal) });
  };
  const shifter = (from: number, to: number, way: string, icon: string): VNode => {
    const shift = (): void =>
      change({ goals: goals.with(from, goals[to]).with(to, goals[from]), areGoalsOrdered: true });
    return <IconButton label={`Move goal ${from + 1} ${way}`} icon={icon} run={goals[to] && shift} />;
  };
  return (
    <Panel title="Goals" aside="the first counts most">
      {goals.map((goal, i) => (
        <Entry
          key={goal.id}
          title={`Goal ${i + 1}`}
          line={goalWords(goal, roster)}
          piece={`goal ${goal.id}`}
          {...{ prepared, opened, open }}
          remove={() => change({ goals: goals.toSpliced(i, 1) })}
          tools={[shifter(i, i - 1, 'up', '↑'), shifter(i, i + 1, 'down', '↓')]}
        >
          {opened === `goal ${goal.id}` && (
            <GoalFields {...{ goal, roster }} put={(next) => put(goal, next)} />
          )}
        </Entry>
      ))}
      {hasColumns ? (
        <div class="buttons">
          <Button words="Add a goal" class="add" run={add} />
        </div>
      ) : (
        <p class="hint">
          With further columns, such as marks, friends or choices, groups can have a similar average, an even
          mix or a friend for everyone. Without goals they are random.
        </p>
      )}
      {mayPutGoalsFirst(setup, shelf.state.history) && (
        <SelectField
          label="New pairs count"
          value={setup.goalsFirst ? 'after' : 'before'}
          options={[
            ['before', 'Before the goals'],
            ['after', 'After the goals'],
          ]}
          onChange={(order) => change({ goalsFirst: order === 'after' || undefined })}
        />
      )}
    </Panel>
  );
}
