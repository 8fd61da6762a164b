import { readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/universal';
import { CHROMIUM_NAMES } from '../support/chromium.js';
import {
  addPairs,
  cardOf,
  commandOf,
  download,
  dragToGroup,
  groupsOf,
  indexOf,
  inOrder,
  linesUnder,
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
import { describeWith, inRoot, scratchFile, scratchFolder, setpart } from '../support/system.js';

test('setpart page writes one small file, and keeps one that exists', async () => {
  const cwd = scratchFolder();
  expect((await setpart('page', { cwd })).code).toBe(0);
  expect(statSync(join(cwd, 'set-partitions.html')).size).toBeLessThan(900_000);
  expect(await setpart('page', { cwd })).toMatchObject({ code: 2, err: expect.stringContaining('--force') });
  expect((await setpart('page --force', { cwd })).code).toBe(0);
});

describeWith(CHROMIUM_NAMES, 'making groups', (executablePath) => {
  const open = pageOpener(executablePath);
  const withExample = async () => {
    const page = await open();
    await page.press('Try an example');
    await page.getByRole('group', { name: 'Goal 2' }).waitFor();
    await make(page);
    return page;
  };

  test('names alone give random balanced groups, and again give others', async () => {
    const page = await open();
    await page.press('Make groups');
    await poll(() => statusOf(page)).toMatch(/paste some names/);
    await paste(page, NAMES.join('\n'));
    const draws = [await make(page), await make(page), await make(page)];
    for (const groups of draws) {
      expect(groups.flat().sort()).toEqual(NAMES);
      expect(groups.map(({ length }) => length).sort()).toEqual([4, 4, 5]);
    }
    expect(new Set(draws.map((groups) => groups.join(' '))).size).toBe(3);
    expect(await runCommand(page)).toEqual([inOrder(draws[2])]);
  });

  test('the example is proven best, and leaves by copy, CSV and workbook', async () => {
    const page = await withExample();
    const groups = await groupsOf(page);
    expect(await linesUnder(page)).toEqual([
      expect.stringMatching(/^Even mix \(Sex\): .* best possible$/),
      expect.stringMatching(/^Similar average \(Rating\): .* close enough$/),
    ]);
    expect(await statusOf(page)).toBe('Proven best for your goals, and every rule is kept.');
    expect(await cardOf(page, 0).textContent()).toMatch(
      /Ratingaverage [\d.]+total \d+ overall [\d.]+Sex\d F \d M/,
    );
    const expected = groups.flatMap((group, i) => group.map((name) => `${name} ${i + 1}`)).sort();
    const placed = (rows) =>
      rows
        .slice(1)
        .map((row) => `${row[0]} ${row.at(-1)}`)
        .sort();
    expect(placed(parse(await download(page, 'Download CSV'), { bom: true }))).toEqual(expected);
    expect(placed(await readSheet(await download(page, 'Download workbook')))).toEqual(expected);
    await page.press('Copy');
    await poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain(
      `Group 2: ${groups[1].join(', ')}\n`,
    );
  });

  test('people move by keyboard and by dragging, and broken rules show until undone', async () => {
    const page = await withExample();
    const before = await groupsOf(page);
    const home = await indexOf(page, 'Ana');
    const [near, far] = [home === 0 ? 1 : home - 1, (home + 2) % 4];
    const figures = await cardOf(page, home).locator('dl').textContent();
    const detour = (await indexOf(page, 'Bo')) !== near;
    await dragToGroup(page, 'Bo', near);
    await personOf(page, 'Bo').press(home === 0 ? 'ArrowLeft' : 'ArrowRight');
    await poll(() => cardOf(page, home).textContent()).toMatch(/size is 7.*Ana and Bo should be apart/);
    expect(await cardOf(page, home).locator('dl').textContent()).not.toBe(figures);
    expect(await statusOf(page)).toMatch(/not proven best. Some rules are broken/);
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Bo');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: `Move here: Group ${far + 1}` }).press('Enter');
    const places = async () => [await indexOf(page, 'Ana'), await indexOf(page, 'Bo')];
    await personOf(page, 'Ana').dragTo(personOf(page, 'Bo'));
    expect(await places()).toEqual([far, home]);
    await personOf(page, 'Ana').click();
    await personOf(page, 'Bo').click();
    expect(await places()).toEqual([home, far]);
    await page.keyboard.press('Control+z');
    expect(await places()).toEqual([far, home]);
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Ana');
    await page.press('Redo');
    expect(await places()).toEqual([home, far]);
    for (const _ of upTo(4 + detour)) await page.press('Undo');
    expect([await groupsOf(page), await statusOf(page)]).toEqual([
      before,
      expect.stringMatching(/^Proven best/),
    ]);
  });

  test('locked people stay while the rest are solved again', async () => {
    const page = await withExample();
    await dragToGroup(page, 'Ana', 3);
    await dragToGroup(page, 'Bo', 1);
    for (const name of ['Ana', 'Bo']) await page.press(`Lock ${name}`);
    const groups = await make(page, 'Solve the rest again');
    expect([groups[3][0], groups[1][0], groups.map(({ length }) => length)]).toEqual([
      'Ana',
      'Bo',
      [6, 6, 6, 6],
    ]);
    expect(await statusOf(page)).toMatch(/^With the locks, proven best/);
    expect(await commandOf(page)).toContain("--group 'Group 4:with=Ana'");
    await dragToGroup(page, 'Bo', 0);
    const repaired = await make(page, 'Move as few as possible');
    expect(repaired.flatMap((group, i) => group.filter((name) => !groups[i].includes(name)))).toEqual([
      'Bo',
      expect.any(String),
    ]);
    await dragToGroup(page, 'Bo', 3);
    await make(page, 'Solve the rest again');
    expect(await statusOf(page)).toMatch(/Ana and Bo must be apart, but both in Group 4/);
    expect(await page.getByRole('button', { name: 'Unlock all' }).count()).toBe(1);
  });

  test('a contradiction is explained beside just the rules that cause it', async () => {
    const page = await open();
    await paste(page, NAMES.join('\n'));
    await addPairs(page, 'Keep apart', ['Ed', 'flo']);
    await addPairs(page, 'Keep together', ['Ana', 'Bo']);
    await addPairs(page, 'Keep apart', ['Bo', 'Ana', 'Anna']);
    expect(await page.getByRole('alert').textContent()).toMatch(
      /"Anna", which is not a person; did you mean "Ana"\?/,
    );
    expect(await make(page)).toEqual([]);
    expect(await linesUnder(page, 'What does not count')).toEqual([
      '“Anna” is typed under “Keep apart”, but not entered.',
    ]);
    const rules = await page.getByRole('group', { name: /^Keep/ }).allTextContents();
    expect(rules.map((text) => /contradiction|both together and apart/.test(text))).toEqual([
      false,
      true,
      true,
    ]);
    expect(await flawsIn(page)).toEqual([]);
  });

  test("a starved goal is told as by the command, in the page's words and with the user's headings", async () => {
    const page = await open();
    const problem = {
      format: 1,
      columns: ['Name', 'Number of items', 'Friend'],
      items: [
        ['Ana', 1000, 'Bo'],
        ['Bo', 1001, 'Ana'],
        ['Cy', 1002, 'Di'],
        ['Di', 1003, 'Cy'],
      ],
      blocks: 2,
      balanced: true,
      goals: [
        { kind: 'even', columns: 'Number of items' },
        { kind: 'prefer', columns: 'Friend' },
      ],
    };
    await openProblem(page, problem);
    await page.getByRole('group', { name: 'Goal 2' }).waitFor();
    await make(page);
    expect(await linesUnder(page)).toEqual([
      'Equal totals (Number of items): totals of Number of items are all 2,003. met',
      'Wants to be with (Friend): 0 of 4 wishes met. best, given what counts more',
      '4 with none of their friends: Ana, Bo, Cy and Di.',
      'Equal totals (Number of items) left little room for wants to be with (Friend); with equal totals (Number of items), close enough at 1%, a short search found this: 4 of 4 wishes met.',
    ]);
  });

  test('with a bench, a court that the rules leave idle is not shown', async () => {
    const page = await open();
    const items = [...'ABCDEFGH'];
    const problem = { format: 1, items, size: 4, apart: [items.slice(0, 3)], rounds: 1, sitOut: true };
    await openProblem(page, problem);
    await page.getByRole('group', { name: 'Keep apart' }).waitFor();
    expect((await make(page)).map(({ length }) => length)).toEqual([4, 4]);
    expect(await statusOf(page)).toBe('Proven best: no pair meets twice.');
    await cardOf(page, 0).getByRole('button', { name: /^Lock/ }).first().click();
    for (const button of ['Solve the rest again', 'Move as few as possible'])
      expect((await make(page, button)).map(({ length }) => length)).toEqual([4, 4]);
  });

  test('named groups, a quota and the order of goals reach the search', async () => {
    const page = await open();
    await page.press('Try an example');
    await page.getByRole('group', { name: 'Goal 2' }).waitFor();
    await page.getByLabel('Number of groups').fill('2');
    await page.getByLabel('By name').check();
    for (const [i, name] of ['Red', 'Blue'].entries())
      await page.getByLabel('Name', { exact: true }).nth(i).fill(name);
    for (const field of await page.getByLabel('At most').all()) await field.fill('10');
    await make(page);
    expect(await page.getByRole('alert').textContent()).toMatch(
      /the groups hold 20, but there are 24 people/,
    );
    await page.getByLabel('At most').last().fill('14');
    await page.getByLabel('Always in it').last().fill('Ana');
    await unfold(page, 'Rules by a column');
    await page.press('Quota');
    await page.getByLabel('At least, a group').fill('4');
    await page.press('Move goal 2 up');
    const groups = await make(page);
    expect([groups.map(({ length }) => length), groups[1][0]]).toEqual([[10, 14], 'Ana']);
    expect(await regionOf(page).getByRole('heading', { level: 3 }).allTextContents()).toEqual([
      'Red',
      'Blue',
    ]);
    expect(await regionOf(page).getByRole('listitem').filter({ hasText: /^Ana/ }).textContent()).toBe(
      'Anahost',
    );
    expect(await commandOf(page)).toContain(
      '--quota Sex=F:4.. --goal average:Rating:within=0.5 --goal mix:Sex:within=0.5 --group Red:size=..10',
    );
    expect(await flawsIn(page)).toEqual([]);
    await page.press('Similar average: Rating');
    await page.getByLabel('Column', { exact: true }).nth(1).selectOption('Position');
    await poll(() => page.getByRole('group', { name: 'Goal 1' }).textContent()).toMatch(
      /"Forward" in column "Position"/,
    );
  });

  test('rounds have no repeat, until a person is moved', async () => {
    const page = await open();
    await paste(page, NAMES.slice(0, 9).join(', '));
    await page.getByLabel('By size').check();
    await page.getByLabel('Group size').fill('3');
    await page.getByLabel('Rounds').fill('4');
    const groups = await make(page);
    expect(new Set(groups.flatMap(([a, b, c]) => [a + b, a + c, b + c])).size).toBe(36);
    expect(await statusOf(page)).toBe('Proven best: no pair meets twice.');
    expect(await flawsIn(page)).toEqual([]);
    await personOf(page, groups[0][0]).first().press('ArrowRight');
    await poll(() => linesUnder(page)).toEqual([
      expect.stringMatching(new RegExp(`^3 pairs meet again:(.*${groups[0][0]}){3}`)),
    ]);
    expect(String(await download(page, 'Download CSV'))).toContain('Name,Round 1,Round 2,Round 3,Round 4');
  });

  test('files are read as the command reads them, and each guess can be corrected', async () => {
    const page = await open();
    const table = page.getByRole('region', { name: 'The table as read' });
    const sheets = [
      { sheet: 'Old', data: [['Name'], ['Zed'], ['Yan']] },
      {
        sheet: 'New',
        data: [
          ['First name', 'Last name', 'Mark'],
          ['Ana', 'Li', 3],
          ['Bo', 'Wu', 4],
          ['Cy', 'Xi', 5],
          ['Total', null, 12],
        ],
      },
    ];
    const workbook = Buffer.from(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
    await page.getByLabel('Choose a file').setInputFiles(scratchFile('class.xlsx', workbook));
    await page.getByText('How it was read').click();
    await page.getByLabel('Sheet').selectOption('New');
    await poll(() => table.textContent()).toContain('Total 12');
    expect(await page.getByLabel('row 5 is a person').isChecked()).toBe(false);
    await page.press('Keep row 5');
    await page.getByLabel('Total is absent').waitFor();
    await page.getByLabel('row 5 is a person').click();
    await poll(() => page.getByLabel('Total is absent').count()).toBe(0);
    expect(await linesUnder(page, 'What was understood')).toContain(
      'Mark: numbers; 3 filled, 3 different, such as 3, 4 and 5',
    );
    await page.getByRole('group', { name: 'Name columns' }).getByLabel('Last name').click();
    expect((await make(page)).flat().sort()).toEqual(['Ana Li', 'Bo Wu', 'Cy Xi']);
    expect(await flawsIn(page)).toEqual([]);

    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'класс.txt'));
        return transfer;
      },
      [...iconv.encode('Отряд\nИван\nОльга\n', 'win1251')],
    );
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    await page.getByLabel('Encoding').selectOption('windows-1251');
    await page.getByLabel('Headings').selectOption('In the first row');
    await page.getByText('New: Иван and Ольга').waitFor();
    await page.press('Use this list');
    expect(inOrder(await make(page))).toEqual([['Иван'], ['Ольга']]);
    expect(await commandOf(page)).toContain("--file 'класс.txt' --encoding windows-1251 --header");
  });

  test('names stay text, on the page and in the command', async () => {
    const names = [
      '<img src=x onerror=alert(1)>',
      'مريم',
      '\u202eevil',
      "O'Neil $(echo x) `y`",
      '=1+1',
      'ROSTER',
      'Lee, "Bo"',
      'w'.repeat(200),
    ];
    const page = await open('', { viewport: { width: 375, height: 700 } });
    await paste(page, JSON.stringify(names));
    await addPairs(page, 'Keep together', [names[0], names[3], names[6]]);
    const groups = await make(page);
    expect(groups.flat().sort()).toEqual(names.toSorted());
    expect([await page.locator('img').count(), await runCommand(page)]).toEqual([0, [inOrder(groups)]]);
    expect(String(await download(page, 'Download CSV'))).toContain("'=1+1");
    expect(await flawsIn(page)).toEqual([]);
  });

  test('a search of 1,000 people shows its best so far, and Stop keeps it', async () => {
    const page = await open();
    const rows = upTo(1000).map((i) => `P${i},${Math.sin(i).toFixed(6)},${Math.cos(i * i).toFixed(6)}`);
    const goals = ['A', 'B'].map((columns) => ({ kind: 'average', columns }));
    // So long a search cannot end before the key arrives, however busy the machine is.
    const problem = {
      columns: ['Name', 'A', 'B'],
      items: rows.map((row) => row.split(',')),
      blocks: 250,
      balanced: true,
      goals,
      seconds: 600,
    };
    await openProblem(page, problem);
    await page.getByRole('group', { name: 'Goal 2' }).waitFor();
    await page.press('Make groups');
    await page.locator('.verdict:has-text("best so far")').waitFor();
    await poll(() => page.workers().length).toBeGreaterThanOrEqual(Math.min(availableParallelism(), 2));
    // A helper that has read its problem and the lead's answer has news of its own.
    await page.workers()[1]?.evaluate(
      () =>
        new Promise((resolve) => {
          const post = postMessage;
          self.postMessage = (letter) => {
            post(letter);
            if (letter.bulletin?.seats) resolve();
          };
        }),
    );
    await page.locator('.groups .primary:text-is("Stop")').press('Enter');
    await poll(() => page.workers().length).toBe(0);
    await poll(() => statusOf(page)).toMatch(/^Stopped. Not proven best/);
    expect(new Set((await groupsOf(page)).flat()).size).toBe(1000);
    expect(await page.evaluate(() => document.activeElement.id)).toBe('groups');
    expect(await page.locator('.verdict .heading button').textContent()).toBe('Search longer');
  });

  test('a reload loses nothing, and a button forgets everything in every tab', async () => {
    const page = await withExample();
    await page.press('Lock Cy');
    await personOf(page, (await groupsOf(page))[0][0]).press('ArrowRight');
    const seen = () => page.locator('main').ariaSnapshot();
    const groups = await groupsOf(page);
    await page.reload();
    await poll(() => groupsOf(page)).toEqual(groups);
    expect(await seen()).toMatch(/"Lock Cy" \[pressed\]/);
    await page.press('Undo');
    expect(await statusOf(page)).toMatch(/^Proven best/);
    const tab = await page.context().newPage();
    await tab.goto(page.url());
    await poll(() => groupsOf(tab)).toHaveLength(4);
    await unfold(page, 'Lists');
    await page.press('Forget everything');
    await poll(() => tab.locator('main').textContent()).not.toContain('Ana');
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
    await poll(seen).not.toContain('Ana');
    await page.press('Bring it back');
    await page.reload();
    await poll(seen).toContain('Lock Ana');
  });

  test('saved state of format 1 opens whole, and a later format is left alone', async () => {
    const page = await open();
    const store = async (text) => {
      await page.evaluate((value) => localStorage.setItem('set-partitions', value), text);
      await page.reload();
    };
    const saved = readFileSync(inRoot('test/fixtures/page-v1.json'), 'utf8');
    const { result, past } = JSON.parse(saved);
    const named = ({ rounds, names }) => rounds[0].map((group) => group.map((position) => names[position]));
    await store(saved);
    await poll(() => groupsOf(page)).toEqual(named(result));
    expect(await commandOf(page)).toBe(
      'setpart solve --file league.csv --header --column Name --apart Ana,Bo --total Rating:..900 --goal even:Rating --group Red:size=..9:with=Ana --group Blue:with=Bo --seed ' +
        result.seed,
    );
    await page.press('Undo');
    expect(await groupsOf(page)).toEqual(named(past.at(-1)));

    await store('{"format":99}');
    await paste(page, 'Ana');
    await page.waitForFunction(() =>
      Object.values(localStorage).some((text) => text.includes('"text":"Ana"')),
    );
    expect(await page.getByRole('alert').first().textContent()).toMatch(/cannot open/);
    expect(await page.evaluate(() => localStorage.getItem('set-partitions'))).toBe('{"format":99}');
  });

  test('its own policy forbids the network', async () => {
    const page = await open();
    const broken = await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
          fetch('data:,').catch(() => {});
        }),
    );
    expect(broken).toBe('connect-src');
    await poll(() => page.mishaps.join()).toContain('Content Security Policy');
    await page.close();
    page.mishaps.length = 0;
  });

  test('on a phone, the lines of many goals fold away and leave the groups in sight', async () => {
    const page = await open('', { viewport: { width: 375, height: 667 } });
    const columns = [...'ABCDEF'];
    await openProblem(page, {
      columns: ['Name', ...columns],
      items: NAMES.slice(0, 8).map((name, i) => [name, ...columns.map(() => `kind ${i % 2}`)]),
      blocks: 2,
      balanced: true,
      goals: columns.map((column) => ({ kind: 'mix', columns: column })),
    });
    await page.getByRole('group', { name: 'Goal 6' }).waitFor();
    await make(page);
    const { y, height } = await cardOf(page, 0).getByRole('list').boundingBox();
    expect([y + height < 667, (await linesUnder(page)).length]).toEqual([true, 2]);
    await page.press('Show all 6');
    expect(await linesUnder(page)).toHaveLength(6);
  });

  test.each([
    ['light', 1280],
    ['dark', 375],
  ])(
    'in %s at %i px the groups come first, axe-core finds nothing, and print has just them under their name and date',
    async (colorScheme, width) => {
      const page = await open('', { colorScheme, viewport: { width, height: 800 } });
      expect(await flawsIn(page)).toEqual([]);
      await page.press('Try an example');
      await page.getByRole('group', { name: 'Goal 2' }).waitFor();
      await page.keyboard.press('Control+Enter');
      await poll(() => statusOf(page)).toMatch(/^Proven best/);
      const { y, height } = await cardOf(page, 0).getByRole('list').boundingBox();
      expect([y > 0, y + height < 800, await page.getByLabel('Roster').isVisible()]).toEqual([
        true,
        true,
        width > 375,
      ]);
      await page.press('Lock Cy');
      await personOf(page, 'Bo').press('ArrowLeft');
      await personOf(page, 'Bo').click();
      expect(await flawsIn(page)).toEqual([]);
      await page.emulateMedia({ media: 'print' });
      expect(await page.locator('body').innerText()).toMatch(/^Groups\s+Example · .*20\d\d\s+Group 1/);
    },
  );
});
