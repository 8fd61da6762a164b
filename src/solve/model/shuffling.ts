import type { Plan } from '../../rules/plan.js';
import { hasOrder } from '../../rules/plan.js';
import type { Random } from '../engine/random.js';

/**
 * The same plan with its units in a random order. Every search breaks ties by that order, so an item's place in the
 * user's list decides nothing. Under `consecutive` the order is part of the problem, and stays.
 */
export function shuffledUnits(plan: Plan, random: Random): Plan {
  if (hasOrder(plan)) return plan;
  const order = random.shuffled([...plan.units.keys()]);
  const places = new Int32Array(order.length);
  for (const [place, unit] of order.entries()) places[unit] = place;
  return {
    ...plan,
    units: order.map((unit) => plan.units[unit]),
    unitOf: plan.unitOf.map((unit) => places[unit]),
    apart: plan.apart.map((list) => list.map((unit) => places[unit])),
    alike: plan.alike.map(({ from, to }) => ({
      from: order.map((unit) => from[unit]),
      to: order.map((unit) => to[unit]),
    })),
  };
}
