import { counted } from '../../base/text.js';
import type { ShownMethod } from './methods.js';
import type { TraceFrame } from './trace.js';

/** The Gray code runs through the earlier items before it touches a later one. See docs/gray-codes.md. */
function whyItMoves(at: number, before: readonly number[], after: readonly number[]): string {
  const count = Math.max(...before) + 1;
  if (Math.max(...after) + 1 > count)
    return `Every partition with ${counted(count, 'block')} is listed, so the last item opens a new one.`;
  const [joined, left] = [before.indexOf(after[at]), after.indexOf(before[at])];
  const doneBefore = (position: number): string =>
    `The items before item ${position + 1} have been through every arrangement in ${counted(Math.max(...before.slice(0, position)) + 1, 'block')}`;
  if (joined > at) return `${doneBefore(joined)}, none of them with it, so now one joins it.`;
  if (left > at) return `${doneBefore(left)}, some of them with it, so now the last of those leaves it.`;
  return `${doneBefore(at)} while it stayed put, so it is its turn.`;
}

/** A step's name, and why it is taken. Positions count from 1, as in the paper. */
export function explain(
  method: ShownMethod,
  frame: TraceFrame,
  before: TraceFrame | undefined,
): [name: string, why: string] {
  const { labels, at, listed, maxima } = frame;
  const isReversed = method.title.includes('*');
  const change = isReversed ? 'shrink' : 'grow';
  const blocks = counted(Math.max(...labels) + 1, 'block');
  switch (frame.phase) {
    case 'start':
      return [
        'Start',
        maxima
          ? `It begins with the ${isReversed ? 'greatest' : 'smallest'} string that has an allowed number of blocks.`
          : 'It begins with the fewest blocks, and the last items alone.',
      ];
    case 'scan':
      return [
        'Scan',
        at === labels.length - 1
          ? `The last label may ${change}, so the scan stops at once.`
          : `The scan passes the labels that ${method.passes}, and stops at position ${at + 1}, which may ${change}.`,
      ];
    case 'raise':
      return [
        isReversed ? 'Lower' : 'Raise',
        `Label ${at + 1} goes from ${before?.labels[at]} to ${labels[at]}, the least change that gives ${isReversed ? 'an earlier' : 'a later'} string.`,
      ];
    case 'fill':
      return ['Fill', `So that no string is skipped, the rest becomes ${method.fills}.`];
    case 'repair':
      return [
        'Repair',
        `The zeros left too few blocks, so the missing ones are opened from the right, which makes ${blocks}.`,
      ];
    case 'drop':
      return ['Drop', `This string has only ${blocks}, so X drops it and runs W again.`];
    case 'move':
      return [
        'Move',
        `Item ${at + 1} moves from block ${before?.labels[at]} to block ${labels[at]}. ${whyItMoves(at, before?.labels ?? [], labels)}`,
      ];
    case 'jump':
      return ['Jump', `One move cannot cross a gap in K, so the list starts afresh with ${blocks}.`];
    default:
      return [
        'End',
        `${maxima ? `No label may ${change}, so the` : 'The'} list is complete, with ${counted(listed, 'partition')}.`,
      ];
  }
}
