/** Blocks of positions, each ascending. Only a group's block can be empty. */
export type Blocks = readonly (readonly number[])[];

export function totalAt(positions: readonly number[], amounts: ArrayLike<number>): number {
  let total = 0;
  for (const position of positions) total += amounts[position];
  return total;
}
