// Nearest points of the simple sets that the relaxation's variables live in. Both work in place.

/** The nearest flows that are not negative and add up to at most `most` (Michelot's method). */
export function projectFlows(flows: Float64Array, from: number, to: number, most: number): void {
  let cut = 0;
  let active = to - from + 1;
  for (;;) {
    let total = 0;
    let count = 0;
    for (let at = from; at < to; at++) {
      if (flows[at] <= cut) continue;
      total += flows[at];
      count++;
    }
    if (count >= active || total <= most) break;
    cut = (total - most) / count;
    active = count;
  }
  for (let at = from; at < to; at++) flows[at] = flows[at] > cut ? flows[at] - cut : 0;
}

/** The nearest series that never falls and keeps between two rising limits (pooling adjacent violators). */
export function projectRising(series: Float64Array, lower: ArrayLike<number>, upper: ArrayLike<number>): void {
  const [starts, totals, levels]: number[][] = [[], [], []];
  let blocks = 0;
  for (let at = 0; at < series.length; at++) {
    let start = at;
    let total = series[at];
    let level = Math.min(upper[at], Math.max(lower[at], total));
    while (blocks > 0 && levels[blocks - 1] > level) {
      start = starts[--blocks];
      total += totals[blocks];
      level = Math.min(upper[start], Math.max(lower[at], total / (at - start + 1)));
    }
    starts[blocks] = start;
    totals[blocks] = total;
    levels[blocks++] = level;
  }
  for (let at = series.length - 1; at >= 0; at--) {
    if (at < starts[blocks - 1]) blocks--;
    series[at] = levels[blocks - 1];
  }
}
