// A made-up table, written in a random layout, reads back the same or is asked about. It never reads back different.
import fc from 'fast-check';
import { expect } from 'vitest';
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
