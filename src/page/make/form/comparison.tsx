import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { listed } from '../../../base/text.js';
import type { Choice } from '../../fields.js';
import { Button, CheckField, Fold, SelectField } from '../../fields.js';
import { columnsFrom } from '../state/joining.js';
import type { Comparison, Doubt, Settled } from '../state/merging.js';
import { columnsLeftOver, compared, firstSettled, goneIn, withSettled } from '../state/merging.js';
import type { Id, People } from '../state/people.js';
import { castOf, nameIn } from '../state/people.js';
import { toggled } from '../state/setup.js';
import { peopleCount } from '../words.js';

const MOST_NAMED = 12;
/** Longer lists of newcomers and leavers start folded. */
const MOST_UNFOLDED = 6;
/** Each newcomer has a choice of all who are missing, and more options than this would be slow to draw. */
const MOST_OPTIONS = 20_000;
const CELLS_SHOWN = 3;

interface ComparisonProps {
  people: People;
  incoming: People;
  take(settled: Settled): void;
  cancel(): void;
}

/** A name, and enough of its row to tell it from a namesake's. */
function described(people: People, row: number, label = nameIn(people, people.listed[row])): string {
  const cells = people.listed[row].cells.filter(
    (cell, column) => cell !== '' && !people.nameColumns.includes(column),
  );
  return [label, ...cells.slice(0, CELLS_SHOWN)].join(' · ');
}

/** Those whose cells the new table changes. */
function alteredIn(people: People, incoming: People, { sure }: Comparison): string[] {
  const cast = castOf(people);
  const columns = columnsFrom(people, incoming);
  return [...sure].flatMap(([row, id]) => {
    const { cells } = people.listed[cast.rowOf(id) as number];
    const differs = incoming.listed[row].cells.some(
      (cell, at) => columns[at] >= 0 && `${cell}` !== `${cells[columns[at]]}`,
    );
    return differs ? cast.labelOf(id) : [];
  });
}

/** Who is new, gone or perhaps respelled in a list that would take the place of this one. Nothing changes until it is taken. */
export function ListComparison({ people, incoming, take, cancel }: ComparisonProps): VNode {
  const cast = castOf(people);
  const comparison = useMemo(() => compared(people, incoming), [people, incoming]);
  const [answers, setAnswers] = useState<{ to: Comparison; settled: Settled }>();
  const settled = answers?.to === comparison ? answers.settled : firstSettled(comparison);
  const settle = (next: Settled): void => setAnswers({ to: comparison, settled: next });
  const { sure, doubts, missing } = comparison;
  const gone = goneIn(comparison, settled).filter(
    (id) => !doubts.some(({ row, guess }) => guess === id && !settled.who.has(row)),
  );
  const open = doubts.filter(({ row }) => !settled.who.has(row));
  const [newcomers, unclear] = [true, false].map((isNew) =>
    doubts.filter(({ kind }) => (kind === 'new') === isNew),
  );

  const altered = alteredIn(people, incoming, comparison);
  const leftOver = columnsLeftOver(people, incoming, goneIn(comparison, settled), settled).map(
    (column) => people.header?.[column] || `column ${column + 1}`,
  );

  const sameAs = (id: Id): Choice => {
    const row = cast.rowOf(id);
    const who =
      row === undefined ? `${cast.labelOf(id)}, who had left` : described(people, row, cast.labelOf(id));
    return [String(id), `The same as ${who}`];
  };
  const offered = doubts.length * missing.length > MOST_OPTIONS ? [] : missing.map(sameAs);
  const question = ({ row, kind, guess }: Doubt): VNode => (
    <SelectField
      key={row}
      label={described(incoming, row) + (kind === 'namesake' ? `, row ${row + 1}` : '')}
      value={String(settled.who.get(row) ?? '')}
      options={[
        ...(settled.who.has(row)
          ? []
          : [['', guess === undefined ? 'Who is this?' : `Is this ${cast.labelOf(guess)}?`] as const]),
        ...(guess === undefined ? [] : [sameAs(guess)]),
        ['new', 'Someone new'],
        ...offered.filter(([id]) => id !== String(guess)),
      ]}
      onChange={(who) => settle(withSettled(settled, row, who === 'new' ? who : Number(who)))}
    />
  );
  const settleOpen = (whoOf: (doubt: Doubt) => Id | 'new'): void =>
    settle(open.reduce((all, doubt) => withSettled(all, doubt.row, whoOf(doubt)), settled));
  const setStaying = (ids: readonly Id[]): void => settle({ ...settled, staying: new Set(ids) });
  const use = open.length === 0 ? () => take(settled) : undefined;
  const namesIn = (some: readonly Doubt[]): string =>
    listed(
      some.map(({ row }) => nameIn(incoming, incoming.listed[row])),
      MOST_NAMED,
    );

  return (
    <section class="comparison stack" aria-label="What would change">
      <h3>The new list has {peopleCount(incoming.listed.length)}</h3>
      <p>
        {sure.size || 'None'} of them {sure.size > 1 ? 'are' : 'is'} on the list already.
        {altered.length > 0 && ` It changes the details of ${listed(altered, MOST_NAMED)}.`}
      </p>
      {unclear.length > 0 && <h4>Perhaps respelled, or of one name</h4>}
      {unclear.map(question)}
      {open.length > 1 && (
        <div class="buttons">
          <Button words="All are the same people" run={() => settleOpen(({ guess }) => guess ?? 'new')} />
          <Button words="All are new" run={() => settleOpen(() => 'new')} />
        </div>
      )}
      {newcomers.length > 0 && (
        <Fold
          title={`New: ${namesIn(newcomers)}`}
          isOpen={missing.length > 0 && newcomers.length <= MOST_UNFOLDED}
        >
          {newcomers.map(question)}
        </Fold>
      )}
      {gone.length > 0 && (
        <Fold
          title={`Gone: ${listed(cast.labelsOf(gone), MOST_NAMED)}`}
          isOpen={gone.length <= MOST_UNFOLDED}
        >
          {gone.map((id) => (
            <CheckField
              key={id}
              label={`Keep ${cast.labelOf(id)} on the list`}
              value={settled.staying.has(id)}
              onChange={() => setStaying(toggled([...settled.staying], id))}
            />
          ))}
        </Fold>
      )}
      {gone.length > 1 && (
        <CheckField
          label={`Keep ${gone.length > 2 ? `all ${gone.length}` : 'both'}, and only add to the list`}
          value={gone.every((id) => settled.staying.has(id))}
          onChange={(stay) => setStaying(stay ? gone : [])}
        />
      )}
      {leftOver.length > 0 && (
        <CheckField
          label={`Keep ${listed(leftOver, MOST_NAMED)}, which the new list lacks`}
          value={!settled.deletesColumns}
          onChange={(keeps) => settle({ ...settled, deletesColumns: !keeps })}
        />
      )}
      {open.length > 0 && (
        <p class="hint">
          First say who {namesIn(open)} {open.length > 1 ? 'are' : 'is'}.
        </p>
      )}
      <div class="buttons">
        <Button words="Use this list" class="primary" run={use} />
        <Button words="Cancel" run={cancel} />
      </div>
    </section>
  );
}
