/** The total of the `count` least of the first `length` values, by Hoare's selection, which reorders them. */
export function totalOfLeast(values: Float64Array, length: number, count: number): number {
  for (let [low, high] = [0, length - 1]; count > 0 && count < length && low < high; ) {
    const pivot = values[(low + high) >> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < count) low = left;
    if (count < left) high = right;
  }
  let total = 0;
  for (let i = 0; i < count; i++) total += values[i];
  return total;
}
