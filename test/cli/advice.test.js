// A true answer must not mislead, and advice must lead somewhere.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { upTo } from '../support/oracle.js';
import { scratchFile, scratchFolder, setpart } from '../support/system.js';

const wordsOf = (args) => args.split(' ').map((word) => word.replaceAll('_', ' '));
const run = (args, input) => setpart(wordsOf(args), { input });
const sizesIn = async (args, input) =>
  JSON.parse((await run(`${args} --json`, input)).out).groups.map(({ items }) => items.length);

const PUPILS = `Name,Maths\n${upTo(24)
  .map((i) => `P${i},${50 + (i % 7)}\n`)
  .join('')}`;
const TEAMS = 'Name,Team\nAna,Red\nBo,Red\nCy,Green\n';

describe.concurrent('advice', () => {
  test.each([
    ['solve --file - --size 4..5 --goal even:Maths', 'such as --blocks 5', '$& --blocks 5', PUPILS],
    ['solve -n 5 --blocks 8 --goal lightest', 'try --blocks ..8', 'solve -n 5 --blocks ..8 --goal lightest'],
    ['solve -n 5 --blocks 8 --goal even', 'try --blocks 5', 'solve -n 5 --blocks 5 --goal even'],
    ['count -n 10 --size 4 --apart 1,2', 'try --size 3..4', 'list -n 10 --size 3..4 --apart 1,2 --limit 1'],
    [
      'solve -n 9 --size 4 --together 1,2,3,4,5',
      'try --size 4..5',
      'solve -n 9 --size 4..5 --together 1,2,3,4,5',
    ],
    [
      'solve -n 8 --group Table_1:4 --group Table_2:4',
      "use --group 'Table 1:size=4' and --group 'Table 2:size=4'",
      'solve -n 8 --group Table_1:size=4 --group Table_2:size=4',
    ],
    ['solve -n 3 --group Table_1:4', "--group 'Table 1:size=..4'", 'solve -n 3 --group Table_1:size=..4'],
    [
      'solve -n 1 --group A --group B',
      '--group A:size=0.. and --group B:size=0..',
      'solve -n 1 --group A:size=0.. --group B:size=0..',
    ],
    ['unrank', 'list --from INDEX --limit 1', 'list -n 4 --from 3 --limit 1'],
    ['list -n 4 --max-size 2', 'did you mean --size ..N?', 'list -n 4 --size ..2'],
    ['solve -n 4 --groups-min 2', 'did you mean --groups N..?', 'solve -n 4 --groups 2..'],
    ['list {1,2,3}', 'use: setpart list 1 2 3', 'list 1 2 3'],
    ['list [-1,2] --blocks 2', 'use: setpart list --blocks 2 -- -1 2', 'list --blocks 2 -- -1 2'],
  ])('%s is told: %s', async (args, advice, taken, input) => {
    expect((await run(args, input)).err).toContain(advice);
    expect(await run(args.replace(args, taken), input)).toMatchObject({
      code: 0,
      out: expect.stringContaining('{'),
    });
  });

  test.each([
    ['count -n 10 --size 4 --together 1,2,3,4,5,6,7', /try/],
    ['solve -n 7 --group 9:30 --group 10:30', /taken as a name/],
    ['count 99999999', /use:/],
    ['count nowhere.csv', /use:/],
    ['solve --file - --blocks 2 --goal even:Pop', /average/, 'Area,Pop\na,9\nb,3\nc,3\nd,3\n'],
    [
      'solve --file - --group A:size=3 --group B:size=1 --goal average:Pop',
      /--balanced/,
      'Area,Pop\na,9\nb,3\nc,3\nd,3\n',
    ],
  ])('%s gets none that leads astray', async (args, advice, input) => {
    expect(await run(args, input)).toMatchObject({ code: 0, err: expect.not.stringMatching(advice) });
  });

  test('a balancing goal that leaves sizes far apart names --balanced', async () => {
    const args = 'solve --file examples/class.csv --groups 3 --goal mix:Sex';
    expect((await run(args)).err).toMatch(/the blocks have 2 to 9 items, .*, add --balanced/);
    expect((await run(`${args} --balanced`)).err).not.toContain('equal sizes');
  });

  test('where whole patients rule out --balanced, the goal sizes is advised, and evens the folds', async () => {
    const rows = [6, 4, 4, 2, 2].flatMap((count, patient) =>
      upTo(count).map((i) => `p${patient},${'xy'[i % 2]}`),
    );
    const input = `Row,Patient,Class\n${rows.map((row, i) => `${i},${row}\n`).join('')}`;
    const args = 'solve --file - --column Row --blocks 4 --together-by Patient';
    expect((await run(`${args} --goal mix:Class`, input)).err).toContain('put --goal sizes first');
    expect((await sizesIn(`${args} --goal sizes --goal mix:Class`, input)).sort()).toEqual([4, 4, 4, 6]);
  });

  test('fewest tells of groups that must be used, and how to free them', async () => {
    const { err } = await run('solve 6 5 4 --group A:max-weight=20 --group B:max-weight=20 --goal fewest');
    const freed = err.match(/--group \S+/g).join(' ');
    expect(freed).toBe('--group A:size=0..:max-weight=20 --group B:size=0..:max-weight=20');
    expect((await sizesIn(`solve 6 5 4 ${freed} --goal fewest`)).sort()).toEqual([0, 3]);
  });
});

