import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { commandLine, flagsOf } from '../../../request/problem/command-line.js';
import { problemFileText } from '../../../request/problem/file.js';
import { withNames } from '../../../request/problem/resolve.js';
import { ScrollBox } from '../../fields.js';
import { Action, copy } from '../action.js';
import { prepare, presentIn } from '../problem/prepare.js';
import { alignedTo } from '../state/result.js';
import { mayPutGoalsFirst } from '../state/setup.js';
import type { Undoable } from '../state/state.js';
import { lockedProblem } from '../worker/job.js';

/** Flags cannot hold a history, an edited table or all that a problem file can, so those go in as a problem file. */
function commandFor(work: Undoable): string | undefined {
  const { people, setup, history, result } = work;
  const { search, cast } = prepare(work);
  if (!search) return undefined;
  const { problem } = lockedProblem(search, result ? alignedTo(presentIn(search, cast), result) : undefined);
  const command = problem.rounds ? 'rounds' : 'solve';
  const seed = result?.seed ?? problem.seed;
  const { source, read } = people.origin ?? {};
  if (!source || 'rows' in source || people.isEdited || setup.others || history.length > 0)
    return commandLine(command, {}, problemFileText({ ...problem, seed }), 'problem');
  const flags = {
    file: 'name' in source ? source.name : undefined,
    ...read,
    ...flagsOf({ ...withNames(problem), seed }),
  };
  return commandLine(command, flags, 'text' in source ? source.text : undefined);
}

export function Command({ work }: { work: Undoable }): VNode {
  const { people, setup, history, result } = work;
  const text = useMemo(() => commandFor(work), [people, setup, history, result]);
  if (text === undefined) return <p class="hint">First mend what is marked.</p>;
  return (
    <div class="command stack">
      <ScrollBox title="Command">
        <pre>
          <code>{text}</code>
        </pre>
      </ScrollBox>
      {setup.goalsFirst && mayPutGoalsFirst(setup, history) && (
        <p class="hint">The command always counts new pairs before the goals.</p>
      )}
      <div class="buttons">
        <Action words="Copy command" done="Command copied" work={() => copy(text)} />
      </div>
    </div>
  );
}
