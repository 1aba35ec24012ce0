/**
 * A sum of floats that loses nothing, so it depends on its terms alone, and a term can be taken out
 * again. It is an expansion (Shewchuk, 1997): floats that share no binary digit, the smallest first.
 */

/** A term this large is a whole number, and is summed as a bigint so that no float overflows. */
const HUGE = 2 ** 900;

export class ExactSum {
  /** How many terms there are. */
  count = 0;
  #parts: number[] = [];
  #huge = 0n;
  /** How many terms are NaN, Infinity and -Infinity. */
  #endless = new Map<number, number>();

  copy(): ExactSum {
    const copy = new ExactSum();
    copy.count = this.count;
    copy.#parts = this.#parts.slice();
    copy.#huge = this.#huge;
    copy.#endless = this.#endless;
    return copy;
  }

  /** Adds a term if `times` is 1, and takes it out if it is -1. */
  add(term: number, times: number): void {
    this.count += times;
    if (Math.abs(term) < HUGE) this.#grow(times * term);
    else if (Number.isFinite(term)) this.#huge += BigInt(times * term);
    else this.#endless = new Map(this.#endless).set(term, (this.#endless.get(term) ?? 0) + times);
  }

  #grow(term: number): void {
    const parts = this.#parts;
    let length = 0;
    let carried = term;
    for (let at = 0; at < parts.length; at++) {
      const sum = carried + parts[at]!;
      const lost = roundingError(carried, parts[at]!, sum);
      if (lost) parts[length++] = lost;
      carried = sum;
    }
    parts[length++] = carried;
    if (length < parts.length) parts.length = length;
  }

  get total(): number {
    let endless = 0;
    for (const [term, times] of this.#endless) if (times) endless += term;
    return endless === 0 ? Number(this.#huge) + nearestFloat(this.#parts) : endless;
  }
}

/** Exactly what `sum`, which is `a + b`, lacks. */
function roundingError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

function nearestFloat(parts: number[]): number {
  let total = 0;
  for (let at = parts.length - 1; at >= 0; at--) {
    const sum = total + parts[at]!;
    const lost = roundingError(total, parts[at]!, sum);
    total = sum;
    if (!lost) continue;
    // The smaller parts matter only if the sum lay halfway between two floats.
    const other = total + 2 * lost;
    const isHalfway = other - total === 2 * lost;
    const leansAway = at > 0 && Math.sign(parts[at - 1]!) === Math.sign(lost);
    return isHalfway && leansAway ? other : total;
  }
  return total;
}
