// kernel.wat in JavaScript. It takes the same terms in the same order, so that sums agree to the last bit.

/** Addresses are in bytes. See kernel.wat. */
export interface Tiles {
  readonly memory: Uint8Array;
  zip(to: number, left: number, right: number, length: number): void;
  convolve(a: number, b: number, sums: number, length: number): void;
}

type Step = (total: number, a: number, b: number) => number;

/** As WebAssembly's pmin and pmax, these pass over a NaN, which is a forbidden block beside an infinitely good one. */
const STEPS = {
  sum: (total, a, b) => total + a * b,
  // biome-ignore lint/complexity/useMathMinMax: Math.min would keep the NaN
  'min-sum': (total, a, b) => (a + b < total ? a + b : total),
  'min-max': (total, a, b) => (a < total && b < total ? Math.max(a, b) : total),
} satisfies Record<string, Step>;

/** One lane of the tile. Positions are in doubles, so a lane's entries are two apart, and eight sets take sixteen. */
function convolveLane(
  step: Step,
  doubles: Float64Array,
  a: number,
  b: number,
  sums: number,
  length: number,
): void {
  for (let set = 0; set < 2 * length; set += 16) {
    const at = sums + set;
    let s0 = doubles[at];
    let s1 = doubles[at + 2];
    let s2 = doubles[at + 4];
    let s3 = doubles[at + 6];
    let s4 = doubles[at + 8];
    let s5 = doubles[at + 10];
    let s6 = doubles[at + 12];
    let s7 = doubles[at + 14];
    let part = 0;
    do {
      const i = a + part;
      const j = b + (set ^ part);
      const a0 = doubles[i];
      const a1 = doubles[i + 2];
      const a2 = doubles[i + 4];
      const a3 = doubles[i + 6];
      const a4 = doubles[i + 8];
      const a5 = doubles[i + 10];
      const a6 = doubles[i + 12];
      const a7 = doubles[i + 14];
      const b0 = doubles[j];
      const b1 = doubles[j + 2];
      const b2 = doubles[j + 4];
      const b3 = doubles[j + 6];
      const b4 = doubles[j + 8];
      const b5 = doubles[j + 10];
      const b6 = doubles[j + 12];
      const b7 = doubles[j + 14];
      s0 = step(s0, a0, b0);
      s1 = step(step(s1, a1, b0), a0, b1);
      s2 = step(step(s2, a2, b0), a0, b2);
      s3 = step(step(step(step(s3, a3, b0), a2, b1), a1, b2), a0, b3);
      s4 = step(step(s4, a4, b0), a0, b4);
      s5 = step(step(step(step(s5, a5, b0), a4, b1), a1, b4), a0, b5);
      s6 = step(step(step(step(s6, a6, b0), a4, b2), a2, b4), a0, b6);
      s7 = step(step(step(step(s7, a7, b0), a6, b1), a5, b2), a4, b3);
      s7 = step(step(step(step(s7, a3, b4), a2, b5), a1, b6), a0, b7);
      part = (part - set) & set;
    } while (part !== 0);
    doubles[at] = s0;
    doubles[at + 2] = s1;
    doubles[at + 4] = s2;
    doubles[at + 6] = s3;
    doubles[at + 8] = s4;
    doubles[at + 10] = s5;
    doubles[at + 12] = s6;
    doubles[at + 14] = s7;
  }
}

export function scriptTiles(algebra: keyof typeof STEPS, bytes: number): Tiles {
  const doubles = new Float64Array(bytes / 8);
  return {
    memory: new Uint8Array(doubles.buffer),
    zip(to, left, right, length) {
      for (let i = 0; i < length; i++) {
        doubles[(to >> 3) + 2 * i] = doubles[(left >> 3) + i];
        doubles[(to >> 3) + 2 * i + 1] = doubles[(right >> 3) + i];
      }
    },
    convolve(a, b, sums, length) {
      for (const lane of [0, 1])
        convolveLane(STEPS[algebra], doubles, (a >> 3) + lane, (b >> 3) + lane, (sums >> 3) + lane, length);
    },
  };
}
