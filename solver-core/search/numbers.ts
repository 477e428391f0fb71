export function sumOf<T>(items: ArrayLike<T>, valueOf: (item: T, position: number) => number): number {
  let total = 0;
  for (let position = 0; position < items.length; position++) total += valueOf(items[position], position);
  return total;
}

export const sum = (values: ArrayLike<number>): number => sumOf(values, (value) => value);

/** 0, 1, … `count` − 1. */
export const range = (count: number): number[] => Array.from({ length: count }, (_, position) => position);

export const zeros = (rows: number, columns: number): Float64Array[] =>
  Array.from({ length: rows }, () => new Float64Array(columns));

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Removes the dust of floating-point sums, so that 14.800000000000002 reads 14.8. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const rounded = (value: number, decimals: number): number => Math.round(value * 10 ** decimals) / 10 ** decimals;
