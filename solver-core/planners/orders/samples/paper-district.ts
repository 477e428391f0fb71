import { range, sumOf } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { CENTRE_NAMES, DEPOT_NAME, VACCINE_NAMES } from './names.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Tables } from '../../../tables/declare.ts';

const WEEKS = 26;

/** `weekly` is an average centre's doses; demand swings by `swing` and is highest in week `peak`. */
const VACCINE_TERMS = [
  { volume: 1, pack: 10, shortageCost: 30, weekly: 80, swing: 0.65, peak: 9 },
  { volume: 1, pack: 10, shortageCost: 40, weekly: 55, swing: 0.1, peak: 3 },
  { volume: 1.5, pack: 5, shortageCost: 45, weekly: 40, swing: 0.2, peak: 1 },
  { volume: 1, pack: 10, shortageCost: 40, weekly: 60, swing: 0.1, peak: 22 },
  { volume: 2, pack: 5, shortageCost: 90, weekly: 32, swing: 0.3, peak: 0 },
];

const CENTRE_TERMS = [
  { size: 1.3, capacity: 2100, shipmentCost: 380 },
  { size: 1, capacity: 1250, shipmentCost: 320 },
  { size: 1.15, capacity: 1900, shipmentCost: 450 },
  { size: 0.7, capacity: 1300, shipmentCost: 620 },
  { size: 0.9, capacity: 1500, shipmentCost: 400 },
];

/** A synthetic district through the influenza season. Hillside begins nearly out of rabies vaccine. */
export function paperDistrict(language: Language): Tables {
  const depot = DEPOT_NAME[language];
  const vaccines = VACCINE_TERMS.map((terms, at) => ({ ...terms, name: VACCINE_NAMES[at][language] }));
  const centres = CENTRE_TERMS.map((terms, at) => ({ ...terms, name: CENTRE_NAMES[at][language] }));
  const random = new Random(2015);
  const cents = (low: number, high: number): number => Math.round(100 * random.between(low, high)) / 100;
  const lines = centres.flatMap((centre) =>
    vaccines.map((vaccine) => {
      const { weekly, swing, peak } = vaccine;
      const season = (week: number): number => 1 + swing * Math.cos((2 * Math.PI * (week - peak)) / 34);
      const demand = range(WEEKS).map((week) =>
        Math.round(centre.size * weekly * season(week) * random.between(0.93, 1.07)),
      );
      return { centre, vaccine, demand };
    }),
  );
  const depotTerms = vaccines.map((vaccine) => ({
    Site: depot,
    Product: vaccine.name,
    'Opening stock':
      50 * Math.round(sumOf(lines, (line) => (line.vaccine === vaccine ? 2.2 * line.demand[2] : 0)) / 50),
    'Order cost': 10 * random.integer(40, 70),
    'Unit cost': cents(0.6 * vaccine.volume, 0.9 * vaccine.volume),
    'Holding cost': cents(0.2 * vaccine.volume, 0.28 * vaccine.volume),
  }));
  const centreTerms = lines.map(({ centre, vaccine, demand }) => ({
    Site: centre.name,
    Product: vaccine.name,
    'Opening stock':
      centre === centres[3] && vaccine === vaccines[4] ? 12 : Math.round(demand[0] * random.between(2.2, 3.2)),
    'Order cost': 10 * random.integer(6, 12),
    'Unit cost': cents(0.5 * vaccine.volume, 0.8 * vaccine.volume),
    'Holding cost': cents(0.42 * vaccine.volume, 0.6 * vaccine.volume),
  }));
  return {
    Sites: [
      { Site: depot, Role: 'depot', 'Lead time': 2, Capacity: 12_000, 'Shipment cost': 2000 },
      ...centres.map(({ name, capacity, shipmentCost }) => ({
        Site: name,
        Role: 'centre',
        'Lead time': 1,
        Capacity: capacity,
        'Shipment cost': shipmentCost,
      })),
    ],
    Products: vaccines.map(({ name, volume, shortageCost, pack }) => ({
      Product: name,
      Volume: volume,
      'Shortage cost': shortageCost,
      'Pack size': pack,
    })),
    Terms: [...depotTerms, ...centreTerms],
    Demand: lines.flatMap(({ centre, vaccine, demand }) =>
      demand.map((Quantity, week) => ({
        Site: centre.name,
        Product: vaccine.name,
        Period: week + 1,
        Quantity,
        // Influenza is the hardest to forecast; the others take the setting.
        ...(vaccine === vaccines[0] && { Deviation: Math.round(Quantity / 4) }),
      })),
    ),
    History: [],
    Incoming: [{ Site: depot, Product: vaccines[0].name, Period: 2, Quantity: 600 }],
    Settings: settingsRows({
      Periods: WEEKS,
      'Start date': '2027-09-06',
      'Days per period': 7,
      'Demand deviation': 10,
      'Review interval': 2,
    }),
  };
}
