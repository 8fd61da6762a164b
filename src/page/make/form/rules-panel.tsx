import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { AnyRuleForm } from '../../../request/rules/list.js';
import { RULES } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import type { Choice } from '../../fields.js';
import { Button, Fold, NumberField, SelectField } from '../../fields.js';
import { dataColumns, holdsNumbers, valuesIn } from '../problem/columns.js';
import { holdsNames } from '../problem/goal-defaults.js';
import type { Prepared } from '../problem/prepare.js';
import type { ColumnRule, RuleEntry } from '../state/setup.js';
import { nextId, replaced } from '../state/setup.js';
import { askedWords } from '../words.js';
import { NamePicker } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

const FORMS = RULES.map(([, form]) => form).filter(({ fields }) => fields);

const formOf = ({ kind }: RuleEntry): AnyRuleForm => FORMS.find(({ flag }) => flag === kind) as AnyRuleForm;

/** Those that suit the rule come first. */
function columnsFor({ fields = [], readsNames = false }: AnyRuleForm, roster: Roster): Choice[] {
  const all = dataColumns(roster, fields.includes('span') && !fields.includes('value'));
  const suited = all.filter(([column]) => holdsNames(roster, column) === readsNames);
  return [...suited, ...all.filter((choice) => !suited.includes(choice))];
}

function newRule(id: number, form: AnyRuleForm, roster: Roster): RuleEntry {
  const { flag: kind, fields = [] } = form;
  if (fields.includes('names')) return { id, kind, people: [] };
  const column = fields.includes('column') ? columnsFor(form, roster)[0][0] : '';
  const [value = ''] = fields.includes('value') ? valuesIn(roster, column) : [];
  return { id, kind, column, value, least: '', most: '' };
}

function ColumnFields({
  rule,
  roster,
  set,
}: {
  rule: ColumnRule;
  roster: Roster;
  set(rule: RuleEntry): void;
}): VNode {
  const form = formOf(rule);
  const { fields = [] } = form;
  const columns = useMemo(() => columnsFor(form, roster), [form, roster.file]);
  const hasValue = fields.includes('value');
  const valuesOf = (column: string): readonly string[] => (hasValue ? valuesIn(roster, column) : []);
  const step = hasValue ? undefined : 'any';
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
      )}
    </>
  );
}

function ruleWords(rule: RuleEntry, { cast }: Prepared): string {
  const { label } = formOf(rule);
  if ('people' in rule) return `${label}: ${rule.people.map((id) => cast.labelOf(id)).join(', ')}`;
  const { column, value, least, most, within } = rule;
  if (column === '') return label;
  const span =
    least && most ? `${least} to ${most}` : (least && `at least ${least}`) || (most && `at most ${most}`);
  return `${label}: ${[`${column} ${value}`.trim(), span, within && `within ${within}`].filter(Boolean).join(', ')}`;
}

export function RulesPanel({ setup: { rules, others }, prepared, failure, change }: PanelProps): VNode {
  const { roster, cast } = prepared;
  const [opened, setOpened] = useState<number | 'others'>();
  const isAdding = useRef(false);
  // The user goes on in the new rule, where Enter does not add another.
  useLayoutEffect(() => {
    if (isAdding.current)
      document.querySelector<HTMLElement>('.entry .inside:not([hidden]) :is(input, select)')?.focus();
    isAdding.current = false;
  });
  const set = (rule: RuleEntry): void => change({ rules: replaced(rules, rule) });
  const isStated = ({ flag }: AnyRuleForm): boolean => rules.some(({ kind }) => kind === flag);
  const add = (form: AnyRuleForm): void => {
    const source = FORMS.filter((each) => each.flag === form.comesWith && !isStated(each) && !others?.links);
    const added = [form, ...source].map((each, i) => newRule(nextId(rules) + i, each, roster as Roster));
    change({ rules: [...rules, ...added] });
    setOpened(added.at(-1)?.id);
    isAdding.current = true;
  };
  const hasColumns = roster && dataColumns(roster, true).length > 0;
  const byNames = FORMS.filter(({ fields }) => fields?.includes('names'));
  const byColumns = FORMS.filter(
    (form) =>
      !byNames.includes(form) &&
      (form.isList || !isStated(form)) &&
      FORMS.every(({ comesWith }) => comesWith !== form.flag),
  );
  const opening = (id: number | 'others') => ({
    isOpen: opened === id,
    setOpen: (isOpen: boolean) => setOpened(isOpen ? id : undefined),
  });
  return (
    <Panel title="Rules" aside="always kept">
      {rules.map((rule, i) => (
        <Entry
          key={rule.id}
          title={formOf(rule).label}
          line={ruleWords(rule, prepared)}
          piece={`rule ${rule.id}`}
          {...{ prepared, failure, ...opening(rule.id) }}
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
            opened === rule.id && roster && <ColumnFields rule={rule} roster={roster} set={set} />
          )}
        </Entry>
      ))}
      {others && (
        <Entry
          title="From the problem file"
          line="From the problem file"
          piece="others"
          {...{ prepared, failure, ...opening('others') }}
          remove={() => change({ others: undefined })}
        >
          <p class="hint">{opened === 'others' && askedWords(others, cast)}</p>
        </Entry>
      )}
      <div class="buttons">
        {byNames.map((form) => (
          <Button key={form.flag} words={form.label} kind="add" run={() => add(form)} />
        ))}
      </div>
      {hasColumns && (
        <Fold title="Rules by a column">
          <div class="buttons">
            {byColumns.map((form) => (
              <Button key={form.flag} words={form.label} kind="add" run={() => add(form)} />
            ))}
          </div>
        </Fold>
      )}
    </Panel>
  );
}
