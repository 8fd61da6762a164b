import loadHighs from 'highs';
import { partitions } from 'set-partitions';
import { linearPrograms, solve } from 'set-partitions/solve';
import { expect, test } from 'vitest';
import { seededWords } from '../../dist/random/words.js';
import { upTo } from '../support/oracle.js';

const words = seededWords(4);
const likeness = upTo(60).map((a) =>
  upTo(60).map((b) => (a % 4 === b % 4 ? 3 : -3) + ((words() >>> 0) % 11) - 5),
);
const cluster = () =>
  solve(partitions(60), {
    goals: [{ kind: 'pairs', goal: 'max', of: (a, b) => likeness[a][b] }],
    steps: 8e6,
  });

test.each(['createModel', 'addVars', 'run', 'getSolution', 'addRows'])(
  'an error in %s costs the bound, and not the answer',
  async (failing) => {
    const failingIn = (target) =>
      new Proxy(target, {
        get(_, name) {
          if (typeof target[name] !== 'function') return target[name];
          return (...args) => {
            if (name === failing) throw new WebAssembly.RuntimeError('unreachable');
            return name === 'createModel' ? failingIn(target[name](...args)) : target[name](...args);
          };
        },
      });
    const highs = await loadHighs();
    await linearPrograms(async () => failingIn({ createModel: () => highs.createModel() }));
    const hurt = await cluster();
    expect(await linearPrograms(async () => highs)).toEqual({ available: true });
    const whole = await cluster();
    expect([hurt.status, whole.status, hurt.values]).toEqual(['feasible', 'optimal', whole.values]);
  },
);

test('a user can learn that the linear programs are missing, and why', async () => {
  const { available, reason } = await linearPrograms(() => Promise.reject(new Error('no network')));
  expect([available, reason]).toEqual([false, expect.stringMatching(/did not load \(no network\); install/)]);
});
