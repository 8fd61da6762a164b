// A zip archive, by its central directory. Scanning for signatures would also find the parts of a workbook within it.
import { Inflate } from 'fflate';
import { fault } from '../../base/messages.js';

export const MAX_UNZIPPED_BYTES = 64 * 2 ** 20;
/** Deflate packs at most about 1,000 to 1, so no piece overshoots the limit by more than a few megabytes. */
const PIECE_BYTES = 4096;
// The signatures and offsets are those of PKWARE's APPNOTE, section 4.3.
const [END, ZIP64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const [END_BYTES, LOCATOR_BYTES, ENTRY_BYTES, LOCAL_BYTES] = [22, 20, 46, 30];
const IN_ZIP64 = 0xffffffff;

interface Entry {
  readonly isStored: boolean;
  readonly size: number;
  /** Of its local header. */
  readonly offset: number;
}

/** The names of a package's parts ignore letter case, and may be escaped as in a URL. */
const keyOf = (name: string): string =>
  name.replaceAll('\\', '/').replaceAll('%20', ' ').replace(/^\//, '').toLowerCase();

export class Archive {
  private readonly view: DataView;
  private readonly entries = new Map<string, Entry>();
  private readonly texts = new Map<Entry, string>();
  private unzipped = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let end = bytes.length - END_BYTES;
    while (end >= 0 && this.long(end) !== END) end--;
    if (end < 0) throw new Error('the archive is cut short');
    const isZip64 = end >= LOCATOR_BYTES && this.long(end - LOCATOR_BYTES) === ZIP64_LOCATOR;
    let at = this.long(isZip64 ? this.long(end - LOCATOR_BYTES + 8) + 48 : end + 16);
    while (this.long(at) === ENTRY) {
      const extra = at + ENTRY_BYTES + this.short(at + 28);
      const extraEnd = extra + this.short(at + 30);
      let wide = extra;
      while (wide < extraEnd && this.short(wide) !== 1) wide += 4 + this.short(wide + 2);
      // The zip64 field holds, in this order and in 8 bytes each, those that the entry itself marks.
      const marked = [24, 20, 42].filter((field) => this.long(at + field) === IN_ZIP64);
      const [size, offset] = [20, 42].map((field) =>
        this.long(marked.includes(field) ? wide + 4 + 8 * marked.indexOf(field) : at + field),
      );
      const name = new TextDecoder().decode(bytes.subarray(at + ENTRY_BYTES, extra));
      this.entries.set(keyOf(name), { isStored: this.short(at + 10) === 0, size, offset });
      at = extraEnd + this.short(at + 32);
    }
  }

  /** Only what is asked for is unzipped. The limit counts what really comes out, whatever sizes the archive claims. */
  text(name: string): string | undefined {
    const entry = this.entries.get(keyOf(name));
    if (entry && !this.texts.has(entry)) this.texts.set(entry, this.inflated(entry));
    return entry && this.texts.get(entry);
  }

  private inflated({ isStored, size, offset }: Entry): string {
    const start = offset + LOCAL_BYTES + this.short(offset + 26) + this.short(offset + 28);
    const packed = this.bytes.subarray(start, start + size);
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let text = '';
    const take = (chunk: Uint8Array, isLast: boolean): void => {
      this.unzipped += chunk.length;
      if (this.unzipped > MAX_UNZIPPED_BYTES)
        throw fault`[file-too-large] unzipped, it is over the limit of ${MAX_UNZIPPED_BYTES / 2 ** 20} MB; keep only the sheets, rows and columns in use`;
      if (chunk.length > 0)
        decoder ??= new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[chunk[0]] ?? 'utf-8');
      text += decoder?.decode(chunk, { stream: !isLast }) ?? '';
    };
    const stream = isStored ? { push: take } : new Inflate(take);
    for (let at = 0; at < packed.length; at += PIECE_BYTES)
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    return text;
  }

  private short(at: number): number {
    return this.view.getUint16(at, true);
  }

  private long(at: number): number {
    return this.view.getUint32(at, true);
  }
}
