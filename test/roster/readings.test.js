// Readings that are weighed and checked against their use, and the choices that overrule them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { checkOutputs } from '../../dist/cli/overwriting.js';
import { understood } from '../../dist/request/inputs/account.js';
import { readGroupFile } from '../../dist/request/inputs/group-file.js';
import { readPastRounds, settledHistory } from '../../dist/request/inputs/history.js';
import { choicesIn } from '../../dist/request/inputs/ranks.js';
import { WishReader } from '../../dist/request/inputs/wish-reader.js';
import { toSearch } from '../../dist/request/pose/search.js';
import { problemFileText, readProblemFile } from '../../dist/request/problem/file.js';
import { isOwnWorkbook, resultFile } from '../../dist/request/report/result-file.js';
import { columnIn, columnsIn, numbersIn, textsIn } from '../../dist/roster/columns.js';
import { readRoster } from '../../dist/roster/roster.js';
import { timesIn } from '../../dist/roster/times.js';
import { scratchFile, scratchFolder, setpart } from '../support/system.js';
import { workbook } from '../support/workbooks.js';

const NOTHING = { numbers: [], others: [] };
/** In text, " / " ends a line. */
const bytesOf = (content) =>
  typeof content === 'string'
    ? strToU8(content.replaceAll(' / ', '\n'))
    : content instanceof Uint8Array
      ? content
      : workbook(content);
const read = (content, choices = {}) => readRoster(bytesOf(content), 'a.csv', choices, NOTHING);
const itemsOf = async (content, choices) => (await read(content, choices)).items.join('|');
const notesOf = ({ notes }) => notes.map((note) => worded(note)).join('\n');
const FOUR = { items: ['Ivy', 'Raj', 'Uma', 'Kai'], notes: [] };

