import { readFileSync } from 'node:fs';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { readGroupFile } from '../../dist/request/inputs/group-file.js';
import { readPastRounds, settledHistory } from '../../dist/request/inputs/history.js';
import { WishReader } from '../../dist/request/inputs/wish-reader.js';
import { problemFileText, readProblemFile } from '../../dist/request/problem/file.js';
import { categoriesIn, columnIn, numbersIn } from '../../dist/roster/columns.js';
import { readRoster } from '../../dist/roster/roster.js';
import { scratchFile, setpart } from '../support/system.js';
import { workbook } from '../support/workbooks.js';

const bytesOf = (content) =>
  typeof content === 'string'
    ? new TextEncoder().encode(content)
    : workbook(Array.isArray(content) ? { List: content } : content);
const read = (content, others = []) => readRoster(bytesOf(content), 'list.csv', {}, { numbers: [], others });
const numbersOf = (roster) =>
  numbersIn(roster, columnIn(roster, '', 'Load'), 'weight', { mayBeNegative: true });
const THREE = ['Ivy', 'Raj', 'Uma'];
const TABLE = [
  ['Name', 'Side'],
  ['Ivy', 'L'],
  ['Raj', 'R'],
  ['Uma', 'L'],
];

describe('every row is an item, a heading, or left out with a note', () => {
  test.each([
    ['a lone column with no heading', 'Ivy\nRaj\nUma\n', 'there is no header'],
    ['the same in a workbook', THREE.map((name) => [name]), 'there is no header'],
    ['a lone column with a heading', 'Class 7B\nIvy\nRaj\nUma\n', ''],
    [
      'a footer',
      'Name,Side\nIvy,L\nRaj,R\nUma,L\n\nLeft: 2\nPrinted on 3 May\n',
      '"Left: 2" on line 6 is left out',
    ],
    [
      'section labels',
      'Name,Side\nYear 7,\nIvy,L\nRaj,R\nYear 8,\nUma,L\n',
      '"Year 8" on line 5 is left out',
    ],
    ['a person with empty cells', 'Name,Side,Age\nIvy,L,9\nRaj,R,8\nUma,,\n', ''],
    ['spare rows', 'No,Name\n1,Ivy\n2,Raj\n3,Uma\n4,\n5,\n', '2 spare rows'],
    ['two lists', 'Name,Side,,Name,Side\nIvy,L,,Uma,L\nRaj,R,,,\n', '2 lists side by side'],
    ['a second list that differs', 'Name,,Reserves\nIvy,,Kai\nRaj,,Lou\nUma,,\n', 'may be a second list'],
    ['a header of two rows', 'Name,Marks,\n,Maths,Art\nIvy,1,2\nRaj,3,4\nUma,5,9\n', 'read as one header'],
    ['hidden rows', { List: { rows: TABLE, hidden: [3] } }, '1 hidden row counts as an item: ["Raj"]'],
    [
      'a cover sheet',
      { Start: [['Please fill in the next sheet']], List: TABLE },
      'the sheet "List" was read',
    ],
    ['CDATA', [['Name'], [{ xml: 't="inlineStr"><is><t><![CDATA[Ivy]]></t></is>' }], ['Raj'], ['Uma']], ''],
  ])('%s', async (_, content, note) => {
    const { items, notes } = await read(content);
    expect(items).toEqual(THREE);
    if (note) expect(notes.map((each) => worded(each)).join('\n')).toContain(note);
    else expect(notes).toEqual([]);
  });

  test('names keep their commas, nicknames and surnames that are words', async () => {
    expect((await read('Name\nLee, Ivy\nShah, Raj\n')).items).toEqual(['Lee, Ivy', 'Shah, Raj']);
    expect((await read('Name,Age\n"Bee" Lee,9\nRaj,8\n')).items).toEqual(['"Bee" Lee', 'Raj']);
    expect((await read('Ivy Child\nRaj Shah\n')).items).toEqual(['Ivy Child', 'Raj Shah']);
  });
});

