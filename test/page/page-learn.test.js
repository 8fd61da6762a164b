import { expect, test } from 'vitest';
import { explain } from '../../src/page/learn/explain.ts';
import { METHODS } from '../../src/page/learn/methods.ts';
import { traceOf } from '../../src/page/learn/trace.ts';
import { CHROMIUM_NAMES } from '../support/chromium.js';
import { upTo } from '../support/oracle.js';
import { flawsIn, pageOpener } from '../support/page.js';
import { describeWith } from '../support/system.js';

const textsOf = (cursor) => {
  const texts = [];
  while (cursor.next()) texts.push(cursor.labels.join(''));
  return texts;
};

test.each(Object.keys(METHODS))(
  'a trace of %s lists what the algorithm lists, with a sentence a frame',
  (name) => {
    const method = METHODS[name];
    for (const [n, k] of upTo(36).map((i) => [1 + (i % 6), 1 + Math.floor(i / 6)])) {
      const sizes = { n, k, min: Math.ceil(k / 2), max: k, set: [2, k + 1] };
      const { frames, strings } = traceOf(method.start(sizes));
      const listed = textsOf(method.start(sizes));
      expect(strings.filter(({ isDropped }) => !isDropped).map(({ text }) => text)).toEqual(listed);
      expect(
        frames
          .filter((frame, i) => frame.listed !== frames[i - 1]?.listed)
          .map(({ labels }) => labels.join('')),
      ).toEqual(listed);
      expect(frames.map((frame, i) => explain(method, frame, frames[i - 1])).join()).not.toMatch(
        /undefined|NaN/,
      );
    }
  },
);

test('each reason that is given for a move of the Gray code is true of what has been listed', () => {
  const reasons = new Set();
  for (const n of upTo(7)) {
    const { frames } = traceOf(METHODS.Gray.start({ n: n + 1, set: upTo(n + 1).map((k) => k + 1) }));
    const all = frames.slice(0, -1).map(({ labels }) => labels);
    for (const [i, { at }] of [...frames.entries()].slice(1, -1)) {
      const [, why] = explain(METHODS.Gray, frames[i], frames[i - 1]);
      const before = all[i - 1];
      const [, item = 0, count] = /item (\d) have .* in (\d) block/.exec(why)?.map(Number) ?? [];
      const blocksIn = (labels) => new Set(labels).size;
      const isCovered = (labels) =>
        blocksIn(labels) === blocksIn(before) &&
        (item === 0 ||
          (labels.slice(item - 1).join() === before.slice(item - 1).join() &&
            blocksIn(labels.slice(0, item - 1)) === count));
      expect([isCovered(before), item === 0 || item > at]).toEqual([true, true]);
      expect(all.slice(i).filter(isCovered)).toEqual([]);
      reasons.add(why.split(/so /).at(-1));
    }
  }
  expect(reasons.size).toBe(4);
});

test('X drops just what W lists with too few blocks, and the means are those of the manual', () => {
  const sizes = { n: 6, k: 3, min: 2, max: 4, set: [2, 5] };
  const dropped = traceOf(METHODS.X.start(sizes)).strings.filter(({ isDropped }) => isDropped);
  const tooFew = textsOf(METHODS.W.start(sizes)).filter((text) => !text.includes('2') && text > '000012');
  expect(dropped.map(({ text }) => text)).toEqual(tooFew);
  const meanOf = (name) => traceOf(METHODS[name].start(sizes)).frames.at(-1).meanScan.toFixed(3);
  expect(['V', 'W', 'X', 'Y', 'Z*', 'U'].map(meanOf)).toEqual([
    '1.369',
    '1.516',
    '2.000',
    '1.689',
    '1.398',
    '2.087',
  ]);
});

describeWith(CHROMIUM_NAMES, 'the Learn view', (executablePath) => {
  const open = pageOpener(executablePath);
  const labelsOf = (page) => page.locator('.labels').allTextContents();

  test('steps forwards and back, and the URL holds the place', async () => {
    const page = await open();
    await page.getByRole('link', { name: 'Learn' }).click();
    await page.getByLabel('Algorithm').selectOption('X');
    await page.getByLabel('Compare with').selectOption('Y');
    expect(await labelsOf(page)).toEqual(['label0012', 'label0012']);
    for (const _ of upTo(5)) await page.press('Forward');
    await page.press('Back');
    expect(await labelsOf(page)).toEqual(['label0100', 'label0102']);
    expect(await page.locator('.why').allTextContents()).toEqual([
      expect.stringMatching(/^Drop X2.2/),
      expect.stringMatching(/^Repair Y2/),
    ]);
    const linked = await open(new URL(page.url()).hash);
    expect([await labelsOf(linked), await linked.locator('s').textContent()]).toEqual([
      ['label0100', 'label0102'],
      '0100 dropped',
    ]);
  });

  test('lights the current step, shows m for U, and keeps its place behind the other view', async () => {
    const page = await open('#learn?a=X&b=U&n=4&k=3&K=1,3&step=1');
    await page.getByRole('link', { name: 'Make groups' }).click();
    await page.getByRole('link', { name: 'Learn' }).click();
    await page.locator('.steps').first().waitFor();
    expect(await page.locator('[aria-current="step"] b').allTextContents()).toEqual(['X2.1: W1–W2', 'U1–U2']);
    expect(await page.locator('.least .maxima td').allTextContents()).toEqual(['1', '3', '3']);
  });

  test('plays to the end', async () => {
    const page = await open('#learn?a=Gray&n=3&K=1..');
    await page.getByLabel('Speed').selectOption('Fast');
    await page.press('Play');
    await page.getByText('complete, with 5 partitions').waitFor();
    await page.getByRole('button', { name: 'Play' }).waitFor();
    expect(await page.locator('.strings li').allTextContents()).toEqual(['000', '001', '011', '010', '012']);
  });

  const BAD_LINKS = [
    ['a=V&n=99', /n must be a whole number from 1 to 9, not 99/],
    ['a=constructor', /no algorithm called constructor/],
    ['a=U&K=<b>', /K cannot be <b>/],
    ['a=U&K=', /^K is empty/],
    ['a=Z&min=3&max=2', /least count, 3, is above/],
  ];
  test('each bad link is explained', async () => {
    const page = await open();
    for (const [query, message] of BAD_LINKS) {
      await page.goto(`${page.url().split('#')[0]}#learn?${query}`);
      await page.getByRole('alert').filter({ hasText: message }).waitFor();
    }
    expect(await page.getByRole('alert').count()).toBe(1);
  });

  test.each([
    ['light', 375],
    ['dark', 1280],
  ])('axe-core finds nothing in %s at %i px', async (colorScheme, width) => {
    const page = await open('#learn?a=X&b=U*&n=9&k=8', { colorScheme, viewport: { width, height: 800 } });
    for (const _ of upTo(5)) {
      expect(await flawsIn(page)).toEqual([]);
      await page.press('Forward');
    }
  });
});
