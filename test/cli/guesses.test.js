import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { linesOf, scratchFolder, setpart } from '../support/system.js';

describe.concurrent('first guesses', () => {
  test.each([
    ['count 5', 0, 'for 5 items, use: setpart count -n 5'],
    ['solve examples/league.csv --blocks 1', 0, 'use: setpart solve --file examples/league.csv --blocks 1'],
    ['count Ana,Bo,Cy', 0, 'use: setpart count Ana Bo Cy'],
    ['count --size 2', 2, 'use: setpart count --size 2 --file -'],
    ['solve -n 10 --size 4', 0, 'try --size 3..4'],
    ['count -n 10 --size 4', 0, 'try --size 3..4'],
    ['teams -n 4', 2, 'did you mean solve?'],
    ['shuffle -n 4', 2, 'did you mean sample?'],
    ['slove -n 4', 2, 'did you mean solve?'],
    ['solve --input a.csv', 2, 'did you mean --file?'],
    [
      'solve --file examples/league.csv --blocks 2 --goal Rating',
      2,
      'is a column, which needs a goal, as in even:Rating',
    ],
    [
      'solve --file examples/league.csv --blocks 3 --balanced --goal even:Rating',
      0,
      'use --goal average:Rating',
    ],
  ])('%s leads somewhere', async (args, code, advice) => {
    expect(await setpart(args)).toMatchObject({ code, err: expect.stringContaining(advice) });
  });

  test.each(['banana', 'solve -n 4 --banana', 'solve -n 4 --goal banana', 'count Ana Bo --apart Ana,Xavier'])(
    '%s gets no far-fetched offer',
    async (args) => {
      expect(await setpart(args)).toMatchObject({ code: 2, err: expect.not.stringMatching(/did you mean/i) });
    },
  );

  test('--groups and --teams are --blocks', async () => {
    for (const flag of ['--groups', '--teams'])
      expect((await setpart(`count -n 4 ${flag} 2`)).out).toBe('7\n');
  });

  test('-o writes a single draw, which is the one printed', async () => {
    const path = join(scratchFolder(), 'draw.csv');
    const draw = 'sample -n 9 --size 3 --seed 4 --format labels';
    const { out } = await setpart(`${draw} -o ${path}`);
    const written = linesOf(readFileSync(path, 'utf8'))
      .slice(1)
      .map((line) => line.trim().at(-1) - 1);
    expect([`${written.join('')}\n`, (await setpart(draw)).out]).toEqual([out, out]);
  });

  test.each(['--task', '--file', '--job', '--threads', '--blocks'])(
    'a Redis URL given to %s keeps its password hidden',
    async (flag) => {
      const task = flag === '--task' ? '' : ' --task examples/silhouette.js';
      const { code, err } = await setpart(
        `run${task} ${flag} redis://:hunter2@127.0.0.1:1${flag === '--file' ? '' : ' -n 3'}`,
      );
      expect([code, err]).toEqual([2, expect.not.stringContaining('hunter2')]);
    },
  );
});
