import { renumber } from '../base/labels.js';
import { MAX_INDEXED_ITEMS } from '../base/limits.js';
import { sum } from '../base/numbers.js';
import type { Labels } from '../base/types.js';
import type { Plan } from '../rules/plan.js';
import { sizeBounds } from '../rules/size-rule.js';
import type { Unit } from '../rules/units.js';
import { kindsOf } from '../rules/units.js';
import { Binomials } from './binomials.js';
import type { Prefix } from './counter.js';
import { byUnits, PrefixCounter } from './counter.js';
import type { Effort } from './effort.js';
import { OutOfReach } from './effort.js';
import type { CountingStage } from './stages.js';
import { firstStages } from './stages.js';

/** More ways than this to make up one block would take the whole allowance in any case. */
const MOST_RECIPES = 50_000;

/** How many units of each kind a block holds, or is still to get. */
interface Recipe {
  readonly counts: readonly number[];
  /** The counts as one number, with a digit for each kind. */
  readonly code: number;
  /** Of the finished block. */
  readonly size: number;
}

/** Blocks of a prefix, as a list whose tails are shared, with what is known of each tail. The empty list has no `rest`. */
interface OpenBlocks {
  readonly additions: readonly Recipe[];
  readonly rest: OpenBlocks | undefined;
  readonly longer: Map<number, OpenBlocks>;
  /** ways.get(stage).get(the code of the units left) */
  readonly ways: Map<CountingStage, Map<number, bigint>>;
}

/**
 * Under quotas most units are alike, so all that matters is how many of each kind are left. This finishes one
 * block at a time: it chooses how many of each kind the block gets, and then which.
 */