describe('the items', () => {
  test.each([
    ['Event Name,First Name,Last Name / Gala,Ivy,Lee / Gala,Raj,Shah', 'Ivy|Raj'],
    ["Doctor's name,Pupil / Dr Wu,Ivy / Dr Oh,Raj", 'Ivy|Raj'],
    ['Name a friend,Type your name here / Raj,Ivy / Uma,Raj', 'Ivy|Raj'],
    ['id,arm / 1,A / 2,B / 3,A / 4,B', '1|2|3|4'],
    ['Item,Kg / box,3 / box,4 / bag,5 / bag,6', 'box|box|bag|bag'],
    [
      'Name,Side / Ivy,L / Ana Luz de la Vega Ruiz, / Raj,R / Soma K, / Kai,L / Max,',
      'Ivy|Ana Luz de la Vega Ruiz|Raj|Soma K|Kai|Max',
    ],
    ['Ivy Player,F / Raj Shah,M / Uma Rao,F', 'Ivy Player|Raj Shah|Uma Rao'],
    ['Ivy, / Raj,halal / Uma,nuts / Kai,halal', 'Ivy|Raj|Uma|Kai'],
    ['Ivy,Student,Red, / Raj,Student,Red,late / Uma,Staff,Blue,', 'Ivy|Raj|Uma'],
    ['Country,Capital,Area / Peru,Lima,3 / Fiji,Suva,4', 'Peru|Fiji'],
    [
      'Sort post, / Wash the dishes,6 / Count the chairs,9 / Sweep,4',
      'Sort post|Wash the dishes|Count the chairs|Sweep',
    ],
    ['Name,Side / Ivy,L / Raj,R / Uma,L / Kai Oh (joins in week 2),', 'Ivy|Raj|Uma|Kai Oh (joins in week 2)'],
    [
      'Name,Unit,Days / Ivy,East,3 / Raj,East,4 / East Total,,7 / Uma,West,1 / Kai,West,1 / West Total,,2',
      'Ivy|Raj|Uma|Kai',
    ],
    ['Film,Days / Jaws,3 / Up,4 / Total Recall,9 / Heat,2', 'Jaws|Up|Total Recall|Heat'],
    ['No,Name,Mark / 1,Ivy,3 / 2,TBD, / 3,Raj,4 / 4,Nil, / 5,Uma,9 / 6,(vacant),', 'Ivy|Raj|Nil|Uma'],
    ['Item,Kg / Date, / Fig,3 / Plum,4', 'Date|Fig|Plum'],
    ['Coach,Age,Singer / Boys / Al,9,Raj /  / Girls / Bo,8,Ivy', 'Raj|Ivy'],
    ['Plus One Name,Singer,Age / Al,Ivy,9 / Bo,Raj,8', 'Ivy|Raj'],
    ['Name;Age / Year 7; / Lee, Ivy;9 / House, Raj;8 / Year 8; / Rao, Uma;7', 'Lee, Ivy|House, Raj|Rao, Uma'],
    ['Badge,Singer,Age / B101,Ivy,9 / B102,Raj,8', 'Ivy|Raj'],
    ['Sample,Site,Age / B101,Oak,9 / B102,Elm,8', 'B101|B102'],
    [
      'Name,Age / Ivy,3 / Raj,4 / Uma,1 / Kai,2 / Grand total,10 /  / * joined after the start',
      'Ivy|Raj|Uma|Kai',
    ],
    ['1. Ivy / 2. Raj / 3. / 4. / 5.', '1. Ivy|2. Raj'],
    ['1. / 2. / 3.', '1.|2.|3.'],
    ['Ward,People / North,120 / South,80', 'North|South'],
    ['Mineral / quartz / mica / talc', 'quartz|mica|talc'],
    ['Mark / Ivy / Raj / Uma', 'Mark|Ivy|Raj|Uma'],
    ['Land,2024,2025 / Peru,3,4 / Fiji,5,6', 'Peru|Fiji'],
    ['Name,Height,Weight / ,cm,kg / Ivy,150,40 / Raj,160,50', 'Ivy|Raj'],
    ['Name,Mark / Ivy,3 / Raj,4 / Uma,8 /  / Mean,5 / Max,8', 'Ivy|Raj|Uma'],
    ['Set 1, / Name,Mark / Ivy,3 / Raj,4 / , / Set 2, / Name,Mark / Uma,5 / Kai,6', 'Ivy|Raj|Uma|Kai'],
    [
      {
        A: [
          ['Name', 'Mark'],
          ['Ivy', 3],
          ['Raj', 4],
          [0, 0],
          [0, 0],
          [0, 0],
        ],
      },
      'Ivy|Raj',
    ],
    [
      {
        'Club info': [['Name', 'Note'], ['Ivy', 'Must leave before the last game'], ['Raj']],
        B: [['Name'], ['Uma'], ['Kai']],
      },
      'Ivy|Raj',
    ],
  ])('of %j are %s', async (content, items) => expect(await itemsOf(content)).toBe(items));

  test.each([
    ['Ivy,Lee / Raj,Shah / Uma,Rao', ['Raj|Uma', 'Ivy|Raj|Uma']],
    ["Rower,Doctor's name,Kg / Ivy,Dr Wu,3 / Raj,Dr Oh,4", ['Ivy|Raj', 'Dr Wu|Dr Oh']],
    ['Ivy,Red,M / Raj,Tan,F / Uma,Tan,F / Kai,Tan,F', ['Raj|Uma|Kai', 'Ivy|Raj|Uma|Kai']],
    ['Ivy,Leaves at noon / Raj,nuts / Uma,nuts / Al, / Kai,nuts', ['Raj|Uma|Al|Kai', 'Ivy|Raj|Uma|Al|Kai']],
    ['Child,12 / Adult,30 / Senior,20', ['Adult|Senior', 'Child|Adult|Senior']],
    ['Club,Chair,Rank / Owls,Ivy,3 / Bees,Raj,1 / Elks,Uma,2', ['Owls|Bees|Elks', 'Ivy|Raj|Uma']],
    ['Room 237, / Jaws,3 / Up, / Heat,9', ['Jaws|Up|Heat', 'Room 237|Jaws|Up|Heat']],
    ['Navn;Side;Poeng / Ivy;L;3 / Raj;R;5 / Uma;L;9 / I alt;;17', ['Ivy|Raj|Uma', 'Ivy|Raj|Uma|I alt']],
  ])('of %j are asked about, and each reading has the choices that give it', async (content, readings) => {
    const { refusal } = (await understood(bytesOf(content), 'a.csv', {}, NOTHING)).account;
    expect(await Promise.all(refusal.readings.map(({ choices }) => itemsOf(content, choices)))).toEqual(
      readings,
    );
  });

  test.each([
    [
      'Name,Side,Mark / Ivy,L,3 / Raj,R,4 / Uma,L,5 / Kai,R,1 / Left,2, / Right,2,',
      '"Left" on line 6 counts as an item',
    ],
    ['Land,Area / Peru,3 / Fiji,4 / Chad,6 / World,13', '"World" on line 5 counts as an item'],
    ['Name,Kg / Altos, / Ivy,3 / Raj,4 / Basses, / Uma,5 / Kai,6', '"Basses" on line 5 counts as an item'],
    ['Name,Mon,Tue / Ivy,x, / Raj,x,x / Uma,,x / Kai,x,x / Here,3,3', '"Here" on line 6 counts as an item'],
    ['Chess night / - Ivy / - Raj / - Uma', 'if it is no part of the list, use --skip 1'],
    ['Ivy, Raj, Uma and Kai', '"Uma and Kai" counts as one item'],
    ['Name / Ivy / TBD / Raj', 'if it is a placeholder, use --skip 3'],
    ['Early shift,Late shift,Room / Ivy,Uma,1 / Raj,Kai,2', '"Late shift" may be a second list'],
  ])('of %j get a note', async (content, note) => expect(notesOf(await read(content))).toContain(note));

  test('have no second list in their guardians', async () =>
    expect((await read('Pupil name,Guardian name / Ivy,Al / Raj,Bo')).notes).toEqual([]));

  test.each([
    ['a.py   12 /  "b c.py" 3', { delimiter: 'space' }, 'a.py|b c.py'],
    ['Name,Mark / Ivy,3 / Raj,4 / Total,7', { keep: [4] }, 'Ivy|Raj|Total'],
    ['Name,Mark / Ivy,3 / Raj,4,5 / Uma,7', { skip: [3] }, 'Ivy|Uma'],
    ['Ivy, / Name,Mark / Raj,4', { keep: [1] }, 'Ivy|Raj'],
    ['Name,Mark / Wer,Was / Ivy,3', { headerRow: 2 }, 'Ivy'],
    ['Left,Right / Ivy,Uma / Raj,', { alsoColumn: ['Right'] }, 'Ivy|Raj|Uma'],
    ['Lee, Ivy / Shah, Raj', { delimiter: ',', header: false }, 'Lee|Shah'],
    ['Ivy,3 / Raj,4', { delimiter: 'none' }, 'Ivy,3|Raj,4'],
  ])('of %j with %j are %s', async (content, choices, items) =>
    expect(await itemsOf(content, choices)).toBe(items),
  );
});

