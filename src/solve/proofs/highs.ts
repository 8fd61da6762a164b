import type { Highs, Model as Program } from 'highs';

const ITERATIONS_A_TURN = 200;
/** Model statuses, as the C API of HiGHS numbers them. */
const OPTIMAL = 7;
const ITERATION_LIMIT = 14;

let loading: Promise<Highs | undefined> | undefined;

/** An empty linear program, or undefined where WebAssembly cannot be had. HiGHS is loaded on the first call. */
export async function newProgram(): Promise<Program | undefined> {
  loading ??= import('highs')
    .then((module) => (module.default as unknown as () => Promise<Highs>)())
    .catch(() => undefined);
  const program = (await loading)?.createModel();
  program?.options.set({ output_flag: false, presolve: 'off', simplex_iteration_limit: ITERATIONS_A_TURN });
  return program;
}

/**
 * Runs the simplex method a turn at a time, and tells whether it reached an optimum. Callers work out their bounds
 * from the duals themselves, so no proof rests on the solver's tolerances.
 */
export function* optimise(program: Program): Generator<number, boolean> {
  for (;;) {
    const { modelStatus } = program.run();
    const { numRows, numCols } = program.getDimensions();
    yield (numRows + numCols) * (10 + Number(program.info.get('simplex_iteration_count')) / 4);
    if (modelStatus !== ITERATION_LIMIT) return modelStatus === OPTIMAL;
  }
}
