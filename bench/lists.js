export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

export function median(numbers) {
  const sorted = numbers.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
