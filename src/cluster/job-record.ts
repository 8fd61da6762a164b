import { randomUUID } from 'node:crypto';
import { messageOf, show } from '../base/checks.js';
import { decodeValue, encodeValue } from '../parallel/encoding.js';
import type { Fingerprint } from '../parallel/sources.js';
import type { Parts, Workload } from '../parallel/work.js';
import { isPlainRule } from '../rules/plain-rules.js';

const FORMAT = 2;

/** A job as stored: JSON under the key `record`. docs/architecture.md describes the format. */
export interface JobRecord {
  readonly format: number;
  /** Tells a job from an earlier one of the same name. */
  readonly id: string;
  readonly task: string;
  /** Absent in format 1, which knew only the task's own text. */
  readonly imports?: string;
  readonly node?: string;
  readonly total: string;
  readonly parts: number;
  readonly work: string;
}

export function newRecord({ task, imports }: Fingerprint, parts: Parts, work: Workload): JobRecord {
  let bytes: Buffer;
  try {
    bytes = encodeValue(work);
  } catch (cause) {
    throw new TypeError(`the items and data cannot be stored: ${messageOf(cause)}`, { cause });
  }
  return {
    format: FORMAT,
    id: randomUUID(),
    task,
    imports,
    node: process.version,
    total: String(parts.total),
    parts: parts.length,
    work: bytes.toString('base64'),
  };
}

export function parseRecord(text: string, name: string): JobRecord {
  const record: JobRecord = JSON.parse(text);
  if (record.format !== 1 && record.format !== FORMAT) {
    throw new RangeError(
      `job ${show(name)} has format ${show(record.format)}, but this release reads formats 1 and ${FORMAT}; upgrade set-partitions`,
    );
  }
  return record;
}

/** The work in today's form. A rule that this release does not know is refused, never passed over. */
export function workIn(record: JobRecord, name: string): Workload {
  const work = decodeValue<Workload>(Buffer.from(record.work, 'base64'), `job ${show(name)}`, record.node);
  const unknown = Object.keys(work.rules).find((rule) => !isPlainRule(rule));
  if (unknown)
    throw new RangeError(
      `job ${show(name)} uses the rule ${show(unknown)}, which this release does not know; upgrade set-partitions`,
    );
  // Format 1 held a single weight.
  if (work.rules.blockWeight) work.rules.blockWeight = [work.rules.blockWeight].flat();
  return work;
}
