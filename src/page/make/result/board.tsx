import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { listed } from '../../../base/text.js';
import type { Search } from '../../../request/pose/search.js';
import { summariesOf } from '../../../request/report/figures.js';
import { useAfterDrawing } from '../../events.js';
import { CheckField, SelectField, TextField } from '../../fields.js';
import { onDay, today } from '../state/keeping.js';
import { castOf } from '../state/people.js';
import type { Result } from '../state/result.js';
import {
  groupOf,
  groupTitle,
  moved,
  roundTitle,
  swapped,
  unplacedIn,
  withLockToggled,
} from '../state/result.js';
import type { Shelf } from '../state/shelf.js';
import { capitalised, pageWords } from '../voice.js';
import { scaleOf } from './figures.js';
import type { Hands, Seat, Tabletop } from './group-card.js';
import { GroupCard, seatId } from './group-card.js';
import { foundIn, Itineraries } from './itineraries.js';
import { inMatches } from './matches.js';
import type { View } from './view.js';
import { friendsOf, marksIn } from './view.js';

/** With more seats than this, rounds show one at a time. */
const MOST_SEATS_SHOWN = 3000;
const MOST_FOUND = 12;

function pickingWords(search: Search, position: number): string {
  const friends = friendsOf(search, position).map((friend) => search.items[friend]);
  const named = friends.length > 0 ? ` Friends: ${listed(friends, MOST_FOUND)}.` : '';
  return `Moving ${search.items[position]}: choose “Move here”, or a person to swap with.${named}`;
}

/** The cards, and the ways to move people between them. */
export function Board({ shelf, view, isBusy }: { shelf: Shelf; view: View; isBusy: boolean }): VNode {
  const { search, result, breaches } = view;
  const { items } = search;
  const [picked, setPicked] = useState<Seat>();
  const [news, setNews] = useState('');
  const [page, setPage] = useState(0);
  const [sought, setSought] = useState('');
  const [showsFigures, setShowsFigures] = useState(false);
  const dragged = useRef<Seat | undefined>(undefined);
  const afterDrawing = useAfterDrawing();
  const scales = useMemo(() => search.measures.map(scaleOf), [search]);
  const isSingle = result.rounds.length === 1;

  useLayoutEffect(() => setPicked(undefined), [result]);

  const apply = (seat: Seat, next: Result): void => {
    afterDrawing(() => document.getElementById(seatId(seat))?.focus());
    const name = items[seat.position];
    shelf.change(`the move of ${name}`, { result: onDay(shelf.state, next, today()) });
    setNews(`${name} is now in ${groupTitle(next, groupOf(next, seat.round, seat.position))}.`);
  };
  const areApart = ({ round, position }: Seat, other: number): boolean =>
    groupOf(result, round, position) !== groupOf(result, round, other);
  const hands: Hands = {
    move(seat, group) {
      const isElsewhere = group !== groupOf(result, seat.round, seat.position);
      if (!isBusy && isElsewhere && result.rounds[seat.round][group])
        apply(seat, moved(result, seat.round, seat.position, group));
    },
    swap(seat, other) {
      if (!isBusy && areApart(seat, other)) apply(seat, swapped(result, seat.round, seat.position, other));
    },
    pick(seat) {
      if (isBusy) return;
      if (seat && picked?.round === seat.round && areApart(picked, seat.position))
        return hands.swap(picked, seat.position);
      const next = seat && picked && seatId(seat) === seatId(picked) ? undefined : seat;
      setPicked(next);
      setNews(next ? pickingWords(search, next.position) : '');
    },
    toggleLock(position) {
      const { people, result: stored } = shelf.state;
      const id = result.people[position];
      if (stored && !isBusy)
        shelf.change(`the lock of ${castOf(people).labelOf(id)}`, { result: withLockToggled(stored, id) });
    },
    dragged,
  };

  const locked = new Set(result.locked);
  const found = new Set(foundIn(search, sought));
  const friends = new Set(picked && friendsOf(search, picked.position));
  const table: Tabletop = { ...view, scales, locked, found, friends, showsFigures, hands, isBusy };
  const unplaced = unplacedIn(result, 0).map((position) => items[position]);
  const isPaged = items.length * result.rounds.length > MOST_SEATS_SHOWN && !isSingle;
  const shown = isPaged ? [Math.min(page, result.rounds.length - 1)] : [...result.rounds.keys()];
  const roundOf = (round: number): VNode => {
    const blocks = result.rounds[round];
    const marks = marksIn(view, round);
    const seat = picked?.round === round ? picked : undefined;
    const cards = summariesOf(search, blocks).map((summary, group) => (
      <GroupCard key={group} {...{ table, round, group, summary, marks }} picked={seat} />
    ));
    const ofNoGroup = breaches[round].filter((breach) => breach.blocks.length === 0);
    return (
      <div key={round} class="round stack">
        {!isSingle && <h3>{roundTitle(result, round)}</h3>}
        {ofNoGroup.map(({ said }, i) => (
          <p key={i} class="alert">
            {capitalised(pageWords(said))}
          </p>
        ))}
        <div class={blocks.length > 60 ? 'cards many' : 'cards'}>{inMatches(search, blocks, cards)}</div>
      </div>
    );
  };
  return (
    <div class="board stack">
      {unplaced.length > 0 && (
        <p class="alert">
          In no group yet: <bdi>{listed(unplaced, MOST_FOUND)}</bdi>
        </p>
      )}
      <p class="unseen" aria-live="polite">
        {news}
      </p>
      {isPaged && (
        <SelectField
          label="Round to show"
          value={String(shown[0])}
          options={result.rounds.map((_, round) => [String(round), roundTitle(result, round)])}
          onChange={(round) => setPage(Number(round))}
        />
      )}
      {shown.map(roundOf)}
      <div class="aids row">
        <p class="hint">
          Drag someone to a group, or onto a person to swap them. Or choose them and then a place, or use the
          ← and → keys. {isSingle ? 'Lock those who should stay.' : 'Locks need a single round.'}
        </p>
        {search.measures.length + search.categories.length > 0 && (
          <CheckField label="Show each person’s figures" value={showsFigures} onChange={setShowsFigures} />
        )}
        <TextField label="Find a name" value={sought} onChange={setSought} />
      </div>
      {sought.trim() !== '' && (
        <Itineraries {...view} positions={[...found].slice(0, MOST_FOUND)} Title="h3" />
      )}
    </div>
  );
}
