import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CHROMIUM_NAMES } from '../support/chromium.js';
import {
  addPairs,
  download,
  groupsOf,
  indexOf,
  inOrder,
  make,
  NAMES,
  paste,
  poll,
  regionOf,
  runCommand,
  statusOf,
} from '../support/making.js';
import { upTo } from '../support/oracle.js';
import { flawsIn, pageOpener } from '../support/page.js';
import { describeWith, inRoot, scratchFile, setpart } from '../support/system.js';

const CLASS = [
  'Name,Mark,Friends',
  ...NAMES.slice(0, 12).map((name, i) => `${name},${907 + i},${NAMES[i ^ 1]}`),
].join('\n');
const pairsIn = (groups) =>
  groups.flatMap((group) => group.flatMap((a) => group.filter((b) => a < b).map((b) => a + b)));
const homesIn = (groups) => Object.fromEntries(groups.flatMap((group, i) => group.map((name) => [name, i])));

describeWith(CHROMIUM_NAMES, 'a year with one class', (executablePath) => {
  const open = pageOpener(executablePath);

  test('groups survive an absence, a newcomer, a correction and a leaver', async () => {
    const page = await open();
    await page.getByLabel('Choose a file').setInputFiles(scratchFile('class.csv', CLASS));
    await addPairs(page, 'Keep apart', ['Ana', 'Bo', 'Cy']);
    const { Di, Bo, Ana, ...others } = homesIn(await make(page));
    await page.press('Lock Ana');
    await page.getByLabel('Di is absent').check();
    await poll(() => statusOf(page)).toMatch(/1 person absent or gone/);
    await page.getByLabel('Someone new').fill('Zed');
    await page.press('Add');
    await page.press('Correct or remove');
    await page.getByLabel('Name of Ana').fill('Anna');
    await page.keyboard.press('Enter');
    await poll(() => page.getByRole('group', { name: 'Keep apart' }).textContent()).toContain('Anna');
    expect(homesIn(await make(page, 'Update groups'))).toEqual({ ...others, Bo, Anna: Ana, Zed: Di });
    expect(await statusOf(page)).toBe('Updated. Nobody had to move.');
    expect(await page.getByRole('button', { name: 'Lock Anna' }).getAttribute('aria-pressed')).toBe('true');

    await page.press('Take Bo off the list');
    await poll(() => statusOf(page)).toMatch(/1 person absent or gone/);
    const mate = (await groupsOf(page))[Bo].find((name) => name !== 'Bo' && name !== 'Zed');
    await page.getByLabel(`${mate} is absent`, { exact: true }).check();
    await make(page, 'Update groups');
    expect(await statusOf(page)).toBe('Updated. 1 person moved, the fewest that the rules allow.');
    expect(await regionOf(page).locator('.tag').allTextContents()).toEqual(['moved']);
    expect(await flawsIn(page)).toEqual([]);
  });

  test('kept groups are avoided week after week, also by the command and after a problem file', async () => {
    const page = await open();
    await paste(page, NAMES.slice(0, 12).join('\n'));
    await page.getByLabel('Number of groups').fill('6');
    const met = [];
    for (const _ of upTo(3)) {
      met.push(...pairsIn(await make(page)));
      await page.press('Keep these groups');
      await page.reload();
      await poll(() => statusOf(page)).toMatch(/kept among the past rounds/);
    }
    met.push(...pairsIn((await runCommand(page))[0]));
    expect(new Set(met).size).toBe(24);
    const groups = await groupsOf(page);
    const file = scratchFile('class.json', await download(page, 'Save as a problem file'));
    expect((await setpart(['rounds', '--problem', file])).out).toMatch(/^Round 4/);

    const other = await open();
    await other.getByLabel('Open a saved problem').setInputFiles(file);
    await poll(() => groupsOf(other)).toEqual(groups);
    await other.press('Remove past round 1');
    expect(await other.locator('summary').count()).toBe(2);
    await other.press('Bring it back');
    expect(await other.locator('summary').allTextContents()).toEqual(
      upTo(3).map(() => expect.stringMatching(/^Round \d, .*20\d\d/)),
    );
    expect(await flawsIn(other)).toEqual([]);
  });

  test('lists are kept side by side, and two tabs follow each other', async () => {
    const page = await open();
    await paste(page, NAMES.join('\n'));
    await page.getByLabel('This list is called').fill('7B');
    const groups = await make(page);
    const tab = await page.context().newPage();
    await tab.goto(page.url());
    await tab.getByLabel('Mo is absent').check();
    await poll(() => page.getByLabel('Mo is absent').isChecked()).toBe(true);
    await page.press('Try an example');
    await make(page);
    await page.reload();
    await page.getByLabel('Your lists').selectOption({ label: '7B' });
    await poll(() => groupsOf(page)).toEqual(groups.map((group) => group.filter((name) => name !== 'Mo')));
  });

  test('the view for the room, its files and its order tell nothing but names', async () => {
    const page = await open();
    await paste(page, CLASS);
    await page.press('Add a goal');
    await page.press('Add a goal');
    await page.getByLabel('Close enough').fill('9');
    const places = new Set();
    while (places.size < 2) places.add((await make(page)).findIndex((group) => group.includes('Ana')));
    expect(await regionOf(page).textContent()).toContain('is met: everyone who named a friend has one');
    await page.getByLabel('Show each person’s figures').check();
    expect(await regionOf(page).textContent()).toContain('Mark 907');
    await page.press('Show names only');
    await page.reload();
    await poll(() => page.locator('main').innerText()).toContain('Ana');
    expect(await page.locator('body').innerText()).not.toMatch(/Mark|9\d\d|friend/i);
    expect(String(await download(page, 'Download CSV'))).toMatch(/^\ufeffName,Group\r\nAna,\d\r\nBo,\d/);
    expect(await flawsIn(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await page.getByLabel('Number of groups').fill('4');
    await make(page);
    expect(await regionOf(page).locator('.tag').allTextContents()).toEqual(upTo(4).map(() => 'no friend'));
  });

  test('rounds have named tables, a host, a bench and itineraries', async () => {
    const page = await open();
    await paste(page, NAMES.slice(0, 7).join('\n'));
    await page.getByLabel('By name').check();
    await page.getByLabel('Rounds').fill('3');
    await page.getByLabel('takes turns on a bench').check();
    await page.getByLabel('Group size').fill('3');
    await page.getByLabel('Hosts').first().fill('Ana');
    await page.keyboard.press('Enter');
    const groups = await make(page);
    expect(groups.map(({ length }) => length)).toEqual([3, 3, 1, 3, 3, 1, 3, 3, 1]);
    expect(await statusOf(page)).not.toMatch(/broken/);
    await paste(page, NAMES.slice(0, 8).join('\n'));
    await poll(() => statusOf(page)).toMatch(/1 person in no group/);
    await make(page, 'Update groups');
    await poll(async () => (await groupsOf(page)).map(({ length }) => length)).toEqual([
      3, 3, 2, 3, 3, 2, 3, 3, 2,
    ]);
    const benched = (await groupsOf(page)).filter(({ length }) => length === 2).flat();
    expect([new Set(benched).size, await statusOf(page)]).toEqual([
      6,
      'Updated. There are 2 moves, and the bench is still taken in turns.',
    ]);
    await page.getByLabel('Find a name').fill('an');
    expect(await page.getByRole('list', { name: 'Itineraries' }).textContent()).toBe(
      'AnaRound 1RedRound 2RedRound 3Red',
    );
    await page.press('Itineraries');
    expect(await page.getByRole('listitem').count()).toBe(8);
    expect(await flawsIn(page)).toEqual([]);
  });

  test('two people with one name go into a rule and a lock, and the command runs', async () => {
    const page = await open();
    await paste(page, 'Ana\nAna\nBo\nCy');
    await addPairs(page, 'Keep together', ['Ana#2', 'Bo']);
    await make(page);
    await page.getByRole('button', { name: 'Lock Ana' }).first().click();
    expect(await runCommand(page)).toEqual([
      inOrder([
        ['Ana', 'Bo'],
        ['Ana', 'Cy'],
      ]),
    ]);
  });

  test('saved state of format 2 opens whole', async () => {
    const page = await open();
    const saved = readFileSync(inRoot('test/fixtures/page-v2.json'), 'utf8');
    const { result, title } = JSON.parse(saved);
    await page.evaluate((text) => localStorage.setItem('set-partitions:list:a', text), saved);
    await page.reload();
    await poll(() => indexOf(page, 'Zed')).toBe(
      result.rounds[0].findIndex((group) => group.includes(result.names.indexOf('Zed'))),
    );
    expect([
      await page.getByLabel('This list is called').inputValue(),
      await page.getByLabel('Di is absent').isChecked(),
      await page.locator('summary').count(),
    ]).toEqual([title, true, 1]);
  });
});
