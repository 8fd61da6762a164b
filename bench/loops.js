// The loops that are timed. Each returns a count and a checksum, so that no work can be left out.

export function readLastLabels(cursor) {
  const { labels } = cursor;
  const last = labels.length - 1;
  let count = 0;
  let checksum = 0;
  while (cursor.next()) {
    checksum = (checksum + labels[last]) | 0;
    count++;
  }
  return { count, checksum: checksum >>> 0 };
}

export function countRows(batch) {
  let count = 0;
  while (batch.next()) count += batch.rows;
  return { count };
}

export function readLastLabelsOfRows(batch, n) {
  let count = 0;
  let checksum = 0;
  while (batch.next()) {
    const { labels } = batch;
    for (let at = n - 1; at < labels.length; at += n) checksum = (checksum + labels[at]) | 0;
    count += batch.rows;
  }
  return { count, checksum: checksum >>> 0 };
}

export function countBlocks(partitions) {
  let count = 0;
  let checksum = 0;
  for (const blocks of partitions) {
    checksum += blocks.length;
    count++;
  }
  return { count, checksum };
}
