import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { inRoot, linesOf, scratchFile, scratchFolder, setpart } from '../support/system.js';

const isValid = new Ajv({ strict: false }).compile(
  JSON.parse(readFileSync(inRoot('dist/problem.schema.json'), 'utf8')),
);
const RECORDS = [
  { Name: 'Ana', Sex: 'F', Rating: 7 },
  { Name: 'Ana', Sex: 'F', Rating: 1 },
  { Name: 'Bo', Sex: 'M', Rating: 4 },
  { Name: 'Cy', Sex: null, Rating: 2.5 },
];
const BASE = { format: 1, items: RECORDS, size: 2 };
const run = (problem, flags = '') =>
  setpart(`solve --problem - --json ${flags}`.trim(), { input: JSON.stringify(problem) });
const answerTo = async (...args) => JSON.parse((await run(...args)).out);
const namesIn = ({ groups }) => groups.map(({ items }) => items.join('+'));

describe.concurrent('problem files', () => {
  test('a saved problem fits the schema, and gives the same answer with no other file', async () => {
    const path = join(scratchFolder(), 'saved.json');
    const first = await setpart(
      `solve --file examples/club.csv --blocks 8 --balanced --apart Ana,Bo --absent Cy --quota Sex=F:2.. --goal mix:Sex --goal average:Rating,Age:within=1% --steps 300000 --seed 5 --save-problem ${path}`,
    );
    const again = await setpart(`solve --problem ${path}`, { cwd: scratchFolder() });
    expect([again.code, again.out]).toEqual([0, first.out]);
    expect(isValid(JSON.parse(readFileSync(path, 'utf8')))).toBe(true);
    expect(await setpart(`solve -n 2 --save-problem ${path}`)).toMatchObject({
      code: 2,
      err: expect.stringContaining('--force'),
    });
  });

  test('format 1 opens whole', async () => {
    const path = 'test/fixtures/problem-v1.json';
    const copy = join(scratchFolder(), 'copy.json');
    const { out } = await setpart(`rounds --problem ${path} --json --save-problem ${copy}`);
    const { title, answer, ...stored } = JSON.parse(readFileSync(inRoot(path), 'utf8'));
    expect(JSON.parse(readFileSync(copy, 'utf8'))).toEqual(stored);
    expect(JSON.parse(out).rounds).toHaveLength(2);
  });

  test('two items with one name are told apart, by row or by number', async () => {
    for (const who of [{ row: 2 }, 'Ana#2']) {
      const goals = [{ kind: 'lightest', columns: 'Rating' }];
      expect((await answerTo({ ...BASE, together: [[who, 'Cy']], goals })).goals[0].value).toBe(11);
    }
    expect((await run({ ...BASE, together: [['Ana', 'Cy']] })).err).toContain(
      'together[0][0]: names "Ana", which is ambiguous: items 1 and 2 match; write "Ana#1" or "Ana#2"',
    );
  });

  test('flags add to its lists and replace its single values, and --file replaces its table', async () => {
    const problem = { ...BASE, apart: [['Bo', 'Cy']], seconds: 5 };
    expect(namesIn(await answerTo(problem, '--apart Ana#1,Bo --steps 1000'))).toEqual(['Ana+Cy', 'Ana+Bo']);
    expect(namesIn(await answerTo(problem, '--size 1'))).toHaveLength(4);
    const file = scratchFile('new.csv', 'Name\nBo\nCy\nDi\nEd\n');
    expect(namesIn(await answerTo(problem, `--file ${file} --apart Bo,Di`))).toEqual(['Bo+Ed', 'Cy+Di']);
  });

  test.each([
    [
      { goals: [{ kind: 'fewest' }, { kind: 'mix', columns: [3] }] },
      'goals[1].columns[0]: expected string, got 3',
      false,
    ],
    [
      { goals: [{ kind: 'fewest' }, { kind: 'mix', columns: ['Sax'] }] },
      'goals[1].columns[0]: "Sax" is not a column',
      true,
    ],
    [{ goals: [{ kind: 'mix' }] }, 'goals[0].columns: this is missing', false],
    [{ goals: [{ kind: 'score', module: 'a.js' }] }, 'goals[0].kind: expected ("even" |', false],
    [{ goals: [{ kind: 'lightest', within: 1 }] }, 'goals[0].within: there is no such field', false],
    [{ output: 'a.csv' }, 'output: there is no such field', false],
    [{ blokcs: 2 }, 'did you mean "blocks"', false],
    [{ size: { min: -1 } }, 'size.min: expected >=0, got -1', false],
    [{ size: { min: 3, max: 2 } }, 'size: min 3 is above max 2', true],
    [{ apart: [['Bo', { row: 9 }]] }, 'apart[0][1].row: it is 9, but there are 4 items', true],
    [
      { quotas: [{ column: 'Sex', value: 'X', max: 1 }] },
      'quotas[0].value: names "X", which is no value of Sex',
      true,
    ],
    [{ items: ['Ana', ['Bo']] }, 'items[1]: it is a row, but items[0] is a name', true],
    [{ format: 2 }, 'this release reads only 1', false],
  ])('%j is refused by its path', async (change, message, fitsSchema) => {
    const { code, out, err } = await run({ ...BASE, ...change });
    expect([code, out, linesOf(err)]).toEqual([2, '', [expect.stringContaining(message)]]);
    expect(isValid({ ...BASE, ...change })).toBe(fitsSchema);
  });
});

describe.concurrent('--format json', () => {
  test('has the groups, the goals and the notes', async () => {
    const { out } = await setpart('solve --file - --size 2 --goal even:Rating --format json', {
      input: 'Name,Rating\nAna,71\nBo,70\nCy,80\nDi,62\n',
    });
    expect(JSON.parse(out)).toEqual({
      status: 'optimal',
      groups: [
        { name: '1', items: ['Ana', 'Bo'] },
        { name: '2', items: ['Cy', 'Di'] },
      ],
      goals: [
        {
          goal: 'even:Rating',
          value: 0.5,
          bound: 0.5,
          summary: 'totals of Rating run from 141 to 142 (0.7%)',
        },
      ],
      reason: null,
      notes: ['read 4 items from column "Name" of standard input; the first is "Ana"'],
    });
  });

  test.each(['solve', 'best'])('%s gives one object where there is no answer too', async (command) => {
    const { code, out } = await setpart(`${command} 1 2 3 --size 2 --goal fewest --json`);
    expect([code, JSON.parse(out)]).toMatchObject([
      0,
      {
        status: 'infeasible',
        groups: null,
        goals: [{ value: null, bound: null }],
        reason: expect.stringContaining('3 items'),
      },
    ]);
  });

  test('best and rounds give their own figures', async () => {
    const best = JSON.parse(
      (await setpart('best --file examples/league.csv --size 4 --goal even:Rating --json')).out,
    );
    const solved = JSON.parse(
      (await setpart('solve --file examples/league.csv --size 4 --goal even:Rating --json')).out,
    );
    expect([best.status, best.goals]).toEqual(['optimal', solved.goals]);
    const { rounds, repeats, bound } = JSON.parse(
      (await setpart('rounds -n 4 --size 2 --count 4 --json')).out,
    );
    expect([rounds.length, rounds[0][0].items[0], repeats, bound]).toEqual([4, 1, 2, 2]);
  });
});
