import { Random } from '../../search/random.ts';
import { datesFrom } from '../../tables/calendar.ts';
import { settingsRows } from '../../tables/declare.ts';
import type { Row, Tables } from '../../tables/declare.ts';

const START = '2027-01-04';
const DAYS = 42;

/** Name, km east and north of the centre, beds, maximum, outer radius, operating and expansion cost. */
const HOSPITALS = [
  ['Central Hospital', 0, 0, 70, 190, 20, 900, 6000],
  ['Infectious Diseases Hospital', 7, 5, 90, 260, 26, 700, 3500],
  ['University Hospital', -5, 3, 50, 140, 18, 1100, 8000],
  ['Riverside Hospital', 3, -7, 40, 130, 18, 750, 4500],
  ['West District Hospital', -12, -2, 30, 110, 16, 650, 4000],
  ['East District Hospital', 15, -2, 30, 100, 16, 650, 4200],
  ['North County Hospital', -3, 27, 24, 60, 16, 550, 3800],
  ['Exhibition Centre Field Hospital', 5, -1, 0, 200, 24, 450, 9000],
] as const;

/** Name, km east and north, patients a day at the peak, and the day of the peak. */
const ZONES = [
  ['Old Town', 0, 1, 16, 17],
  ['Station', 3, 2, 14, 16],
  ['University', -6, 4, 10, 19],
  ['Riverside', 2, -6, 13, 19],
  ['South Bank', -2, -10, 9, 22],
  ['West Gate', -10, 0, 11, 22],
  ['West Suburbs', -17, -4, 6, 25],
  ['Industrial Park', 11, 3, 10, 20],
  ['East Lake', 16, -4, 9, 23],
  ['Airport', 20, 4, 5, 24],
  ['North Gate', 0, 11, 9, 21],
  ['North County', -2, 26, 8, 26],
  ['Upper Valley', -9, 32, 4, 28],
  ['Far Hills', -28, 24, 1, 28],
] as const;

const located = (east: number, north: number): Row => ({
  Latitude: Number((31 + north / 111.2).toFixed(4)),
  Longitude: Number((113 + east / 95.3).toFixed(4)),
});

/** A synthetic city in one wave: Far Hills is out of reach, North County fills up, and the second grant comes late. */
export function sample(): Tables {
  const random = new Random(5);
  const dates = datesFrom(START, DAYS);
  const grants = new Map([
    [0, 7_200_000],
    [19, 12_000_000],
    [28, 8_500_000],
  ]);
  return {
    Hospitals: HOSPITALS.map(([Hospital, east, north, beds, most, radius, operating, expansion]) => ({
      Hospital,
      ...located(east, north),
      Beds: beds,
      'Max beds': most,
      'Safe occupancy': 0.85,
      'Inner radius': 8,
      'Outer radius': radius,
      'Operating cost': operating,
      'Expansion cost': expansion,
      Occupied: Math.round(0.4 * beds),
    })),
    Zones: ZONES.map(([Zone, east, north]) => ({ Zone, ...located(east, north) })),
    Demand: ZONES.flatMap(([Zone, , , peak, peakDay]) =>
      dates.map((date, day) => {
        const likely = peak * (0.1 + 0.9 * Math.exp(-(((day - peakDay) / 10) ** 2))) * random.between(0.9, 1.1);
        // The further ahead, the less is known.
        const spread = 0.15 + (0.3 * day) / DAYS;
        const [Low, Likely, High] = [1 - spread, 1, 1 + spread].map((factor) => Math.round(10 * factor * likely) / 10);
        return { Zone, Date: date, Likely, Low, High };
      }),
    ),
    Budget: [...grants].map(([day, Amount]) => ({ Date: dates[day], Amount })),
    Costs: [],
    Distances: [],
    Settings: settingsRows({
      'Start date': START,
      Days: DAYS,
      Confidence: 0.5,
      'Length of stay': 7,
      'Road factor': 1.3,
      Model: 'practical',
    }),
  };
}
