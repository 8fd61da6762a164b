/** What the work of `rounds` is charged. Strategies share the steps out, so each step should take about as long as any other. */
export const STEPS = {
  /** Reading or changing one cell of a table of pairs. */
  cell: 1 / 8,
  /** Telling whether a unit has any repeat. */
  look: 1 / 4,
  /** Drawing a swap and deciding on it, besides the pairs that it changes. */
  try: 2,
  /** Seating one item or unit, for all that follows it. */
  seat: 4,
};

/** Work on a table of pairs lets the event loop run after this many rows. */
export const ROWS_A_TURN = 64;
