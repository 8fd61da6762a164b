import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { AnyRuleForm } from '../../../request/rules/list.js';
import { RULES } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import { useAfterDrawing } from '../../events.js';
import type { Choice } from '../../fields.js';
import { Button, Fold, NumberField, SelectField } from '../../fields.js';
import { dataColumns, holdsNumbers, suitedFirst, valuesIn } from '../problem/columns.js';
import { holdsNames } from '../problem/goal-defaults.js';
import type { Prepared } from '../problem/prepare.js';
import type { ColumnRule, RuleEntry } from '../state/setup.js';
import { nextId, replaced } from '../state/setup.js';
import { askedWords } from '../words.js';
import { NamePicker } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

const FORMS = RULES.map(([, form]) => form).filter(({ fields }) => fields);
const OPEN_FIELD = '.entry .inside:not([hidden]) :is(input, select)';

const formOf = ({ kind }: RuleEntry): AnyRuleForm => FORMS.find(({ flag }) => flag === kind) as AnyRuleForm;

function columnsFor({ fields = [], readsNames = false }: AnyRuleForm, roster: Roster): Choice[] {
  const all = dataColumns(roster, fields.includes('span') && !fields.includes('value'));
  return suitedFirst(all, (column) => holdsNames(roster, column) === readsNames);
}

function newRule(id: number, form: AnyRuleForm, roster: Roster): RuleEntry {
  const { flag: kind, fields = [] } = form;
  if (fields.includes('names')) return { id, kind, people: [] };
  const column = fields.includes('column') ? columnsFor(form, roster)[0][0] : '';
  const [value = ''] = fields.includes('value') ? valuesIn(roster, column) : [];
  return { id, kind, column, value, least: '', most: '' };
}

interface ColumnProps {
  rule: ColumnRule;
  roster: Roster;
  set(rule: RuleEntry): void;
}

function ColumnFields({ rule, roster, set }: ColumnProps): VNode {
  const form = formOf(rule);
  const { fields = [] } = form;
  const columns = useMemo(() => columnsFor(form, roster), [form, roster.file]);
  const hasValue = fields.includes('value');
  const valuesOf = (column: string): readonly string[] => (hasValue ? valuesIn(roster, column) : []);
  const bound = (end: 'least' | 'most'): VNode => (
    <NumberField
      label={`At ${end}, a group`}
      step={hasValue ? undefined : 'any'}
      value={rule[end]}
      onChange={(text) => set({ ...rule, [end]: text })}
    />
  );
  if (fields.length === 0) return <p class="hint">It has nothing to set.</p>;
  return (
    <>
      <div class="row">
        <SelectField
          label="Column"
          value={rule.column}
          options={columns}
          onChange={(column) => set({ ...rule, column, value: valuesOf(column)[0] ?? '', within: undefined })}
        />
        {hasValue && (
          <SelectField
            label="Value"
            value={rule.value}
            options={valuesOf(rule.column).map((value) => [value, value || '(blank)'])}
            onChange={(value) => set({ ...rule, value })}
          />
        )}
        {fields.includes('within') && (rule.within || holdsNumbers(roster, rule.column)) && (
          <NumberField
            label="Differ by at most"
            step="any"
            placeholder="All equal"
            value={rule.within ?? ''}
            onChange={(within) => set({ ...rule, within })}
          />
        )}
      </div>
      {fields.includes('span') && (
        <div class="row">
          {bound('least')}
          {bound('most')}
        </div>
      )}
    </>
  );
}

function ruleWords(rule: RuleEntry, { cast }: Prepared): string {
  const { label } = formOf(rule);
  if ('people' in rule) return `${label}: ${cast.labelsOf(rule.people).join(', ')}`;
  const { column, value, least, most, within } = rule;
  if (column === '') return label;
  const span =
    least && most ? `${least} to ${most}` : (least && `at least ${least}`) || (most && `at most ${most}`);
  return `${label}: ${[`${column} ${value}`.trim(), span, within && `within ${within}`].filter(Boolean).join(', ')}`;
}

export function RulesPanel({ setup: { rules, others }, prepared, failure, change }: PanelProps): VNode {
  const { roster, cast } = prepared;
  const [opened, open] = useState<string>();
  const afterDrawing = useAfterDrawing();
  const set = (rule: RuleEntry): void => change({ rules: replaced(rules, rule) });
  const isStated = ({ flag }: AnyRuleForm): boolean => rules.some(({ kind }) => kind === flag);
  const add = (form: AnyRuleForm): void => {
    const source = FORMS.filter((each) => each.flag === form.comesWith && !isStated(each) && !others?.links);
    const added = [form, ...source].map((each, i) => newRule(nextId(rules) + i, each, roster as Roster));
    change({ rules: [...rules, ...added] });
    open(`rule ${added.at(-1)?.id}`);
    // The user goes on in the new rule, where Enter does not add another.
    afterDrawing(() => document.querySelector<HTMLElement>(OPEN_FIELD)?.focus());
  };
  const hasColumns = roster && dataColumns(roster, true).length > 0;
  const byNames = FORMS.filter(({ fields }) => fields?.includes('names'));
  const byColumns = FORMS.filter(
    (form) =>
      !byNames.includes(form) &&
      (form.isList || !isStated(form)) &&
      FORMS.every(({ comesWith }) => comesWith !== form.flag),
  );
  const addButtons = (forms: readonly AnyRuleForm[]): VNode => (
    <div class="buttons">
      {forms.map((form) => (
        <Button key={form.flag} words={form.label} class="add" run={() => add(form)} />
      ))}
    </div>
  );
  return (
    <Panel title="Rules" aside="always kept">
      {rules.map((rule, i) => (
        <Entry
          key={rule.id}
          title={formOf(rule).label}
          line={ruleWords(rule, prepared)}
          piece={`rule ${rule.id}`}
          {...{ prepared, failure, opened, open }}
          remove={() => change({ rules: rules.toSpliced(i, 1) })}
        >
          {'people' in rule ? (
            <NamePicker
              label="Add a person"
              place={formOf(rule).label}
              hint={rule.people.length < 2 && 'Pick two people or more.'}
              cast={cast}
              people={rule.people}
              onChange={(people) => set({ ...rule, people })}
            />
          ) : (
            opened === `rule ${rule.id}` && roster && <ColumnFields rule={rule} roster={roster} set={set} />
          )}
        </Entry>
      ))}
      {others && (
        <Entry
          title="From the problem file"
          line="From the problem file"
          piece="others"
          {...{ prepared, failure, opened, open }}
          remove={() => change({ others: undefined })}
        >
          <p class="hint">{opened === 'others' && askedWords(others, cast)}</p>
        </Entry>
      )}
      {addButtons(byNames)}
      {hasColumns && <Fold title="Rules by a column">{addButtons(byColumns)}</Fold>}
    </Panel>
  );
}
