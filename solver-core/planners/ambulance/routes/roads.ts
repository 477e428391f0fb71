import { greatCircleKm } from '../../../tables/geography.ts';
import type { Place, Routing } from './problem.ts';

export interface Drive {
  readonly from: number;
  readonly to: number;
  readonly minutes: number;
}

function straightKm(from: Place, to: Place): number {
  const onGrid = Math.sqrt(
    ((from.east ?? NaN) - (to.east ?? NaN)) ** 2 + ((from.north ?? NaN) - (to.north ?? NaN)) ** 2,
  );
  return Number.isNaN(onGrid) ? (greatCircleKm(from, to) ?? Infinity) : onGrid;
}

/**
 * Driving minutes: as listed in either direction, else from positions, else by way of the hubs, since a sheet seldom
 * gives the drive between two homes. Infinite where nothing links two places.
 */
export function roadsBetween(
  places: readonly Place[],
  drives: readonly Drive[],
  minutesPerKm: number,
  hubs: readonly number[],
): Routing['minutesBetween'] {
  const pair = (from: number, to: number): number => from * places.length + to;
  const listed = new Map([
    ...drives.map(({ from, to, minutes }) => [pair(to, from), minutes] as const),
    ...drives.map(({ from, to, minutes }) => [pair(from, to), minutes] as const),
  ]);
  const direct = (from: number, to: number): number =>
    from === to ? 0 : (listed.get(pair(from, to)) ?? straightKm(places[from], places[to]) * minutesPerKm);

  const toHubs = new Map<number, number[]>();
  const minutesToHubs = (from: number): number[] => {
    const known = toHubs.get(from);
    if (known) return known;
    const minutes = hubs.map((hub) => direct(from, hub));
    for (const open = new Set(hubs.keys()); open.size > 0;) {
      const nearest = [...open].reduce((best, at) => (minutes[at] < minutes[best] ? at : best));
      open.delete(nearest);
      for (const at of open) minutes[at] = Math.min(minutes[at], minutes[nearest] + direct(hubs[nearest], hubs[at]));
    }
    toHubs.set(from, minutes);
    return minutes;
  };
  return (from, to) => {
    const minutes = direct(from, to);
    if (minutes < Infinity) return minutes;
    return minutesToHubs(from).reduce((least, first, at) => Math.min(least, first + direct(hubs[at], to)), Infinity);
  };
}
