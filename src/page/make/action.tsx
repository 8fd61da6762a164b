import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { saidBy } from '../../base/messages.js';
import { Alert, Button } from '../fields.js';
import { sentence } from './voice.js';

const NEWS_MS = 2500;
const DOWNLOAD_MS = 60_000;

export async function copy(text: string): Promise<void> {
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

interface ActionProps {
  words: string;
  done?: string;
  work(): Promise<void>;
}

/** A button that says how its work ended. */
export function Action({ words, done, work }: ActionProps): VNode {
  const [news, setNews] = useState<{ done?: string; fault?: string }>({});
  const run = (): Promise<void> =>
    work().then(
      () => {
        setNews({ done });
        setTimeout(() => setNews({}), NEWS_MS);
      },
      (error) => setNews({ fault: sentence(saidBy(error)) }),
    );
  return (
    <>
      <Button words={news.done ?? words} run={run} aria-live="polite" />
      {news.fault && <Alert>{news.fault}</Alert>}
    </>
  );
}

export function offerFile(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