describe('a cell', () => {
  test.each([
    [2.4, '0', 2.4],
    [-7.5, '0.0;[Red]0.0', -7.5],
    [0, '#,##0.00;(#,##0.00);"-"', 0],
    [0.8525, '0%', 85.25],
    [1 / 24, 'mm:ss', 3600],
    [1234.5, '#,##0 [$€-407]', 1234.5],
  ])('that stores %s as %s is worth %s, also in a saved problem', async (value, format, worth) => {
    const roster = await read([
      ['Name', 'Load'],
      [
        [7, '000'],
        [value, format],
      ],
    ]);
    const saved = readProblemFile(new TextEncoder().encode(problemFileText({ roster, weight: 'Load' })));
    for (const each of [roster, saved.roster])
      expect([each.items, numbersOf(each)]).toEqual([['007'], [worth]]);
  });

  test('with a formula and no value is refused only where it is used', async () => {
    const roster = await read([
      ['Name', 'Load'],
      ['Ivy', { xml: '><f>1+1</f>' }],
      ['Raj', 3],
    ]);
    expect(() => numbersOf(roster)).toThrow('row 2: column "Load" has a formula with no stored value');
  });

  test('that is merged counts in each of its rows', async () => {
    const roster = await read({ List: { rows: [...TABLE.slice(0, 3), ['Uma']], merges: ['B3:B4'] } });
    expect(categoriesIn(columnIn(roster, '', 'Side')).of).toEqual([0, 1, 1]);
  });

  test('differs from another by more than a full stop, and look-alikes get a note', async () => {
    const roster = await read('Name,House\nA,Teal\nB,teal.\nC,Teal\u200b\nD,Tael\nE,Set A\nF,Set B\n');
    expect(categoriesIn(columnIn(roster, '', 'House')).of).toEqual([0, 0, 0, 1, 2, 3]);
    expect(roster.notes.map((each) => worded(each))).toEqual([
      expect.stringContaining('different: "Teal" and "Tael"; if'),
    ]);
  });
});

describe('a wish', () => {
  const items = [
    'Zoë Brandt',
    'Sam Ito',
    'Sam Vance',
    'Katherine Oh',
    'Na Li',
    'Lee Ray',
    'Ray Dunn',
    'Lee Park',
    'Me',
  ];
  const readWishes = (...cells) => {
    const roster = { items, notes: [] };
    const reader = new WishReader(roster);
    const rows = cells.flatMap((cell) => reader.rowsIn(cell, 'line 2', 8));
    reader.settle('Friends');
    return { rows, notes: roster.notes.map((each) => worded(each)) };
  };

  test.each([
    ['zoe', [0]],
    ['Sam V.', [2]],
    ['S. Ito', [1]],
    ['SamV', [2]],
    ['Kath!', [3]],
    ['Zoe And Sam Ito', [0, 1]],
    ['Zoe Katherine', [0, 3]],
    ['Vance, Sam', [2]],
    ['Zoe (7B) + Kath', [0, 3]],
    ['1. Zoe 2. Kath', [0, 3]],
    ['N/A', []],
    ['na', []],
    ['None.', []],
    ['no preference', []],
    ['Zoe, n/a', [0]],
    ['Na Li', [4]],
    ['Zoe Other', []],
    ['Bran', []],
    ['anybody besides Kath, Zoe', []],
  ])('typed as %s is %j', (cell, rows) => expect(readWishes(cell).rows).toEqual(rows));

  test('that is loose or fits nobody is told once', () => {
    expect(readWishes('zoe', 'Zoe', 'Gus').notes).toEqual([
      'names matched loosely: "Zoe" is "Zoë Brandt"',
      'left out, as nobody on the list fits: "Gus" (line 2)',
    ]);
  });

  test('that is ambiguous is refused with all others that are', () => {
    expect(() => readWishes('Sam', 'Lee, Ray')).toThrow(
      /2 names are ambiguous: "Sam".*"Sam Ito" or "Sam Vance".*"Lee Ray", or both "Lee Park" and "Ray Dunn"/,
    );
    expect(() => readWishes('Art', 'Chess', 'Art')).toThrow('use --goal choices');
  });
});

