export interface DeliveryPath {
  readonly cost: number;
  readonly arrivals: readonly number[];
  /** The volume of need that cannot be stored between these deliveries, and so must be lost. */
  readonly uncovered: number;
}

/** The cheapest set of deliveries, given what each costs and a price on the need that storage cannot bridge. */
export function cheapestDeliveries(
  costs: readonly number[],
  need: Float64Array,
  room: Float64Array,
  price: number,
): DeliveryPath {
  const periods = costs.length;
  const best = [0];
  const uncovered = [0];
  const previous = [-1];
  for (let period = 0; period < periods; period++) {
    uncovered.push(uncovered[period] + need[period]);
    best.push(price * uncovered[period + 1]);
    previous.push(-1);
  }
  for (let from = 0; from < periods; from++) {
    let volume = 0;
    for (let to = from + 1; to <= periods; to++) {
      volume += need[to - 1];
      const excess = Math.max(0, volume - room[from]);
      const cost = best[from] + costs[from] + price * excess;
      if (cost >= best[to]) continue;
      best[to] = cost;
      previous[to] = from;
      uncovered[to] = uncovered[from] + excess;
    }
  }
  const arrivals: number[] = [];
  for (let at = previous[periods]; at >= 0; at = previous[at]) arrivals.push(at);
  return { cost: best[periods], arrivals, uncovered: uncovered[periods] };
}
