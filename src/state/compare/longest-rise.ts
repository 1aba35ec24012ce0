/** A longest subsequence of `items` in which `heightOf` rises. O(n log n). */
export function longestRise<T>(items: Iterable<T>, heightOf: (item: T) => number): T[] {
  type Link = { item: T; height: number; before: Link | undefined };
  // `ends[k]` is the lowest end of a rise of k + 1 items.
  const ends: Link[] = [];
  for (const item of items) {
    const height = heightOf(item);
    const low = firstWhere(ends, (end) => end.height >= height);
    ends[low] = { item, height, before: ends[low - 1] };
  }
  const rise: T[] = [];
  for (let link = ends.at(-1); link; link = link.before) rise.push(link.item);
  return rise.reverse();
}

/** The index from which `test` holds for all of `items`. O(log n). */
export function firstWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
