// Steps on the page's view "Make groups".
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { linesOf, shell } from './system.js';

export const NAMES = 'Ana Bo Cy Di Ed Flo Gus Hal Ivy Jo Kai Lu Mo'.split(' ');

export const regionOf = (page) => page.getByRole('region', { name: 'Groups' });
export const statusOf = (page) => regionOf(page).getByRole('status').textContent();
export const cardOf = (page, index) => regionOf(page).getByRole('article').nth(index);
export const personOf = (page, name) => regionOf(page).getByRole('button', { name, exact: true });
export const groupsOf = (page) =>
  regionOf(page)
    .getByRole('article')
    .evaluateAll((cards) =>
      cards.map((card) => [...card.querySelectorAll('.person')].map((person) => person.textContent)),
    );
export const poll = (read) => expect.poll(read, { timeout: 30_000 });

/** By the clipboard. `fill` types each line by itself, so that the page reads a long list thousands of times. */
export async function paste(page, text) {
  await page.getByLabel('Roster').press('ControlOrMeta+A');
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
  await page.locator('[aria-label="The list"], .comparison, .form .alert').first().waitFor();
}

export async function make(page, button = 'Make groups') {
  const started = page.waitForEvent('worker');
  await page.press(button);
  await (await started).waitForEvent('close', { timeout: 30_000 });
  await poll(() => statusOf(page)).not.toMatch(/^Searching/);
  return groupsOf(page);
}

/** A new rule has the focus. */
export async function addPairs(page, kind, names) {
  await page.press(kind);
  for (const name of names) {
    await page.keyboard.insertText(name);
    await page.keyboard.press('Enter');
  }
}

/** Opens a menu or a fold, unless it is open. */
export async function unfold(page, title) {
  const closed = page
    .locator('details:not([open]) > summary, .menu > [aria-expanded="false"]')
    .filter({ hasText: title });
  if ((await closed.count()) > 0) await closed.click();
}

export const linesUnder = (page, name = 'How the goals are met') =>
  page.getByRole('list', { name }).getByRole('listitem').allInnerTexts();
export const mainActionOf = (page) => regionOf(page).locator('.primary').allTextContents();

export async function commandOf(page) {
  await unfold(page, 'The same in a terminal');
  return page.locator('code').textContent();
}

export const openProblem = (page, problem, input = 'Open a saved problem') =>
  page.getByLabel(input).setInputFiles({
    name: 'p.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify({ format: 1, ...problem })),
  });

export async function download(page, button, menu = 'Export') {
  await unfold(page, menu);
  const started = page.waitForEvent('download');
  await page.press(button);
  return readFileSync(await (await started).path());
}

export const inOrder = (groups) => groups.map((group) => group.toSorted()).sort();

/** Runs the command that the page shows. */
export async function runCommand(page) {
  const command = await commandOf(page);
  const { out } = await shell(command.replace(/^setpart \w+/, '$& --format jsonl'));
  return linesOf(out).map((line) => inOrder(Object.values(JSON.parse(line))));
}

export async function indexOf(page, name) {
  return (await groupsOf(page)).findIndex((group) => group.includes(name));
}

export const dragToGroup = (page, name, index) =>
  personOf(page, name).dragTo(cardOf(page, index).getByRole('heading'));
