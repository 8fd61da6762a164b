import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../base/checks.js';
import { plainName } from '../../base/text.js';
import { commandLine, flagsOf } from '../../request/command-line.js';
import { withNames } from '../../request/resolve.js';
import type { FileKind } from '../../request/result-file.js';
import { resultFile } from '../../request/result-file.js';
import type { Search } from '../../request/search.js';
import { Alert } from '../fields.js';
import type { Prepared } from './prepare.js';
import type { Result } from './result.js';
import { groupTitle, lockedProblem } from './result.js';
import { sentence } from './words.js';

const NEWS_MS = 2500;
const DOWNLOAD_MS = 60_000;

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page on plain HTTP has only the old way.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    removeEventListener('copy', fill);
    if (!isCopied) throw new Error('the browser does not allow copying');
  }
}

/** A button that says how its work ended. */
function Action({ words, done, work }: { words: string; done?: string; work(): Promise<void> }): VNode {
  const [news, setNews] = useState<{ done?: string; fault?: string }>({});
  const run = (): Promise<void> =>
    work().then(
      () => {
        setNews({ done });
        setTimeout(() => setNews({}), NEWS_MS);
      },
      (error) => setNews({ fault: sentence(messageOf(error)) }),
    );
  return (
    <>
      <button type="button" onClick={run} aria-live="polite">
        {news.done ?? words}
      </button>
      {news.fault && <Alert>{news.fault}</Alert>}
    </>
  );
}

function textOf({ items }: Search, result: Result): string {
  const linesOf = (blocks: Result['rounds'][number]): string =>
    blocks
      .map(
        (block, group) =>
          `${groupTitle(result, group)}: ${block.map((position) => plainName(items[position])).join(', ')}\n`,
      )
      .join('');
  return result.rounds
    .map((blocks, round) => (result.rounds.length > 1 ? `Round ${round + 1}\n` : '') + linesOf(blocks))
    .join('\n');
}

async function download(kind: FileKind, search: Search, { rounds }: Result): Promise<void> {
  const bytes = await resultFile(kind, search, {
    partitions: rounds,
    schedule: rounds.length > 1 ? { firstRound: 1 } : undefined,
  });
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: `groups.${kind}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export function Sharing({ search, result }: { search: Search; result: Result }): VNode {
  return (
    <>
      <Action words="Copy" done="Copied" work={() => copy(textOf(search, result))} />
      <Action words="Download CSV" work={() => download('csv', search, result)} />
      <Action words="Download workbook" work={() => download('xlsx', search, result)} />
      <button type="button" onClick={() => print()}>
        Print
      </button>
    </>
  );
}

/** For a setup that is whole. */
export function Command({ prepared, result }: { prepared: Prepared; result: Result | undefined }): VNode {
  const { source, read } = prepared.setup;
  const { problem } = lockedProblem(prepared, result);
  const text = commandLine(
    problem.rounds ? 'rounds' : 'solve',
    {
      file: 'name' in source ? source.name : undefined,
      ...read,
      ...flagsOf({ ...withNames(problem), seed: result?.seed }),
    },
    'text' in source ? source.text : undefined,
  );
  return (
    <div class="command">
      <div class="heading">
        <h3>The same in a terminal</h3>
        <Action words="Copy command" done="Command copied" work={() => copy(text)} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach */}
      <section class="scroll" aria-label="Command" tabIndex={0}>
        <pre>
          <code>{text}</code>
        </pre>
      </section>
    </div>
  );
}
