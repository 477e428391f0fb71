import type { Columns, Table } from './declare.ts';

const EARTH_RADIUS_KM = 6371;
const km = { en: 'km', zh: '公里' };

export const coordinateColumns = {
  Latitude: {
    type: 'number',
    zh: '纬度',
    optional: true,
    min: -90,
    max: 90,
    aliases: ['Lat'],
    help: {
      en: 'Degrees north. Not needed where Distances gives the road.',
      zh: '北纬度数。若“距离”表已给出路程，可不填。',
    },
  },
  Longitude: {
    type: 'number',
    zh: '经度',
    optional: true,
    min: -180,
    max: 180,
    aliases: ['Lon', 'Lng', 'Long'],
    help: {
      en: 'Degrees east. Not needed where Distances gives the road.',
      zh: '东经度数。若“距离”表已给出路程，可不填。',
    },
  },
} as const satisfies Columns;

export const roadFactorSetting = {
  'Road factor': {
    type: 'number',
    zh: '道路系数',
    default: 1.3,
    above: 0,
    help: { en: 'How much longer the road is than the straight line.', zh: '实际路程与直线距离之比。' },
  },
} as const satisfies Columns;

const distanceColumns = {
  From: { type: 'text', zh: '起点', help: { en: 'One end of the road.', zh: '路程的一端。' } },
  To: { type: 'text', zh: '终点', help: { en: 'The other end.', zh: '路程的另一端。' } },
  Km: {
    type: 'number',
    zh: '公里数',
    unit: km,
    min: 0,
    aliases: ['Distance', '距离'],
    help: { en: 'Length of the road.', zh: '路程长度。' },
  },
} as const satisfies Columns;

/** The Distances table between the places named in the given tables. */
export const distancesTable = (references: readonly string[]): Table & { columns: typeof distanceColumns } => ({
  zh: '距离',
  optional: true,
  key: ['From', 'To'],
  help: {
    en: 'Road distances. Either direction serves; other pairs are worked out from coordinates.',
    zh: '道路距离，任一方向均可；未列出的按经纬度估算。',
  },
  columns: {
    ...distanceColumns,
    From: Object.assign({ references }, distanceColumns.From),
    To: Object.assign({ references }, distanceColumns.To),
  },
});

export interface Location {
  readonly name: string;
  readonly latitude?: number;
  readonly longitude?: number;
}

export function greatCircleKm(from: Location, to: Location): number | undefined {
  if (from.latitude === undefined || from.longitude === undefined) return undefined;
  if (to.latitude === undefined || to.longitude === undefined) return undefined;
  const radians = Math.PI / 180;
  const northward = Math.sin(((to.latitude - from.latitude) * radians) / 2);
  const eastward = Math.sin(((to.longitude - from.longitude) * radians) / 2);
  const narrowing = Math.cos(from.latitude * radians) * Math.cos(to.latitude * radians);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(northward ** 2 + narrowing * eastward ** 2)));
}

/** Road km between two places: as listed in either direction, else from coordinates, else unknown. */
export function roadKm(
  listed: readonly { readonly From: string; readonly To: string; readonly Km: number }[],
  roadFactor: number,
): (from: Location, to: Location) => number | undefined {
  const byPair = new Map(listed.map((row) => [`${row.From}\u001f${row.To}`, row.Km]));
  return (from, to) => {
    const given = byPair.get(`${from.name}\u001f${to.name}`) ?? byPair.get(`${to.name}\u001f${from.name}`);
    if (given !== undefined) return given;
    const straight = greatCircleKm(from, to);
    return straight === undefined ? undefined : straight * roadFactor;
  };
}
