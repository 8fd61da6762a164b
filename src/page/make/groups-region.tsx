import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { counted } from '../../base/text.js';
import { breachesIn, repeatsIn } from '../../request/breaches.js';
import { wordsOn } from '../../request/report.js';
import type { Search } from '../../request/search.js';
import { Board } from './board.js';
import type { Prepared } from './prepare.js';
import type { Result } from './result.js';
import { isFor } from './result.js';
import { Command, Sharing } from './sharing.js';
import type { Searcher } from './use-search.js';
import { sentence } from './words.js';

interface RegionProps {
  prepared: Prepared;
  result: Result | undefined;
  searcher: Searcher;
  setResult(result: Result): void;
  solveAgain(): void;
  undo?(): void;
}

/** The search by which to judge a result: the present rules and goals, as far as they apply to it. */
function searchFor(search: Search, { groupNames, rounds }: Result): Search {
  const isSame = groupNames !== undefined && search.groupNames?.length === rounds[0].length;
  return isSame ? search : { ...search, groups: undefined, groupNames };
}

function statusOf({ setup, search }: Prepared, result: Result, breaches: number): string {
  if (!search) return 'Some of your choices need mending, so these are not checked against them.';
  const kept = breaches === 0 ? 'Every rule is kept.' : 'Some rules are broken, as marked below.';
  if (result.revision !== setup.revision) return `Your choices have changed since these were made. ${kept}`;
  if (result.verdict) return result.verdict;
  const repeats =
    result.rounds.length > 1
      ? ` ${counted(repeatsIn(result.rounds, result.names.length), 'repeated meeting')}.`
      : '';
  return `You have moved people, so these are not proven best. ${kept}${repeats}`;
}

export function GroupsRegion({
  prepared,
  result: kept,
  searcher,
  setResult,
  solveAgain,
  undo,
}: RegionProps): VNode {
  const { running, failure } = searcher;
  const { roster } = prepared;
  const latest = running?.best ?? kept;
  const result = latest && roster && isFor(latest, roster) ? latest : undefined;
  const view = useMemo(() => {
    if (!result) return undefined;
    const search = searchFor(prepared.search ?? (prepared.bare as Search), result);
    const breaches = result.rounds.map((blocks) => breachesIn(search, blocks));
    return {
      result: { ...result, groupNames: search.groupNames },
      search,
      breaches,
      lines: Object.values(wordsOn(search, result.rounds)).flat(),
      status: statusOf(prepared, result, breaches.flat().length),
    };
  }, [prepared, result]);

  // The cards are most of the page, so typing in the form must not draw them again.
  const isBusy = running !== undefined;
  const latestSolve = useRef(solveAgain);
  latestSolve.current = solveAgain;
  const board = useMemo(
    () =>
      view && (
        <Board {...view} isBusy={isBusy} setResult={setResult} solveAgain={() => latestSolve.current()} />
      ),
    [view, isBusy],
  );

  let status =
    view?.status ??
    (latest && prepared.setup.revision > 0
      ? 'The list of people has changed. Make groups again.'
      : undefined);
  if (running) status = running.best ? 'Searching. The best so far is shown.' : 'Searching…';
  else if (failure) status = failure.message;
  return (
    <section class="groups" aria-labelledby="groups-title" tabIndex={-1}>
      <div class="heading">
        <h2 id="groups-title">Groups</h2>
        <div class="buttons">
          {running && (
            <button type="button" class="primary" onClick={searcher.stop}>
              Stop
            </button>
          )}
          {(view || undo) && (
            <button type="button" aria-disabled={!undo} onClick={undo}>
              Undo
            </button>
          )}
          {view && <Sharing search={view.search} result={view.result} />}
        </div>
      </div>
      <p role="status" class={!status ? 'empty' : failure ? 'alert' : running ? 'verdict busy' : 'verdict'}>
        {status ??
          'Your groups will appear here. Paste some names or try the example, and press “Make groups”.'}
      </p>
      {running?.best && <p class="hint">{running.best.verdict}</p>}
      {view && !isBusy && view.lines.length > 0 && (
        <ul class="notes" aria-label="How the goals are met">
          {view.lines.map((line) => (
            <li key={line}>{sentence(line)}</li>
          ))}
        </ul>
      )}
      {board}
      {prepared.search && <Command prepared={prepared} result={result} />}
    </section>
  );
}
