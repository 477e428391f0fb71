import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { supply } from '../../../../solver-core/planners/supply/index.ts';
import type { SupplyPlan } from '../../../../solver-core/planners/supply/tables.ts';
import { readScenario, requireCase } from '../../../../solver-core/plans/judge.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { edited, judge, move, ship, town } from './cases.ts';

const cutOff = { ...town, Distances: town.Distances.slice(2) };
const satisfactionOf = (...plan: Parameters<typeof judge>) => judge(...plan).objectives.satisfaction;

describe('objectives', () => {
  test('with nothing moved, Town has a quarter of both supplies and empty Fort counts as satisfied', () => {
    expect(judge(town).objectives).toEqual({ satisfaction: (0.25 + 1) / 2, cost: 0 });
  });

  test('shipments raise stock and transfers lower need', () => {
    // Town keeps 2 cases: masks 4/4, beds 1/2. Fort's 2 cases need 4 masks and it has 4 − 2 + 1.
    const { objectives, indicators } = judge(
      town,
      [ship('Fort', 'Town', 2), ship('Depot', 'Fort', 1)],
      [move('Town', 'Fort', 2)],
    );
    expect(objectives.satisfaction).toBeCloseTo((0.75 + 0.25 / 2 + 0.75 * 0.75 + 0.25) / 2, 10);
    expect(objectives.cost).toBe(2 * 1 + 0.5 + 2 * 20);
    expect(indicators).toMatchObject({ worstOff: 0.8125, patientsMoved: 2, shipments: 2, transferCost: 40 });
  });

  test('the reserve serves patients only when the setting says so', () => {
    // Fort gives away its 4 spare masks; its one patient needs 2, which is just its reserve.
    const plan = [[ship('Fort', 'Town', 4)], [move('Town', 'Fort', 1)]] as const;
    const allowed = withSettings(town, { 'Reserve serves patients': true });
    expect(satisfactionOf(allowed, ...plan) - satisfactionOf(town, ...plan)).toBeCloseTo(0.75 / 2, 10);
  });

  test('a delivery to a hospital below its reserve refills that first', () => {
    // Fort is 2 masks under its reserve, so of 3 delivered its patient has 1 of the 2 needed.
    const { details } = judge(
      edited(town, 'Stock', 2, { Reserve: 8 }),
      [ship('Depot', 'Fort', 3)],
      [move('Town', 'Fort', 1)],
    );
    expect(details.after.met[1][0]).toBe(0.5);
  });

  test('a weight counts a civilian hospital so many times', () => {
    expect(satisfactionOf(edited(town, 'Hospitals', 0, { Weight: 3 }))).toBe((3 * 0.25 + 1) / 4);
  });

  test('an agreed price replaces distance × rate, for a supply and for a group named in Chinese', () => {
    const Costs = [
      { From: 'Fort', To: 'Town', Item: 'Mask', 'Unit cost': 7 },
      { From: 'Town', To: 'Fort', Item: '轻症', 'Unit cost': 3 },
    ];
    expect(judge({ ...town, Costs }, [ship('Fort', 'Town', 2)], [move('Town', 'Fort', 1)]).objectives.cost).toBe(17);
  });

  test('without a listed distance, a tenth of a degree of latitude is 11.119 km × the road factor', () => {
    const placed = edited(edited(town, 'Hospitals', 0, { Latitude: 30, Longitude: 110 }), 'Military', 0, {
      Latitude: 30.1,
      Longitude: 110,
    });
    expect(judge({ ...placed, Distances: [] }, [ship('Fort', 'Town', 1)]).objectives.cost).toBeCloseTo(
      11.119 * 0.13,
      3,
    );
  });
});

describe('rules', () => {
  const roomy = edited(town, 'Stock', 3, { Quantity: 99 });
  const broken: [string, Tables, Row[], Row[], string?][] = [
    ['reserve', town, [ship('Fort', 'Town', 5)], [], 'Shipments'],
    ['fixed', town, [], [move('Town', 'Fort', 3)], 'Transfers'],
    ['intake', roomy, [], [move('Town', 'Fort', 4)], 'Transfers'],
    ['notThere', edited(town, 'Hospitals', 0, { Mild: 1 }), [], [move('Town', 'Fort', 2)], 'Transfers'],
    ['notOpen', town, [], [move('Town', 'Depot', 1)], 'Transfers'],
    ['notMovable', town, [ship('Fort', 'Town', 1, 'Bed')], [], 'Shipments'],
    ['wrongWay', town, [ship('Fort', 'Depot', 1)], [], 'Shipments'],
    ['noRoute', cutOff, [ship('Fort', 'Town', 1)], [], 'Shipments'],
    ['budget', withSettings(town, { Budget: 19 }), [], [move('Town', 'Fort', 1)]],
  ];
  test.each(broken)('%s is the one rule that its plan breaks', (rule, tables, shipments, transfers, table) => {
    const errors = judge(tables, shipments, transfers).findings.filter(isError);
    expect(errors).toMatchObject([{ code: `supply:rule.${rule}`, ...(table && { table, row: 0 }) }]);
  });

  test('an open hospital may pass on what a closed one delivers', () => {
    expect(judge(town, [ship('Fort', 'Town', 7), ship('Depot', 'Fort', 3)]).findings.filter(isError)).toEqual([]);
  });
});

