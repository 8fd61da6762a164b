import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launch } from './chromium.js';
import { scratchFolder, setpart } from './system.js';

/** Gives a function that opens the page from disk. Any request, error or dialog fails the test in which it comes. */
export function pageOpener(executablePath) {
  const path = join(scratchFolder(), 'page.html');
  const url = pathToFileURL(path).href;
  const mishaps = [];
  let browser;
  beforeAll(async () => {
    await setpart(['page', '--output', path]);
    browser = await launch(executablePath);
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(mishaps.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (fragment = '', options = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      // A spinner would be painted all through every search.
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    context.on(
      'request',
      (request) =>
        request.url().startsWith(url) || request.url().startsWith('blob:') || mishaps.push(request.url()),
    );
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => mishaps.push(error.stack));
    page.on('dialog', (dialog) => mishaps.push(dialog.message()));
    page.on('console', (message) => message.type() === 'error' && mishaps.push(message.text()));
    await page.goto(url + fragment);
    return Object.assign(page, {
      mishaps,
      press: (name) => page.getByRole('button', { name, exact: true }).click(),
    });
  };
}

/** What axe-core finds, and whether the page is wider than its window. */
export async function flawsIn(page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  return page.evaluate(async () => [
    ...(await window.axe.run({ resultTypes: ['violations'] })).violations.map(
      ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).slice(0, 3)}`,
    ),
    ...(document.documentElement.scrollWidth > innerWidth ? ['it scrolls sideways'] : []),
  ]);
}
