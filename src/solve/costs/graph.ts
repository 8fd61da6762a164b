import { range } from '../../base/numbers.js';
import type { Adjacency } from './adjacency.js';
import { toAdjacency } from './adjacency.js';

/** Links with costs, each listed at both of its ends. It has an empty list for "no unit". */
export interface Graph extends Adjacency {
  readonly costs: Float64Array;
  /** The cost of the links that lie within its vertices. */
  readonly fixed: number;
}

export function graphOfLinks(
  vertices: number,
  firsts: ArrayLike<number>,
  seconds: ArrayLike<number>,
  costs: ArrayLike<number>,
  fixed = 0,
): Graph {
  const { length } = costs;
  const [owners, targets] = [new Int32Array(2 * length), new Int32Array(2 * length)];
  owners.set(firsts);
  owners.set(seconds, length);
  targets.set(seconds);
  targets.set(firsts, length);
  const adjacency = toAdjacency(vertices + 1, owners, targets);
  const own = new Float64Array(2 * length);
  for (let i = 0; i < own.length; i++) own[i] = costs[adjacency.sources[i] % length];
  return { ...adjacency, costs: own, fixed };
}

/** The graph in which each vertex has become its unit. Forbidden links are left to the rules. */
export function graphOfUnits(graph: Graph, unitOf: ArrayLike<number>, units: number): Graph {
  const members = toAdjacency(
    units,
    unitOf,
    Int32Array.from(unitOf, (_, vertex) => vertex),
  );
  const [firsts, seconds, costs]: number[][] = [[], [], []];
  // placeOf[other] is where the link to it stands, if that is past the links of earlier units.
  const placeOf = new Int32Array(units).fill(-1);
  let { fixed } = graph;
  for (let unit = 0; unit < units; unit++) {
    const first = costs.length;
    for (const vertex of members.targets.subarray(members.starts[unit], members.starts[unit + 1])) {
      for (let i = graph.starts[vertex]; i < graph.starts[vertex + 1]; i++) {
        const other = unitOf[graph.targets[i]];
        if (graph.costs[i] === Infinity || other < unit) continue;
        if (other === unit) fixed += graph.costs[i] / 2;
        else if (placeOf[other] >= first) costs[placeOf[other]] += graph.costs[i];
        else {
          placeOf[other] = costs.push(graph.costs[i]) - 1;
          firsts.push(unit);
          seconds.push(other);
        }
      }
    }
  }
  return graphOfLinks(units, firsts, seconds, costs, fixed);
}

/** The better of two of a vertex's links, by a `chance` from 0 up to 1; or -1 if that one gains nothing. */
export function likelyPartner({ starts, targets, costs }: Graph, vertex: number, chance: number): number {
  const count = starts[vertex + 1] - starts[vertex];
  if (count === 0) return -1;
  const scaled = chance * count;
  const first = starts[vertex] + (scaled | 0);
  const second = starts[vertex] + (((scaled - (scaled | 0)) * count) | 0);
  const better = costs[second] < costs[first] ? second : first;
  return costs[better] < 0 ? targets[better] : -1;
}

/** The links of some graphs, each at its weight; or undefined if none of them is there. */
export function sumOfGraphs(
  vertices: number,
  graphs: readonly (Graph | undefined)[],
  weights: readonly number[],
): Graph | undefined {
  const [firsts, seconds, costs]: number[][] = [[], [], []];
  for (const [index, graph] of graphs.entries()) {
    for (let vertex = 0; graph && vertex < vertices; vertex++) {
      for (let i = graph.starts[vertex]; i < graph.starts[vertex + 1]; i++) {
        if (graph.targets[i] < vertex) continue;
        firsts.push(vertex);
        seconds.push(graph.targets[i]);
        costs.push(weights[index] * graph.costs[i]);
      }
    }
  }
  if (costs.length === 0) return undefined;
  return graphOfUnits(graphOfLinks(vertices, firsts, seconds, costs), range(0, vertices - 1), vertices);
}

/** A bond gains at least this many times the geometric mean of all costs. */
const BOND = 10;

/** The places of the costs that are bonds, where at most `most` are. Each pair has two places. */
export function bondsIn(costs: Float64Array, most: number): number[] {
  let [logs, count] = [0, 0];
  // A sample tells the mean well enough.
  for (let i = 0, stride = 1 + 2 * (costs.length >> 15); i < costs.length; i += stride) {
    if (costs[i] === 0 || costs[i] === Infinity) continue;
    logs += Math.log(Math.abs(costs[i]));
    count++;
  }
  const limit = -BOND * Math.exp(logs / count);
  const places: number[] = [];
  for (let i = 0; i < costs.length; i++) if (costs[i] <= limit && places.push(i) > most) return [];
  return places;
}