test('names may repeat without a question in a multiset, and in a stored table', async () => {
  const rows = [
    ['box', 'a1'],
    ['box', 'b2'],
    ['bag', 'c3'],
    ['bag', 'd4'],
  ];
  const bytes = bytesOf(`Name,Tag / ${rows.join(' / ')}`);
  await expect(read(bytes)).rejects.toThrow('more than one column may hold the items');
  const { roster } = readProblemFile(
    strToU8(JSON.stringify({ format: 1, columns: ['Name', 'Tag'], items: rows })),
  );
  for (const { items } of [roster, await readRoster(bytes, 'a.csv', {}, { ...NOTHING, mayRepeat: true })])
    expect(items).toEqual(['box', 'box', 'bag', 'bag']);
});

describe('earlier rounds', () => {
  const past = async (content, choices = {}, roster = FOUR) => {
    const { history } = await readPastRounds(bytesOf(content), 'a.csv', roster, choices, { size: 2 });
    return history
      .map(({ groups }) =>
        groups
          .map(({ items }) => items.toSorted().join(''))
          .sort()
          .join(' '),
      )
      .join(', ');
  };

  test.each([
    'Round 1 / {Ivy, Raj}  Mark 7 / {Uma, Kai} /  / Round 2 / {Ivy, Uma} / {Raj, Kai}',
    'Week 1: Ivy & Raj, Uma & Kai / Week 2: Ivy & Uma, Raj & Kai',
    ',Ivy,Raj,Uma,Kai / Week 1,1,1,2,2 / Week 2,1,2,1,2',
    'Week 1,,Week 2, / Red,Blue,Red,Blue / Ivy,Uma,Ivy,Raj / Raj,Kai,Uma,Kai',
    'Name,Week 1,Final,Sex / Ivy,1,1,F / Raj,1,2,M / Uma,2,1,M / Kai,2,2,F',
    'Round 1 / Ivy & Raj vs Uma & Kai / Round 2 / Ivy & Uma v Raj & Kai',
    'Round 1 / Ivy vs Raj / Uma vs Kai / Round 2 / Ivy vs Uma / Raj vs Kai',
    'Name,Week 1 room,Week 1 table,Week 2 room,Week 2 table / Ivy,A,1,A,1 / Raj,A,1,A,2 / Uma,B,1,A,1 / Kai,B,1,A,2',
    'Week,Name,Partner / 1,Ivy,Raj / 1,Raj,Ivy / 1,Uma,Kai / 2,Ivy,Uma / 2,Kai,Raj',
    'Name,Group / Ivy,1 / Raj,1 / Uma,2 / Kai,2 / Ivy,1 / Raj,2 / Uma,1 / Kai,2',
  ])('are read from %j', async (content) => expect(await past(content)).toBe('01 23, 02 13'));

  test.each([
    ['Name,Round 1 / Ivy,1 / Raj,2 / Uma,3 / Kai,4', 'nobody met anyone'],
    ['Name,Week 1 / Ivy,90 / Raj,90 / Uma,85 / Kai,70', 'seems to hold marks'],
    ['Name,Week 1 / Ivy,Y / Raj,N / Uma,Y / Kai,N', 'says yes or no'],
    ['Name,Round 1,Round 2 / Ivy,1, / Raj,1, / Al,,1 / Bo,,1', 'nobody is among the items'],
    ['Oak,Elm / Ivy,Uma / Raj,Kai', 'use --history-layout rows; for a column a group'],
  ])('in %j are refused', (content, cause) => expect(past(content)).rejects.toThrow(cause));

  test('take "sick" for an absence among numbered groups, but "Away" for a side beside "Home"', async () => {
    expect(await past('Name,Week 1 / Ivy,1 / Raj,1 / Uma,sick / Kai,sick')).toBe('01');
    expect(await past('Name,Week 1 / Ivy,Home / Raj,Home / Uma,Away / Kai,Away')).toBe('01 23');
  });

  test('may be in rooms of any numbers, and marks are taken for groups on request', async () => {
    expect(await past('Name,Week 1 / Ivy,104 / Raj,104 / Uma,210 / Kai,210')).toBe('01 23');
    expect(await past('Name,Week 1 / Ivy,90 / Raj,90 / Uma,85 / Kai,70', { historyLayout: 'columns' })).toBe(
      '01 2 3',
    );
  });

  test('match a last name by its initial, and never another last name', async () => {
    const roster = { items: ['Ivy Lee', 'Raj Shah', 'Uma', 'Kai Oh'], notes: [] };
    expect(await past('Name,Group / Ivy L.,1 / Raj S,1 / Uma,2 / Kai Z,2', {}, roster)).toBe('01 2Kai Z');
    const parts = 'First name,Last name,Group / Ivy,Lee,1 / Raj,Shah,1 / Uma,Rao,2 / Kai,Zed,2';
    expect(await past(parts, {}, roster)).toBe('01 2Kai');
  });

  test('follow the choices, and a group may be called None', async () => {
    expect(await past('Oak,Elm / Ivy,Uma / Raj,Kai', { historyLayout: 'rows' })).toBe('02 13');
    expect(
      await past('Name,Round 1,Side / Ivy,1,L / Raj,1,R / Uma,2,L / Kai,2,R', { historyColumn: ['Side'] }),
    ).toBe('02 13');
    const none = 'Name,Round 1 / Ivy,1 / Raj,1 / Uma,None / Kai,None';
    expect([await past(none), await past(none, { literal: ['none'] })]).toEqual(['01', '01 23']);
  });

  test('are read from a hidden sheet too, unless sheets are chosen', async () => {
    const sheet = (groups) => [['Name', 'Group'], ...FOUR.items.map((name, i) => [name, groups[i]])];
    const bytes = edited(
      { A: sheet([1, 1, 2, 2]), B: sheet([1, 2, 1, 2]) },
      'xl/workbook.xml',
      'name="A"',
      'name="A" state="hidden"',
    );
    expect([await past(bytes), await past(bytes, { historySheet: ['B'] })]).toEqual([
      '01 23, 02 13',
      '02 13',
    ]);
    expect(notesOf(await readPastRounds(bytes, '', FOUR, {}))).toContain('the hidden sheet "A" is read too');
  });

  test.each([
    'Round 1 / 1A: {Ivy}  v  1B: {Raj, Al} / 2A: {Uma, Bo}  Mark 3  v  2B: {Kai, Cy}',
    'Round,Court,Team 1,Team 2 / 1,North,Ivy,Raj & Kai / 1,South,Uma & Al,Bo & Cy',
  ])('keep the sides of the matches in %j', async (content) => {
    const { history } = await readPastRounds(
      bytesOf(content),
      'a.txt',
      { items: [...FOUR.items, 'Al', 'Bo', 'Cy'], notes: [] },
      {},
    );
    expect(history.map(({ groups }) => groups.map(({ name }) => name))).toEqual([['1A', '1B', '2A', '2B']]);
  });

  test('are read from our own file where a heading is also someone’s name', async () => {
    const roster = { items: ['Mark Lee', 'Raj No', 'Uma Player', 'Kai Oh'], notes: [] };
    const rows = roster.items.map((name, i) => `${i + 1},${name},${7 * i},${1 + (i >> 1)}`);
    expect(await past(`No,Player,Mark,Round 1 / ${rows.join(' / ')}`, {}, roster)).toBe('01 23');
  });

  test('may have any number', () => {
    expect(settledHistory([{ number: 2e9, groups: [{ items: [0, 1] }] }], FOUR).notes).toEqual([]);
  });
});

