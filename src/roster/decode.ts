import { isUtf8 } from 'node:buffer';
// Node 20's own TextDecoder reads Windows-1252 as Latin-1, which loses Š, œ and curly quotes.
import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const OTHER_FILES = [
  ['504b0304', 'a workbook or a zip archive'],
  ['d0cf11e0', 'a workbook'],
  ['1f8b', 'a gzip archive'],
  ['255044462d', 'a PDF'],
] as const;

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 8);
  const other = OTHER_FILES.find(([signature]) => start.startsWith(signature));
  if (other) throw new RangeError(`this is ${other[1]}; save the sheet as CSV`);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // Unmarked UTF-16 shows in the zero bytes of its line ends and Latin letters, which all fall on one side.
  const zeros = [0, 0];
  for (let at = bytes.indexOf(0); at >= 0; at = bytes.indexOf(0, at + 1)) zeros[at % 2]++;
  if (bytes.length % 2 === 0 && Math.abs(zeros[0] - zeros[1]) * 16 > bytes.length) {
    return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text, with every line end as \n. */
export function decode(bytes: Buffer, notes: string[]): string {
  const encoding = encodingOf(bytes);
  const text = iconv.decode(bytes, encoding).replace(/\r*\n|[\r\u0085\u2028\u2029]/g, '\n');
  if (text.includes('\0')) throw new RangeError('this is not a text file; save it as CSV in UTF-8');
  if (/^\s*(<\?xml|<!doctype|<html|<table|\{\\rtf)/i.test(text)) {
    throw new RangeError('this is a workbook or document in XML, HTML or RTF; save it as CSV or plain text');
  }

  if (/^\s*```/.test(text)) throw new RangeError('it starts with a Markdown fence; remove the lines of ```');

  const lineOf = (at: number): number => text.slice(0, at).split('\n').length;
  if (text.includes('\ufffd') && !isUtf8(bytes)) {
    throw new RangeError(
      `line ${lineOf(text.indexOf('\ufffd'))} is not valid ${encoding}; save the file as UTF-8`,
    );
  }
  if (encoding === 'windows-1252') {
    // What UTF-8 looks like when it is read as Windows-1252.
    const mixed = text.search(/[ÂÃ][\u00a0-\u00bf]/);
    if (mixed >= 0)
      throw new RangeError(`line ${lineOf(mixed)} is UTF-8, but other lines are not; save the file as UTF-8`);
    notes.push('it is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8');
  }
  // DOS ends a file with Ctrl-Z.
  return text.trimEnd().endsWith('\x1a') ? text.trimEnd().slice(0, -1) : text;
}
