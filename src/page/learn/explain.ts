import { counted } from '../../base/text.js';
import type { Method } from './methods.js';
import type { Frame } from './trace.js';

/** A step's name, and one sentence on why it is taken. Positions count from 1, as in the paper. */
export function explain(
  method: Method,
  frame: Frame,
  before: Frame | undefined,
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
        `Item ${at + 1} moves from block ${before?.labels[at]} to block ${labels[at]}, and nothing else changes.`,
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
