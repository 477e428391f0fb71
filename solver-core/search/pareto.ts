/** Scores to minimise. A front trades off the first two; otherwise earlier ones come first. */
export type Rank = readonly number[];

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a), Math.abs(b));

export function compareRanks(a: Rank, b: Rank): number {
  const decisive = a.findIndex((score, position) => !isClose(score, b[position]));
  return decisive < 0 ? 0 : a[decisive] - b[decisive];
}

/** The items that no other beats on both of the first two scores, best in the first score first. */
export function paretoFront<T>(items: readonly T[], rankOf: (item: T) => Rank): T[] {
  const ranked = items.map((item) => ({ item, rank: rankOf(item) })).sort((a, b) => compareRanks(a.rank, b.rank));
  let best: number | undefined;
  return ranked.flatMap(({ item, rank }) => {
    if (best !== undefined && (rank[1] > best || isClose(rank[1], best))) return [];
    best = rank[1];
    return [item];
  });
}

/** Drops the points that add least area until `most` remain, so the front stays dense where it bends. */
export function thinFront<T>(front: readonly T[], rankOf: (item: T) => Rank, most: number): T[] {
  const kept = front.map((item) => ({ item, rank: rankOf(item) }));
  while (kept.length > Math.max(2, most)) {
    let weakest = 1;
    let least = Infinity;
    for (let at = 1; at < kept.length - 1; at++) {
      const area = (kept[at + 1].rank[0] - kept[at].rank[0]) * (kept[at - 1].rank[1] - kept[at].rank[1]);
      if (area < least) [weakest, least] = [at, area];
    }
    kept.splice(weakest, 1);
  }
  return kept.map(({ item }) => item);
}

/** The position of the point that bulges furthest beyond the line between a front's ends. */
export function kneeOf(front: readonly Rank[]): number {
  if (front.length < 3) return 0;
  const [first, last] = [front[0], front[front.length - 1]];
  const distances = front.map(
    ([a, b]) => (a - first[0]) / (last[0] - first[0] || 1) + (b - last[1]) / (first[1] - last[1] || 1),
  );
  return distances.indexOf(Math.min(...distances));
}

/** The area that the points dominate, up to the reference point. */
export function hypervolume(points: readonly Rank[], reference: Rank): number {
  let ceiling = reference[1];
  let area = 0;
  for (const [a, b] of paretoFront(points, (point) => point)) {
    if (a >= reference[0] || b >= ceiling) continue;
    area += (reference[0] - a) * (ceiling - b);
    ceiling = b;
  }
  return area;
}
