// Quick proofs that the items cannot all be with their like.

import type { Value } from '../../../base/messages.js';
import { BLOCKS, say } from '../../../base/messages.js';
import { positionsByValue } from '../../../base/positions.js';
import { listed } from '../../../base/text.js';
import type { Spans } from '../../../rules/alike.js';
import type { Naming } from '../../../rules/plan.js';
import type { Model } from '../../model/model.js';
import { sizeRange } from '../../model/model.js';
import { islandConditions } from '../islands.js';
import type { Objection } from '../rule.js';
import { onlySlotsOf } from '../seats.js';
import { inOrder, unlikePairIn } from './spans.js';

/** Those who are unlike somebody, in the order of their values. */
function pickyIn(spans: Spans): number[] {
  const { from, to } = spans;
  const [latestStart, earliestEnd] = [Math.max(...from), Math.min(...to)];
  const picky = [...from.keys()].filter((each) => from[each] > earliestEnd || to[each] < latestStart);
  return inOrder(spans, picky);
}

/** For each span, its island: a stretch of the line that no chain of likes leaves. -1 for one that is like all. */
export function islandsOf(spans: Spans): number[] {
  const islandOf = spans.from.map(() => -1);
  let [island, end] = [-1, -1];
  for (const each of pickyIn(spans)) {
    if (spans.from[each] > end) island++;
    end = Math.max(end, spans.to[each]);
    islandOf[each] = island;
  }
  return islandOf;
}

/** The fewest blocks of at most `most`. The lowest item that is left does best to take the next ones with it. */
function blocksAlong(spans: Spans, most: number): number {
  let [blocks, seats, end] = [0, 0, -1];
  for (const position of pickyIn(spans)) {
    if (seats === 0 || spans.from[position] > end)
      [blocks, seats, end] = [blocks + 1, most, spans.to[position]];
    seats--;
  }
  return blocks;
}

/** Two who are unlike, and have no choice but the same group. */
function* confinedConditions(model: Model): Generator<Objection> {
  const { plan, exempt } = model;
  const onlySlots = onlySlotsOf(model);
  const slots = plan.unitOf.map((unit) => onlySlots[unit]);
  const confined = positionsByValue(slots).filter(([first]) => ![-1, exempt].includes(slots[first]));
  for (const [rule, spans] of (plan.rules.alike ?? []).entries())
    for (const positions of confined) {
      const pair = unlikePairIn(spans, positions);
      if (pair)
        yield ({ item, group, alike }) =>
          say`[members-unlike] ${item(pair[0])} and ${item(pair[1])} must both be in ${group(slots[pair[0]])}, but are not alike in ${alike(rule)}`;
    }
}

export function* alikeConditions(model: Model): Generator<Objection> {
  if (model.groups) yield* confinedConditions(model);
  const { plan } = model;
  const stated = plan.rules.alike ?? [];
  const islands = stated.map(islandsOf);
  const binding = [...stated.keys()].filter((rule) => islands[rule].some((island) => island >= 0));
  const differences = (rules: readonly number[], { alike }: Naming): Value =>
    `the differences in ${listed(rules.map(alike))}`;
  for (const rules of [...binding.map((rule) => [rule]), ...(binding.length > 1 ? [binding] : [])]) {
    const keys = plan.unitOf.map((_, position) => {
      const own = rules.map((rule) => islands[rule][position]);
      return own.includes(-1) ? undefined : own.join();
    });
    yield* islandConditions(
      model,
      positionsByValue(keys).filter(([first]) => keys[first] !== undefined),
      (naming) => differences(rules, naming),
    );
  }
  for (const rule of binding) {
    const needed = blocksAlong(stated[rule], sizeRange(model)[1]);
    yield [
      (blocks) => blocks >= needed,
      (naming) =>
        say`[many-unlike] ${differences([rule], naming)} call for at least ${needed} ${BLOCKS}, but there are fewer`,
    ];
  }
}
