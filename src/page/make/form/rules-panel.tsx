import type { VNode } from 'preact';
import type { AnyRuleForm } from '../../../request/rules/list.js';
import { RULES } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import { NumberField, SelectField } from '../../fields.js';
import { dataColumns, valuesIn } from '../problem/columns.js';
import type { ColumnRule, Rule } from '../state/setup.js';
import { nextId, replaced } from '../state/setup.js';
import { askedWords } from '../words.js';
import { NamePicker } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

const FORMS = RULES.map(([, form]) => form).filter(({ fields }) => fields);

const formOf = ({ kind }: Rule): AnyRuleForm => FORMS.find(({ flag }) => flag === kind) as AnyRuleForm;

function newRule(id: number, { flag: kind, fields = [] }: AnyRuleForm, roster: Roster): Rule {
  if (fields.includes('names')) return { id, kind, names: [] };
  const [[column]] = dataColumns(roster, !fields.includes('value'));
  const [value = ''] = fields.includes('value') ? valuesIn(roster, column) : [];
  return { id, kind, column, value, least: '', most: '' };
}

function ColumnFields({
  rule,
  roster,
  set,
}: {
  rule: ColumnRule;
  roster: Roster | undefined;
  set(rule: Rule): void;
}): VNode {
  const hasValue = formOf(rule).fields?.includes('value');
  const valuesOf = (column: string): readonly string[] =>
    roster && hasValue ? valuesIn(roster, column) : [];
  const step = hasValue ? undefined : 'any';
  return (
    <>
      <div class="row">
        <SelectField
          label="Column"
          value={rule.column}
          options={roster ? dataColumns(roster, !hasValue) : []}
          onChange={(column) => set({ ...rule, column, value: valuesOf(column)[0] ?? '' })}
        />
        {hasValue && (
          <SelectField
            label="Value"
            value={rule.value}
            options={valuesOf(rule.column).map((value) => [value, value || '(blank)'])}
            onChange={(value) => set({ ...rule, value })}
          />
        )}
      </div>
      <div class="row">
        <NumberField
          label="At least, a group"
          step={step}
          value={rule.least}
          onChange={(least) => set({ ...rule, least })}
        />
        <NumberField
          label="At most, a group"
          step={step}
          value={rule.most}
          onChange={(most) => set({ ...rule, most })}
        />
      </div>
    </>
  );
}

export function RulesPanel({ setup: { rules, others }, prepared, failure, change }: PanelProps): VNode {
  const { roster } = prepared;
  const set = (rule: Rule): void => change({ rules: replaced(rules, rule) });
  const add = (form: AnyRuleForm): void =>
    change({ rules: [...rules, newRule(nextId(rules), form, roster as Roster)] });
  const hasColumns = roster && dataColumns(roster, true).length > 0;
  const offered = FORMS.filter(({ fields }) => hasColumns || !fields?.includes('column'));
  return (
    <Panel title="Rules" aside="always kept">
      {rules.map((rule, i) => (
        <Entry
          key={rule.id}
          title={formOf(rule).label}
          piece={`rule ${rule.id}`}
          prepared={prepared}
          failure={failure}
          remove={() => change({ rules: rules.toSpliced(i, 1) })}
        >
          {'names' in rule ? (
            <NamePicker
              label="Add a person"
              hint={rule.names.length < 2 && 'Pick two people or more.'}
              prepared={prepared}
              names={rule.names}
              onChange={(names) => set({ ...rule, names })}
            />
          ) : (
            <ColumnFields rule={rule} roster={roster} set={set} />
          )}
          {'column' in rule && rule.least + rule.most === '' && (
            <p class="hint">It counts once it has a number.</p>
          )}
        </Entry>
      ))}
      {others && (
        <Entry
          title="From the problem file"
          piece="others"
          {...{ prepared, failure }}
          remove={() => change({ others: undefined })}
        >
          <p class="hint">{askedWords(others)}</p>
        </Entry>
      )}
      <div class="buttons">
        {offered.map((form) => (
          <button type="button" class="add" key={form.flag} onClick={() => add(form)}>
            {form.label}
          </button>
        ))}
      </div>
    </Panel>
  );
}
