import type { Cursor } from '../../base/types.js';
import type { GrayCursor } from '../../index.js';

// Records what a real cursor does. Only that one object's methods are wrapped, so the algorithms carry no hooks.

export type Phase = 'start' | 'scan' | 'raise' | 'fill' | 'repair' | 'drop' | 'end' | 'move' | 'jump';

/** The state after one step of the paper. */
export interface TraceFrame {
  readonly phase: Phase;
  /** After a raise, only as far as they are written. */
  readonly labels: readonly number[];
  /** The paper's b; absent in the Gray code. */
  readonly maxima?: readonly number[];
  /** The position at which the scan stopped, or the item that moved. */
  readonly at: number;
  /** How many of the trace's strings have been reached. */
  readonly reached: number;
  /** Partitions listed, and the mean of labels scanned over the finished steps. */
  readonly listed: number;
  readonly meanScan?: number;
}

export interface Trace {
  readonly frames: readonly TraceFrame[];
  readonly strings: readonly { readonly text: string; readonly isDropped: boolean }[];
}

/** The protected members of `GrowthString`. */
interface Insides extends Cursor {
  readonly prefixMax: ArrayLike<number>;
  scan(): number;
  put(position: number, label: number): void;
}

function traceGray(cursor: GrayCursor): Trace {
  const frames: TraceFrame[] = [];
  while (cursor.next()) {
    const listed = frames.length + 1;
    const phase = listed === 1 ? 'start' : cursor.moved < 0 ? 'jump' : 'move';
    frames.push({ phase, labels: [...cursor.labels], at: cursor.moved, reached: listed, listed });
  }
  const strings = frames.map(({ labels }) => ({ text: labels.join(''), isDropped: false }));
  return {
    frames: [...frames, ...frames.slice(-1).map((last): TraceFrame => ({ ...last, phase: 'end', at: -1 }))],
    strings,
  };
}

function traceGrowth(cursor: Insides): Trace {
  const { scan, put, labels } = cursor;
  const n = labels.length;
  const frames: TraceFrame[] = [];
  const strings: Trace['strings'][number][] = [];
  let [at, listed, scanned] = [-1, 0, 0];
  let meanScan: number | undefined;
  /** Whether a string has been written that the cursor has not yet given. */
  let isPending = false;
  const record = (phase: Phase, length = n): void => {
    const [written, maxima] = [labels, cursor.prefixMax].map((row) => Array.from(row).slice(0, length));
    frames.push({ phase, labels: written, maxima, at, reached: strings.length, listed, meanScan });
  };
  const reach = (isDropped: boolean): void => {
    strings.push({ text: labels.join(''), isDropped });
    isPending = false;
  };

  cursor.scan = () => {
    if (isPending) {
      reach(true);
      record('drop');
    }
    at = Math.max(scan.call(cursor), 0);
    scanned += n - at;
    if (at > 0) record('scan');
    return at;
  };
  cursor.put = (position, label) => {
    put.call(cursor, position, label);
    isPending = true;
    if (position === at) record('raise', at + 1);
    else if (position === n - 1) record('fill');
  };
  while (cursor.next()) {
    if (listed > 0) meanScan = scanned / listed;
    listed++;
    reach(false);
    const last = frames.at(-1);
    if (last?.labels.join('') === labels.join(''))
      frames[frames.length - 1] = { ...last, reached: strings.length, listed, meanScan };
    else record(last ? 'repair' : 'start');
  }
  meanScan = scanned / listed;
  if (listed > 0) record('end');
  return { frames, strings };
}

/** Of a cursor that has not started. It has no frames if there is no partition. */
export function traceOf(cursor: Cursor): Trace {
  return 'moved' in cursor ? traceGray(cursor as GrayCursor) : traceGrowth(cursor as Insides);
}
