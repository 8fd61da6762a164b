import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GOAL_FORMS } from '../../dist/request/goals/list.js';
import { upTo } from '../support/oracle.js';
import { linesOf, scratchFile, setpart } from '../support/system.js';

const PEOPLE = `Name,Sex,Rating,Team,Friend 1,Friend 2,Free,First,Second,Family
Ana,F,9,Red,Bo,,Mon; Tue,Art,Chess,Lee
Bo,M,8,Red,Ana,Cy,Tue; Wed,Art,Chess,
Cy,M,7,Red,Ana,,Wed,Art,,Lee
Di,F,1,Red,Ana,,Mon,Art,Chess,
Ed,M,2,Blue,Flo,,"Mon; Thu",Chess,Art,
Flo,M,3,,,,Wed,Art,,
`;

async function ask(flags, input = PEOPLE, command = 'solve') {
  const args = [
    command,
    '--file',
    '-',
    '--json',
    ...flags.split(' ').map((word) => word.replaceAll('_', ' ')),
  ];
  const { code, out, err } = await setpart(args, { input });
  expect(code, err).toBe(0);
  const answer = JSON.parse(out);
  const blocks = Object.fromEntries(answer.groups?.map(({ name, items }) => [name, items.join(' ')]) ?? []);
  return {
    ...answer,
    blocks,
    words: [...answer.goals.map(({ summary }) => summary), ...answer.notes].join('\n'),
  };
}

