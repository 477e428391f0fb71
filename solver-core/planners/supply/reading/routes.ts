import type { InputOf } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { roadKm } from '../../../tables/geography.ts';
import { firstFew } from '../../../tables/names.ts';
import { giverCount, mayShip, mayTransfer, placeOfGiver, routeOf } from '../problem.ts';
import type { Hospital, Problem } from '../problem.ts';
import { GROUP_NAMES, GROUPS } from '../tables.ts';
import type { schema } from '../tables.ts';

type Input = InputOf<typeof schema>;
type Routes = Pick<Problem, 'freight' | 'fares'>;
type City = Omit<Problem, keyof Routes>;

const SHORT_NAMES = [['resident', '居民'], ['疑似'], ['轻症'], ['重症']];

const groupNamed = (name: string): number =>
  GROUPS.findIndex((group, at) =>
    [group, ...Object.values(GROUP_NAMES[group]), ...SHORT_NAMES[at]].includes(name.toLowerCase()),
  );

function applyAgreedCosts({ tables }: Input, city: City, { freight, fares }: Routes, findings: Finding[]): void {
  const unused: number[] = [];
  tables.Costs.forEach(({ From, To, Item: item, 'Unit cost': cost }, row) => {
    const [from, to] = [city.hospitalAt.get(From)!, city.hospitalAt.get(To)!];
    const [supply, group] = [city.supplyAt.get(item), groupNamed(item)];
    if (supply === undefined && group < 0)
      findings.push(error('supply:data.unknownItem', { item }, { table: 'Costs', row, column: 'Item' }));
    else if (
      supply !== undefined &&
      city.supplies[supply].isMovable &&
      mayShip(city, city.hospitals[from], city.hospitals[to])
    )
      freight[supply][routeOf(city, from, to)] = cost;
    else if (group >= 0 && mayTransfer(city.hospitals[from], city.hospitals[to]))
      fares[group][routeOf(city, to, from)] = cost;
    else unused.push(row);
  });
  if (unused.length > 0)
    findings.push(warning('supply:data.unusedCosts', { count: unused.length }, { table: 'Costs', row: unused[0] }));
}

/** Each supply's cost per km: undefined for one that is fixed, or that goes only on the routes priced in Costs. */
function supplyRatesOf({ tables }: Input, findings: Finding[]): (number | undefined)[] {
  const priced = new Set(tables.Costs.map((row) => row.Item));
  return tables.Supplies.map(({ Supply: supply, Movable: isMovable, 'Cost per km': rate }, row) => {
    if (!isMovable) return undefined;
    if (rate !== undefined || !priced.has(supply)) return rate ?? 0;
    findings.push(
      warning('supply:data.listedRoutesOnly', { supply }, { table: 'Supplies', row, column: 'Cost per km' }),
    );
    return undefined;
  });
}

/** What is free needs no distance. What is not cannot go where the distance is unknown. */
const costOver = (km: number | undefined, rate: number): number =>
  rate === 0 ? 0 : km === undefined ? Infinity : km * rate;

/** What it costs to move each supply and each group between every two places. */
export function readRoutes(input: Input, city: City, findings: Finding[]): Routes {
  const { tables, settings } = input;
  const { hospitals } = city;
  const givers = giverCount(city);
  const closedRoutes = (): Float64Array => new Float64Array(hospitals.length * givers).fill(Infinity);
  const freight = city.supplies.map((supply) => (supply.isMovable ? closedRoutes() : new Float64Array()));
  const fares = GROUPS.map(closedRoutes);
  const supplyRates = supplyRatesOf(input, findings);
  const groupRates = (['Resident', 'Suspected', 'Mild', 'Severe'] as const).map(
    (who) => settings[`${who} cost per km`],
  );
  const hasRates = [...supplyRates, ...groupRates].some(Boolean);
  const isUncharted =
    tables.Distances.length + tables.Costs.length === 0 &&
    hospitals.every(({ latitude, longitude }) => latitude === undefined || longitude === undefined);
  if (hasRates && isUncharted) findings.push(warning('supply:data.uncharted', {}, { table: 'Distances' }));
  const kmBetween = isUncharted || !hasRates ? (): number => 0 : roadKm(tables.Distances, settings['Road factor']);

  const unmeasured: { route: number; from: Hospital; to: Hospital }[] = [];
  for (let giver = 0; giver < givers; giver++) {
    const from = hospitals[placeOfGiver(city, giver)];
    hospitals.forEach((to, other) => {
      if (!mayShip(city, from, to)) return;
      const [km, route] = [kmBetween(from, to), other * givers + giver];
      if (km === undefined) unmeasured.push({ route, from, to });
      supplyRates.forEach((rate, supply) => {
        if (rate !== undefined) freight[supply][route] = costOver(km, rate);
      });
      if (mayTransfer(to, from))
        groupRates.forEach((rate, group) => (fares[group][route] = costOver(kmBetween(to, from), rate)));
    });
  }
  applyAgreedCosts(input, city, { freight, fares }, findings);

  const pairs = unmeasured
    .filter(({ route, from, to }) =>
      [...freight, ...(mayTransfer(to, from) ? fares : [])].some((costs) => costs[route] === Infinity),
    )
    .map(({ from, to }) => `${from.name} – ${to.name}`);
  const values = { count: pairs.length, pairs: firstFew(pairs) };
  if (pairs.length > 0) findings.push(warning('supply:data.noDistance', values, { table: 'Distances' }));
  return { freight, fares };
}
