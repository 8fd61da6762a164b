import type { VNode } from 'preact';
import type { Roster } from '../../../roster/roster.js';
import { NumberField, SelectField } from '../../fields.js';
import { dataColumns, valuesIn } from '../problem/columns.js';
import type { ColumnRule, Rule } from '../state/setup.js';
import { nextId, replaced } from '../state/setup.js';
import { flagWords, RULE_WORDS } from '../words.js';
import { NamePicker } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

function newRule(id: number, kind: Rule['kind'], roster: Roster): Rule {
  if (kind === 'together' || kind === 'apart') return { id, kind, names: [] };
  const [[column]] = dataColumns(roster, kind === 'total');
  const [value = ''] = kind === 'quota' ? valuesIn(roster, column) : [];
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
  const isQuota = rule.kind === 'quota';
  const valuesOf = (column: string): readonly string[] => (roster && isQuota ? valuesIn(roster, column) : []);
  const step = isQuota ? undefined : 'any';
  return (
    <>
      <div class="row">
        <SelectField
          label="Column"
          value={rule.column}
          options={roster ? dataColumns(roster, !isQuota) : []}
          onChange={(column) => set({ ...rule, column, value: valuesOf(column)[0] ?? '' })}
        />
        {isQuota && (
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
  const add = (kind: Rule['kind']): void =>
    change({ rules: [...rules, newRule(nextId(rules), kind, roster as Roster)] });
  const kinds: Rule['kind'][] = ['together', 'apart'];
  if (roster && dataColumns(roster, true).length > 0) kinds.push('quota', 'total');
  return (
    <Panel title="Rules" aside="always kept">
      {rules.map((rule, i) => (
        <Entry
          key={rule.id}
          title={RULE_WORDS[rule.kind]}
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
          <p class="hint">{flagWords(others)}</p>
        </Entry>
      )}
      <div class="buttons">
        {kinds.map((kind) => (
          <button type="button" class="add" key={kind} onClick={() => add(kind)}>
            {RULE_WORDS[kind]}
          </button>
        ))}
      </div>
    </Panel>
  );
}
