import type { Highs, Model as Program } from 'highs';
import { checkType, messageOf, show } from '../../base/checks.js';
import { runningTotals } from '../../base/numbers.js';

/** A turn of the simplex method looks at about this many rows and columns. */
const LOOKS_A_TURN = 400_000;
/** Model statuses, as the C API of HiGHS numbers them. */
const OPTIMAL = 7;
const ITERATION_LIMIT = 14;

/** In a variable, so that no bundler follows it: HiGHS needs Node's modules, and its WebAssembly file beside it. */
const PACKAGE = { name: 'highs' };

let loader = async (): Promise<unknown> =>
  (await import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE.name)).default();
let loading: Promise<{ highs?: Highs; fault?: unknown }> | undefined;

function load(): Promise<{ highs?: Highs; fault?: unknown }> {
  loading ??= (async () => {
    const highs = (await loader()) as Highs;
    if (typeof highs?.createModel !== 'function') throw new TypeError(`the loader gave ${show(highs)}`);
    return { highs };
  })().catch((fault) => ({ fault }));
  return loading;
}

/**
 * Tells whether `solve` has its linear programs, and if not, why. Without them it gives the same kind of answers, but
 * proves fewer. A bundle lacks them until you pass a function that loads HiGHS, which is then used from here on.
 * @example await linearPrograms(() => loadHighs({ locateFile: () => urlOfHighsWasm })) // { available: true }
 */
export async function linearPrograms(
  loadHighs?: () => Promise<unknown>,
): Promise<{ available: boolean; reason?: string }> {
  if (loadHighs !== undefined) {
    checkType('loadHighs', loadHighs, 'function');
    [loader, loading] = [loadHighs, undefined];
  }
  const { highs, fault } = await load();
  if (highs) return { available: true };
  const advice =
    'install the package highs where this code can import it, or pass linearPrograms a function that loads it';
  return { available: false, reason: `HiGHS did not load (${messageOf(fault)}); ${advice}` };
}

/** min ≤ Σ factor × column ≤ max */
export interface SparseRow {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
  readonly min: number;
  readonly max: number;
}

/** A variable that is at least 0. */
export interface SparseColumn {
  readonly cost: number;
  readonly rows: readonly number[];
  readonly factors: readonly number[];
}

export interface Optimum {
  readonly value: number;
  readonly colValue: Float64Array;
  readonly rowDual: Float64Array;
}

/**
 * A linear program on HiGHS, which is only a helper. Callers work out their bounds from the duals themselves, so no
 * proof rests on its tolerances. Once any call to it throws, the program has no optimum, and the search goes on.
 */
export class LinearProgram {
  private program: Program | undefined;

  /** HiGHS is loaded on the first call. Where that fails, so does the program. */
  static async create(): Promise<LinearProgram> {
    const { highs } = await load();
    const created = new LinearProgram();
    created.program = created.guarded(() => highs?.createModel());
    created.edit((program) => program.options.set({ output_flag: false, presolve: 'off' }));
    return created;
  }

  private guarded<R>(call: () => R): R | undefined {
    try {
      return call();
    } catch {
      // A native error may leave the whole instance unusable, so the next program gets a new one.
      [this.program, loading] = [undefined, undefined];
      return undefined;
    }
  }

  edit<R>(change: (program: Program) => R): R | undefined {
    const { program } = this;
    return program && this.guarded(() => change(program));
  }

  /** All in one call, since each call copies the program's whole matrix. */
  addRows(rows: readonly SparseRow[]): void {
    this.edit((program) =>
      program.addRows({
        lower: Float64Array.from(rows, ({ min }) => min),
        upper: Float64Array.from(rows, ({ max }) => max),
        matrix: {
          format: 'csr',
          numRows: rows.length,
          numCols: program.getDimensions().numCols,
          starts: Int32Array.from(runningTotals(rows.map(({ columns }) => columns.length))),
          indices: Int32Array.from(rows.flatMap(({ columns }) => columns)),
          values: Float64Array.from(rows.flatMap(({ factors }) => factors)),
        },
      }),
    );
  }

  addColumns(columns: readonly SparseColumn[]): void {
    this.edit((program) =>
      program.addCols({
        cost: Float64Array.from(columns, ({ cost }) => cost),
        lower: new Float64Array(columns.length),
        upper: new Float64Array(columns.length).fill(Infinity),
        matrix: {
          format: 'csc',
          numRows: program.getDimensions().numRows,
          numCols: columns.length,
          starts: Int32Array.from(runningTotals(columns.map(({ rows }) => rows.length))),
          indices: Int32Array.from(columns.flatMap(({ rows }) => rows)),
          values: Float64Array.from(columns.flatMap(({ factors }) => factors)),
        },
      }),
    );
  }

  /** Runs the simplex method a turn at a time, and yields the steps of each. */
  *optimise(): Generator<number, Optimum | undefined> {
    for (;;) {
      const turn = this.edit((program) => {
        const { numRows, numCols } = program.getDimensions();
        const size = numRows + numCols;
        program.options.set({
          simplex_iteration_limit: Math.min(Math.max(Math.round(LOOKS_A_TURN / size), 50), 200),
        });
        const { modelStatus } = program.run();
        return { modelStatus, steps: size * (10 + Number(program.info.get('simplex_iteration_count')) / 4) };
      });
      if (turn) yield turn.steps;
      if (turn?.modelStatus === ITERATION_LIMIT) continue;
      if (turn?.modelStatus !== OPTIMAL) return undefined;
      return this.edit((program) => ({ value: program.getObjectiveValue(), ...program.getSolution() }));
    }
  }

  dispose(): void {
    this.edit((program) => program.dispose());
  }
}
