import type { VNode } from 'preact';
import type { Search } from '../../../request/pose/search.js';
import type { ToldBreach } from '../../../request/report/breaches.js';
import type { BlockSummary } from '../../../request/report/figures.js';
import type { Result } from '../state/result.js';
import { groupTitle, inNameOrder } from '../state/result.js';
import { pageWords } from '../voice.js';
import { peopleCount } from '../words.js';
import type { Scale } from './figures.js';
import { Figures, figuresOf } from './figures.js';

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
  toggleLock?(position: number): void;
  readonly dragged: { current: Seat | undefined };
}

interface CardProps {
  search: Search;
  result: Result;
  round: number;
  group: number;
  summary: BlockSummary;
  scales: readonly Scale[];
  locked: ReadonlySet<number>;
  /** By a search for a name. */
  found: ReadonlySet<number>;
  /** Of the person who is chosen. */
  friends: ReadonlySet<number>;
  marks: ReadonlyMap<number, readonly string[]>;
  showsFigures: boolean;
  picked: Seat | undefined;
  breaches: readonly ToldBreach[];
  hands: Hands;
  /** During a search, when a card's members change wholesale and it is cheaper to rename them in place. */
  isBusy: boolean;
}

const STEP_OF_KEY: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function GroupCard({
  search,
  result,
  round,
  group,
  summary,
  scales,
  locked,
  found,
  friends,
  marks,
  showsFigures,
  picked,
  breaches,
  hands,
  isBusy,
}: CardProps): VNode {
  const block = result.rounds[round][group];
  const title = groupTitle(result, group);
  const Title = result.rounds.length > 1 ? 'h4' : 'h3';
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
        {hands.toggleLock && (
          <button
            type="button"
            class="lock"
            id={`lock-${position}`}
            aria-label={`Lock ${name}`}
            aria-pressed={locked.has(position)}
            onClick={() => hands.toggleLock?.(position)}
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
      class={`card hue-${group % 9}${breaches.length > 0 ? ' faulty' : ''}`}
      onDragOver={takeDrag}
      onDrop={takeDrag}
    >
      <div class="heading">
        <Title>
          <bdi>{title}</bdi>
        </Title>
        {picked && !block.includes(picked.position) ? (
          <button
            type="button"
            class="here"
            aria-label={`Move here: ${title}`}
            onClick={() => hands.move(picked, group)}
          >
            Move here
          </button>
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
      {breaches
        .map(({ said }) => pageWords(said))
        .map((text) => (
          <p key={text} class="alert">
            Broken rule: {text}.
          </p>
        ))}
    </article>
  );
}
