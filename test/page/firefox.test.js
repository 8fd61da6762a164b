import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { NAMES } from '../support/making.js';
import { describeWith, scratchFolder, setpart } from '../support/system.js';

// Playwright drives only its own build of Firefox, and Puppeteer drives any.
describeWith(['firefox-esr', 'firefox'], 'the page in Firefox', (executablePath) => {
  test('makes, updates, keeps and shows groups', async () => {
    const path = join(scratchFolder(), 'page.html');
    await setpart(['page', '--output', path]);
    const browser = await puppeteer.launch({
      browser: 'firefox',
      defaultViewport: { width: 1280, height: 900 },
      executablePath,
      extraPrefsFirefox: { 'network.dns.disabled': true },
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const press = (words) => page.locator(`::-p-xpath(//button[.="${words}"])`).click();
    const until = (words) =>
      page.waitForFunction((text) => document.querySelector('main').textContent.includes(text), {}, words);
    const groups = () =>
      page.$$eval('article', (cards) =>
        cards.map((card) => [...card.querySelectorAll('li bdi')].map((name) => name.textContent)),
      );

    await page.goto(pathToFileURL(path).href);
    await page.type('textarea', NAMES.slice(0, 12).join('\n'));
    await until('12 people');
    await press('Make groups');
    await until('These groups are random');
    const first = await groups();
    await page.locator('[aria-label="Bo is absent"]').click();
    await until('The list has changed');
    await press('Update groups');
    await until('Nobody had to move');
    await press('Keep these groups');
    await until('Past rounds');
    await page.reload();
    await press('Show names only');
    await page.waitForSelector('.names-only article');
    expect(await groups()).toEqual(first.map((group) => group.filter((name) => name !== 'Bo')));
  });
});
