import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { fault, say, setting } from '../../base/messages.js';
import { countOf } from './lines.js';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const OTHER_FILES = [
  [
    'd0cf11e0',
    'this is an old .xls workbook, or an encrypted one; save it as .xlsx without a password, or save the sheet as CSV',
  ],
  ['1f8b', 'this is a gzip archive; unpack it, or save the sheet as CSV'],
  ['255044462d', 'this is a PDF; save the sheet as CSV'],
] as const;

/** Common names that the Encoding Standard lacks. */
const ALIASES: Record<string, string> = {
  cp932: 'shift_jis',
  shiftjis: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  cp874: 'windows-874',
  macroman: 'macintosh',
  'latin-1': 'latin1',
};

const NAME_THE_ENCODING = say`[name-encoding] name its encoding with ${setting('encoding')}, such as gbk, shift_jis or windows-1251, or save the file as UTF-8`;

export function startsWith(bytes: Uint8Array, hex: string): boolean {
  const start = [...bytes.subarray(0, hex.length / 2)];
  return start.map((byte) => byte.toString(16).padStart(2, '0')).join('') === hex;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const points = Array.from({ length: bytes.length >> 2 }, (_, i) =>
      view.getUint32(4 * i, encoding !== 'utf-32be'),
    );
    const characters = points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point));
    return characters.join('').replace(/^\ufeff/, '');
  }
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which loses Š, œ and curly quotes.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function checkEncoding(name: string): string {
  const label = name
    .trim()
    .toLowerCase()
    .replace(/^utf[-_]?(\d+)[-_]?/, 'utf-$1');
  if (/^utf-32(le|be)?$/.test(label)) return label;
  try {
    return new TextDecoder(Object.hasOwn(ALIASES, label) ? ALIASES[label] : label).encoding;
  } catch {
    throw fault`[unknown-encoding] ${setting('encoding', show(name))} is not known; use a name such as utf-8, utf-16le, windows-1251, gbk or shift_jis`;
  }
}

/** Unmarked UTF-16 shows in zero bytes, which text has in no other encoding. Spaces and line ends tell the byte order. */
function guessEncoding(bytes: Uint8Array): string {
  if (bytes.length % 2 === 0 && bytes.includes(0)) {
    const zeros = [0, 0];
    const breaks = [0, 0];
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] !== 0) continue;
      zeros[at % 2]++;
      if (bytes[at ^ 1] === 10 || bytes[at ^ 1] === 32) breaks[at % 2]++;
    }
    const isLittle = (breaks[1] - breaks[0] || zeros[1] - zeros[0]) > 0;
    const isPlain = Math.abs(zeros[0] - zeros[1]) * 16 > bytes.length;
    const encoding = isLittle ? 'utf-16le' : 'utf-16be';
    const start = decodeAs(bytes.subarray(0, 4096), encoding).slice(0, 2000);
    if (isPlain) return encoding;
    if (breaks[+isLittle] > 0 && !isUtf8Lines(bytes) && !/[^\P{C}\t\n\r\p{Cf}]|\ufffd/u.test(start))
      return encoding;
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Whether most line ends have no zero byte beside them, as in narrow text with a stray zero. */
function isUtf8Lines(bytes: Uint8Array): boolean {
  let balance = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1))
    balance += bytes[at ^ 1] === 0 ? -3 : 1;
  return balance > 0;
}

/** Western text has a few accents among its letters. Whole words of them are another script's bytes. */
function checkWestern(text: string, lineOf: (at: number) => number): void {
  const sample = text.slice(Math.max(text.search(/\P{ASCII}/u), 0)).slice(0, 20_000);
  const lengthOf = (pattern: RegExp): number => (sample.match(pattern) ?? []).join('').length;
  // The second byte of a Japanese or Chinese character may be any letter, but its first is seldom a Western one.
  if (3 * lengthOf(/\P{ASCII}{3,}|(?:[\x80-\x9fƒ„…†‡ˆ‰‹•˜™›‚].){2,}/gu) > 2 * lengthOf(/\P{ASCII}/gu)) {
    throw fault`[wrong-encoding] it is neither UTF-8 nor Western text; ${NAME_THE_ENCODING}`;
  }
  // What UTF-8 looks like when it is read as Windows-1252.
  const mixed = text.search(/[ÂÃ][\u00a0-\u00bf]/);
  if (mixed >= 0)
    throw fault`[wrong-encoding] line ${lineOf(mixed)} looks like UTF-8, but other lines are not; ${NAME_THE_ENCODING}`;
}

/** The text, with every line end as \n. A byte-order mark outranks `chosen`. */
export function decode(bytes: Uint8Array, chosen: string | undefined, notes: Message[]): string {
  const other = OTHER_FILES.find(([signature]) => startsWith(bytes, signature));
  if (other) throw fault`[other-file] ${other[1]}`;
  const named = chosen === undefined ? undefined : checkEncoding(chosen);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1];
  if (named && marked && named.slice(0, 6) !== marked.slice(0, 6))
    notes.push(
      say`[encoding-unused] it is marked as ${marked}, so ${setting('encoding', chosen)} was not used`,
    );
  const encoding = marked ?? named ?? guessEncoding(bytes);
  // Without the lookbehind, a long run of \r would be scanned again from each of them.
  const text = decodeAs(bytes, encoding)
    .replace(/(?<!\r)\r+\n/g, '\n')
    .replace(/[\r\u0085\u2028\u2029]/g, '\n');
  if (text.includes('\0'))
    throw fault`[not-text] this is not a text file; save it as CSV, or if it is UTF-16, use ${setting('encoding', 'utf-16le')}`;
  if (/^\s*(<\?xml|<!doctype|<html|<table|\{\\rtf)/i.test(text)) {
    throw fault`[other-file] this is a workbook or document in XML, HTML or RTF; save it as .xlsx, CSV or plain text`;
  }

  const lineOf = (at: number): number => 1 + countOf(text, '\n', 0, at);
  if (text.includes('\ufffd') && !(encoding === 'utf-8' && isUtf8(bytes))) {
    throw fault`[wrong-encoding] line ${lineOf(text.indexOf('\ufffd'))} is not valid ${encoding}; ${NAME_THE_ENCODING}`;
  }
  if (encoding === 'windows-1252' && !named) {
    checkWestern(text, lineOf);
    notes.push(
      say`[encoding-guessed] it is not UTF-8, so it was read as Windows-1252; if names look wrong, name its encoding with ${setting('encoding')}`,
    );
  }
  // DOS ends a file with Ctrl-Z.
  return text.trimEnd().endsWith('\x1a') ? text.trimEnd().slice(0, -1) : text;
}
