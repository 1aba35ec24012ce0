/**
 * The groups of nodes that all reach one another, by Tarjan's method (1972) with an explicit stack. A
 * lone node counts only if it has an edge to itself.
 */
export function cyclesIn(edges: readonly (readonly number[])[]): number[][] {
  const cycles: number[][] = [];
  const open: number[] = [];
  // The lowest place in `open` that each node reaches; Infinity once its group is closed.
  const lowest = edges.map(() => -1);
  const frames: { node: number; place: number; next: number }[] = [];
  const enter = (node: number): void => {
    const place = open.length;
    open.push(node);
    lowest[node] = place;
    frames.push({ node, place, next: 0 });
  };
  edges.forEach((_, start) => {
    if (lowest[start]! < 0) enter(start);
    while (frames.length) {
      const frame = frames.at(-1)!;
      const { node, place } = frame;
      const target = edges[node]![frame.next];
      if (target === undefined) {
        frames.pop();
        if (lowest[node] !== place) continue;
        const group = open.splice(place);
        for (const member of group) lowest[member] = Infinity;
        if (group.length > 1 || edges[node]!.includes(node)) cycles.push(group);
      } else if (lowest[target]! < 0) enter(target);
      else {
        lowest[node] = Math.min(lowest[node]!, lowest[target]!);
        frame.next++;
      }
    }
  });
  return cycles;
}
