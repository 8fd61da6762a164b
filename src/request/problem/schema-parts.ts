// What the schema of problem files is made of. Rules are handed these, so that only a reader of such a file loads valibot.
import * as v from 'valibot';
import { MAX_ITEMS } from '../../base/limits.js';

export { array, boolean, number, strictObject, string, union } from 'valibot';

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
export const AMOUNT = v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_VALUE));

/** Null is how Python and R write a value that is not given. */
export const maybe = <S extends v.GenericSchema>(schema: S, description: string) =>
  v.nullish(v.pipe(schema, v.description(description)));
/** R writes a list of one as its entry. */
export const oneOrMore = <S extends v.GenericSchema>(schema: S) => v.union([schema, v.array(schema)]);

export const COUNTS = v.union([
  whole(0),
  v.array(whole(0)),
  v.strictObject({ min: v.nullish(whole(0)), max: v.nullish(whole(0)) }),
]);
export const WHO = v.union([v.string(), v.number(), v.strictObject({ row: whole(1, MAX_ITEMS) })]);
export const SPAN = {
  min: maybe(AMOUNT, 'The least, in each block.'),
  max: maybe(AMOUNT, 'The most, in each block.'),
};
