// The reader on its own: which rows and columns are the items, and what their values are.

import iconv from 'iconv-lite';
import { partitions } from 'set-partitions';
import { describe, expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { visibleLength } from '../../dist/base/text.js';
import { Names } from '../../dist/request/problem/names.js';
import { columnIn, numbersIn } from '../../dist/roster/columns.js';
import { readRoster } from '../../dist/roster/roster.js';
import { csvCell } from '../../dist/roster/text/csv.js';
import { upTo } from '../support/oracle.js';
import { scratchFile, setpart } from '../support/system.js';

function read(content, { name = 'a.csv', weight, ...choices } = {}) {
  return readRoster(Buffer.from(content), name, choices, { numbers: weight ? [weight] : [], others: [] });
}

const TWO = ['Ivy', 'Raj'];
const text = { name: 'a.txt' };

test.each([
  ['a role that is a usual heading', 'Who,Role\nIvy,Student\nRaj,Student\n'],
  ['roles that differ', 'Who,Role\nIvy,Player\nRaj,Coach\n'],
  ['roles and no header', 'Ivy,Member\nRaj,Member\n', {}, /no header/],
  ['numbers and no header', 'Ivy;3,5\nRaj;4\n', {}, /no header: line 1/],
  ['addresses and no header', 'ivy@example.org,Ivy\nraj@example.org,Raj\n', {}, /no header/],
  ['a title and no header', 'Spring league\nIvy,3\nRaj,4\n', {}, /left out as a title/],
  ['years under a usual heading', 'Player,2024,2025\nIvy,3,4\nRaj,5,6\n'],
  ['years, with --header', 'Wer,2024\nIvy,3\nRaj,5\n', { header: true }],
  ['a year that a flag names', 'Wer,2024\nIvy,3\nRaj,5\n', { weight: '2024' }],
  ['a numbered column that a flag names', 'Ivy,2\nRaj,5\n', { weight: '2' }],
  [
    'a preamble of pairs',
    'Course,Art\nRoom,7\nTerm,2\nPupil,Mark,House\nIvy,3,Red\nRaj,4,Red\n',
    {},
    /3 rows above/,
  ],
  ['a preamble as wide as the table', 'Course,Art\n\nName,Mark\nIvy,3\nRaj,4\n'],
  [
    'a form',
    'Timestamp,Email Address,What is your name?\n2026-01-05 09:14,a@example.org,Ivy\n2026-01-05 09:20,b@example.org,Raj\n',
  ],
  ['a team name before the player name', 'Team Name,Student ID,PlayerName\nOwls,s1,Ivy\nFoxes,s2,Raj\n'],
  ['a team and no usual heading', 'Team,Wer\nOwls,Ivy\nFoxes,Raj\n'],
  ['a usual heading over yes and no', 'Member,Who\nyes,Ivy\nyes,Raj\n'],
  ['numbering before tabs', '1)\tIvy\n2)\tRaj\n', text],
  ['dashes before tabs', '-\tIvy\n-\tRaj\n', text],
  ['a heading over a list', 'Students:\nIvy\nRaj\n', text, /taken for a heading/],
  ['one line', 'Ivy; Raj', text, /one line/],
  [
    'a fenced Markdown table',
    '```md\nOur class\n\nName | Mark\n:--- | ---:\n**Ivy** | 3\nRaj | 4\n```\n',
    text,
    /Our class/,
  ],
  [
    'a posting policy',
    'Student,ID,Quiz\n,,Manual Posting\n  Points Possible,,10\nIvy,1,3\nRaj,2,4\nTest Student,3,\n',
    { weight: 'Quiz' },
    /Manual Posting.*Points Possible.*Test Student/s,
  ],
  [
    'a sum in German',
    'Name;Punkte\nIvy;3\nRaj;4\nSumme;7\nErstellt am 5.1.2026;\n',
    {},
    /"Summe" on line 4 is left out.*Erstellt/s,
  ],
  [
    'a mean and a total',
    'Name,Mark\nIvy,3\nRaj,4\nAverage:,3.5\nGrand total,7\n',
    {},
    /Average.*Grand total/s,
  ],
  ['a total outside the name column', 'No,Name,Mark\n1,Ivy,3\n2,Raj,4\nTotal,,7\n'],
])('%s gives the two people', async (_, content, choices, note = /^/) => {
  const { items, notes } = await read(content, choices);
  expect([items, notes.map((each) => worded(each)).join('\n')]).toEqual([TWO, expect.stringMatching(note)]);
});

test.each([
  ['Name,Kg\nDate,3\nFig,4\n', ['Date', 'Fig']],
  ['Title,Kg\nAlien,3\nBrazil,4\nTotal Recall,7\n', ['Alien', 'Brazil', 'Total Recall']],
  ['Name,Kg\nTotal,3\nIvy,4\n', ['Total', 'Ivy']],
  ['Player A,3\nPlayer B,4\n', ['Player A', 'Player B']],
  ['Surname,Given name,Kg\nLee,Ivy,1\nLee,Raj,2\n', ['Ivy Lee', 'Raj Lee']],
  ['Name,Vorname,Kg\nLee,Ivy,1\nLee,Raj,2\n', ['Ivy Lee', 'Raj Lee']],
  ['Name,Kg,Note\nIvy,1,"a\n\nb"\n\nRaj,2,\n', TWO],
])('%j keeps its items', async (content, items) => {
  expect((await read(content, { weight: '2' })).items).toEqual(items);
});

test.each([
  ['Name,Mark\nIvy,3\nRaj,4\nTotal,9\n', {}, /"Total" on line 4 looks like a summary/],
  ['Name,Mark\nIvy,3\nRaj,4\nMoyenne,3.5\n', { weight: 'Mark' }, /"Moyenne" on line 4/],
  ['Name,Mark\nIvy,3\nRaj,4\nSubtotal,7\nUma,1\n', { weight: 'Mark' }, /"Subtotal" on line 4/],
  ['Name,Mark\nPoints,10\nIvy,3\n', {}, /"Points" on line 2 looks like a gradebook's row/],
  ['Ivy\n', { encoding: 'klingon' }, /--encoding "klingon" is not known/],
  ['Ivy\n', { sheet: 'One' }, /--sheet "One" needs a workbook/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), {}, /\.xls workbook, or an encrypted one; save it as \.xlsx/],
])('%j is refused', async (content, choices, message) => {
  await expect(read(content, choices)).rejects.toThrow(message);
});

test('columns are joined on request, and that is mentioned otherwise', async () => {
  const content = 'First name,Last name\nIvy,Lee\nRaj,\n';
  expect((await read(content, { column: ['2', 'first name'] })).items).toEqual(['Lee Ivy', 'Raj']);
  expect((await read(content)).notes.map((each) => worded(each))).toEqual([
    expect.stringContaining('--column "First name" --column "Last name"'),
  ]);
});

test.each([
  ['koi8-r', 'Ольга\nПётр\n'],
  ['big5', '陳大文\n林美玲\n'],
  ['shift_jis', 'さくら\nたろう\n'],
  ['euc-kr', '김민준\n이서연\n'],
])('%s is read with --encoding, and asks for it otherwise', async (encoding, names) => {
  const bytes = iconv.encode(names, encoding);
  expect((await read(bytes, { ...text, encoding })).items).toEqual(names.trim().split('\n'));
  await expect(read(bytes, text)).rejects.toThrow('--encoding');
});

test.each(['utf-16le', 'utf-16be'])('unmarked %s is known without a Latin letter', async (encoding) => {
  const names = ['Αλεξάνδρα-Παναγιώτα', 'Κωνσταντίνος一Χριστόδουλος'];
  expect((await read(iconv.encode(names.join('\n'), encoding), text)).items).toEqual(names);
});

describe('values', () => {
  async function valuesOf(cells, choices, allowed = {}) {
    const roster = await read(`Name\tW\n${cells.map((cell, i) => `P${i}\t${cell}\n`).join('')}`, {
      weight: 'W',
      ...choices,
    });
    return [numbersIn(roster, columnIn(roster, '--weight', 'W'), 'weight', allowed), worded(roster.notes)];
  }

  test.each([
    [
      ['85 %', '7.5%', '0'],
      [85, 7.5, 0],
    ],
    [
      ['1.200,50 €', '3 €'],
      [1200.5, 3],
    ],
    [
      ['£1,200.50', '£3'],
      [1200.5, 3],
    ],
    [
      ['1 hour', '2.5 Hours'],
      [1, 2.5],
    ],
    [
      ['1:02:03', '4:05'],
      [3723, 245],
    ],
    [
      ['1h 30m', '45 min'],
      [5400, 2700],
    ],
    [['1.200', '950'], [1200, 950], { decimal: ',' }],
    [
      ['-$5', '($6.50)', '', 'n/a', '−$1'],
      [-5, -6.5, undefined, undefined, -1],
      {},
      { mayBeNegative: true, mayBeEmpty: true },
    ],
  ])('%j are %j', async (cells, numbers, choices, allowed) => {
    expect((await valuesOf(cells, choices, allowed))[0]).toEqual(numbers);
  });

  test.each([
    [['12 kg', '7 lb'], /line 3: .*"7 lb" .* another unit than "12 kg"/],
    [['85%', '0.7'], /another unit/],
    [['1:30', '90'], /another unit/],
    [['1,200', '3'], /--decimal \. or --decimal ,/],
  ])('%j are refused', async (cells, message) => {
    await expect(valuesOf(cells)).rejects.toThrow(message);
  });

  test('a doubt is noted', async () => {
    expect(await valuesOf(['1.200', '950'])).toEqual([
      [1.2, 950],
      expect.stringMatching(/may mean 1200.*--decimal/),
    ]);
    expect(await valuesOf(['3', '4', '7'])).toEqual([
      [3, 4, 7],
      expect.stringContaining('equals the sum of the others'),
    ]);
  });
});

test('a name in a flag matches what a reader would take for it', async () => {
  const names = new Names(await read('1. Ivy Lee\n- Raj D’Souza\n\u200bKim, Uma\n• Ivy Park\n', text));
  const positionOf = (name) => names.positionOf('--apart', name);
  expect(['lee', "raj d'souza", 'Uma Kim', 'Ivy Park'].map(positionOf)).toEqual([0, 1, 2, 3]);
  expect(() => positionOf('Ivy')).toThrow('ambiguous: items 1 and 4');
  expect(() => positionOf('Rai')).toThrow('did you mean "- Raj D’Souza"?');
});

test('text stays text in CSV and in messages', () => {
  expect([' =1', '\n@a', '\u200b+1', 'a=1'].map(csvCell)).toEqual(["' =1", '"\'\n@a"', "'\u200b+1", 'a=1']);
  expect(() => partitions(2, { '\u009b': 1, apart: [['\u202e']] })).toThrow(/^[ -~]*$/);
  expect(() => partitions(2, { apart: [[{ '\u202e': '\u009b' }]] })).toThrow(/^[ -~]*$/);
});

test('lengths count characters as the segmenter does, across its pieces', () => {
  const long = upTo(900)
    .map((i) => ['e\u0301', '👩‍👩‍👧', '🇳🇴', '王', '👍🏽'][i % 5] + 'x'.repeat(i % 3))
    .join('');
  expect(visibleLength(long)).toBe([...new Intl.Segmenter().segment(long)].length);
});

// Each of these once took minutes or gigabytes. The small heap is what the test holds them to.
describe.concurrent('large input fits a small heap', () => {
  const env = { NODE_OPTIONS: '--max-old-space-size=300' };
  const full = 16 * 2 ** 20 - 20;
  test.each([
    ['carriage returns', 'a.txt', () => `a${'\r'.repeat(1e6)}b`, 0],
    ['blank lines', 'a.txt', () => `a${'\n'.repeat(full)}b`, 0],
    ['empty rows', 'a.csv', () => `Name,X\na,1\n${',\n'.repeat(1e6)}b,2\n`, 0],
    ['one-letter lines', 'a.txt', () => 'a\n'.repeat(full / 2), 2],
    ['JSON numbers', 'a.json', () => `[${'1,'.repeat(full / 2)}1]`, 2],
    ['commas', 'a.csv', () => `a${','.repeat(full)}b`, 2],
  ])('%s', async (_, name, content, code) => {
    const result = await setpart(['count', '--file', scratchFile(name, content())], { env });
    expect(result).toMatchObject(
      code === 0 ? { code, out: '2\n' } : { code, err: expect.stringContaining('over the limit') },
    );
  });

  test('thousands of pairs apart', async () => {
    const pairs = upTo(5000).flatMap((i) => ['--apart', `${i + 1},${i + 5001}`]);
    const { out } = await setpart(
      ['list', '-n', '10000', '--blocks', '2', '--limit', '1', '--format', 'labels', ...pairs],
      { env },
    );
    expect(out).toBe(`${'0'.repeat(5000)}${'1'.repeat(5000)}\n`);
  });
});

test('a million parts of a large space are made without their indexes', () => {
  const space = partitions(1000);
  const parts = space.split(1_000_000);
  expect(parts.at(-1).count()).toBe(space.count() / 1_000_000n);
  expect(parts.at(-1).at(-1)).toEqual(space.at(-1));
});