export class KindCounter extends PrefixCounter {
  private readonly kinds: readonly (readonly number[])[];
  private readonly models: readonly Unit[];
  private readonly digits: readonly number[];
  private readonly binomials: Binomials;
  private readonly stages: readonly CountingStage[];
  private readonly smallest: number;
  private readonly largest: number;
  private readonly recipes: Recipe[] = [];
  /** The recipes whose first kind is this one. */
  private readonly recipesFrom: readonly (readonly Recipe[])[];
  private readonly none: OpenBlocks = { additions: [], rest: undefined, longer: new Map(), ways: new Map() };
  /** left[kind] = its units that are not placed. */
  private left: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly effort: Effort,
  ) {
    super();
    const { n, sizeRule, blockCounts, mostBlocks } = plan;
    this.kinds = kindsOf(plan);
    this.models = this.kinds.map(([unit]) => plan.units[unit]);
    const digits = [1];
    for (const { length } of this.kinds) digits.push(digits[digits.length - 1] * (length + 1));
    if (digits[digits.length - 1] > Number.MAX_SAFE_INTEGER || n > MAX_INDEXED_ITEMS) throw new OutOfReach();
    this.digits = digits;
    this.binomials = new Binomials(effort);
    this.stages = firstStages(plan, this.binomials, effort);
    this.smallest = sizeBounds(n, sizeRule, mostBlocks)[0];
    this.largest = sizeBounds(n, sizeRule, blockCounts[0])[1];
    this.listRecipes(
      [],
      0,
      plan.weights.map(() => 0),
      [],
    );
    this.recipesFrom = this.kinds.map((_, kind) =>
      this.recipes.filter(({ counts }) => counts.findIndex(Boolean) === kind),
    );
  }

  private listRecipes(
    counts: readonly number[],
    size: number,
    loads: readonly number[],
    lists: readonly number[],
  ): void {
    const { weights } = this.plan;
    const model = this.models[counts.length];
    this.effort.spend(500);
    if (!model) {
      if (size < this.smallest || weights.some(({ min }, i) => loads[i] < min)) return;
      if (this.recipes.push({ counts, code: this.codeOf(counts), size }) > MOST_RECIPES)
        throw new OutOfReach();
      return;
    }
    const most =
      model.lists.length === 0
        ? this.kinds[counts.length].length
        : +model.lists.every((list) => !lists.includes(list));
    for (let count = 0; count <= most; count++) {
      const [grown, heavier] = [
        size + count * model.members.length,
        loads.map((load, i) => load + count * model.weights[i]),
      ];
      if (grown > this.largest || weights.some(({ max }, i) => heavier[i] > max)) break;
      this.listRecipes([...counts, count], grown, heavier, count > 0 ? [...lists, ...model.lists] : lists);
    }
  }

  private codeOf(counts: readonly number[]): number {
    return counts.reduce((code, count, kind) => code + count * this.digits[kind], 0);
  }

  count(): bigint {
    return this.completions(
      [],
      this.kinds.map(({ length }) => length),
    );
  }

  override pick(index: bigint, labels: Labels): void {
    const { binomials, none } = this;
    const pools = this.kinds.map((units) => [...units]);
    const blockOf: number[] = [];
    this.left = pools.map(({ length }) => length);
    let rest = index;
    const holdsIndex = (ways: bigint): boolean => {
      if (rest < ways) return true;
      rest -= ways;
      return false;
    };
    let code = this.codeOf(this.left);
    let stage = this.stages.find((each) => holdsIndex(this.ways(none, each, code))) as CountingStage;
    for (let block = 0; code > 0; block++) {
      const first = this.left.findIndex(Boolean);
      const recipe = this.recipesFrom[first].find((each) =>
        holdsIndex(this.waysWith(each, first, none, stage, code)),
      ) as Recipe;
      blockOf[pools[first].pop() as number] = block;
      recipe.counts.forEach((count, kind) => {
        const chosen = count - +(kind === first);
        const subsets = binomials.choose(pools[kind].length, chosen);
        for (const unit of binomials.takeSubset(pools[kind], chosen, rest % subsets)) blockOf[unit] = block;
        rest /= subsets;
        this.left[kind] -= count;
      });
      [stage, code] = [stage.after(recipe.size), code - recipe.code];
    }
    renumber(
      this.plan.unitOf.map((unit) => blockOf[unit]),
      labels,
    );
  }

  protected emptyPrefix(): Prefix {
    const kindOfUnit = new Map(this.kinds.flatMap((units, kind) => units.map((unit) => [unit, kind])));
    const stepped = (counts: readonly number[], kind: number, step: number): number[] =>
      counts.with(kind, counts[kind] + step);
    let blocks: number[][] = [];
    let left = this.kinds.map(({ length }) => length);
    const withUnit = (unit: number, label: number): [number[][], number[]] => {
      const kind = kindOfUnit.get(unit) as number;
      return [
        blocks.toSpliced(label, 1, stepped(blocks[label] ?? left.map(() => 0), kind, 1)),
        stepped(left, kind, -1),
      ];
    };
    return byUnits(this.plan, {
      completions: () => this.completions(blocks, left),
      completionsWith: (unit, label) => this.completions(...withUnit(unit, label)),
      append: (unit, label) => {
        [blocks, left] = withUnit(unit, label);
      },
    });
  }

  private completions(blocks: readonly (readonly number[])[], left: readonly number[]): bigint {
    // Small blocks go last in the list: they have the most ways to grow, and change least from prefix to prefix.
    const ordered = blocks.toSorted(
      (first, second) => sum(first) - sum(second) || this.codeOf(first) - this.codeOf(second),
    );
    const open = ordered.reduce((rest, counts) => {
      const code = this.codeOf(counts);
      if (!rest.longer.has(code)) {
        this.effort.spend(1000 + 100 * this.recipes.length);
        const additions = this.recipes
          .filter((recipe) => counts.every((count, kind) => count <= recipe.counts[kind]))
          .map((recipe) => ({
            counts: recipe.counts.map((count, kind) => count - counts[kind]),
            code: recipe.code - code,
            size: recipe.size,
          }));
        rest.longer.set(code, { additions, rest, longer: new Map(), ways: new Map() });
      }
      return rest.longer.get(code) as OpenBlocks;
    }, this.none);
    this.left = [...left];
    return this.stages.reduce((total, stage) => total + this.ways(open, stage, this.codeOf(left)), 0n);
  }

  private ways(open: OpenBlocks, stage: CountingStage, code: number): bigint {
    if (!open.rest && code === 0) return stage.fresh(0);
    if (!open.ways.has(stage)) open.ways.set(stage, new Map());
    const known = open.ways.get(stage) as Map<number, bigint>;
    let ways = known.get(code);
    if (ways !== undefined) return ways;
    if (!open.rest && !this.mayFill(stage)) return 0n;
    ways = 0n;
    const first = open.rest ? -1 : this.left.findIndex(Boolean);
    for (const recipe of open.rest ? open.additions : this.recipesFrom[first])
      ways += this.waysWith(recipe, first, open.rest ?? open, stage, code);
    this.effort.keep(this.plan.n);
    known.set(code, ways);
    return ways;
  }

  /** A new block starts with one unit of kind `first`, so that no partition is reached in two orders. */
  private waysWith(
    { counts, code, size }: Recipe,
    first: number,
    rest: OpenBlocks,
    stage: CountingStage,
    codeLeft: number,
  ): bigint {
    const { left } = this;
    this.effort.spend(20);
    for (let kind = 0; kind < counts.length; kind++) if (counts[kind] > left[kind]) return 0n;
    if (!stage.sizes.includes(size)) return 0n;
    for (let kind = 0; kind < counts.length; kind++) left[kind] -= counts[kind];
    let ways = this.ways(rest, stage.after(size), codeLeft - code);
    this.effort.spend(ways === 0n ? 60 : 200 + this.plan.n);
    // Small factors are gathered in a double, to spare multiplications of bigints.
    let small = 1;
    for (let kind = 0; kind < counts.length; kind++) {
      left[kind] += counts[kind];
      const fixed = +(kind === first);
      if (ways === 0n || counts[kind] === fixed) continue;
      const subsets = this.binomials.choose(left[kind] - fixed, counts[kind] - fixed);
      if (small * Number(subsets) > Number.MAX_SAFE_INTEGER) ways *= subsets;
      else small *= Number(subsets);
    }
    return ways && ways * BigInt(small);
  }

  /** False only where what is left is too light or too heavy for the blocks that it would make. */
  private mayFill(stage: CountingStage): boolean {
    const { left, models } = this;
    let items = 0;
    for (let kind = 0; kind < left.length; kind++) items += left[kind] * models[kind].members.length;
    const [fewest, most] = [
      Math.ceil(items / this.largest),
      Math.min(stage.mostBlocks, Math.floor(items / this.smallest)),
    ];
    return this.plan.weights.every(({ min, max }, i) => {
      let load = 0;
      for (let kind = 0; kind < left.length; kind++) load += left[kind] * models[kind].weights[i];
      return fewest * min <= load && load <= most * max;
    });
  }
}