describe.concurrent('a group that nobody stated forces nobody', () => {
  test.each(['', ' --balanced'])('stay with the only Green absent%s', async (flags) => {
    expect((await run(`solve --file - --goal stay:Team --absent Cy${flags}`, TEAMS)).out).toBe(
      'Green: {}\nRed: {Ana, Bo}\n',
    );
  });

  test('stay lets a rule empty a group', async () => {
    expect(await sizesIn('solve --file - --goal stay:Team --together Ana,Bo,Cy', TEAMS)).toEqual([0, 3]);
  });

  test.each([
    ['--file - --size 4 --quota Sex=F:2', [4, 4]],
    ['-n 6 --size 2..3 --together 1,2,3', [3, 3, 0]],
    ['-n 14 --size 4 --apart 1,2,3,4,5,6', [4, 4, 6]],
    ['-n 5 --size 2,5 --apart 1,2', [2, 2, 1]],
    ['-n 12 --size 2..6 --apart 1,2', [2, 2, 2, 2, 2, 2, 0]],
  ])('as many play as all the rules allow, and no court is idle: %s', async (flags, sizes) => {
    const input = `Name,Sex\n${[...'FFFMMMMM'].map((sex, i) => `P${i},${sex}\n`).join('')}`;
    const { rounds } = JSON.parse(
      (await run(`rounds ${flags} --sit-out --count 2 --steps 200000 --json`, input)).out,
    );
    expect(rounds.map((groups) => groups.map(({ items }) => items.length))).toEqual([sizes, sizes]);
  });

  test('a capacity lets a group stay empty', async () => {
    const bins = scratchFile('bins.csv', 'Name,Capacity\nA,20\nB,20\nC,20\n');
    const sizes = await sizesIn(
      `solve --file - --weight Load --goal fewest --group-file ${bins}`,
      'Job,Load\nx,6\ny,5\nz,4\n',
    );
    expect(sizes.sort()).toEqual([0, 0, 3]);
  });
});

