// What a short run does to start soon must not show.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figure } from '../../dist/request/goals/words.js';
import { holds, property } from '../support/properties.js';
import { inRoot, start } from '../support/system.js';

test.each(['count -n 5', 'rounds -n 4 --size 2 --count 3'])(
  '%s also starts by the path that releases have had',
  async (line) => {
    const [old, own] = await Promise.all(
      ['main.js', 'main.cjs'].map((name) => start(inRoot(`dist/cli/${name}`), line.split(' ')).ended),
    );
    expect(old).toEqual({ ...own, code: 0 });
  },
);

property('a figure is written as Intl writes it', () => {
  const values = fc.oneof(
    fc.double(),
    fc.integer(),
    fc.integer().map((whole) => whole / 7000),
  );
  const check = (value, places) => {
    const rounded = Number(value.toFixed(places)) + 0;
    expect(figure(value, places)).toBe(rounded.toLocaleString('en', { maximumFractionDigits: places }));
  };
  holds(fc.property(values, fc.integer({ min: 0, max: 20 }), check), { runs: 2000 });
});
