import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { range } from '../../../base/numbers.js';
import { listed } from '../../../base/text.js';
import { lookAlikes } from '../../../roster/values/categories.js';
import { Alert, Button, Fold, IconButton, NumberField, TextField } from '../../fields.js';
import { goalsNamingGroups, groupNamesIn, withGoalAdded } from '../problem/goal-defaults.js';
import type { Prepared } from '../problem/prepare.js';
import { readsGroupNames } from '../problem/stating.js';
import type { GroupEntry, Setup } from '../state/setup.js';
import { nextId, replaced } from '../state/setup.js';
import { sentence } from '../voice.js';
import { NamePicker } from './name-picker.js';
import type { PanelProps } from './panel.js';

/** A column with more names than this is not one of groups, and more numbered groups are not worth naming. */
const MOST_OFFERED = 40;
const MOST_SHOWN = 3;

const blankGroup = (name: string, id: number): GroupEntry => ({ id, name, least: '', most: '', members: [] });

function namesOffered({ roster, setup }: Prepared): string[] {
  const names = roster ? groupNamesIn({ ...roster, notes: [] }, setup) : [];
  return names.length > MOST_OFFERED ? [] : names;
}

/** The groups that the list's choices name, with a goal on those choices; or else as many groups as the split gives now. */
export function firstNamed(prepared: Prepared): Partial<Setup> {
  const { roster, setup, search } = prepared;
  const names = namesOffered(prepared);
  if (!roster || names.length < 2) {
    const numbers = range(1, Math.min(search?.count ?? 2, MOST_OFFERED));
    return { groups: numbers.map((number) => `Group ${number}`).map(blankGroup) };
  }
  const [goal] = readsGroupNames(setup) ? [] : goalsNamingGroups(roster);
  const goals = goal ? withGoalAdded(setup.goals, { ...goal, id: nextId(setup.goals) }) : setup.goals;
  return { groups: names.map(blankGroup), goals };
}

/** After "Table 3" comes "Table 4", with the same limits. */
function groupAfter(groups: readonly GroupEntry[]): GroupEntry {
  const { name = '', least = '', most = '' } = groups.at(-1) ?? {};
  const [, stem = 'Group ', last = groups.length] = /^(.*?)(\d{1,6})$/.exec(name) ?? [];
  let number = Number(last) + 1;
  while (groups.some((group) => group.name === stem + number)) number++;
  return { ...blankGroup(stem + number, nextId(groups)), least, most };
}

/** One row a group. */
export function NamedGroups({ setup: { groups, goals, rules }, prepared, change }: PanelProps): VNode {
  const { cast, faults } = prepared;
  const offered = useMemo(() => namesOffered(prepared), [cast, goals, rules]);
  const lacks = offered.length > 1 && offered.some((name) => groups.every((group) => group.name !== name));
  // Names that the user has typed may be alike on purpose, but those from the list's cells are as likely misspelt.
  const alike = useMemo(() => lookAlikes(offered), [offered])
    .map((names) => names.filter((name) => groups.some((group) => group.name === name)))
    .filter(({ length }) => length > 1);
  const takeOffered = (): void =>
    change({
      groups: offered.map(
        (name, i) => groups.find((group) => group.name === name) ?? blankGroup(name, nextId(groups) + i),
      ),
    });
  const add = (): void => change({ groups: [...groups, groupAfter(groups)] });
  const remove = (i: number): void => change({ groups: groups.toSpliced(i, 1) });
  return (
    <div class="named">
      <div class="hint" aria-hidden="true">
        <span>Name</span>
        <span>Least</span>
        <span>Most</span>
        <span>Host, always in it</span>
      </div>
      {groups.map((group, i) => {
        const set = (changes: Partial<GroupEntry>): void =>
          change({ groups: replaced(groups, { ...group, ...changes }) });
        const fault = faults?.get(`group ${group.id}`);
        return (
          <fieldset key={group.id} aria-label={`Group ${i + 1}`}>
            <TextField label="Name" isBare value={group.name} onChange={(name) => set({ name })} />
            <NumberField label="At least" isBare value={group.least} onChange={(least) => set({ least })} />
            <NumberField label="At most" isBare value={group.most} onChange={(most) => set({ most })} />
            <NamePicker
              label="Host, always in it"
              place={group.name}
              isBare
              cast={cast}
              people={group.members}
              onChange={(members) => set({ members })}
            />
            <IconButton label={`Remove: Group ${i + 1}`} run={() => remove(i)} />
            {fault && <Alert>{sentence(fault)}</Alert>}
          </fieldset>
        );
      })}
      {alike.map((names) => (
        <p key={names[0]} class="notes">
          {listed(names.map((name) => `“${name}”`))} look alike, but are different groups. If they mean the
          same, correct the list under “People”, and remove the spare group.
        </p>
      ))}
      <p class="buttons">
        <Button words="Add a group" class="add" run={add} />
        {lacks && <Button words={`Use ${listed(offered, MOST_SHOWN)}`} class="quiet" run={takeOffered} />}
      </p>
      <Fold title="Who may not go where" isOpen={groups.some(({ without = [] }) => without.length > 0)}>
        {groups.map((group) => (
          <NamePicker
            key={group.id}
            label={`Never in ${group.name}`}
            place={`Never in ${group.name}`}
            cast={cast}
            people={group.without ?? []}
            onChange={(without) => change({ groups: replaced(groups, { ...group, without }) })}
          />
        ))}
      </Fold>
    </div>
  );
}
