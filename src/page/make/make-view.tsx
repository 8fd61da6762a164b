import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Alert } from '../fields.js';
import { GoalsPanel } from './goals-panel.js';
import { GroupsRegion } from './groups-region.js';
import type { Prepared } from './prepare.js';
import { prepare } from './prepare.js';
import type { Result } from './result.js';
import { RosterPanel } from './roster-panel.js';
import { RulesPanel } from './rules-panel.js';
import { FIRST_STATE, forgetSaved, loadSaved, save, undone, withResult } from './saved.js';
import type { Setup } from './setup.js';
import { FIRST_SETUP } from './setup.js';
import { SplitPanel } from './split-panel.js';
import { useSearch } from './use-search.js';

/** A burst of changes is read and saved once, after this long. */
const SETTLE_MS = 20;

export function MakeView({ script, isHidden }: { script: string; isHidden: boolean }): VNode {
  const [loaded, setLoaded] = useState(loadSaved);
  const [state, setState] = useState(loaded ?? FIRST_STATE);
  const [isSaved, setSaved] = useState(true);
  const [prepared, setPrepared] = useState<Prepared>({ setup: FIRST_SETUP });
  const [refusedAt, setRefusedAt] = useState<number>();
  const output = useRef<HTMLDivElement>(null);
  const setResult = (result: Result | undefined): void => setState((old) => withResult(old, result));
  const searcher = useSearch(script, setResult);
  const { setup, result } = state;

  useLayoutEffect(() => {
    if (!loaded || state === loaded) return undefined;
    const cancel = (): void => {
      clearTimeout(timer);
      removeEventListener('pagehide', saveNow);
    };
    const saveNow = (): void => {
      cancel();
      setSaved(save(state));
    };
    const timer = setTimeout(saveNow, SETTLE_MS);
    addEventListener('pagehide', saveNow);
    return cancel;
  }, [state, loaded]);
  useEffect(() => {
    let isCurrent = true;
    setTimeout(() => isCurrent && prepare(setup).then((next) => isCurrent && setPrepared(next)), SETTLE_MS);
    return () => {
      isCurrent = false;
    };
  }, [setup]);

  const change = (changes: Partial<Setup>): void =>
    setState((old) => ({ ...old, setup: { ...old.setup, ...changes, revision: old.setup.revision + 1 } }));
  const make = async (): Promise<void> => {
    const ready = await prepare(setup);
    setPrepared(ready);
    if (!ready.search) return setRefusedAt(setup.revision);
    searcher.start(ready, result);
    const { top = 0 } = output.current?.getBoundingClientRect() ?? {};
    if (top < 0 || top > innerHeight / 2) output.current?.scrollIntoView();
  };
  const forget = (): void => {
    searcher.drop();
    forgetSaved();
    setRefusedAt(undefined);
    setLoaded(FIRST_STATE);
    setState(FIRST_STATE);
    setSaved(true);
  };
  const failure = searcher.failure?.revision === setup.revision ? searcher.failure : undefined;
  const panel = { setup, prepared, failure, change };

  return (
    <div class="make" hidden={isHidden}>
      <div class="form">
        {!loaded && (
          <Alert>
            This browser holds work that this page cannot open, perhaps from a newer one. It is kept, and
            nothing new is saved until you forget everything.
          </Alert>
        )}
        {!isSaved && (
          <Alert>
            The browser would not save this work, so a reload will lose it. Download the groups to keep them.
          </Alert>
        )}
        <RosterPanel {...panel} />
        <SplitPanel {...panel} />
        <RulesPanel {...panel} />
        <GoalsPanel {...panel} />
        <div class="go">
          {refusedAt === setup.revision && (
            <Alert>
              {prepared.roster || prepared.readFault
                ? 'First mend what is marked above.'
                : 'First paste some names, or choose a file.'}
            </Alert>
          )}
          <button type="button" class="primary" onClick={make}>
            Make groups
          </button>
        </div>
        <button type="button" class="quiet" onClick={forget}>
          Forget everything
        </button>
      </div>
      <div class="output" ref={output}>
        <GroupsRegion
          prepared={prepared}
          result={result}
          searcher={{ ...searcher, failure }}
          setResult={setResult}
          solveAgain={make}
          undo={
            state.past.length > 0
              ? () => {
                  searcher.drop();
                  setState(undone);
                }
              : undefined
          }
        />
      </div>
    </div>
  );
}
