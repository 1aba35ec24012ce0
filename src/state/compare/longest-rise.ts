/** A longest subsequence of `items` in which `heightOf` rises. O(n log n). */
export function longestRise<T>(items: Iterable<T>, heightOf: (item: T) => number): T[] {
  type Link = { item: T; height: number; before: Link | undefined };
  // `ends[k]` is the lowest end of a rise of k + 1 items.
  const ends: Link[] = [];
  for (const item of items) {
    const height = heightOf(item);
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]!.height < height) low = middle + 1;
      else high = middle;
    }
    ends[low] = { item, height, before: ends[low - 1] };
  }
  const rise: T[] = [];
  for (let link = ends.at(-1); link; link = link.before) rise.push(link.item);
  return rise.reverse();
}
