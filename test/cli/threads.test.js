// `solve` and `rounds` on real threads.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { scratchFile, scratchFolder, setpart, startSetpart } from '../support/system.js';

/** A score that notes each thread that loads it, and then runs `code`. No search can prove it on 40 items. */
function scoreWith(code) {
  const log = join(scratchFolder(), 'threads');
  const path = scratchFile(
    'score.mjs',
    `import { appendFileSync } from 'node:fs';
     import { isMainThread } from 'node:worker_threads';
     appendFileSync(${JSON.stringify(log)}, isMainThread ? 'L' : 'h');
     let each = () => {};
     ${code}
     export const score = (block) => (each(), Math.abs(Math.sin(block.reduce((all, item) => all + item ** 3, 0))));`,
  );
  const loads = () => (existsSync(log) ? readFileSync(log, 'utf8') : '');
  return { flags: `solve -n 40 --size 4 --score ${path}`, loads };
}

describe.concurrent('--threads', () => {
  test('--steps takes one thread unless it is given more, and repeats either way', async () => {
    const [alone, shared] = [scoreWith(''), scoreWith('')];
    const run = ({ flags }, more = '') => setpart(`${flags} --steps 7000000${more}`);
    const results = [await run(alone), await run(shared, ' --threads 3'), await run(shared, ' --threads 3')];
    expect([alone.loads(), shared.loads()]).toEqual(['L', 'LhhLhh']);
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(results[2]).toEqual(results[1]);
  });

  test('rounds with a bench run on threads too', async () => {
    const args = 'rounds -n 23 --size 4 --sit-out --count 9 --steps 7000000 --threads 2 --json';
    const { code, out, err } = await setpart(args);
    expect([code, JSON.parse(out).rounds.length]).toEqual([0, 9]);
    expect(err).not.toContain('thread');
  });

  test.each([
    ['cannot load the score', `if (!isMainThread) throw new Error('not here');`, 'not here'],
    ['fails in the search', `if (!isMainThread) each = () => { throw new Error('not now'); };`, 'not now'],
    ['exits', 'if (!isMainThread) each = () => process.exit(3);', 'exited'],
  ])('a thread that %s costs only its work', async (_, code, words) => {
    const { flags, loads } = scoreWith(code);
    const { out, err, code: exit } = await setpart(`${flags} --steps 6500000 --threads 2`);
    expect([exit, out.match(/\{/g).length, loads()]).toEqual([0, 10, 'Lh']);
    expect(err).toMatch(new RegExp(`a thread failed, and the search went on without it: .*${words}`));
  });

  test.each([
    ['by the clock', '--seconds 600'],
    ['while the lead waits for it', '--steps 1000000000'],
  ])('Ctrl-C gives the best so far, though a thread hangs: %s', async (_, budget) => {
    const { flags, loads } = scoreWith('if (!isMainThread) each = () => { for (;;); };');
    const run = startSetpart(`${flags} ${budget} --threads 2`);
    await vi.waitUntil(() => loads() === 'Lh', { timeout: 100_000 });
    run.child.kill('SIGINT');
    const { code, out, err } = await run.ended;
    expect([code, out.match(/\{/g).length]).toEqual([130, 10]);
    expect(err).not.toContain('thread');
  });

  test('an easy problem loads no thread pool', async () => {
    const probe = scratchFile(
      'probe.cjs',
      `process.on('exit', () => console.error(Object.keys(require.cache).some((path) => path.includes('piscina'))));`,
    );
    const env = { NODE_OPTIONS: `--require ${probe}` };
    const [easy, hard] = await Promise.all(
      ['solve 8 7 6 5 --size 2 --goal even', scoreWith('').flags].map((flags) =>
        setpart(`${flags} --steps 5500000 --threads 2`, { env }),
      ),
    );
    expect([easy.err, hard.err].map((err) => /true/.test(err))).toEqual([false, true]);
  });

  test('a count under 1 is refused', async () => {
    expect(await setpart('solve 1 2 --threads 0')).toMatchObject({
      code: 2,
      err: expect.stringContaining('--threads'),
    });
  });
});
