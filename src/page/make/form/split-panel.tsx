import type { VNode } from 'preact';
import { counted } from '../../../base/text.js';
import type { Choice } from '../../fields.js';
import { Alert, CheckField, Fold, NumberField, SelectField } from '../../fields.js';
import { hasGroupsFromColumns } from '../problem/stating.js';
import type { Setup } from '../state/setup.js';
import { hasRounds } from '../state/setup.js';
import { sentence } from '../voice.js';
import { askedWords } from '../words.js';
import { firstNamed, NamedGroups } from './named-groups.js';
import type { PanelProps } from './panel.js';
import { Panel } from './panel.js';

const SPLITS: readonly Choice<Setup['split']>[] = [
  ['count', 'By number'],
  ['size', 'By size'],
  ['named', 'By name'],
];

function sizesOf(people: number, groups: number): string {
  const sizes = [...new Set([Math.floor(people / groups), Math.ceil(people / groups)])];
  return `${counted(groups, 'group')} of ${sizes.join(' or ')}`;
}

export function SplitPanel(props: PanelProps): VNode {
  const { setup, prepared, failure } = props;
  const change = (changes: Partial<Setup>): void => props.change({ ...changes, sizes: undefined });
  const { search, bare } = prepared;
  const people = (search ?? bare)?.items.length ?? 0;
  const count = search?.problem.balanced ? (search.count ?? search.groupNames?.length) : undefined;
  const choose = (split: Setup['split']): void =>
    change({ split, ...(split === 'named' && setup.groups.length === 0 && firstNamed(prepared)) });
  const tick = (key: 'rotate' | 'versus', label: string): VNode => (
    <CheckField
      label={label}
      value={setup[key] ?? false}
      onChange={(isOn) => props.change({ [key]: isOn || undefined })}
    />
  );
  return (
    <Panel title="Split" aside={count === undefined || count > people ? undefined : sizesOf(people, count)}>
      <fieldset class="segments">
        <legend class="unseen">How to split</legend>
        {SPLITS.map(([split, words]) => (
          <label key={split}>
            <input type="radio" name="split" checked={setup.split === split} onChange={() => choose(split)} />
            {words}
          </label>
        ))}
      </fieldset>
      {setup.split === 'named' && <NamedGroups {...props} />}
      <div class="row">
        {setup.split === 'count' && (
          <NumberField
            label="Number of groups"
            min={1}
            placeholder="Automatic"
            value={setup.count}
            onChange={(count) => change({ count })}
          />
        )}
        {(setup.split === 'size' || setup.sitOut) && (
          <NumberField label="Group size" min={1} value={setup.size} onChange={(size) => change({ size })} />
        )}
        {setup.split === 'size' && !setup.sitOut && people % Number(setup.size) > 0 && (
          <SelectField
            label="Make some"
            value={setup.leftover}
            options={[
              ['smaller', 'Smaller'],
              ['larger', 'Larger'],
            ]}
            onChange={(leftover) => change({ leftover })}
          />
        )}
        <NumberField
          label="Rounds"
          min={1}
          value={setup.rounds}
          onChange={(rounds) => props.change({ rounds })}
        />
      </div>
      {setup.sizes && (
        <p class="hint">
          Until you change these, the sizes are those of the problem file:{' '}
          {askedWords(setup.sizes, prepared.cast) || 'any'}.
        </p>
      )}
      {hasGroupsFromColumns(setup) && <p class="hint">The groups are those that the list’s columns name.</p>}
      <Fold title="A bench, new tables and matches" isOpen={hasRounds(setup, [])}>
        <div>
          <CheckField
            label="Whoever does not fit takes turns on a bench"
            value={setup.sitOut ?? false}
            onChange={(sitOut) => change({ sitOut })}
          />
          {tick('rotate', 'Everyone goes to a new table each round')}
          {tick('versus', 'The groups play each other, in twos')}
        </div>
      </Fold>
      {prepared.splitFault && <Alert>{sentence(prepared.splitFault)}</Alert>}
      {failure?.culprits?.length === 0 && <Alert>{failure.message}</Alert>}
    </Panel>
  );
}
