import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { CheckField, TextField } from '../../fields.js';
import { groupTitle, inNameOrder, roundTitle } from '../state/result.js';
import { foundIn, Itineraries } from './itineraries.js';
import type { Shown } from './sharing.js';
import { Sharing } from './sharing.js';

const LARGEST_PX = 64;
const SMALLEST_PX = 18;
/** With more seats than this, no size would fit them all, so none is tried. */
const MOST_FITTED = 400;

/** Gives the names the largest letters with which the first round fits the window. */
function fit(view: HTMLElement): void {
  const first = view.querySelector('.round');
  const lists = [...(first?.querySelectorAll('li') ?? [])];
  for (
    let size = first && lists.length <= MOST_FITTED ? LARGEST_PX : SMALLEST_PX;
    ;
    size = Math.max(size * 0.92, SMALLEST_PX)
  ) {
    view.style.setProperty('--size', `${size}px`);
    if (size === SMALLEST_PX) return;
    if ((first as Element).getBoundingClientRect().bottom + scrollY <= innerHeight) return;
  }
}

interface ViewProps extends Shown {
  showsItineraries: boolean;
  setItineraries(isOn: boolean): void;
  close(): void;
}

/** For the room: groups and names, and nothing that tells why they are so. */
export function NamesOnly({ search, result, showsItineraries, setItineraries, close }: ViewProps): VNode {
  const view = useRef<HTMLElement>(null);
  const [sought, setSought] = useState('');
  const hasRounds = result.rounds.length > 1;
  const Title = hasRounds ? 'h3' : 'h2';
  useLayoutEffect(() => {
    const refit = (): void => void (view.current && fit(view.current));
    const leave = ({ key }: KeyboardEvent): void => void (key === 'Escape' && close());
    refit();
    addEventListener('resize', refit);
    addEventListener('keydown', leave);
    return () => {
      removeEventListener('resize', refit);
      removeEventListener('keydown', leave);
    };
  }, [result, showsItineraries, sought]);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    view.current?.focus({ preventScroll: true });
  }, []);
  const longest = Math.min(
    search.items.reduce<number>((most, item) => Math.max(most, String(item).length), 8),
    20,
  );

  return (
    <section class="names-only" aria-label="Groups" tabIndex={-1} ref={view} style={{ '--letters': longest }}>
      <h1 class="unseen">Groups</h1>
      <div class="buttons">
        <button type="button" onClick={close}>
          Back
        </button>
        <Sharing search={search} result={result} isNamesOnly />
        {hasRounds && (
          <CheckField
            label="An itinerary for each person"
            value={showsItineraries}
            onChange={setItineraries}
          />
        )}
        {hasRounds && <TextField label="Find a name" value={sought} onChange={setSought} />}
      </div>
      {hasRounds && (showsItineraries || sought.trim() !== '') ? (
        <Itineraries
          search={search}
          result={result}
          positions={sought.trim() ? foundIn(search, sought) : [...search.items.keys()]}
          Title="h2"
        />
      ) : (
        result.rounds.map((blocks, round) => (
          <div key={round} class="round">
            {hasRounds && <h2>{roundTitle(result, round)}</h2>}
            <div class="cards">
              {blocks.map(
                (block, group) =>
                  block.length > 0 && (
                    <article key={group} class={`card hue-${group % 9}`}>
                      <Title>
                        <bdi>{groupTitle(result, group)}</bdi>
                      </Title>
                      <ul>
                        {inNameOrder(result, block).map((position) => (
                          <li key={position}>
                            <bdi>{search.items[position]}</bdi>
                          </li>
                        ))}
                      </ul>
                    </article>
                  ),
              )}
            </div>
          </div>
        ))
      )}
    </section>
  );
}
