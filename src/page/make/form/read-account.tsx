// What was understood of a paste or a file, as `setpart read` tells it.

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { listed } from '../../../base/text.js';
import type { ColumnAccount, RefusedFile } from '../../../request/inputs/account.js';
import type { ReadChoices } from '../../../roster/roster.js';
import type { Row } from '../../../roster/table.js';
import { textOf } from '../../../roster/table.js';
import { Alert, Button, ScrollBox } from '../../fields.js';
import type { SourceReading } from '../state/source.js';
import { capitalised, pageWords, sentence } from '../voice.js';

const FIRST_ROWS = 100;
const MOST_LEFT_OUT_SHOWN = 5;

interface AccountProps {
  reading: SourceReading;
  set(changes: ReadChoices): void;
}

function overruled({ keep = [], skip = [] }: ReadChoices, row: number, isPerson: boolean): ReadChoices {
  const [kept, skipped] = [keep, skip].map((rows, i) => {
    const all = [...rows.filter((each) => each !== row), ...(isPerson === (i === 0) ? [row] : [])];
    return all.length > 0 ? all : undefined;
  });
  return { keep: kept, skip: skipped };
}

/** Why it was not read. Where several readings make sense, each has a button. */
export function ReadRefusal({ refusal, set }: { refusal: RefusedFile } & Pick<AccountProps, 'set'>): VNode {
  const { said, question, readings } = refusal;
  if (!question || readings.length === 0)
    return <Alert>{sentence(['this could not be read: ', said])}</Alert>;
  return (
    <fieldset class="comparison stack" aria-label="How should this be read?">
      <p role="alert">{sentence(question)} Which is right?</p>
      {readings.map(({ says, choices }) => (
        <Button key={JSON.stringify(choices)} words={capitalised(pageWords(says))} run={() => set(choices)} />
      ))}
    </fieldset>
  );
}

/** Losing a person is the worst misreading, so these are never folded away. */
export function LeftOutRows({ reading: { account, input }, set }: AccountProps): VNode | null {
  const { leftOut } = account;
  const keep = (row: number): void => set(overruled(input.read, row, true));
  if (leftOut.length === 0) return null;
  return (
    <ul class="notes" aria-label="Rows left out">
      {leftOut.slice(0, MOST_LEFT_OUT_SHOWN).map(({ number, place, text, why }) => (
        <li key={place}>
          Left out as {why}: <bdi>“{text}”</bdi>{' '}
          {number !== undefined && (
            <Button words="Keep" class="quiet" aria-label={`Keep ${place}`} run={() => keep(number)} />
          )}
        </li>
      ))}
      {leftOut.length > MOST_LEFT_OUT_SHOWN && (
        <li>And {leftOut.length - MOST_LEFT_OUT_SHOWN} more, under “How it was read”.</li>
      )}
    </ul>
  );
}

function columnWords({ kind, filled, different, examples }: ColumnAccount): string {
  return kind === 'empty'
    ? kind
    : `${kind}; ${filled} filled, ${different} different, such as ${listed(examples)}`;
}

export function ReadAccount({ reading: { account, input, table, roster }, set }: AccountProps): VNode {
  const [isWhole, setWhole] = useState(false);
  const { sheet, header, columns, leftOut } = account;
  const reasons = new Map(leftOut.map(({ number, why }) => [number, why]));
  const rows = [...(table?.whole.titles ?? []), ...(table?.whole.rows ?? [])];
  const shown = rows.filter(({ number }, i) => isWhole || i < FIRST_ROWS || reasons.has(number));
  const rowOf = (row: Row, i: number): VNode => {
    const { number, place } = row;
    const isPerson = !reasons.has(number) && !(!roster && input.read.skip?.includes(number as number));
    return (
      <tr key={i} class={isPerson ? undefined : 'left-out'}>
        <th scope="row">
          <label>
            <input
              type="checkbox"
              aria-label={`${place} is a person`}
              checked={isPerson}
              disabled={number === undefined}
              onChange={() => set(overruled(input.read, number as number, !isPerson))}
            />
            {place}
          </label>
          {reasons.has(number) && <span class="tag">{reasons.get(number)}</span>}
        </th>
        <td>
          <bdi>{textOf(row)}</bdi>
        </td>
      </tr>
    );
  };
  if (!table) return <p class="hint">No table was found.</p>;
  return (
    <>
      <ul class="notes" aria-label="What was understood">
        {'name' in input.source && (
          <li>
            From the file {input.source.name}
            {sheet && `, sheet ${sheet.name}`}.
          </li>
        )}
        <li>
          {header
            ? `The headings are ${header.place ? `on ${header.place}` : 'given'}.`
            : 'There are no headings.'}
        </li>
        {columns.map((column) => (
          <li key={column.number}>
            <b>{column.heading || `Column ${column.number}`}:</b> {columnWords(column)}
          </li>
        ))}
      </ul>
      <ScrollBox title="The table as read">
        <table>
          <thead>
            <tr>
              <th scope="col">A person</th>
              <th scope="col">Row</th>
            </tr>
          </thead>
          <tbody>{shown.map(rowOf)}</tbody>
        </table>
      </ScrollBox>
      {shown.length < rows.length && (
        <Button words={`Show all ${rows.length} rows`} class="quiet" run={() => setWhole(true)} />
      )}
    </>
  );
}
