// A made-up table, written in a random layout, reads back the same or is asked about. It never reads back different.
import fc from 'fast-check';
import { expect } from 'vitest';
import { readPastRounds } from '../../dist/request/inputs/history.js';
import { toSearch } from '../../dist/request/pose/search.js';
import { resultFile } from '../../dist/request/report/result-file.js';
import { readRoster } from '../../dist/roster/roster.js';
import { Dice } from '../support/made-up.js';
import { holds, property } from '../support/properties.js';
import { WRITERS, writeThenRead } from '../support/written.js';

property.each(Object.keys(WRITERS))(
  'a %s file reads back as it was written, and is seldom asked about',
  async (kind) => {
    const readsBack = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      const { outcome, file, got, meant } = await writeThenRead(kind, seed);
      fc.pre(outcome !== 'asked');
      if (outcome !== 'noted') expect(got ?? meant, file).toEqual(meant);
    });
    await holds(readsBack, { runs: 200, floor: 0.95 });
  },
);

property('the rounds that are added to any roster read back as history', async () => {
  const readsBack = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
    const dice = new Dice(seed);
    const { name, bytes, shown } = WRITERS.roster(dice).file;
    const roster = await readRoster(bytes, name, {}, { numbers: [], others: [] }).catch(
      (error) => fc.pre(!error.said) ?? Promise.reject(error),
    );
    const blocks = dice.int(1, roster.items.length >> 1);
    const partitions = Array.from({ length: dice.int(1, 2) }, () => {
      const order = dice.shuffled([...roster.items.keys()]);
      return Array.from({ length: blocks }, (_, block) => order.filter((_, i) => i % blocks === block));
    });
    const written = await resultFile('csv', toSearch({ roster, blocks }), {
      partitions,
      schedule: { firstRound: 1 },
    });
    const { history } = await readPastRounds(written, 'out.csv', roster, {});
    const sorted = (rounds) => rounds.map((groups) => groups.map((group) => group.toSorted()).sort());
    expect(sorted(history.map(({ groups }) => groups.map(({ items }) => items))), shown).toEqual(
      sorted(partitions),
    );
  });
  await holds(readsBack, { runs: 100, floor: 0.9 });
});
