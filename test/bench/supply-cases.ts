import { generateCity } from '../../solver-core/planners/supply/samples/military-city.ts';
import type { CitySize } from '../../solver-core/planners/supply/samples/military-city.ts';

/** The sizes of the four instances of Ling et al. (2021), whose data are not published. */
export const TABLE_2: readonly CitySize[] = [
  { civilian: 39, open: 3, closed: 2, residents: 1_600_000, movable: 12, fixed: 7 },
  { civilian: 42, open: 4, closed: 2, residents: 3_200_000, movable: 12, fixed: 9 },
  { civilian: 58, open: 5, closed: 3, residents: 6_900_000, movable: 11, fixed: 8 },
  { civilian: 58, open: 6, closed: 2, residents: 10_700_000, movable: 13, fixed: 10 },
];

export const cityOf = (size: CitySize) => generateCity(size, size.civilian);
