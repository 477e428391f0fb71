import { range, sum } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { datesFrom } from '../../solver-core/tables/calendar.ts';
import { settingsRows } from '../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';

export interface RegionShape {
  zones: number;
  hospitals: number;
  days: number;
  stay?: number;
  seed?: number;
  maxBeds?: number;
  /** The money beyond today's running costs, as a share of what running every bed from the first day would add. */
  funding?: number;
  model?: 'practical' | 'published';
  /** Also uses Occupied, Costs, Distances and a safe level for each hospital. */
  everyOption?: boolean;
}

/** A synthetic region in one wave that peaks near all its beds, with costs in the paper's ranges. */
export function syntheticRegion(shape: RegionShape): Tables {
  const { days, stay = 1, seed = 1, maxBeds = 220, funding = 0.6, model = 'practical', everyOption } = shape;
  const random = new Random(seed);
  const dates = datesFrom('2027-03-01', days);
  const tenths = (low: number, high: number) => Math.round(10 * random.between(low, high)) / 10;
  // The region grows with its hospitals, so that each zone is within reach of a handful.
  const degrees = 0.08 * Math.sqrt(shape.hospitals);
  const place = () => ({ Latitude: 30 + degrees * random.next(), Longitude: 110 + degrees * random.next() });
  const Hospitals = range(shape.hospitals).map((at) => {
    const Beds = Math.round(maxBeds * random.between(0.1, 0.3));
    return {
      Hospital: numbered('Hospital', at),
      ...place(),
      Beds,
      'Max beds': maxBeds,
      'Inner radius': 6,
      'Outer radius': random.integer(14, 26),
      'Operating cost': tenths(1, 8),
      'Expansion cost': tenths(2, 6),
      ...(everyOption && { Occupied: random.integer(0, Beds), 'Safe occupancy': random.pick([0.7, 0.85, 1]) }),
    };
  });
  const Zones = range(shape.zones).map((at) => ({ Zone: numbered('Zone', at), ...place() }));
  const Demand = Zones.flatMap(({ Zone }) => {
    const peak = (random.between(0.3, 1.4) * maxBeds * shape.hospitals) / (shape.zones * stay);
    const peakDay = days * random.between(0.4, 0.7);
    return dates.map((Date, day) => {
      const middle =
        peak * (0.1 + 0.9 * Math.exp(-(((day - peakDay) / (0.25 * days)) ** 2))) * random.between(0.9, 1.1);
      const [Low, Likely, likelyHigh, High] = [0.85, 0.95, 1.05, 1.25].map((factor) => Math.round(factor * middle));
      return { Zone, Date, Low, Likely, 'Likely high': likelyHigh, High };
    });
  });
  const running = sum(Hospitals.map((row) => row['Operating cost'] * (row.Beds + funding * (maxBeds - row.Beds))));
  // Dearer openings and cheaper running, so that today's beds stay affordable.
  const Costs = Hospitals.flatMap((row) =>
    dates
      .filter(() => everyOption && random.chance(0.4))
      .map((Date) => ({
        Hospital: row.Hospital,
        Date,
        'Operating cost': tenths(0.5, row['Operating cost']),
        'Expansion cost': tenths(0, 30),
      })),
  );
  const Distances = Zones.filter(() => everyOption).map(({ Zone }) => ({
    From: random.pick(Hospitals).Hospital,
    To: Zone,
    Km: tenths(1, 30),
  }));
  return {
    Hospitals,
    Zones,
    Demand,
    Budget: dates.map((Date) => ({ Date, Amount: Math.ceil(running) })),
    Costs,
    Distances,
    Settings: settingsRows({ 'Start date': dates[0], Days: days, 'Length of stay': stay, Model: model }),
  };
}

/**
 * The same region with two kinds of bed, lead days, and most of its room in wards. `funding` is now the money beyond
 * today's running costs as a share of what running every ward throughout would add.
 */
export function wardRegion(shape: RegionShape): Tables {
  const { stay = 6, seed = 1, maxBeds = 220, funding = 0.3, days } = shape;
  const region = syntheticRegion({ ...shape, stay });
  const random = new Random(seed + 1);
  const sized = (low: number, high: number) => Math.max(1, Math.round(maxBeds * random.between(low, high)));
  const Wards = region.Hospitals.flatMap(({ Hospital, 'Operating cost': cost }) => {
    const ward = (name: string, Kind: string, Beds: number, lead: number, opening: number, factor: number) => ({
      Ward: `${Hospital} ${name}`,
      Hospital,
      Kind,
      Beds,
      'Open now': lead === 0,
      'Lead days': Math.ceil((lead * days * random.between(0.6, 1.4)) / 60),
      'Opening cost': Math.round(Beds * opening * random.between(0.6, 1.4)),
      'Operating cost': Math.round(10 * factor * Number(cost)) / 10,
    });
    const hall = random.chance(0.3) ? [ward('hall', 'General', sized(0.8, 1.4), 16, 20, 0.7)] : [];
    const intensive = [
      ward('ICU', 'Intensive', sized(0.04, 0.09), 0, 0, 4),
      ward('theatres', 'Intensive', sized(0.07, 0.16), 10, 150, 3.5),
    ];
    return [ward('wing', 'General', sized(0.2, 0.4), 6, 25, 1.1), ...hall, ...(random.chance(0.6) ? intensive : [])];
  });
  const running = (rows: readonly Row[]) => sum(rows.map((row) => Number(row.Beds) * Number(row['Operating cost'])));
  const Amount = Math.ceil(
    running([...region.Hospitals, ...Wards.filter((row) => row['Open now'])]) +
      funding * running(Wards.filter((row) => !row['Open now'])),
  );
  return {
    ...region,
    Hospitals: region.Hospitals.map((row) => ({
      ...row,
      'Max beds': Number(row.Beds) + sized(0.05, 0.12),
      'Lead days': random.integer(1, 3),
    })),
    Kinds: [
      { Kind: 'General', 'Length of stay': stay, Weight: 1 },
      { Kind: 'Intensive', 'Length of stay': Math.ceil(1.5 * stay), Weight: 5 },
    ],
    Wards,
    Demand: region.Demand.flatMap(({ Zone, Date, Likely }) => [
      { Zone, Date, Kind: 'General', Likely },
      { Zone, Date, Kind: 'Intensive', Likely: Math.floor(0.07 * Number(Likely) + random.next()) },
    ]),
    Budget: region.Budget.map((row) => ({ ...row, Amount })),
  };
}

/** What hospitals' reports give: each hospital is its own zone, with no costs, budget or coordinates. */
export function reportedRegion(shape: Omit<RegionShape, 'zones'>): Tables {
  const { Hospitals, Kinds, Wards, Demand, Settings } = wardRegion({ ...shape, zones: shape.hospitals });
  const named = (zone: unknown) => String(zone).replace('Zone', 'Hospital');
  return {
    Hospitals: Hospitals.map(({ Hospital, Beds }) => ({
      Hospital,
      Beds,
      'Max beds': 4 * Number(Beds),
      Occupied: Math.round(0.7 * Number(Beds)),
      'Lead days': 3,
    })),
    Zones: Hospitals.map(({ Hospital }) => ({ Zone: Hospital })),
    Kinds,
    Wards: Wards.filter(({ Kind }) => Kind === 'Intensive').map(
      ({ 'Opening cost': opening, 'Operating cost': operating, ...row }) => row,
    ),
    Demand: Demand.map((row) => ({ ...row, Zone: named(row.Zone) })),
    Settings,
  };
}
