import { range } from '../../../search/numbers.ts';
import { Random } from '../../../search/random.ts';
import { addDays } from '../../../tables/calendar.ts';
import { settingsRows } from '../../../tables/declare.ts';
import type { Language, Tables } from '../../../tables/declare.ts';
import { CENTRE_NAMES, DEPOT_NAME } from './names.ts';

const WEEKS = 13;
const START = '2027-11-29';
const SIZES = [1.3, 1, 1.15, 0.7, 0.9];

/** `weekly` is an average centre's use, which rises by `wave` times that at the winter's peak. Lots expire after so many days. */
const PRODUCTS = [
  {
    name: { en: 'Influenza vaccine', zh: '流感疫苗' },
    code: 'FV',
    weekly: 50,
    wave: 0.4,
    pack: 10,
    price: 32,
    life: 8,
    lotDays: [32, 63],
  },
  {
    name: { en: 'Oseltamivir', zh: '奥司他韦' },
    code: 'OS',
    weekly: 30,
    wave: 1.6,
    pack: 10,
    price: 18,
    lotDays: [18, 400],
  },
  {
    name: { en: 'Antigen tests', zh: '抗原试剂' },
    code: 'AG',
    weekly: 70,
    wave: 1.1,
    pack: 25,
    price: 4,
    life: 12,
    lotDays: [32, 90],
  },
];

/** The weeks in which the supplier rations oseltamivir, and what it then allows. */
const RATIONED_WEEKS = [1, 2, 3, 4, 5, 6, 7];
const RATION = 300;

/** A synthetic district through a winter wave. Hillside holds more of an old lot of vaccine than it can use. */
export function winter(language: Language): Tables {
  const random = new Random(2027);
  const depot = DEPOT_NAME[language];
  const centres = CENTRE_NAMES.map((name, at) => ({ Site: name[language], size: SIZES[at] }));
  const products = PRODUCTS.map((product) => ({ ...product, Product: product.name[language] }));
  const sites = [{ Site: depot, size: 0 }, ...centres];
  return {
    Sites: [
      { Site: depot, Role: 'depot', 'Lead time': 1, 'Shipment cost': 800 },
      ...centres.map(({ Site, size }) => ({
        Site,
        Role: 'centre',
        'Lead time': 1,
        Capacity: 100 * Math.round(12 * size),
        'Shipment cost': 200,
      })),
    ],
    Products: products.map(({ Product, price, pack, life }) => ({
      Product,
      'Shortage cost': 5 * price,
      'Pack size': pack,
      ...(life && { 'Shelf life': life }),
      'Waste cost': 1,
    })),
    Terms: products.flatMap(({ Product, price, pack }) => [
      { Site: depot, Product, 'Unit cost': price, 'Holding cost': price / 200, 'Minimum order': 10 * pack },
      ...centres.map(({ Site }) => ({ Site, Product, 'Holding cost': price / 100 })),
    ]),
    Lots: sites.flatMap(({ Site, size }, site) =>
      products.flatMap(({ Product, code, weekly, pack, lotDays }, product) =>
        lotDays.map((days, lot) => {
          const weeks = site === 4 && product === 0 && lot === 0 ? 7 : random.between(1, 1.8);
          return {
            Site,
            Product,
            Lot: `${code}27${lot === 0 ? '03' : '09'}`,
            Quantity: pack * Math.round(((size || 4) * weekly * weeks) / pack),
            Expires: addDays(START, days),
          };
        }),
      ),
    ),
    Demand: centres.flatMap(({ Site, size }) =>
      products.flatMap(({ Product, weekly, wave }) =>
        range(WEEKS).map((week) => {
          const Quantity = Math.round(
            size * weekly * (1 + wave * Math.exp(-(((week - 6) / 3) ** 2))) * random.between(0.95, 1.05),
          );
          return { Site, Product, Period: week + 1, Quantity, Deviation: Math.round(Quantity / 8) };
        }),
      ),
    ),
    History: [],
    Incoming: [],
    Supplier: RATIONED_WEEKS.map((Period) => ({ Product: products[1].Product, Period, 'At most': RATION })),
    Settings: settingsRows({ Periods: WEEKS, 'Start date': START, 'Closing cover': 1, Baseline: 'min-max' }),
  };
}
