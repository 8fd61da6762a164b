// One script is both the page and its Web Worker, so that the file holds the solver once.
import { render } from 'preact';
import { App } from './app.js';
import { serveSearches } from './make/worker/worker.js';

if (typeof document === 'undefined') serveSearches();
else
  render(
    <App script={document.currentScript?.textContent ?? ''} />,
    document.body.appendChild(document.createElement('div')),
  );
