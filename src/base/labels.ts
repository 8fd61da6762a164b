import type { Labels } from './types.js';

export function bytesPerLabel(mostBlocks: number): 1 | 2 {
  return mostBlocks > 256 ? 2 : 1;
}

export function newLabels(length: number, mostBlocks: number): Labels {
  return bytesPerLabel(mostBlocks) === 2 ? new Uint16Array(length) : new Uint8Array(length);
}

/** A view of `length` labels in `buffer`, from its byte `offset`. */
export function viewLabels(buffer: ArrayBufferLike, offset: number, length: number, bytes: 1 | 2): Labels {
  return bytes === 2 ? new Uint16Array(buffer, offset, length) : new Uint8Array(buffer, offset, length);
}

/** Renumbers blocks by their first item, which turns any naming of blocks into labels. */
export function renumber(blockOf: ArrayLike<number>, labels: Labels): Labels {
  const labelOf: number[] = [];
  let used = 0;
  for (let position = 0; position < labels.length; position++) {
    labelOf[blockOf[position]] ??= used++;
    labels[position] = labelOf[blockOf[position]];
  }
  return labels;
}
