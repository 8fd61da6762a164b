// As much of Node's `Buffer` as csv-parse and csv-stringify use on UTF-8 text. It is bundled into the page.
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder('utf-8', { ignoreBOM: true });

export class Buffer extends Uint8Array {
  static from = (source) => new Buffer(typeof source === 'string' ? ENCODER.encode(source) : source);
  static allocUnsafe = (length) => new Buffer(length);
  static isBuffer = (value) => value instanceof Buffer;

  static compare(left, right) {
    const at = left.findIndex((byte, i) => byte !== right[i]);
    return Math.sign(at < 0 ? left.length - right.length : left[at] - (right[at] ?? -1));
  }

  equals(other) {
    return Buffer.compare(this, other) === 0;
  }

  copy(target, at, start, end) {
    target.set(this.subarray(start, end).subarray(0, target.length - at), at);
  }

  toString(_encoding, start = 0, end = this.length) {
    return DECODER.decode(new Uint8Array(this.buffer, this.byteOffset + start, end - start));
  }
}
