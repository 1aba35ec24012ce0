/** Sorting rows by integer codes, which travel with them, so that every pass reads memory in order. */

/** A run this short is sorted by insertion. */
const FEW = 24;

/** A run is dealt into at most `2 ** PILE_BITS` piles at a time, which stay in the processor's cache. */
const PILE_BITS = 11;

const bitsIn = (number: number): number => 32 - Math.clz32(number);

export class RunSorter {
  /** Room for the codes and the rows of a run that is being dealt. */
  private spare = new Int32Array();

  /** It sorts both arrays in place. No code is negative. */
  constructor(
    private readonly codes: Int32Array,
    private readonly rows: Int32Array,
  ) {}

  /** Deals by the leading bits in which the codes differ, and then sorts each pile. O(n), as codes have 31 bits. */
  sort(start: number, end: number): void {
    if (end - start <= FEW) return this.insert(start, end);
    const [least, most] = this.boundsOf(start, end);
    if (least === most) return;
    const shift = Math.max(bitsIn(most - least) - Math.min(bitsIn(end - start), PILE_BITS), 0);
    const ends = this.pileSizes(start, end, least, shift, ((most - least) >> shift) + 1);
    // Each pile's size becomes its next free place, and so at last its end.
    for (let pile = 0, at = start; pile < ends.length; pile++) {
      const size = ends[pile]!;
      ends[pile] = at;
      at += size;
    }
    this.deal(start, end, least, shift, ends);
    if (!shift) return;
    for (let pile = 0; pile < ends.length; pile++)
      this.sort(pile ? ends[pile - 1]! : start, ends[pile]!);
  }

  private insert(start: number, end: number): void {
    const { codes, rows } = this;
    for (let at = start + 1; at < end; at++) {
      const code = codes[at]!;
      const row = rows[at]!;
      let to = at;
      for (; to > start && codes[to - 1]! > code; to--) {
        codes[to] = codes[to - 1]!;
        rows[to] = rows[to - 1]!;
      }
      codes[to] = code;
      rows[to] = row;
    }
  }

  private boundsOf(start: number, end: number): [least: number, most: number] {
    const { codes } = this;
    let least = codes[start]!;
    let most = least;
    for (let at = start; at < end; at++) {
      least = Math.min(least, codes[at]!);
      most = Math.max(most, codes[at]!);
    }
    return [least, most];
  }

  private pileSizes(
    start: number,
    end: number,
    least: number,
    shift: number,
    piles: number,
  ): number[] {
    const { codes } = this;
    const sizes = new Array<number>(piles).fill(0);
    for (let at = start; at < end; at++) sizes[(codes[at]! - least) >> shift]!++;
    return sizes;
  }

  private deal(start: number, end: number, least: number, shift: number, next: number[]): void {
    const { codes, rows } = this;
    const count = end - start;
    if (this.spare.length < 2 * count) this.spare = new Int32Array(2 * count);
    const { spare } = this;
    spare.set(codes.subarray(start, end));
    spare.set(rows.subarray(start, end), count);
    for (let at = 0; at < count; at++) {
      const code = spare[at]!;
      const to = next[(code - least) >> shift]!++;
      codes[to] = code;
      rows[to] = spare[count + at]!;
    }
  }
}
