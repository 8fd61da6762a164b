import type { VNode } from 'preact';
import { counted } from '../../../base/text.js';
import type { Choice } from '../../fields.js';
import { Alert, CheckField, NumberField, SelectField, TextField } from '../../fields.js';
import { hasGroupsFromGoals } from '../problem/stating.js';
import type { GroupEntry, Setup } from '../state/setup.js';
import { hasRounds, nextId, replaced } from '../state/setup.js';
import { sentence } from '../voice.js';
import { askedWords } from '../words.js';
import { NamePicker } from './name-picker.js';
import type { PanelProps } from './panel.js';
import { Entry, Panel } from './panel.js';

const SPLITS: readonly Choice<Setup['split']>[] = [
  ['count', 'By number'],
  ['size', 'By size'],
  ['named', 'By name'],
];

function sizesOf(people: number, groups: number): string {
  const sizes = [...new Set([Math.floor(people / groups), Math.ceil(people / groups)])];
  return `${counted(groups, 'group')} of ${sizes.join(' or ')}`;
}

function NamedGroups({ setup: { groups, rounds }, prepared, change }: PanelProps): VNode {
  const add = (): void => {
    const id = nextId(groups);
    change({ groups: [...groups, { id, name: `Group ${id + 1}`, least: '', most: '', members: [] }] });
  };
  return (
    <>
      {groups.map((group, i) => {
        const set = (changes: Partial<GroupEntry>): void =>
          change({ groups: replaced(groups, { ...group, ...changes }) });
        return (
          <Entry
            key={group.id}
            title={`Group ${i + 1}`}
            piece={`group ${group.id}`}
            prepared={prepared}
            remove={() => change({ groups: groups.toSpliced(i, 1) })}
          >
            <div class="row">
              <TextField label="Name" value={group.name} onChange={(name) => set({ name })} />
              <NumberField label="At least" value={group.least} onChange={(least) => set({ least })} />
              <NumberField label="At most" value={group.most} onChange={(most) => set({ most })} />
            </div>
            <NamePicker
              label={Number(rounds) > 1 ? 'Hosts, always in it' : 'Always in it'}
              hint={
                group.members.length === 0 &&
                (Number(rounds) > 1 ? 'It has no host.' : 'Nobody is fixed in it.')
              }
              prepared={prepared}
              names={group.members}
              onChange={(members) => set({ members })}
            />
          </Entry>
        );
      })}
      <div class="buttons">
        <button type="button" class="add" onClick={add}>
          Add a group
        </button>
      </div>
    </>
  );
}

export function SplitPanel(props: PanelProps): VNode {
  const { setup, prepared, failure } = props;
  const change = (changes: Partial<Setup>): void => props.change({ ...changes, sizes: undefined });
  const { search, bare } = prepared;
  const people = (search ?? bare)?.items.length ?? 0;
  const count = search?.problem.balanced ? (search.count ?? search.groupNames?.length) : undefined;
  return (
    <Panel title="Split" aside={count === undefined || count > people ? undefined : sizesOf(people, count)}>
      <fieldset class="segments">
        <legend class="unseen">How to split</legend>
        {SPLITS.map(([split, words]) => (
          <label key={split}>
            <input
              type="radio"
              name="split"
              checked={setup.split === split}
              onChange={() => change({ split })}
            />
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
          Until you change these, the sizes are those of the problem file: {askedWords(setup.sizes) || 'any'}.
        </p>
      )}
      {hasGroupsFromGoals(setup) && <p class="hint">The groups are those that the goal’s columns name.</p>}
      {hasRounds(setup) && (
        <div>
          <p class="hint">Over the rounds, the same two people meet again as seldom as can be.</p>
          <CheckField
            label="Whoever does not fit takes turns on a bench"
            value={setup.sitOut ?? false}
            onChange={(sitOut) => change({ sitOut })}
          />
          <CheckField
            label="Everyone goes to a new table each round"
            value={setup.rotate ?? false}
            onChange={(rotate) => props.change({ rotate })}
          />
        </div>
      )}
      {prepared.splitFault && <Alert>{sentence(prepared.splitFault)}</Alert>}
      {failure?.culprits?.length === 0 && <Alert>{failure.message}</Alert>}
    </Panel>
  );
}
