// One script is both the page and its Web Worker, so that the file holds the solver once.
import { render } from 'preact';
import { App } from './app.js';
import { upgradeLists } from './make/state/saved.js';
import { serveSearches } from './make/worker/worker.js';

if (typeof document === 'undefined') serveSearches();
else {
  const script = document.currentScript?.textContent ?? '';
  upgradeLists().finally(() =>
    render(<App script={script} />, document.body.appendChild(document.createElement('div'))),
  );
}
