// From a paste or a file to the list.
import type { ReadChoices } from '../../../roster/roster.js';
import { withChoices } from './editing.js';
import type { Settled } from './merging.js';
import { mergedList } from './merging.js';
import type { People } from './people.js';
import { NOBODY, peopleOf } from './people.js';
import type { Source, SourceReading } from './source.js';
import { isEmpty } from './source.js';
import type { State, Undoable } from './state.js';
import { changed, withList } from './state.js';

/** These can change on the table as it stands. The others need its source read again. */
const TABLE_CHOICES = ['column', 'decimal', 'literal', 'separator'];

/** Whether the list is just as it was read, and nothing refers to anyone on it. Another reading may then take its place. */
export function isUnclaimed({ people, setup, history, result }: Undoable): boolean {
  const named = [
    ...setup.absent,
    ...setup.groups.flatMap(({ members, without = [] }) => [...members, ...without]),
    ...setup.rules.flatMap((rule) => ('people' in rule ? rule.people : [])),
  ];
  return !people.isEdited && !result && !setup.others && named.length + history.length === 0;
}

export const withoutDraft = (state: State): State => ({ ...state, draft: undefined });

/** Only an empty list takes a source without a comparison. */
export function withSource(state: State, source: Source): State {
  if (isEmpty(source)) return withoutDraft(state);
  return { ...state, draft: { source, read: {}, isDirect: state.people.listed.length === 0 } };
}

/** The text of the list, changed while its box is still open. A key press is undone with those before it. */
export function withRetyped(state: State, text: string, isKeyPress: boolean): State {
  const { read = {} } = state.draft ?? state.people.origin ?? {};
  return {
    ...state,
    draft: { source: { text }, read: isKeyPress ? read : {}, isDirect: true, isTyping: isKeyPress },
  };
}

/** The user overrules the reader. */
export function withReadChoices(state: State, changes: ReadChoices): State {
  const { draft, people } = state;
  const input = draft ?? people.origin;
  const isDirect = draft ? draft.isDirect : isUnclaimed(state);
  const isOfTable = Object.keys(changes).every((choice) => TABLE_CHOICES.includes(choice));
  if (!input || (!draft && !isDirect && isOfTable))
    return withList(state, 'the change of how the list is read', withChoices(people, changes));
  return { ...state, draft: { source: input.source, read: { ...input.read, ...changes }, isDirect } };
}

export function peopleRead({ roster, input: { source, read } }: SourceReading): People | undefined {
  return roster && peopleOf(roster, { source, read });
}

/** A direct draft becomes the list, unless it cannot be read or someone has since come to have something to lose. */
export function withReading(state: State, reading: SourceReading): State {
  const { draft } = state;
  if (!draft?.isDirect) return state;
  if (!isUnclaimed(state))
    return isEmpty(draft.source) ? withoutDraft(state) : { ...state, draft: { ...draft, isDirect: false } };
  const people = isEmpty(draft.source) ? NOBODY : peopleRead(reading);
  return people ? withoutDraft(changed(state, 'the new list', { people }, draft.isTyping)) : state;
}

/** The draft takes the list's place, as the user has settled who is who. */
export function withMerged(state: State, incoming: People, settled: Settled): State {
  const { pasted, next } = mergedList(state.people, incoming, settled);
  return withoutDraft(withList(state, 'the change to another list', next, pasted));
}
