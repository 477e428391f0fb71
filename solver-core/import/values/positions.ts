import { error, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';
import { placeOf } from '../sheets/origin.ts';
import type { Entry } from '../sheets/origin.ts';

/** About 300 km. */
const FAR_DEGREES = 3;
const FAR_AGAINST_USUAL = 20;

const median = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) / 2)];

/** Coordinates that were never filled in, that changed places, or that lie far from all the others. */
export function oddPositions(tables: ReadonlyMap<string, readonly Entry[]>): Finding[] {
  const points = [...tables].flatMap(([table, entries]) =>
    entries.flatMap((entry) => {
      const { Latitude: north, Longitude: east } = entry.row;
      return typeof north === 'number' && typeof east === 'number' ? [{ table, entry, north, east }] : [];
    }),
  );
  const given = points.filter(({ north, east }) => north !== 0 || east !== 0);
  const middle = { north: median(given.map(({ north }) => north)), east: median(given.map(({ east }) => east)) };
  const away = (north: number, east: number): number => Math.hypot(north - middle.north, east - middle.east);
  const far = Math.max(FAR_DEGREES, FAR_AGAINST_USUAL * median(given.map(({ north, east }) => away(north, east))));
  return points.flatMap(({ table, entry, north, east }) => {
    const place = { ...placeOf(entry, 'Latitude'), table, column: 'Latitude' };
    const values = { north, east };
    // A scenario may be laid out around 0, 0 on purpose.
    if (north === 0 && east === 0)
      return away(0, 0) <= FAR_DEGREES ? [] : [(given.length > 0 ? error : warning)('import:position.zero', {}, place)];
    if (Math.abs(north) > 90 && Math.abs(east) <= 90) return [error('import:position.swapped', values, place)];
    if (given.length < 3 || away(north, east) <= far) return [];
    return [warning(`import:position.${away(east, north) <= far ? 'swapped' : 'far'}`, values, place)];
  });
}
