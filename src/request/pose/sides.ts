// With `versus`, a side is named by its match and a letter. Files keep those names, so they tell who played whom.

/** "1A", "1B", "2A" and so on. */
export function sideName(slot: number): string {
  return `${Math.floor(slot / 2) + 1}${'AB'[slot % 2]}`;
}

/** The places of the sides that a name means: one for "2A", both for "2" or "Court 2", and none for any other. */
export function slotsCalled(name: string): number[] {
  const [, match, letter] = /^(?:\p{L}+ ?)??([1-9]\d?) ?([ab])?$/iu.exec(name) ?? [];
  const sides = letter ? ['ab'.indexOf(letter.toLowerCase())] : [0, 1];
  return match ? sides.map((side) => 2 * (Number(match) - 1) + side) : [];
}

/** The match of a side with a name such as "1A" or "Court 2 b". */
export function matchOf(name: string): string | undefined {
  return /^(.*\d)[ ._-]?[ab]$/.exec(name.toLowerCase())?.[1];
}
