// With `versus`, a side is named by its match and a letter. Files keep those names, so they tell who played whom.

/** "1A", "1B", "2A" and so on. */
export function sideName(slot: number): string {
  return `${Math.floor(slot / 2) + 1}${'AB'[slot % 2]}`;
}

/** The match of a side with a name such as "1A" or "Court 2 b". */
export function matchOf(name: string): string | undefined {
  return /^(.*\d)[ ._-]?[ab]$/.exec(name.toLowerCase())?.[1];
}
