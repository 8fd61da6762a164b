import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHROMIUM_NAMES } from '../support/chromium.js';
import {
  addPairs,
  cardOf,
  download,
  groupsOf,
  indexOf,
  linesUnder,
  mainActionOf,
  make,
  NAMES,
  openProblem,
  paste,
  personOf,
  poll,
  regionOf,
  runCommand,
  statusOf,
  unfold,
} from '../support/making.js';
import { upTo } from '../support/oracle.js';
import { flawsIn, pageOpener } from '../support/page.js';
import { holds, property } from '../support/properties.js';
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
    expect(await mainActionOf(page)).toEqual(['Update groups']);
    await page.getByLabel('Someone new').fill('Zed');
    await poll(() => linesUnder(page, 'What does not count')).toEqual([
      '“Zed” is typed under “Someone new”, but not entered.',
    ]);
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
    expect(await regionOf(page).locator('.card .tag').allTextContents()).toEqual(['moved']);
    expect(await flawsIn(page)).toEqual([]);
  });

  test('kept groups are avoided week after week, also by the command and after a problem file', async () => {
    const page = await open();
    await paste(page, NAMES.slice(0, 12).join('\n'));
    await page.getByLabel('Number of groups').fill('6');
    const met = [];
    for (const week of upTo(3)) {
      met.push(...pairsIn(await make(page)));
      await page.press('Keep these groups');
      await page.reload();
      await poll(() => statusOf(page)).toContain(`kept as round ${week + 1}.`);
    }
    await page.getByLabel('Di is absent').check();
    expect(await mainActionOf(page)).toEqual(['Make groups']);
    await page.getByText('Absent: Di').waitFor();
    await page.press('Everyone is back');
    const [[mover]] = await groupsOf(page);
    for (const key of ['ArrowRight', 'ArrowLeft']) {
      await personOf(page, mover).press(key);
      await page.press('Keep these groups');
    }
    met.push(...pairsIn((await runCommand(page))[0]));
    expect(new Set(met).size).toBe(24);
    const groups = await groupsOf(page);
    const file = scratchFile('class.json', await download(page, 'Save as a problem file', 'Lists'));
    expect((await setpart(['rounds', '--problem', file])).out).toMatch(/^Round 4/);

    const other = await open();
    await other.getByLabel('Open a saved problem').setInputFiles(file);
    await poll(() => groupsOf(other)).toEqual(groups);
    await personOf(other, groups[0][0]).press('ArrowRight');
    await other.press('Keep as a new round');
    expect(await statusOf(other)).toMatch(/^These groups were adjusted.*kept as round 4/);
    await other.press('Undo');
    await other.press('Remove past round 1');
    expect(await other.locator('.history summary').count()).toBe(2);
    await other.press('Undo');
    expect(await other.locator('.history summary').allTextContents()).toEqual(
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
    await page.getByRole('group', { name: 'Goal 2' }).waitFor();
    await make(page);
    await page.reload();
    await page.getByLabel('Your lists').selectOption({ label: '7B' });
    await poll(() => groupsOf(page)).toEqual(groups.map((group) => group.filter((name) => name !== 'Mo')));
  });

  test('the view for the room, its files and its order tell nothing but names', async () => {
    const page = await open();
    await paste(page, CLASS);
    await page.press('Add a goal');
    await page.getByLabel('Close enough').fill('9');
    await page.press('Add a goal');
    const places = new Set();
    while (places.size < 2) places.add((await make(page)).findIndex((group) => group.includes('Ana')));
    expect((await linesUnder(page))[0]).toBe(
      'At least one friend (Friends): everyone who named a friend has one. met',
    );
    await personOf(page, 'Cy').click();
    expect(await page.locator('.friend .person').allTextContents()).toEqual(['Di']);
    await page.getByLabel('Show each person’s figures').check();
    expect(await regionOf(page).textContent()).toContain('Mark 907');
    await page.press('Show names only');
    await page.reload();
    await poll(() => page.locator('main').innerText()).toContain('Ana');
    expect(await page.locator('body').innerText()).not.toMatch(/Mark|9\d\d|friend/i);
    expect(String(await download(page, 'Download CSV'))).toMatch(/^\ufeffName,Group\r\nAna,\d\r\nBo,\d/);
    expect(await flawsIn(page)).toEqual([]);
    await page.goBack();
    await page.getByLabel('Number of groups').fill('4');
    await make(page);
    expect(await regionOf(page).locator('.card .tag').allTextContents()).toEqual(
      upTo(4).map(() => 'no friend'),
    );
  });

  test('rounds have named tables, a host, a bench and itineraries', async () => {
    const page = await open();
    await paste(page, NAMES.slice(0, 7).join('\n'));
    await page.getByLabel('By name').check();
    await page.getByLabel('Rounds').fill('3');
    await page.getByLabel('takes turns on a bench').check();
    await page.getByLabel('Group size').fill('3');
    await page.getByLabel('Host, always').first().fill('Ana');
    await page.keyboard.press('Enter');
    const groups = await make(page);
    expect(groups.map(({ length }) => length)).toEqual([3, 3, 1, 3, 3, 1, 3, 3, 1]);
    expect(await statusOf(page)).not.toMatch(/broken/);
    await paste(page, NAMES.slice(0, 8).join('\n'));
    await page.press('Use this list');
    await page.press('Show names only');
    await page.press('Next round');
    expect(await page.locator('main').innerText()).toMatch(
      /Round 2\s+Group 1\s+Ana\s*host.*In no group yet\s+Hal\s*$/s,
    );
    await page.keyboard.press('Escape');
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
      'AnaRound 1Group 1Round 2Group 1Round 3Group 1',
    );
    await unfold(page, 'Export');
    await page.press('Itineraries');
    expect(await page.getByRole('listitem').count()).toBe(8);
    expect(await flawsIn(page)).toEqual([]);
  });

  test('a list that is pasted over the old one is compared first, and rules follow who is who', async () => {
    const page = await open();
    const table = (...rows) =>
      ['Name,Mark,Friends', ...rows, 'Bo,4,Katherin', 'Cy,5,Alex', 'Di,6,Jack Green'].join('\n');
    await paste(page, table('Katherin,1,Bo', 'Alex,2,Cy', 'Jack Green,3,Di'));
    await addPairs(page, 'Keep apart', ['Katherin', 'Jack']);
    await addPairs(page, 'Keep apart', ['Alex', 'Bo']);
    await page.getByLabel('Roster').press('x');
    await page.getByText('Gone: Katherin, Alex').waitFor();
    expect(await page.getByLabel('is absent').count()).toBe(6);
    await paste(page, table('Katherine,1,Bo', 'Alexandra,2,', 'Jack Green,9,', 'Jack Green,3,Di'));
    await page.getByLabel(/^Katherine/).selectOption({ label: 'The same as Katherin · 1 · Bo' });
    expect(await page.getByRole('button', { name: 'Use this list' }).isDisabled()).toBe(true);
    await page.getByLabel(/^Alexandra/).selectOption('Someone new');
    expect(await flawsIn(page)).toEqual([]);
    await page.press('Use this list');
    await page.getByText('Cy’s “Alex” is now empty').waitFor();
    await addPairs(page, 'Keep together', ['Jack Green (2)', 'Katherine']);
    const homes = homesIn(await make(page));
    expect([homes['Jack Green (1)'], homes['Jack Green (2)']]).toEqual([
      1 - homes.Katherine,
      homes.Katherine,
    ]);
    expect(await linesUnder(page, 'What does not count')).toEqual([
      '“Keep apart: Alex and Bo” has lapsed: Alex is no longer on the list.',
    ]);
    await page.press('Lock Jack Green (2)');
    const [again] = await runCommand(page);
    expect(again.map((group) => group.filter((name) => name === 'Jack Green').length)).toEqual([1, 1]);
    while ((await page.getByLabel('Alex is absent').count()) === 0) await page.press('Undo');
    expect(await page.getByLabel('is absent').count()).toBe(6);
  });

  test('when saving fails, the page says so, calls nothing kept, and holds on to the list', async () => {
    const page = await open();
    await page.evaluate(() => {
      for (let size = 2 ** 22, i = 0; size >= 1; i++) {
        try {
          localStorage.setItem(`filler ${i}`, 'x'.repeat(size));
        } catch {
          size /= 2;
        }
      }
    });
    await paste(page, NAMES.join('\n'));
    const groups = await make(page);
    await page.press('Keep these groups');
    await poll(() => statusOf(page)).toMatch(/only until this page closes/);
    expect(await statusOf(page)).not.toMatch(/are kept/);
    const alert = page.getByRole('alert').filter({ hasText: 'would not save “My list”' });
    expect((await alert.boundingBox()).y).toBeLessThan(900);
    await page.press('Dismiss the warning');
    expect(await alert.count()).toBe(0);
    await page.press('Try an example');
    await alert.waitFor();
    await page.getByLabel('Your lists').selectOption({ label: 'My list' });
    await poll(() => groupsOf(page)).toEqual(groups);
  });

  test('a split by name takes its groups from the choices, and counts them all', async () => {
    const page = await open();
    await paste(page, 'Name,First choice,Second choice\nAna,Art,Chess\nBo,Art,Drama\nCy,Chess,Art');
    await page.getByLabel('By name').check();
    expect(await make(page)).toEqual([['Ana'], ['Cy'], ['Bo']]);
    expect((await linesUnder(page))[0]).toContain('2 got their first choice and 1 got their second choice');
  });

  test('a misspelt choice is remarked on for as long as it is a group of its own', async () => {
    const page = await open();
    await paste(page, 'Name,First choice\nAna,Pottery\nBo,Potery\nCy,Chess\nDi,Pottery');
    const remarks = () => page.getByText('look alike').allTextContents();
    await page.press('Add a goal');
    await poll(remarks).toEqual([expect.stringContaining('"Potery" and "Pottery"')]);
    await page.getByLabel('By name').check();
    await poll(remarks).toEqual([expect.stringContaining('“Potery” and “Pottery”')]);
    await page.press('Remove: Group 2');
    expect(await page.getByRole('alert').textContent()).toContain('did you mean "Pottery"?');
    expect(await page.getByText('are different groups').count()).toBe(0);
  });

  test('a table that can be read in two ways is asked about', async () => {
    const page = await open();
    await paste(page, 'Ana\tReyes\nBo\tLind\nCy\tOkoro');
    const readings = page.getByRole('group', { name: 'How should this be read?' }).getByRole('button');
    await readings.last().click();
    await poll(() => page.getByLabel('is absent').count()).toBe(3);
    expect(await readings.count()).toBe(0);
  });

  test('matches show on the cards, for the room and in the itineraries', async () => {
    const page = await open();
    await openProblem(
      page,
      { items: NAMES.slice(0, 5), size: 2, rounds: 5, sitOut: true, versus: true },
      'Choose a file',
    );
    await poll(() => page.getByLabel('play each other').isChecked()).toBe(true);
    const [side, rival] = await make(page);
    const matches = page.getByRole('group', { name: 'Match 1' });
    expect(await matches.first().locator('.person').allTextContents()).toEqual([...side, ...rival]);
    await page.press('Show names only');
    expect(await matches.locator('li').allTextContents()).toEqual([...side, ...rival]);
    await page.getByLabel('Find a name').fill(side[0]);
    expect(await page.getByRole('list', { name: 'Itineraries' }).textContent()).toContain(
      `Round 11Awith ${side[1]}, against ${rival.join(' and ')}`,
    );
    expect(await flawsIn(page)).toEqual([]);
  });

  test.each([2, 3])('saved state of format %i opens whole', async (format) => {
    const page = await open();
    const saved = readFileSync(inRoot(`test/fixtures/page-v${format}.json`), 'utf8');
    await page.evaluate((text) => localStorage.setItem('set-partitions:list:a', text), saved);
    await page.reload();
    await poll(() => indexOf(page, 'Zed')).toBe(0);
    expect([
      await page.getByLabel('This list is called').inputValue(),
      await page.getByLabel('Di is absent').isChecked(),
      await page.locator('.history summary').count(),
    ]).toEqual(['Example', true, 1]);
  });

  property('a walk over the buttons is undone and redone step by step, through a reload', async () => {
    const step = fc.tuple(fc.nat(6), fc.nat(5));
    await holds(
      fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 10 }), async (steps) => {
        const page = await open();
        await paste(page, NAMES.slice(0, 9).join('\n'));
        await addPairs(page, 'Keep apart', ['Ana', 'Bo']);
        await make(page);
        await page.press('Correct or remove');
        const seen = () =>
          page.evaluate(() =>
            [...document.querySelectorAll('tbody th input, .opener, .history p, .verdict, .person, .lock')]
              .map((each) => [each.ariaLabel ?? each.textContent, each.checked, each.ariaPressed])
              .join(),
          );
        const trail = [await seen()];
        for (const [i, [action, at]] of steps.entries()) {
          const nth = async (all) => all.nth(at % (await all.count()));
          await [
            async () => (await nth(page.getByLabel('is absent'))).click(),
            async () =>
              (await nth(page.getByLabel(/^Column 1 of/)))
                .fill(`New ${i}`)
                .then(() => page.keyboard.press('Enter')),
            () =>
              page
                .getByLabel('Someone new')
                .fill(`Extra ${i}`)
                .then(() => page.press('Add')),
            () => make(page),
            () => page.getByRole('button', { name: 'Keep these groups' }).click({ force: true }),
            () => cardOf(page, 0).locator('.person').or(regionOf(page)).last().press('ArrowRight'),
            async () => (await nth(page.getByRole('button', { name: /off the list/ }))).click(),
          ][action]();
          if ((await seen()) !== trail.at(-1)) trail.push(await seen());
        }
        await page.reload();
        for (const earlier of trail.toReversed().slice(1)) {
          await page.press('Undo');
          expect(await seen()).toBe(earlier);
        }
        for (const _ of trail.slice(1)) await page.press('Redo');
        expect(await seen()).toBe(trail.at(-1));
      }),
      { runs: 1 },
    );
  });
});