describe('groups', () => {
  const groupsIn = async (content, choices = {}, hasWeights = false) =>
    (await readGroupFile(bytesOf(content), 'a.csv', choices, hasWeights, FOUR)).groups;

  test.each([
    ['Room,Seats / A,2 / B,4 / Total,6', {}, [{ name: 'A' }, { name: 'B' }]],
    [
      'Room,Seats / A,2 / B,4 / Total,6',
      { groupKeep: [4], groupSkip: [2] },
      [{ name: 'B' }, { name: 'Total' }],
    ],
    ['Club,Size / Art,up to 4 / Judo,3+', {}, [{ size: { max: 4 } }, { size: { min: 3 } }]],
    ['Club,Max age,Max / Art,9,no limit', {}, [{ name: 'Art', size: undefined }]],
    [
      'Raum;Plätze / A;3 / B;4',
      { groupColumn: ['max=Plätze'] },
      [{ size: { max: 3 } }, { size: { max: 4 } }],
    ],
    ['Name,Max / Ivy,1 / Raj,1 / Uma,2', {}, [{ name: 'Ivy' }, { name: 'Raj' }, { name: 'Uma' }]],
    [{ A: [['Team'], ['Red']], B: [['Team'], ['Blue']] }, { groupSheet: 'B' }, [{ name: 'Blue' }]],
  ])('in %j with %j', async (content, choices, groups) =>
    expect(await groupsIn(content, choices)).toMatchObject(groups),
  );

  test('name the cell that is no size, and suggest only a column of numbers as a limit', async () => {
    await expect(groupsIn('Club,Size / Art,2 / Judo,a few')).rejects.toThrow('"a few" in column "Size"');
    const file = await readGroupFile(bytesOf('Room,Guide,Chairs / Oak,Al,3 / Elm,Bo,4'), 'a.csv', {}, false);
    expect(notesOf(file)).toContain('--group-column "max=Chairs"');
  });

  test('may stay empty under a capacity alone, and are never the roster itself', async () => {
    expect(await groupsIn('Van,Capacity / A,9', {}, true)).toMatchObject([
      { size: { min: 0 }, maxWeight: 9 },
    ]);
    await expect(groupsIn('Name,Side / Ivy,L / Raj,R / Uma,L')).rejects.toThrow(
      'would be the items themselves',
    );
  });
});

