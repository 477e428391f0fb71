import { range, sum, sumOf } from '../../solver-core/search/numbers.ts';
import { Random } from '../../solver-core/search/random.ts';
import { settingsRows } from '../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { numbered } from '../../solver-core/tables/names.ts';

export interface DistrictShape {
  centres: number;
  products: number;
  periods?: number;
  seed?: number;
  /** Storage, in periods of average demand. */
  centreCover?: number;
  depotCover?: number;
  /** Packs, slow movers, cheap shortages, mixed lead times, thin opening stock and incoming stock. */
  isAwkward?: boolean;
  settings?: Row;
}

/** A synthetic district with seasonal demand, in the network of Liu et al. (2015). */
export function district(shape: DistrictShape): Tables {
  const { periods = 26, seed = 1, centreCover = 5, depotCover = 7, isAwkward = false } = shape;
  const random = new Random(seed);
  const cents = (low: number, high: number) => Math.round(100 * random.between(low, high)) / 100;
  const Products = range(shape.products).map((product) => ({
    Product: numbered('Vaccine', product),
    Volume: random.pick([1, 1, 1.5, 2]),
    'Shortage cost': isAwkward ? random.pick([8, 40, 300]) : 300,
    'Pack size': isAwkward ? random.pick([1, 10, 25]) : 1,
  }));
  const seasons = Products.map(() => ({
    peak: random.below(52),
    mean: isAwkward && random.chance(0.3) ? 6 : random.between(40, 100),
  }));
  const centres = range(shape.centres).map((centre) => {
    const size = random.between(0.6, 1.4);
    const demand = seasons.map(({ peak, mean }) =>
      range(periods).map((period) =>
        Math.round(size * mean * (1 + 0.4 * Math.cos(((period - peak) * Math.PI) / 26)) * random.between(0.9, 1.1)),
      ),
    );
    return {
      Site: numbered('Centre', centre),
      Role: 'centre',
      lead: isAwkward ? random.integer(0, 2) : 1,
      cover: centreCover,
      scale: 1,
      demand,
    };
  });
  const total = Products.map((_, product) =>
    range(periods).map((period) => sumOf(centres, ({ demand }) => demand[product][period])),
  );
  const sites = [
    { Site: 'Depot', Role: 'depot', lead: 2, cover: depotCover, scale: shape.centres, demand: total },
    ...centres,
  ];
  const usual = (demand: number[]) => sum(demand) / periods;
  return {
    Products,
    Sites: sites.map(({ Site, Role, lead, cover, scale, demand }) => ({
      Site,
      Role,
      'Lead time': lead,
      Capacity: Math.ceil(cover * sumOf(Products, ({ Volume }, product) => Volume * usual(demand[product]))),
      'Shipment cost': scale * random.integer(300, 550),
    })),
    Terms: sites.flatMap(({ Site, Role, cover, scale, demand }) =>
      Products.map(({ Product, Volume }, product) => ({
        Site,
        Product,
        'Opening stock': Math.floor(
          Math.min(0.7 * cover, random.between(isAwkward ? 0 : 2.2, 3.2)) * usual(demand[product]),
        ),
        'Order cost': scale * random.integer(70, 150),
        'Unit cost': cents(0.5 * Volume, Volume),
        'Holding cost': Role === 'depot' ? cents(0.2 * Volume, 0.35 * Volume) : cents(0.4 * Volume, 0.7 * Volume),
      })),
    ),
    Demand: centres.flatMap(({ Site, demand }) =>
      Products.flatMap(({ Product }, product) =>
        demand[product].map((Quantity, period) => ({ Site, Product, Period: period + 1, Quantity })),
      ),
    ),
    Incoming: (isAwkward ? sites : []).map(({ Site, cover, demand }) => {
      const product = random.below(Products.length);
      return {
        Site,
        Product: Products[product].Product,
        Period: random.integer(1, Math.min(4, periods)),
        Quantity: Math.floor(0.3 * cover * usual(demand[product])),
      };
    }),
    Settings: settingsRows({ Periods: periods, 'Demand deviation': 10, ...shape.settings }),
  };
}

/** The same district with short shelf lives, dated opening stock, minimum orders and a supplier who rations in spells. */
export function expiringDistrict(shape: DistrictShape): Tables {
  const tables = district({ depotCover: 9, ...shape });
  const { periods = 26, seed = 1 } = shape;
  const random = new Random(seed + 1);
  const usual = ({ Site, Product }: Row) =>
    sumOf(tables.Demand, (row) =>
      row.Product === Product && [row.Site, 'Depot'].includes(Site) ? Number(row.Quantity) : 0,
    ) / periods;
  return {
    ...tables,
    Products: tables.Products.map((row) => ({
      ...row,
      'Shortage cost': Math.min(80, Number(row['Shortage cost'])),
      'Shelf life': random.integer(4, 9),
      'Waste cost': random.integer(2, 9),
    })),
    Terms: tables.Terms.map((row) => ({ ...row, 'Minimum order': Math.round(random.between(0, 1.3) * usual(row)) })),
    Lots: tables.Terms.flatMap(({ Site, Product, 'Opening stock': opening }) =>
      [random.integer(1, 3), random.integer(4, 8)].map((last) => ({
        Site,
        Product,
        Quantity: Math.floor(Number(opening) * random.between(0.3, 0.5)),
        'Last period': last,
      })),
    ),
    Supplier: tables.Products.filter((_, product) => product % 2 === 0).flatMap(({ Product }) => {
      const [rate, spell] = [usual({ Site: 'Depot', Product }), random.below(8)];
      return range(periods).map((period) => ({
        Product,
        Period: period + 1,
        'At most': Math.round(rate * ((period + spell) % 8 < 3 ? 0.7 : 2.2)),
      }));
    }),
  };
}