describe.concurrent('what is said', () => {
  test.each([
    ['rounds -n 4 --size 2 --count 3 --rotate', 'no schedule with turns as fair has fewer'],
    ['rounds -n 4 --size 2 --count 7', '(a third meeting counts 2, and so on)'],
    [
      'solve 6 2 4 --group A:size=..2 --group B:size=..2 --group C:size=0,2 --together 2,4 --goal even',
      'are all 6, but 0 in the empty C',
    ],
    [
      'solve --file - --blocks 4 --balanced --goal average:Maths:within=1',
      'average:Maths:within=1 is close enough: means',
      PUPILS,
    ],
    [
      'solve -n 6 --blocks 2 --apart 1,2 --apart 2,3 --apart 4,5 --apart 1,3 --together 5,6',
      'the rules at fault: --apart 1,2, --apart 2,3 and --apart 1,3\n',
    ],
    ['count --file - --multiset', 'reads no counts from "Count"', 'Item,Count\na,2\nb,3\n'],
  ])('%s: %s', async (args, words, input) => {
    expect((await run(args, input)).err).toContain(words);
  });

  test('one whose only friend sits out has none', async () => {
    const { err } = await run(
      'rounds --file - --group Court:size=2:with=Ana,Cy --sit-out --count 1 --goal friends:Friends',
      'Name,Friends\nAna,Bo\nBo,\nCy,Ana\n',
    );
    expect(err).toMatch(/1 of the 2 who named a friend have one.*\n.*1 with none of their friends: Ana/);
  });

  test('turns on the bench count the earlier rounds', async () => {
    const past = scratchFile('past.csv', 'Name,Round 1,Round 2\nAna,Bench,1\nBo,1,Bench\nCy,1,1\n');
    const { out, err } = await run(`rounds Ana Bo Cy --size 2 --sit-out --count 1 --history ${past}`);
    expect([out, err]).toEqual([
      expect.stringContaining('Bench: {Cy}'),
      expect.stringContaining('each sits out 1 time, counting the earlier rounds'),
    ]);
  });

  test('the bench of an earlier round with more courts than today still counts', async () => {
    const past = scratchFile('past.csv', 'Name,Round 1\nAna,Bench\nBo,1\nCy,1\nDi,2\nEd,2\n');
    const { out } = await run(
      `rounds Ana Bo Cy Di Ed --size 2 --blocks 1 --sit-out --count 1 --history ${past}`,
    );
    expect(out).toMatch(/^1: \{Ana, /m);
  });

  test('--save-problem never passes over a flag in silence', async () => {
    const path = join(scratchFolder(), 'saved.json');
    expect([(await run(`solve -n 4 --noncrossing --save-problem ${path}`)).code, existsSync(path)]).toEqual([
      2,
      false,
    ]);
    expect(
      (await run(`solve 1 2 3 --blocks 2 --score examples/spread-score.js --save-problem ${path}`)).err,
    ).toContain('without --score');
  });
});

describe.concurrent('what a report says beside its answer', () => {
  const CLASS = '--file examples/class.csv';
  const errOf = async (args) => (await setpart(args)).err;

  test.each([
    ['--blocks 3', true],
    ['--blocks 3 --size ..9', true],
    ['--group A:size=..11 --group B:size=..11', true],
    ['--blocks 3 --size 2..9', false],
    ['--group A:size=..11 --group B:size=..7', false],
    ['--group A:size=2..11 --group B:size=2..11', false],
  ])('equal sizes are advised only where the user has not set others: %s', async (flags, isAdvised) => {
    const { out, err } = await setpart(`solve ${CLASS} ${flags} --goal mix:Sex --json --steps 300000`);
    const sizes = JSON.parse(out).groups.map(({ items }) => items.length);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeGreaterThan(1);
    expect(err.includes('add --balanced')).toBe(isAdvised);
  });

  test('a conflict of a single rule with groups names them all', async () => {
    expect(await errOf(`solve ${CLASS} --group Bus:size=..10 --group Car:size=..3 --balanced`)).toContain(
      'the rules at fault: --balanced, --group Bus:size=..10 and --group Car:size=..3\n',
    );
  });

  test.each([
    ['--blocks 3 --goal mix:Sex', 'since mix:Sex does not ask for equal sizes'],
    ['--blocks 3 --size 4..5 --goal even:Mark', 'equal totals favour the smaller ones'],
    ['--blocks 3 --goal mix:Sex --goal even:Mark', 'for several, use setpart solve'],
  ])('best %s warns as solve does', async (flags, words) => {
    expect(await errOf(`best ${CLASS} ${flags}`)).toContain(words);
  });

  test('a bound that rules nothing out is not told, and a score is named once', async () => {
    const score = scratchFile('score.mjs', 'export default () => 1;');
    const err = await errOf(
      `solve --file examples/year.csv --blocks 4 --balanced --goal prefer:Friends --score ${score} --steps 0`,
    );
    expect(err).toMatch(
      /prefer:Friends is not proven best: \d+ of \d+ wishes met(, and no answer meets more than \d+)?\n/,
    );
    expect(err).toContain('the score is not proven best: it is 4\n');
  });
});
