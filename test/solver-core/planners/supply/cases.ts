import { supply } from '../../../../solver-core/planners/supply/index.ts';
import { GROUPS } from '../../../../solver-core/planners/supply/tables.ts';
import { judgePlan, requireCase } from '../../../../solver-core/plans/judge.ts';
import { solve } from '../../../../solver-core/planners/methods.ts';
import type { SolveRequest } from '../../../../solver-core/plans/solve.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { settingsRows, withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';

const uses = (resident: number, suspected: number, mild: number, severe: number) => ({
  'Per resident': resident,
  'Per suspected': suspected,
  'Per mild': mild,
  'Per severe': severe,
});
const fares = { 'Resident cost per km': 1, 'Suspected cost per km': 1, 'Mild cost per km': 2, 'Severe cost per km': 5 };

/**
 * Town has 4 mild cases, who need 8 masks and 4 beds; it holds 2 and 1. Fort is open, 10 km away, with 4 masks and
 * 2 beds above its reserve. Depot is closed, with 3 masks to spare. Masks weigh 3/4 and cost 0.1 per km.
 */
export const town: Tables = {
  Hospitals: [{ Hospital: 'Town', Residents: 0, Suspected: 0, Mild: 4, Severe: 0 }],
  Military: [
    { Hospital: 'Fort', Open: true, 'Max mild': 3 },
    { Hospital: 'Depot', Open: false },
  ],
  Supplies: [
    { Supply: 'Mask', Movable: true, Weight: 3, ...uses(0, 0, 2, 0), 'Cost per km': 0.1 },
    { Supply: 'Bed', Movable: false, Weight: 1, ...uses(0, 0, 1, 0) },
  ],
  Stock: [
    { Hospital: 'Town', Supply: 'Mask', Quantity: 2 },
    { Hospital: 'Town', Supply: 'Bed', Quantity: 1 },
    { Hospital: 'Fort', Supply: 'Mask', Quantity: 6, Reserve: 2 },
    { Hospital: 'Fort', Supply: 'Bed', Quantity: 3, Reserve: 1 },
    { Hospital: 'Depot', Supply: 'Mask', Quantity: 3 },
    { Hospital: 'Depot', Supply: 'Bed', Quantity: 0 },
  ],
  Distances: [
    { From: 'Town', To: 'Fort', Km: 10 },
    { From: 'Depot', To: 'Town', Km: 30 },
    { From: 'Depot', To: 'Fort', Km: 5 },
  ],
  Settings: settingsRows({ Budget: 100, ...fares }),
};

export const ship = (From: string, To: string, Quantity: number, Supply = 'Mask'): Row => ({
  From,
  To,
  Supply,
  Quantity,
});
export const move = (From: string, To: string, People: number, Group = 'mild'): Row => ({ From, To, Group, People });

export const judge = (tables: Tables, Shipments: readonly Row[] = [], Transfers: readonly Row[] = []) =>
  judgePlan(supply, requireCase(supply, tables), { Shipments, Transfers }).evaluation!;

export const run = (tables: Tables, request: Partial<SolveRequest> = {}) =>
  solve({ planner: 'supply', tables, effort: { iterations: 30 }, ...request });

export const edited = (tables: Tables, table: string, row: number, cells: Row): Tables => ({
  ...tables,
  [table]: tables[table].map((old, at) => (at === row ? { ...old, ...cells } : old)),
});