describe('cells', () => {
  test('a wish is never the start of a surname, nor two first names where others write full names', async () => {
    const roster = await read(
      'Name,Friends / Ivy Benton,Ben / Lee Park,Ivy Lee / Uma Rao,Lee Park / Ray Oh,me',
    );
    const cells = textsIn(columnIn(roster, '', 'Friends'));
    const reader = new WishReader(roster, cells);
    expect(cells.map((cell, row) => reader.rowsIn(cell, '', row))).toEqual([[], [], [1], []]);
  });

  test.each([
    ['Name,Free / Ivy,"Mon, 9am, Tue, 2pm" / Raj,"Tue, 2pm"', {}, [['Mon, 9am', 'Tue, 2pm'], ['Tue, 2pm']]],
    [
      'Name,Free / Ivy,"Mon, 9am" / Raj,"Mon, 2pm"',
      { separator: ',' },
      [
        ['Mon', '9am'],
        ['Mon', '2pm'],
      ],
    ],
    [
      'Name,Free / Ivy,Mon/3/5 and Tue / Raj,Any / Uma,n/a',
      {},
      [['Mon', '3/5', 'Tue'], ['Mon', '3/5', 'Tue'], []],
    ],
    ['Name,Free [Mon],Free [Tue] / Ivy,"am, pm", / Raj,,am', {}, [['Mon am', 'Mon pm'], ['Tue am']]],
    ['Name,Free / Ivy,"not Mon, Tue" / Raj,Tue / Uma,any day but Tue', {}, [[], ['Tue'], []]],
    ['Name,Free / Ivy,"No Doubt, Queen" / Raj,Queen', {}, [['No Doubt', 'Queen'], ['Queen']]],
    [
      'Name,Free / Ivy,Mon-Wed / Raj,"Tuesday, Fri"',
      {},
      [
        ['Mon-Wed', 'Tuesday'],
        ['Tuesday', 'Fri'],
      ],
    ],
    ['Name,Free [Mon],Free [Tue] / Ivy,Yes,No / Raj,(OK),x', {}, [['Mon'], ['Mon', 'Tue']]],
  ])('the times in %j with %j', async (content, choices, times) => {
    expect(timesIn(columnsIn(await read(content, choices), '', 'Free'))).toEqual(times);
  });

  test.each([
    ['Name,Rank [Art],Rank [Judo] / Ivy,2nd,1st / Raj,1,', [], ['Art 1,Judo 0', 'Art 0']],
    ['Name,Art,Judo / Ivy,1st,Not interested / Raj,2nd,1st', [], ['Art 0', 'Art 1,Judo 0']],
    ['Name,First,Second / Ivy,2,1 / Raj,1,Any', [], ['2 0,1 1', '1 0,undefined 1']],
    ['Name,First,Second / Ivy,Art,TBD / Raj,None,Art', ['Art', 'None'], ['Art 0', 'None 0,Art 1']],
  ])('the choices in %j', async (content, groups, choices) => {
    const got = choicesIn(columnsIn(await read(content), '', '2..3'), groups);
    expect(got.map((own) => own.map(({ name, rank }) => `${name} ${rank}`).join())).toEqual(choices);
  });

  test('a poll may repeat each day over its hours', async () => {
    const roster = await read(',Mon,Mon,Tue / ,9:00,14:00,9:00 / Ivy,OK,, / Raj,,OK,OK');
    expect(timesIn(columnsIn(roster, '', '2..4'))).toEqual([['Mon 9:00'], ['Mon 14:00', 'Tue 9:00']]);
  });

  test('numbers that cannot be ranks are asked about, and either answer is followed', async () => {
    const columns = columnsIn(await read('Name,Art,Judo / Ivy,5,2 / Raj,1,4'), '', '2..3');
    const ranksBy = (scale) => choicesIn(columns, [], scale).map((own) => own.map(({ rank }) => rank).join());
    expect(() => ranksBy({})).toThrow('if the highest is best, use :ratings');
    expect(ranksBy({ ratings: true })).toEqual(['0,1', '1,0']);
    expect(ranksBy({ ranks: true })).toEqual(['4,1', '0,3']);
  });

  test('a list of groups with a negation is no choice, and is refused as a rule', async () => {
    const roster = await read('Name,Wish / Ivy,"anything but Art, Judo" / Raj,No Art');
    const names = ['Art', 'Judo', 'No Art'];
    expect(choicesIn(columnsIn(roster, '', 'Wish'), names)).toEqual([[], [{ name: 'No Art', rank: 0 }]]);
    const groups = names.map((name) => ({ name }));
    expect(() => toSearch({ roster, groups, onlyIn: ['Wish'] })).toThrow('says where not to go');
  });

  test.each([
    ['Please not with Raj, not Uma', [1, 2]],
    ['keep away from Kai', [3]],
    ['Raj, not Uma', []],
    ['anyone but Raj', []],
    ['no one', []],
  ])('under avoid, %j names the rows %j', (cell, rows) =>
    expect(new WishReader({ ...FOUR, notes: [] }).rowsIn(cell, '', 0, true)).toEqual(rows),
  );

  test('times that nobody shares are asked about, and choices that hit no group are refused', async () => {
    const roster = await read('Name,Free / Ivy,Mon Tue / Raj,Tue Wed');
    expect(() => timesIn(columnsIn(roster, '', 'Free'))).toThrow(
      'for the times ["Mon", "Tue"], use --separator " "',
    );
    const goals = [{ kind: 'choices', columns: ['Free'] }];
    expect(() => toSearch({ roster, goals, groups: [{ name: 'Art' }] })).toThrow(
      'is one of the groups ["Art"]',
    );
  });

  test('a placeholder binds nobody and is nobody’s team, unless it is literal, also in a saved problem', async () => {
    const content = 'Name,Team / Ivy,Red / Raj,N/A / Uma,N/A / Kai,Red.';
    const roster = await read(content);
    expect(toSearch({ roster, togetherBy: ['Team'] }).space.count()).toBe(5n);
    expect(notesOf(roster)).toContain('"N/A" is read as empty');
    expect(toSearch({ roster, goals: [{ kind: 'stay', columns: ['Team'] }] }).groupNames).toEqual(['Red']);
    const saved = readProblemFile(
      strToU8(problemFileText({ roster: await read(content, { literal: ['n/a'] }) })),
    );
    expect(toSearch({ roster: saved.roster, togetherBy: ['Team'] }).space.count()).toBe(2n);
  });
});

