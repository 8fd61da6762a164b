import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { listed } from '../../../base/text.js';
import type { Search } from '../../../request/pose/search.js';
import type { ToldBreach } from '../../../request/report/breaches.js';
import { summariesOf } from '../../../request/report/figures.js';
import { CheckField, SelectField, TextField } from '../../fields.js';
import type { Result } from '../state/result.js';
import { groupOf, groupTitle, moved, roundTitle, swapped, unplacedIn } from '../state/result.js';
import { capitalised, pageWords } from '../voice.js';
import { scaleOf } from './figures.js';
import type { Hands, Seat } from './group-card.js';
import { GroupCard, seatId } from './group-card.js';
import { foundIn, Itineraries } from './itineraries.js';
import { inMatches } from './matches.js';
import { friendsOf, marksIn } from './view.js';

/** With more seats than this, rounds show one at a time. */
const MOST_SEATS_SHOWN = 3000;
const MOST_FOUND = 12;

interface BoardProps {
  search: Search;
  result: Result;
  /** One list a round. */
  breaches: readonly (readonly ToldBreach[])[];
  isBusy: boolean;
  setResult(result: Result, what: string): void;
  toggleLock(position: number): void;
}

function pickingWords(search: Search, position: number): string {
  const friends = friendsOf(search, position).map((friend) => search.items[friend]);
  const named = friends.length > 0 ? ` Friends: ${listed(friends, MOST_FOUND)}.` : '';
  return `Moving ${search.items[position]}: choose “Move here”, or a person to swap with.${named}`;
}

/** The cards, and the ways to move people between them. */
export function Board({ search, result, breaches, isBusy, setResult, toggleLock }: BoardProps): VNode {
  const { items } = search;
  const [picked, setPicked] = useState<Seat>();
  const [news, setNews] = useState('');
  const [page, setPage] = useState(0);
  const [sought, setSought] = useState('');
  const [showsFigures, setShowsFigures] = useState(false);
  const dragged = useRef<Seat | undefined>(undefined);
  const toFocus = useRef<Seat | undefined>(undefined);
  const scales = useMemo(() => search.measures.map(scaleOf), [search]);
  const isSingle = result.rounds.length === 1;

  useLayoutEffect(() => {
    if (toFocus.current) document.getElementById(seatId(toFocus.current))?.focus();
    toFocus.current = undefined;
  });
  useLayoutEffect(() => setPicked(undefined), [result]);

  const apply = (seat: Seat, next: Result): void => {
    toFocus.current = seat;
    setResult(next, `the move of ${items[seat.position]}`);
    setNews(
      `${items[seat.position]} is now in ${groupTitle(next, groupOf(next, seat.round, seat.position))}.`,
    );
  };
  const hands: Hands = {
    move(seat, group) {
      const isElsewhere = group !== groupOf(result, seat.round, seat.position);
      if (!isBusy && isElsewhere && result.rounds[seat.round][group])
        apply(seat, moved(result, seat.round, seat.position, group));
    },
    swap(seat, other) {
      const isElsewhere = groupOf(result, seat.round, seat.position) !== groupOf(result, seat.round, other);
      if (!isBusy && isElsewhere) apply(seat, swapped(result, seat.round, seat.position, other));
    },
    pick(seat) {
      if (isBusy) return;
      const isSwap =
        seat &&
        picked?.round === seat.round &&
        groupOf(result, seat.round, seat.position) !== groupOf(result, seat.round, picked.position);
      if (isSwap) return hands.swap(picked, seat.position);
      const next = seat && picked && seatId(seat) === seatId(picked) ? undefined : seat;
      setPicked(next);
      setNews(next ? pickingWords(search, next.position) : '');
    },
    toggleLock: isSingle ? (position) => isBusy || toggleLock(position) : undefined,
    dragged,
  };

  const locked = new Set(result.locked);
  const found = new Set(foundIn(search, sought));
  const friends = new Set(picked && friendsOf(search, picked.position));
  const unplaced = unplacedIn(result, 0);
  const isPaged = items.length * result.rounds.length > MOST_SEATS_SHOWN && !isSingle;
  const shown = isPaged ? [Math.min(page, result.rounds.length - 1)] : [...result.rounds.keys()];
  return (
    <div class="board">
      {unplaced.length > 0 && (
        <p class="alert">
          In no group yet:{' '}
          <bdi>
            {listed(
              unplaced.map((position) => items[position]),
              MOST_FOUND,
            )}
          </bdi>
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
      {shown
        .map((round) => [round, marksIn({ search, result }, round)] as const)
        .map(([round, marks]) => (
          <div key={round} class="round">
            {!isSingle && <h3>{roundTitle(result, round)}</h3>}
            {breaches[round]
              .filter(({ blocks }) => blocks.length === 0)
              .map(({ said }) => pageWords(said))
              .map((text) => (
                <p key={text} class="alert">
                  {capitalised(text)}
                </p>
              ))}
            <div class={result.rounds[round].length > 60 ? 'cards many' : 'cards'}>
              {inMatches(
                search,
                result.rounds[round],
                summariesOf(search, result.rounds[round]).map((summary, group) => (
                  <GroupCard
                    key={group}
                    {...{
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
                      hands,
                      isBusy,
                    }}
                    picked={picked?.round === round ? picked : undefined}
                    breaches={breaches[round].filter(({ blocks }) => blocks.includes(group))}
                  />
                )),
              )}
            </div>
          </div>
        ))}
      <div class="aids">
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
        <Itineraries {...{ search, result }} positions={[...found].slice(0, MOST_FOUND)} Title="h3" />
      )}
    </div>
  );
}
