/** Gathers digits into one number, and into a string once they outgrow it. Equal keys stand for equal tables. */
export class SuffixKey {
  private value = 0;
  private capacity = 1;
  private overflow = '';

  /** `digit` is below `radix`. Which radixes come may depend only on the number of blocks, which `take` gets. */
  add(digit: number, radix: number): void {
    if (this.capacity * radix > Number.MAX_SAFE_INTEGER) {
      this.overflow += `${this.value} `;
      this.value = 0;
      this.capacity = 1;
    }
    this.value = this.value * radix + digit;
    this.capacity *= radix;
  }

  /** Ends the key, and starts the next. */
  take(blocks: number, mostBlocks: number): number | string {
    this.add(blocks, mostBlocks + 1);
    const key = this.overflow === '' ? this.value : this.overflow + this.value;
    this.value = 0;
    this.capacity = 1;
    this.overflow = '';
    return key;
  }
}

/** Adds to the key all that a rule can still tell of a prefix with that many blocks. */
export type KeyWriter = (key: SuffixKey, blocks: number) => void;