/** A workbook with one change in one of its parts. */
function edited(sheets, part, from, to) {
  const parts = unzipSync(workbook(sheets));
  return zipSync({ ...parts, [part]: strToU8(new TextDecoder().decode(parts[part]).replace(from, to)) });
}

describe('a workbook', () => {
  const listOf = (...cells) => ({ A: [['Name', 'Load'], ...cells.map((cell, i) => [FOUR.items[i], cell])] });
  const loadsIn = async (content) => {
    const roster = await read(content);
    return numbersIn(roster, columnIn(roster, '', 'Load'), 'weight', {});
  };

  test('is found through its relationships, in any letter case, and not within an attachment', async () => {
    const parts = Object.entries(unzipSync(workbook(listOf(1, 2)))).map(([name, bytes]) => [
      name.replace('xl/', 'Book/').toUpperCase(),
      bytes,
    ]);
    const bytes = zipSync({
      ...Object.fromEntries(parts),
      '_rels/.rels': strToU8(
        '<Relationships><Relationship Type="x/officeDocument" Target="/book/workbook.xml"/></Relationships>',
      ),
      'book/attached.xlsx': [workbook({ A: [['Name'], ['Al'], ['Bo']] }), { level: 0 }],
    });
    expect(await itemsOf(bytes)).toBe('Ivy|Raj');
  });

  test('has one value a cell, and zeros that were never computed are refused', async () => {
    expect(await loadsIn(listOf({ xml: '><v>9</v><is><t>9</t></is>' }, 1))).toEqual([9, 1]);
    const stale = (value) =>
      edited(
        listOf({ xml: '><f>1-1</f><v>0</v>' }, { xml: `><f>C3</f><v>${value}</v>` }),
        'xl/workbook.xml',
        '</sheets>',
        '</sheets><calcPr fullCalcOnLoad="1"/>',
      );
    expect(await loadsIn(stale(4))).toEqual([0, 4]);
    await expect(loadsIn(stale(0))).rejects.toThrow('a formula with no stored value');
  });

  test('may have any format number, but not any number of styles', async () => {
    expect(
      await loadsIn(
        edited(listOf(1, 2), 'xl/styles.xml', /<xf numFmtId="\d+"/g, '<xf numFmtId="constructor"'),
      ),
    ).toEqual([1, 2]);
    const bytes = edited(listOf(1, 2), 'xl/styles.xml', '<cellXfs>', `<cellXfs>${'<xf/>'.repeat(100_000)}`);
    await expect(read(bytes)).rejects.toThrow('over the limit of 100000 styles');
  });

  test('that we write keeps its text, and is ours until someone types on its Summary', async () => {
    const roster = await read({
      A: [
        ['Name', 'Side'],
        ['Ivy_x005F_x0041_', 'one_x000D_\r\ntwo'],
        ['Raj', 'R'],
      ],
    });
    const search = toSearch({ roster, blocks: 1, goals: [{ kind: 'mix', columns: ['Side'] }] });
    const bytes = await resultFile('xlsx', search, { partitions: [[[0, 1]]] });
    expect((await read(bytes)).file.table.rows[0].cells).toEqual(['Ivy_x0041_', 'one\ntwo', '1']);
    const typed = workbook({
      Groups: [
        ['Name', 'Group'],
        ['Ivy', 1],
      ],
      Summary: [
        ['Group', 'Size', 'Room'],
        [1, 1, 'Hall'],
      ],
    });
    expect([await isOwnWorkbook(bytes), await isOwnWorkbook(typed)]).toEqual([true, false]);
  });
});

