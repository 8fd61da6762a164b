/** It sees millions of rows, for which a `Set` is slow. */
function distinctIn(labels) {
  const seen = [];
  let count = 0;
  for (let i = 0; i < labels.length; i++) {
    if (!seen[labels[i]]) count++;
    seen[labels[i]] = true;
  }
  return count;
}

/** `join` is slow on typed arrays. */
function textOf(labels, from, to, separator) {
  let text = '';
  for (let i = from; i < to; i++) text += i > from ? separator + labels[i] : labels[i];
  return text;
}

/** The labels of up to `most` steps of a cursor, as text. Checks `blockCount` on the way. */
export function walk(cursor, { most = Infinity, separator = '' } = {}) {
  const rows = [];
  while (rows.length < most && cursor.next()) {
    if (cursor.blockCount !== distinctIn(cursor.labels)) {
      throw new Error(`blockCount is ${cursor.blockCount} at ${cursor.labels}`);
    }
    rows.push(textOf(cursor.labels, 0, cursor.labels.length, separator));
  }
  return rows;
}

/** The same for a space's batch cursor. */
export function walkBatches(space, { most = Infinity, separator = '' } = {}) {
  const n = space.items.length;
  const batch = space.batchCursor();
  const rows = [];
  while (rows.length < most && batch.next()) {
    if (batch.rows < 1 || batch.labels.length !== batch.rows * n)
      throw new Error('a batch has the wrong length');
    for (let row = 0; row < batch.rows && rows.length < most; row++) {
      rows.push(textOf(batch.labels, row * n, (row + 1) * n, separator));
    }
  }
  return rows;
}

export const texts = (partitions) => partitions.map(({ text }) => text);
