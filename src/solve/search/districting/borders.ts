import type { Neighbours } from '../../../rules/links.js';
import type { Layout, Term } from '../../model/layout.js';

/**
 * How a move changes the number of links between slots. It keeps no total. With nothing else to seek, a search keeps this low, since blocks
 * that fray into threads can hardly move without breaking.
 */
export class BorderLength implements Pick<Term, 'change' | 'steps'> {
  readonly steps: number;

  constructor(
    private readonly layout: Layout,
    private readonly neighbours: Neighbours,
  ) {
    this.steps = 1 + neighbours.reduce((ends, { length }) => ends + length, 0) / neighbours.length / 4;
  }

  private rise(unit: number, other: number, from: number, to: number): number {
    const { slotOf } = this.layout;
    let rise = 0;
    for (const next of this.neighbours[unit] ?? []) {
      if (slotOf[next] === from) rise++;
      else if (slotOf[next] === to && next !== other) rise--;
    }
    return rise;
  }

  change(unit: number, other: number, from: number, to: number): number {
    return this.rise(unit, other, from, to) + this.rise(other, unit, to, from);
  }
}

/**
 * A shortest way from a unit to one that passes: that one first, and then back to the unit. It is empty if there is none.
 * `looks` is how many units the search has met.
 */
export function wayTo(
  neighbours: Neighbours,
  unit: number,
  passes: (unit: number) => boolean,
): { way: number[]; looks: number } {
  const cameFrom = new Map([[unit, -1]]);
  const way: number[] = [];
  for (const [reached] of cameFrom) {
    if (passes(reached)) {
      for (let step = reached; step >= 0; step = cameFrom.get(step) as number) way.push(step);
      break;
    }
    for (const next of neighbours[reached]) if (!cameFrom.has(next)) cameFrom.set(next, reached);
  }
  return { way, looks: cameFrom.size };
}

/** The units of a slot that are not in its largest piece. */
export function cutOff({ members }: Layout, neighbours: Neighbours, slot: number): number[] {
  const unreached = new Set(members[slot]);
  const pieces: number[][] = [];
  for (const first of unreached) {
    unreached.delete(first);
    const piece = [first];
    for (const unit of piece)
      for (const next of neighbours[unit]) if (unreached.delete(next)) piece.push(next);
    pieces.push(piece);
  }
  return pieces
    .sort((left, right) => right.length - left.length)
    .slice(1)
    .flat();
}