test.each([
  [
    { items: Array.from({ length: 4000 }, (_, i) => ({ [`k${i}`]: 1 })) },
    'over the limit of 16384 columns and 10000000 cells',
  ],
  [{ items: [{ Name: 'Ivy', constructor: { toString: 1 } }] }, 'a cell must be text or a number'],
])('a problem file that would cost too much, or has an odd key, is refused (%#)', (fields, cause) => {
  expect(() => readProblemFile(strToU8(JSON.stringify({ format: 1, ...fields })))).toThrow(cause);
});

describe('no output replaces an input with less', () => {
  const path = scratchFile('input.csv', 'Name\nIvy\n');
  const ALLOWED = ['file output', 'problem saveProblem'];

  test.each(
    ['file', 'problem', 'groupFile', 'history', 'score'].flatMap((input) =>
      ['output', 'saveProblem'].map((output) => [input, output]),
    ),
  )('%s by %s', (input, output) => {
    const check = expect(() =>
      checkOutputs({ [input]: input === 'history' ? [path] : path, [output]: path }),
    );
    (ALLOWED.includes(`${input} ${output}`) ? check.not : check).toThrow('would be lost');
  });

  test('nor the other output, nor a problem whose table is replaced', () => {
    const fresh = join(scratchFolder(), 'new.csv');
    expect(() => checkOutputs({ output: fresh, saveProblem: fresh })).toThrow('write two files');
    expect(() => checkOutputs({ problem: path, saveProblem: path, items: ['Al'] })).toThrow(
      'own table would be lost',
    );
  });

  test('a problem that is written over keeps its title and answer', async () => {
    const saved = scratchFile(
      'saved.json',
      JSON.stringify({
        format: 1,
        title: 'Choir',
        size: 2,
        items: FOUR.items,
        answer: {
          rounds: [
            [
              ['Ivy', 'Kai'],
              ['Raj', 'Uma'],
            ],
          ],
        },
      }),
    );
    const { title, answer } = readProblemFile(readFileSync(saved));
    await setpart(['solve', '--problem', saved, '--apart', 'Ivy,Raj', '--save-problem', saved, '--force']);
    expect(readProblemFile(readFileSync(saved))).toMatchObject({
      title,
      answer,
      asked: { apart: [['Ivy', 'Raj']] },
    });
  });
});

