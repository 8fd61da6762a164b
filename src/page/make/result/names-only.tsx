import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useWindowEvent } from '../../events.js';
import { Button, CheckField, PromptField } from '../../fields.js';
import { hueOf } from '../../hues.js';
import { groupTitle, inNameOrder, roundTitle, unplacedIn } from '../state/result.js';
import { foundIn, Itineraries } from './itineraries.js';
import { inMatches } from './matches.js';
import { ExportMenu } from './sharing.js';
import type { Shown } from './view.js';
import { hostsIn } from './view.js';

const LARGEST_PX = 64;
const SMALLEST_PX = 18;
/** With more seats than this, no size would fit them all, so none is tried. */
const MOST_FITTED = 400;
/** A presenter's remote sends the second pair. */
const STEP_OF_KEY: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

export const ROOM_VIEWS = ['names', 'itineraries'] as const;

/** The views for the room. */
export interface Room {
  readonly view?: (typeof ROOM_VIEWS)[number];
  open(view: (typeof ROOM_VIEWS)[number]): void;
  close(): void;
}

/** Gives the names the largest letters with which the round that is shown fits the window. */
function fit(view: HTMLElement): void {
  const round = view.querySelector('.round:not(.later)');
  const mayFit = round && round.querySelectorAll('li').length <= MOST_FITTED;
  for (let size = mayFit ? LARGEST_PX : SMALLEST_PX; ; size = Math.max(size * 0.92, SMALLEST_PX)) {
    view.style.setProperty('--size', `${size}px`);
    if (size === SMALLEST_PX) return;
    if ((round as Element).getBoundingClientRect().bottom + scrollY <= innerHeight) return;
  }
}

function Round({ search, result, round, isShown }: Shown & { round: number; isShown: boolean }): VNode {
  const hasRounds = result.rounds.length > 1;
  const Title = hasRounds ? 'h3' : 'h2';
  const hosts = new Set(hasRounds ? hostsIn(search) : []);
  const card = (title: string, block: readonly number[], group: number): VNode | false =>
    block.length > 0 && (
      <article key={group} class={group < 0 ? 'card unplaced' : 'card'} style={hueOf(group)}>
        <Title>
          <bdi>{title}</bdi>
        </Title>
        <ul>
          {inNameOrder(search, block).map((position) => (
            <li key={position}>
              <bdi>{search.items[position]}</bdi>
              {hosts.has(position) && <span class="tag">host</span>}
            </li>
          ))}
        </ul>
      </article>
    );
  const blocks = result.rounds[round];
  const cards = blocks.map((block, group) => card(groupTitle(result, group), block, group));
  return (
    <div class={isShown ? 'round stack' : 'round stack later'}>
      {hasRounds && <h2>{roundTitle(result, round)}</h2>}
      <div class="cards">
        {inMatches(search, blocks, cards)}
        {card('In no group yet', unplacedIn(result, round), -1)}
      </div>
    </div>
  );
}

/** For the room: groups and names, and nothing that tells why they are so. It shows one round at a time, and prints all. */
export function NamesOnly({ search, result, room, caption }: Shown & { room: Room; caption: string }): VNode {
  const view = useRef<HTMLElement>(null);
  const [sought, setSought] = useState('');
  const [wanted, setWanted] = useState(0);
  const last = result.rounds.length - 1;
  const shown = Math.min(wanted, last);
  const showsItineraries = last > 0 && (room.view === 'itineraries' || sought.trim() !== '');
  const turn = (step: number): (() => void) | undefined =>
    result.rounds[shown + step] && !showsItineraries ? () => setWanted(shown + step) : undefined;
  const refit = (): void => void (view.current && fit(view.current));
  useLayoutEffect(refit, [result, showsItineraries, sought, shown]);
  useWindowEvent('resize', refit);
  useWindowEvent('keydown', (event) => {
    if (event.key === 'Escape') room.close();
    const go = event.altKey || event.metaKey ? undefined : turn(STEP_OF_KEY[event.key]);
    if (go) event.preventDefault();
    go?.();
  });
  useLayoutEffect(() => {
    scrollTo(0, 0);
    view.current?.focus({ preventScroll: true });
  }, []);
  const longest = search.items.reduce<number>((most, item) => Math.max(most, String(item).length), 8);
  const style = { '--letters': Math.min(longest, 20) };

  return (
    <section class="names-only stack" aria-label="Groups" tabIndex={-1} ref={view} style={style}>
      <h1 class="unseen">Groups</h1>
      <p class="caption">{caption}</p>
      <div class="buttons">
        <Button words="Back" run={room.close} />
        {last > 0 && <Button words="Previous round" run={turn(-1)} />}
        {last > 0 && <Button words="Next round" run={turn(1)} />}
        <ExportMenu search={search} result={result} isNamesOnly />
        {last > 0 && (
          <CheckField
            label="An itinerary for each person"
            value={room.view === 'itineraries'}
            onChange={(isOn) => room.open(isOn ? 'itineraries' : 'names')}
          />
        )}
        {last > 0 && <PromptField label="Find a name" value={sought} onChange={setSought} />}
      </div>
      {showsItineraries ? (
        <Itineraries
          {...{ search, result }}
          positions={sought.trim() ? foundIn(search, sought) : [...search.items.keys()]}
          Title="h2"
        />
      ) : (
        result.rounds.map((_, round) => (
          <Round key={round} {...{ search, result, round }} isShown={round === shown} />
        ))
      )}
    </section>
  );
}