describe.concurrent('goals of the command', () => {
  test.each([
    [
      '--size 2 --goal friends:Friend_1,Friend_2',
      /3 of the 5 who named a friend have one\n.*2 with none of their friends: (Ana and Cy|Cy and Di)/s,
    ],
    ['--size 3 --goal prefer:Friend_1,Friend_2', /^5 of 6 wishes met/],
    ['--size 3 --apart Ana,Di --goal company:Sex=F', /2 are the only F in a block.*2 alone: Ana and Di/s],
    ['--size 3 --goal company:Sex', /nobody is the only one of their Sex in a block|1 is/],
    [
      '--size 3 --goal overlap:Free',
      /every block has a value of Free in common.*block 1: Free: Mon\nblock 2: Free: Wed/s,
    ],
    ['--balanced --goal choices:First,Second', /4 got their first choice and 2 got their second choice/],
    ['--balanced --goal stay:Team', /1 of 5 moved.*moved: \w+ to Blue/s],
    ['--size 3 --goal spread:Rating', /standard deviations of Rating, about the overall mean, are all 3.11/],
    ['--blocks 2 --goal similar:Rating', /explain 93.1% of the variance in Rating/],
    [
      '--size 3 --goal average:Rating --goal prefer:Friend_1 --absent Flo,Ed --absent Di',
      /3 of 3 wishes met/,
    ],
  ])('%s is told in plain words', async (flags, words) => {
    expect(await ask(flags)).toMatchObject({ status: 'optimal', words: expect.stringMatching(words) });
  });

  test('a margin leaves room for a later goal, and the means told are those of the printed blocks', async () => {
    const ratings = { Ana: 9, Bo: 8, Cy: 7, Di: 1, Ed: 2, Flo: 3 };
    const { status, groups, goals } = await ask(
      '--size 3 --goal average:Rating:within=60% --goal prefer:Friend_1',
    );
    const [least, most] = groups
      .map(({ items }) => items.reduce((total, name) => total + ratings[name], 0) / items.length)
      .map((mean) => Number(mean.toFixed(2)))
      .sort((left, right) => left - right);
    expect([status, ...goals.map(({ summary }) => summary)]).toEqual([
      'optimal',
      `means of Rating run from ${least} to ${most}`,
      expect.stringMatching(/^4 of 5 wishes met/),
    ]);
  });

  test('neighbouring goals with times make one blend', async () => {
    const blend = async (times) =>
      ask(`--size 3 --goal even:Rating:times=1 --goal prefer:Friend_1:times=${times}`);
    // The best totals, 14 and 16, cost 2 and leave room for one wish. Four wishes cost at least 18.
    const [light, heavy] = await Promise.all([blend(1), blend(500)]);
    expect([light.goals.length, light.goals[0].value, heavy.blocks[1]]).toEqual([1, 2 - 1, 'Ana Bo Di']);
  });

  test('a heading that looks like an option or a list stays a heading', async () => {
    const input = 'Name,Gap:within=2,"Who, please"\nAna,1,Cy\nBo,1,\nCy,5,\nDi,5,\n';
    expect((await ask('--size 2 --goal even:Gap:within=2 --goal prefer:Who,_please', input)).words).toMatch(
      /totals of Gap:within=2 are all 6\n1 of 1/,
    );
  });

  test('rules come from columns, and groups from a file', async () => {
    const groups = scratchFile('rooms.csv', 'Room,Floor,Capacity,With\nHall,1,4,Ed\nLab,2,2,\n');
    const { blocks, words } = await ask(
      `--group-file ${groups} --together-by Family --apart-by Sex --absent Bo,Flo`,
      PEOPLE.replace('Ed,M', 'Ed,'),
    );
    expect([
      Object.keys(blocks),
      blocks.Hall.includes('Ana') === blocks.Hall.includes('Cy'),
      blocks.Hall.includes('Ana') === blocks.Hall.includes('Di'),
    ]).toEqual([['Hall', 'Lab'], true, false]);
    expect(words).toMatch(/read 2 groups; "Capacity" is the greatest size.*not used: \["Floor"\]/s);
  });

  test('prefer takes 10,000 people', async () => {
    const input = `Name,Friend\n${upTo(10_000)
      .map((i) => `P${i},P${i ^ 1}\n`)
      .join('')}`;
    expect(await ask('--size 4 --goal prefer:Friend --steps 100000000', input)).toMatchObject({
      goals: [{ value: 10_000 }],
    });
  });

  test('rounds tell of the bench, and read it back as history', async () => {
    const path = scratchFile('one.csv', '');
    await ask(`--size 2 --blocks 2 --sit-out --rotate --count 2 -o ${path} --force`, PEOPLE, 'rounds');
    const next = await ask(
      `--size 2 --blocks 2 --sit-out --count 1 --history ${path} -o ${path}.csv`,
      PEOPLE,
      'rounds',
    );
    const benched = linesOf(readFileSync(path, 'utf8'))
      .filter((line) => line.includes('Bench'))
      .map((line) => line.split(',')[0]);
    expect([...benched, ...next.rounds[0][2].items].sort()).toEqual(['Ana', 'Bo', 'Cy', 'Di', 'Ed', 'Flo']);
    expect(next.words).toContain('each sits out 1 time, counting the earlier rounds, never twice running');
  });

  test.each([
    ['--goal mix:Sex:within=5%', /within=5% has no mean/],
    ['--goal friends:Friend_1:within=1', /friends has no option within; it takes times/],
    ['--goal average:Rating:witin=1', /no option witin.*did you mean "within"/],
    ['--goal even:Rating:within=x', /within is not a number/],
    ['--goal lightest:Rating:times=2', /lightest has no option times/],
    ['--goal overlap:Free:least=1.5', /least must be a whole number/],
    ['--goal company:Sex=X', /names "X", which is no value of Sex/],
    ['--group Art --group Chest --goal choices:First', /"Chess", which is no group; did you mean "Chest"/],
  ])('%s is refused by name', async (flags, message) => {
    const args = `solve --file - --size 3 ${flags}`.split(' ').map((word) => word.replaceAll('_', ' '));
    expect(await setpart(args, { input: PEOPLE })).toMatchObject({
      code: 2,
      err: expect.stringMatching(message),
    });
  });

  test('the help and the manual list every goal', async () => {
    const { out } = await setpart('solve --help');
    const manual = readFileSync('docs/command.md', 'utf8');
    expect(
      GOAL_FORMS.filter(({ example, kind }) => !out.includes(example) || !manual.includes(`\`${kind}`)),
    ).toEqual([]);
  });
});

describe('a year of 120', () => {
  const YEAR = 'solve --file examples/year.csv --blocks 5 --balanced --json';

  test('gets a friend each, an even mix, close means and most wishes', async () => {
    const goals =
      '--goal friends:Friends --goal mix:Sex --goal average:Maths,Reading,Writing:within=0.5 --goal prefer:Friends';
    const answer = JSON.parse((await setpart(`${YEAR} ${goals} --steps 20000000`)).out);
    expect(answer.goals.slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
    expect(answer.goals[3].value).toBeGreaterThan(0.62 * 360);
  });

  test('is told when exact means starve the wishes', async () => {
    const { notes } = JSON.parse(
      (await setpart(`${YEAR} --goal average:Maths,Reading,Writing --goal prefer:Friends --steps 20000000`))
        .out,
    );
    expect(notes.join('\n')).toMatch(
      /with none of their friends.*left little room for prefer:Friends; with average:Maths,Reading,Writing:within=0.5, a short/s,
    );
  });
});