test('setpart read shows each file, also as JSON, and as far as it came where one is refused', async () => {
  const file = scratchFile('list.csv', bytesOf('Choir / Name,Mark / Ivy,3 / Raj,4 / Al,1 / Total,8'));
  const rooms = scratchFile('rooms.csv', bytesOf('Room,Max / Hall,2'));
  const week = scratchFile('week.csv', bytesOf('Name,Round 1 / Ivy,1 / Bo,1'));
  const args = ['read', '--file', file, '--group-file', rooms, '--history', week];
  const [json, text] = await Promise.all([
    setpart([...args, '--json']),
    setpart([...args, '--skip', '5', '--history', rooms]),
  ]);
  expect(JSON.parse(json.out)).toMatchObject({
    file: {
      header: { number: 2 },
      nameColumns: [1],
      columns: [{ kind: 'names' }, { kind: 'numbers' }],
      leftOut: [{ number: 1, why: 'a title' }, { number: 6 }],
    },
    groupFile: { groups: [{ name: 'Hall', size: { max: 2 } }] },
    history: [{ rounds: [{ layout: 'columns', groups: [{ items: ['Ivy'], left: ['Bo'] }] }] }],
  });
  expect(text).toMatchObject({
    code: 2,
    out: expect.stringMatching(/header: line 2.*"Mark" +numbers/s),
    err: expect.stringContaining('use --skip 5,6'),
  });
});