describe('causes', () => {
  const causes = (...plan: Parameters<typeof judge>) => judge(...plan).details.balances.map(({ cause }) => cause);

  test('each shortfall of masks and of beds names what holds it', () => {
    expect(causes(town)).toEqual(['spend', 'spend']);
    expect(causes(withSettings(town, { Budget: 0 }))).toEqual(['budget', 'budget']);
    expect(causes(cutOff)).toEqual(['route', 'route']);
    // Two cases fill Fort's beds and need all its masks; Depot has none.
    expect(causes(edited(town, 'Stock', 4, { Quantity: 0 }), [], [move('Town', 'Fort', 2)])).toEqual([
      'stock',
      'intake',
    ]);
    expect(causes(town, [ship('Fort', 'Town', 4), ship('Depot', 'Town', 2)])).toEqual([undefined, 'spend']);
  });

  test('a plan below the minimum is warned of, and breaks no rule', () => {
    const [first] = judge(withSettings(town, { 'Minimum satisfaction': 0.7 })).findings;
    expect(first.severity).toBe('warning');
    expect(words.en.say(first)).toBe('The plan meets 62.5% of the need, below the minimum of 70.0%.');
  });
});

describe('reading', () => {
  const price = (From: string, To: string, Item: string) => ({ ...town, Costs: [{ From, To, Item, 'Unit cost': 1 }] });
  const faults: [string, string, Tables][] = [
    ['missingStock', 'warning', { ...town, Stock: town.Stock.slice(1) }],
    ['belowReserve', 'warning', edited(town, 'Stock', 2, { Reserve: 9 })],
    ['civilianReserve', 'warning', edited(town, 'Stock', 0, { Reserve: 1 })],
    ['noIntake', 'warning', edited(town, 'Military', 0, { 'Max mild': 0 })],
    ['unusedCosts', 'warning', price('Town', 'Fort', 'Mask')],
    ['unknownItem', 'error', price('Fort', 'Town', 'Masks')],
    ['uncharted', 'warning', { ...town, Distances: [] }],
    ['noWeight', 'error', edited(town, 'Hospitals', 0, { Weight: 0 })],
    ['inBothTables', 'error', { ...town, Military: [...town.Military, { Hospital: 'Town', Open: false }] }],
  ];
  test.each(faults)('%s is found, as %s', (code, severity, tables) => {
    expect(readScenario(supply, tables).findings).toContainEqual(
      expect.objectContaining({ code: `supply:data.${code}`, severity }),
    );
  });

  test('sound data has no findings', () => {
    for (const tables of [town, supply.samples[0].tables('en')])
      expect(readScenario(supply, tables).findings).toEqual([]);
  });
});

test('a hospital’s sheet holds its own rows and no others', () => {
  const plan = { Shipments: [ship('Depot', 'Town', 3)], Transfers: [move('Town', 'Fort', 1)] };
  const evaluation = judge(town, plan.Shipments, plan.Transfers);
  const sheets = supply.report(requireCase(supply, town).problem, plan as unknown as SupplyPlan, evaluation, words.en);
  const rowsOf = (name: string) =>
    sheets.find(({ recipient }) => recipient === name)!.blocks.flatMap(({ rows }) => rows);
  expect(rowsOf('Depot')).toEqual([['Town', 'Mask', 3, undefined]]);
  expect(rowsOf('Fort')).toEqual([['Town', 'mild cases', 1, undefined]]);
  // Its three remaining cases need 6 masks and 3 beds; it has 5 and 1.
  expect(rowsOf('Town').map((row) => [row[0], row[2]])).toEqual([
    ['Depot', 3],
    ['Fort', 1],
    ['Mask', 1],
    ['Bed', 2],
  ]);
});
