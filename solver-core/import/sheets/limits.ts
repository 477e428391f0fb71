export const MEGABYTE = 2 ** 20;

/** For each file. */
export const LIMITS = { megabytes: 50, unpackedMegabytes: 500, rows: 1_000_000, cells: 10_000_000 } as const;
