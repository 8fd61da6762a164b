// Each block is one piece, by the links between its own items.

import { BLOCK, say } from '../../base/messages.js';
import { positionsByValue } from '../../base/positions.js';
import type { Neighbours } from '../../rules/links.js';
import { piecesOf } from '../../rules/links.js';
import { atOnce } from '../engine/clock.js';
import type { Model } from '../model/model.js';
import { PiecesTerm } from './connected/pieces-term.js';
import { islandConditions } from './islands.js';
import type { Objection, Rule } from './rule.js';
import { positionsIn } from './rule.js';

export const CONNECTED: Rule<'neighbours'> = {
  fieldsOf: ({ plan }) => atOnce({ neighbours: plan.rules.connected }),
  binds: ({ neighbours }) => neighbours !== undefined,
  terms: (layout) => [new PiecesTerm(layout, neighboursOf(layout.model))],
  blockTest: (model) => (units, slot) =>
    slot === model.exempt || strayIn(neighboursOf(model), positionsIn(model.plan, units)) === undefined,
  unitMark: (_, unit) => unit,
  slotMark: () => '',
  mayMerge(model, unit, other) {
    const { units, unitOf } = model.plan;
    return units[unit].members.some((member) =>
      neighboursOf(model)[member].some((next) => unitOf[next] === other),
    );
  },
  linearBounds: () => [],
  // The links are between items, which stay as they are.
  merged: ({ neighbours }) => ({ neighbours }),
  // The exempt slot takes whoever is left over.
  conditions: (model) => (model.neighbours && model.exempt < 0 ? pieceConditions(model) : []),
  among: ({ connected }, part) => ({
    connected: connected && part.pick(connected).map((others) => part.placesOf(others)),
  }),
  *breaches({ plan }, { bound }) {
    const { connected } = plan.rules;
    for (const [index, block] of connected ? bound.entries() : []) {
      const stray = strayIn(connected as Neighbours, block);
      if (stray === undefined) continue;
      yield {
        reason: ({ item }) =>
          say`[pieces] no links within their ${BLOCK} join ${item(block[0])} and ${item(stray)}`,
        blocks: [index],
      };
    }
  },
};

const neighboursOf = (model: Model): Neighbours => model.neighbours as Neighbours;

function* pieceConditions(model: Model): Generator<Objection> {
  const pieces = piecesOf(neighboursOf(model));
  const lists = [...model.plan.units, ...(model.groups ?? [])].map(({ members }) => members);
  for (const list of lists) {
    const far = list.find((member) => pieces[member] !== pieces[list[0]]);
    if (far !== undefined)
      yield ({ item }) =>
        say`[together-and-unlinked] ${item(list[0])} and ${item(far)} must share a ${BLOCK}, but no chain of links joins them`;
  }
  yield* islandConditions(model, positionsByValue(pieces), () => 'the gaps in the links');
}

/** An item of a block that its first item cannot reach within it. */
function strayIn(neighbours: Neighbours, block: readonly number[]): number | undefined {
  const unreached = new Set(block.slice(1));
  const reached = block.slice(0, 1);
  for (let i = 0; i < reached.length && unreached.size > 0; i++)
    for (const next of neighbours[reached[i]]) if (unreached.delete(next)) reached.push(next);
  return unreached.values().next().value;
}
