import type { VNode } from 'preact';
import type { BlockSummary } from '../../../request/report/figures.js';
import { Button } from '../../fields.js';
import { hueOf } from '../../hues.js';
import { groupTitle, inNameOrder } from '../state/result.js';
import { pageWords } from '../voice.js';
import { peopleCount } from '../words.js';
import type { Scale } from './figures.js';
import { Figures, figuresOf } from './figures.js';
import type { View } from './view.js';

/** A person in a round. */
export interface Seat {
  readonly round: number;
  readonly position: number;
}

export const seatId = ({ round, position }: Seat): string => `seat-${round}-${position}`;

/** What a card can do with people. */
export interface Hands {
  move(seat: Seat, group: number): void;
  swap(seat: Seat, other: number): void;
  pick(seat: Seat | undefined): void;
  toggleLock(position: number): void;
  readonly dragged: { current: Seat | undefined };
}

/** What is the same for all the cards. */
export interface Tabletop extends View {
  readonly scales: readonly Scale[];
  readonly locked: ReadonlySet<number>;
  /** By a search for a name. */
  readonly found: ReadonlySet<number>;
  /** Of the person who is chosen. */
  readonly friends: ReadonlySet<number>;
  readonly showsFigures: boolean;
  readonly hands: Hands;
  /** During a search, when a card's members change wholesale and it is cheaper to rename them in place. */
  readonly isBusy: boolean;
}

interface CardProps {
  table: Tabletop;
  round: number;
  group: number;
  summary: BlockSummary;
  marks: ReadonlyMap<number, readonly string[]>;
  picked: Seat | undefined;
}

const STEP_OF_KEY: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function GroupCard({ table, round, group, summary, marks, picked }: CardProps): VNode {
  const { search, result, scales, locked, found, friends, showsFigures, hands, isBusy } = table;
  const breaches = table.breaches[round].filter(({ blocks }) => blocks.includes(group));
  const block = result.rounds[round][group];
  const title = groupTitle(result, group);
  const isSingle = result.rounds.length === 1;
  const Title = isSingle ? 'h3' : 'h4';
  const { dragged } = hands;

  const member = (position: number, place: number): VNode => {
    const seat = { round, position };
    const name = String(search.items[position]);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') hands.pick(undefined);
      if (!STEP_OF_KEY[event.key] || event.altKey || event.metaKey) return;
      event.preventDefault();
      hands.move(seat, group + STEP_OF_KEY[event.key]);
    };
    const onDragStart = (event: DragEvent): void => {
      event.dataTransfer?.setData('application/x-seat', seatId(seat));
      dragged.current = seat;
    };
    return (
      <li
        key={isBusy ? place : position}
        class={found.has(position) ? 'found' : friends.has(position) ? 'friend' : undefined}
        data-position={position}
        draggable
        onDragStart={onDragStart}
        onDragEnd={() => {
          dragged.current = undefined;
        }}
      >
        <span class="who">
          <button
            type="button"
            class="person"
            id={seatId(seat)}
            aria-pressed={picked?.position === position}
            onClick={() => hands.pick(seat)}
            onKeyDown={onKeyDown}
          >
            <bdi>{name}</bdi>
          </button>
          {friends.has(position) && <span class="tag">friend</span>}
          {marks.get(position)?.map((words) => (
            <span key={words} class="tag">
              {words}
            </span>
          ))}
        </span>
        {isSingle && (
          <button
            type="button"
            class="lock"
            id={`lock-${position}`}
            aria-label={`Lock ${name}`}
            aria-pressed={locked.has(position)}
            onClick={() => hands.toggleLock(position)}
          />
        )}
        {showsFigures && <small class="own">{figuresOf(search, position)}</small>}
      </li>
    );
  };
  const takeDrag = (event: DragEvent): void => {
    if (dragged.current?.round !== round) return;
    event.preventDefault();
    if (event.type !== 'drop') return;
    const other = (event.target as Element).closest('li')?.dataset.position;
    if (other === undefined) hands.move(dragged.current, group);
    else hands.swap(dragged.current, Number(other));
    dragged.current = undefined;
  };

  return (
    <article
      class={breaches.length > 0 ? 'card faulty' : 'card'}
      style={hueOf(group)}
      onDragOver={takeDrag}
      onDrop={takeDrag}
    >
      <div class="heading">
        <Title>
          <bdi>{title}</bdi>
        </Title>
        {picked && !block.includes(picked.position) ? (
          <Button
            words="Move here"
            class="here"
            aria-label={`Move here: ${title}`}
            run={() => hands.move(picked, group)}
          />
        ) : (
          <span class="size">{peopleCount(block.length)}</span>
        )}
      </div>
      <ul class="members">{inNameOrder(search, block).map(member)}</ul>
      {summary.notes.map((note) => (
        <p key={note} class="hint note">
          {note}
        </p>
      ))}
      <Figures search={search} summary={summary} scales={scales} />
      {breaches.map(({ said }, i) => (
        <p key={i} class="alert">
          Broken rule: {pageWords(said)}.
        </p>
      ))}
    </article>
  );
}