describe('earlier rounds', () => {
  const roster = { items: ['Ivy', 'Raj', 'Uma', 'Kai'], notes: [] };
  const past = (content) => readPastRounds(bytesOf(content), 'past.csv', roster, {});
  const sheetOf = (groups) => [['Name', 'Group'], ...roster.items.map((name, i) => [name, groups[i]])];
  const BOTH = [
    [
      [0, 1],
      [2, 3],
    ],
    [
      [0, 2],
      [1, 3],
    ],
  ];

  test.each([
    [
      'a long table',
      'Week,Team,Name\n1,A,Ivy\n1,A,Raj\n1,B,Uma\n1,B,Kai\n2,A,Ivy\n2,A,Uma\n2,B,Raj\n2,B,Kai\n',
      2,
    ],
    [
      'our own CSV',
      'partition,block,item\n0,0,Ivy\n0,0,Raj\n0,1,Uma\n0,1,Kai\n1,0,Ivy\n1,0,Uma\n1,1,Raj\n1,1,Kai',
      2,
    ],
    ['a sheet a week', { 'Week 1': sheetOf([1, 1, 2, 2]), 'Week 2': sheetOf([1, 2, 1, 2]) }, 2],
    ['a column a group', 'Red,Blue\nIvy,Uma\nRaj,Kai\n', 1],
    ['a row a group', 'Round,Member 1,Member 2\n1,Ivy,Raj\n1,Uma,Kai\n2,Ivy,Uma\n2,Raj,Kai\n', 2],
    ['a gradebook', 'Name,Week 1,Round 1\nIvy,90,1\nRaj,70,1\nUma,90,2\nKai,70,2\n', 1],
  ])('are read from %s', async (_, content, count) => {
    const { history } = await past(content);
    expect(history.map(({ groups }) => groups.map(({ items }) => items))).toEqual(BOTH.slice(0, count));
  });

  test('that are missing are named, and one that is given twice counts once', async () => {
    const { history } = await past('Name,Round 3\nIvy,1\nRaj,1\nUma,2\nKai,2\n');
    const settled = settledHistory([...history, ...history], roster);
    expect(settled.history).toEqual(history);
    expect(worded(settled.notes[1])).toContain('Round 1 and Round 2 seem to be missing');
  });
});

test('a table of groups is read from the row that names its limits', async () => {
  const groupsIn = (text) => readGroupFile(bytesOf(text), 'rooms.csv', {}, false);
  expect((await groupsIn('Where,How many,\nRoom,Min,Max\nHall,2,9\n')).groups).toMatchObject([
    { name: 'Hall', size: { min: 2, max: 9 } },
  ]);
  await expect(groupsIn('Room,Min,Max\n')).rejects.toThrow('it has only the header');
});

describe('writing', () => {
  const written = async (name, content) => {
    const file = scratchFile(name, bytesOf(content));
    await setpart(['solve', '--file', file, '--blocks', '1', '--output', `${file}.xlsx`]);
    return (await readSheet(`${file}.xlsx`))[1];
  };

  test('keeps numbers, dates and text what they are', async () => {
    expect(
      await written('marks.csv', "Name;Mark;Id;Phone;Part\nIvy;7,5;007;'+44 1;80%\nRaj;6;008;'+44 2;5%\n"),
    ).toEqual(['Ivy', 7.5, '007', '+44 1', 0.8, 1]);
    expect(
      await written('born.xlsx', [
        ['Name', 'Born'],
        ['Ivy', [41699, 31]],
      ]),
    ).toEqual(['Ivy', new Date('2014-03-01'), 1]);
  });

  test('never replaces the workbook that was read', async () => {
    const bytes = workbook({ List: TABLE, Marks: TABLE });
    const file = scratchFile('source.xlsx', bytes);
    const { err } = await setpart(['solve', '--file', file, '--blocks', '1', '--output', file, '--force']);
    expect(err).toContain('would be lost; write another file');
    expect(new Uint8Array(readFileSync(file))).toEqual(bytes);
  });

  test('refuses a workbook of over a million cells before it searches', async () => {
    const rows = Array.from({ length: 2000 }, (_, i) => `P${i}${',1'.repeat(500)}\n`);
    const file = scratchFile('wide.csv', rows.join(''));
    const { out, err } = await setpart([
      'solve',
      '--file',
      file,
      '--blocks',
      '2',
      '--output',
      `${file}.xlsx`,
    ]);
    expect([out, err]).toEqual(['', expect.stringContaining('over the limit of 1000000 for a workbook')]);
  });
});
