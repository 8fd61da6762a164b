// Moves of one unit across a border, and swaps of two.

import type { BorderChain } from './border-chain.js';

/** Of the tries at a border, the shares that swap two units, and that give a unit an empty slot or the exempt one. */
const SWAPS = 0.15;
const OPENINGS = 0.03;

function touches({ layout, neighbours }: BorderChain, unit: number, slot: number): boolean {
  const { slotOf, members } = layout;
  return members[slot].length === 1 || neighbours[unit].some((next) => slotOf[next] === slot);
}

/** Tries small moves for about so many steps, and returns those that it took. */
export function walk(chain: BorderChain, steps: number): number {
  const { slotOf, members, model } = chain.layout;
  const { units, pinned, exempt } = model;
  const { random, focus } = chain.task;
  let taken = 0;
  while (taken < steps) {
    const drawn = chain.drawUnit();
    const next = chain.beside(drawn);
    // A block that is at fault may need to take as well as to give.
    const unit = random.word() & 1 ? drawn : next;
    const from = slotOf[unit];
    let to = slotOf[drawn + next - unit];
    taken += focus ? 0.5 : 1;
    const kind = random.fraction();
    if (kind > 1 - OPENINGS) to = exempt < 0 ? chain.freshSlot() : exempt;
    if (to === from || to < 0 || pinned[unit] >= 0) continue;
    const swaps = (kind < SWAPS || to === exempt) && members[to].length > 0;
    const other = swaps ? members[to][random.below(members[to].length)] : units;
    if (swaps && (pinned[other] >= 0 || (from !== exempt && !touches(chain, other, from)))) continue;
    // No small move leads back from a block that has been emptied.
    if (
      !swaps &&
      members[from].length === 1 &&
      members[to].length > 0 &&
      chain.layout.used <= model.counts[0]
    )
      continue;
    taken += chain.guideSteps + chain.consider(unit, other, from, to);
  }
  return taken;
}
