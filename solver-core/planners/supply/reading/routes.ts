import type { InputOf } from '../../../tables/declare.ts';
import { error, warning } from '../../../tables/findings.ts';
import type { Finding } from '../../../tables/findings.ts';
import { roadKm } from '../../../tables/geography.ts';
import { firstFew } from '../../../tables/names.ts';
import { mayShip, mayTransfer, routeOf } from '../problem.ts';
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
      mayShip(city.hospitals[from], city.hospitals[to])
    )
      freight[supply][routeOf(city, from, to)] = cost;
    else if (group >= 0 && mayTransfer(city.hospitals[from], city.hospitals[to]))
      fares[group][routeOf(city, to, from)] = cost;
    else unused.push(row);
  });
  if (unused.length > 0)
    findings.push(warning('supply:data.unusedCosts', { count: unused.length }, { table: 'Costs', row: unused[0] }));
}

function checkRates({ tables }: Input, findings: Finding[]): void {
  const priced = new Set(tables.Costs.map((row) => row.Item));
  tables.Supplies.forEach(({ Supply: supply, Movable: isMovable, 'Cost per km': rate }, row) => {
    if (!isMovable || rate !== undefined) return;
    const place = { table: 'Supplies', row, column: 'Cost per km' };
    findings.push(
      priced.has(supply)
        ? warning('supply:data.listedRoutesOnly', { supply }, place)
        : error('supply:data.noRate', { supply }, place),
    );
  });
}

/** What it costs to move each supply and each group between every two hospitals. */
export function readRoutes(input: Input, city: City, findings: Finding[]): Routes {
  const { tables, settings } = input;
  const { hospitals, civilians } = city;
  const kmBetween = roadKm(tables.Distances, settings['Road factor']);
  const closedRoutes = (): Float64Array =>
    new Float64Array(hospitals.length * (hospitals.length - civilians)).fill(Infinity);
  const freight = city.supplies.map((supply) => (supply.isMovable ? closedRoutes() : new Float64Array()));
  const fares = GROUPS.map(closedRoutes);
  const supplyRates = tables.Supplies.map((row) => (row.Movable ? row['Cost per km'] : undefined));
  const groupRates = (['Resident', 'Suspected', 'Mild', 'Severe'] as const).map(
    (who) => settings[`${who} cost per km`],
  );

  const unmeasured: { route: number; from: Hospital; to: Hospital }[] = [];
  for (let military = civilians; military < hospitals.length; military++) {
    hospitals.forEach((to, other) => {
      const [from, route] = [hospitals[military], routeOf(city, military, other)];
      if (!mayShip(from, to)) return;
      const km = kmBetween(from, to);
      if (km === undefined) return void unmeasured.push({ route, from, to });
      supplyRates.forEach((rate, supply) => {
        if (rate !== undefined) freight[supply][route] = km * rate;
      });
      if (mayTransfer(to, from))
        groupRates.forEach((rate, group) => (fares[group][route] = kmBetween(to, from)! * rate));
    });
  }
  applyAgreedCosts(input, city, { freight, fares }, findings);
  checkRates(input, findings);

  const pairs = unmeasured
    .filter(({ route, from, to }) =>
      [...freight, ...(mayTransfer(to, from) ? fares : [])].some((costs) => costs[route] === Infinity),
    )
    .map(({ from, to }) => `${from.name} – ${to.name}`);
  const values = { count: pairs.length, pairs: firstFew(pairs) };
  if (pairs.length > 0) findings.push(warning('supply:data.noDistance', values, { table: 'Distances' }));
  return { freight, fares };
}