/** A random case that uses every optional table, column and setting. `most` caps its headcounts and stocks. */
export function oddCase(seed: number, size = { civilian: 4, military: 3, supplies: 4, most: 30 }): Tables {
  const random = new Random(seed);
  const upTo = (most: number) => random.integer(0, most);
  const place = () =>
    random.chance(0.9) ? { Latitude: 30 + random.next() / 20, Longitude: 110 + random.next() / 20 } : {};
  const isTiny = size.most < 5;
  const count = (group: number) => (isTiny && group < 2 ? 0 : upTo(size.most));
  const Hospitals = range(size.civilian).map((at) => ({
    Hospital: `C${at}`,
    ...place(),
    ...Object.fromEntries(['Residents', 'Suspected', 'Mild', 'Severe'].map((column, group) => [column, count(group)])),
    Weight: random.pick(at === 0 ? [1, 2.5] : [0, 1, 1, 3]),
  }));
  const Military = range(size.military).map((at) => ({
    Hospital: `M${at}`,
    Open: random.chance(at === 0 ? 0.9 : isTiny ? 0 : 0.5),
    ...place(),
    ...Object.fromEntries(GROUPS.map((name, group) => [`Max ${name}`, count(group)])),
  }));
  const use = () => random.pick([0, 0.1, 0.35, 1, 2]);
  const Supplies = range(size.supplies).map((at) => ({
    Supply: `S${at}`,
    Movable: at % 2 === 0,
    Weight: random.integer(1, 9),
    ...uses(use(), use(), use(), use()),
    'Cost per km': random.pick([0, 0.05, 0.3, 1]),
  }));
  const names = [...Hospitals, ...Military].map((row) => row.Hospital);
  const pairs = Military.flatMap((row) => names.map((other) => [row.Hospital, other]));
  return {
    Hospitals,
    Military,
    Supplies,
    Stock: names.flatMap((Hospital) =>
      Supplies.filter(() => random.chance(0.9)).map(({ Supply }) => ({
        Hospital,
        Supply,
        Quantity: upTo(Hospital < 'M' ? size.most : 2 * size.most) + random.pick([0, 0, 0.5]),
        Reserve: Hospital < 'M' ? 0 : upTo(size.most / 2),
      })),
    ),
    Distances: pairs.filter(() => random.chance(0.3)).map(([From, To]) => ({ From, To, Km: upTo(12) })),
    Costs: pairs.flatMap(([From, To]) => [
      ...(random.chance(0.2) ? [{ From, To, Item: 'S0', 'Unit cost': upTo(9) }] : []),
      ...(random.chance(0.2) ? [{ From: To, To: From, Item: 'mild', 'Unit cost': upTo(9) }] : []),
    ]),
    Settings: settingsRows({
      Budget: size.most * random.pick([0, 3, 10, 30, 1e6]),
      'Minimum satisfaction': random.next(),
      'Road factor': 1.1,
      'Reserve serves patients': random.chance(0.5),
      ...fares,
    }),
  };
}

/** The same with what the paper lacks: a depot, stated needs, packs, what is on the way, and either kind of sharing. */
export function oddSharingCase(seed: number, size?: Parameters<typeof oddCase>[1]): Tables {
  const tables = oddCase(seed, size);
  const random = new Random(seed + 1);
  const most = size?.most ?? 30;
  const pairs = tables.Hospitals.flatMap(({ Hospital }) => tables.Supplies.map(({ Supply }) => ({ Hospital, Supply })));
  const isFree = random.chance(0.3);
  const Supplies = tables.Supplies.map((row) => ({
    ...row,
    'Pack size': random.pick([1, 1, 2, 3]),
    ...(isFree && { 'Cost per km': undefined }),
  }));
  return withSettings(
    {
      ...tables,
      Supplies,
      Costs: isFree ? [] : tables.Costs,
      Depots: [{ Depot: 'D', Latitude: 30, Longitude: 110 }],
      Stock: [
        ...tables.Stock.map((row) =>
          row.Hospital === 'C0' ? { ...row, Quantity: random.integer(0, 3 * most), Reserve: random.below(2) } : row,
        ),
        { Hospital: 'D', Supply: 'S0', Quantity: random.integer(0, 2 * most) },
      ],
      Needs: pairs
        .filter(() => random.chance(0.6))
        .map((pair) => ({ ...pair, Quantity: random.integer(0, (pair.Hospital === 'C0' ? 2 : 8) * most) / 2 })),
      Incoming: [{ From: random.pick([undefined, 'D', 'C0']), To: 'C1', Supply: 'S0', Quantity: random.below(most) }],
    },
    {
      Sharing: random.pick(['fair', 'fair', 'average']),
      'Hospitals share': random.chance(0.7),
      ...(random.chance(0.3) && { Budget: undefined }),
      ...(isFree && Object.fromEntries(Object.keys(fares).map((fare) => [fare, undefined]))),
    },
  );
}

/** Gowns in packs of 10. East and West are short; Central has 100 more than it needs, and the stockpile 500. */
export const gowns: Tables = {
  Hospitals: ['East', 'West', 'Central'].map((Hospital) => ({ Hospital })),
  Depots: [{ Depot: 'Stockpile' }],
  Supplies: [{ Supply: 'Gown', Unit: 'set', 'Pack size': 10 }],
  Needs: gownRows({ East: 1000, West: 200, Central: 100 }),
  Stock: gownRows({ East: 80, West: 40, Central: 200, Stockpile: 500 }),
  Settings: settingsRows({ Sharing: 'fair', 'Hospitals share': true }),
};

export function gownRows(quantities: Record<string, number>): Row[] {
  return Object.entries(quantities).map(([Hospital, Quantity]) => ({ Hospital, Supply: 'Gown', Quantity }));
}
