type Mark = '.' | ',';

/** Digits, perhaps in groups of three, then perhaps a fraction and an exponent. */
const PATTERNS: Record<Mark, RegExp> = {
  '.': /^\+?(?=\.?\d)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^\+?(?=,?\d)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?(e[+-]?\d+)?$/i,
};

function readWith(mark: Mark, text: string): number | undefined {
  const match = PATTERNS[mark].exec(text);
  return match ? Number(`${match[1].replace(/\D/g, '')}.${match[2] ?? ''}0${match[3] ?? ''}`) : undefined;
}

export function looksNumeric(text: string): boolean {
  const unsigned = text.replace(/^[-−]/, '');
  return PATTERNS['.'].test(unsigned) || PATTERNS[','].test(unsigned);
}

/**
 * Reads a column of weights with decimal points or commas. A value such as 1,234 can be either, and is
 * settled by the values that can be only one. Failing those, 1.234 has a point, unless `commasLikely`.
 */
export function parseNumbers(
  values: readonly (string | number)[],
  commasLikely: boolean,
  refusal: (index: number, problem: string) => Error,
): number[] {
  const readings = values.map((value) =>
    typeof value === 'number' ? [value, value] : [readWith('.', value), readWith(',', value)],
  );
  const hasPoints = readings.some(([point, comma]) => point !== undefined && comma === undefined);
  const hasCommas = readings.some(([point, comma]) => point === undefined && comma !== undefined);

  return readings.map(([point, comma], index) => {
    const text = String(values[index]);
    if (text === '') throw refusal(index, 'is missing; fill it in, with 0 for none');
    if (/^[-−]/.test(text) && looksNumeric(text)) throw refusal(index, 'is negative; use 0 or more');
    let number = point ?? comma;
    if (number === undefined) throw refusal(index, 'is not a number; use digits only, without a unit');
    if (point !== undefined && comma !== undefined && point !== comma) {
      if (hasPoints !== hasCommas) number = hasPoints ? point : comma;
      else if (hasPoints || commasLikely || text.includes(',')) {
        const [small, large] = [Math.min(point, comma), Math.max(point, comma)];
        throw refusal(
          index,
          `may mean ${small} or ${large}; write ${text}0 for the first or ${large} for the second`,
        );
      }
    }
    if (!Number.isFinite(number)) throw refusal(index, 'is too large');
    return number;
  });
}
