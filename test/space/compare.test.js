import fc from 'fast-check';
import { compare } from 'set-partitions';
import { expect, test } from 'vitest';
import { holds, property } from '../support/properties.js';

test('it gives the known figures, and the usual ones for trivial partitions', () => {
  const digits = (text) => [...text].map(Number);
  expect(Object.values(compare(digits('0001112222'), digits('0011122233')))).toEqual(
    [0.733333, 0.237288, 1.041076].map((figure) => expect.closeTo(figure, 6)),
  );
  for (const same of [[], [4], [1, 1, 1], [1, 2, 3]])
    expect(Object.values(compare(same, same))).toEqual([1, 1, 0]);
  expect(Object.values(compare([0, 0, 0], [0, 1, 2]))).toEqual([0, 0, expect.closeTo(Math.log(3), 12)]);
  expect(() => compare([0.5], [0])).toThrow('a[0] must be a whole number, got 0.5');
});

property('it matches a count of pairs, for any integers', () => {
  const label = fc.constantFrom(-3, 0, 1, 2 ** 40);
  holds(
    fc.property(fc.array(fc.tuple(label, label), { minLength: 2 }), (rows) => {
      const pairs = rows.flatMap(([a, b], i) =>
        rows.slice(0, i).map(([c, d]) => `${+(a === c)}${+(b === d)}`),
      );
      const [both, first, second, neither] = ['11', '10', '01', '00'].map(
        (kind) => pairs.filter((pair) => pair === kind).length,
      );
      const adjusted =
        (2 * (both * neither - first * second)) /
        ((both + first) * (first + neither) + (both + second) * (second + neither));
      expect(
        compare(
          rows.map(([a]) => a),
          rows.map(([, b]) => b),
        ),
      ).toMatchObject({
        rand: expect.closeTo((both + neither) / pairs.length, 12),
        adjustedRand: expect.closeTo(first + second === 0 ? 1 : adjusted, 12),
      });
    }),
    { runs: 300 },
  );
});
