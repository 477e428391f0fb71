import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { supply } from '../../../../solver-core/planners/supply/index.ts';
import { generateSharingCity } from '../../../../solver-core/planners/supply/samples/sharing-city.ts';
import type { SupplyPlan } from '../../../../solver-core/planners/supply/tables.ts';
import { distancesOf } from '../../../../solver-core/plans/bounds.ts';
import { firstShown, frontToShow } from '../../../../solver-core/plans/front.ts';
import { readScenario, requireCase } from '../../../../solver-core/plans/judge.ts';
import { anyPlanner } from '../../../../solver-core/plans/planner.ts';
import { sumOf } from '../../../../solver-core/search/numbers.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Row, Tables } from '../../../../solver-core/tables/declare.ts';
import { isError } from '../../../../solver-core/tables/findings.ts';
import { edited, gownRows, gowns, judge, move, oddSharingCase, run, ship, town } from './cases.ts';

const gown = (from: string, to: string, quantity: number) => ship(from, to, quantity, 'Gown');
const shipmentsFor = async (tables: Tables, request = {}) => (await run(tables, request)).plans[0].tables.Shipments;
const total = (rows: readonly Row[], where: Row) =>
  sumOf(rows, (row) => (Object.entries(where).every(([key, value]) => row[key] === value) ? Number(row.Quantity) : 0));
const receivedIn = (rows: readonly Row[]) => ['East', 'West'].map((To) => total(rows, { To }));
const codesOf = (findings: readonly { code: string }[]) => findings.map(({ code }) => code.replace('supply:', ''));

describe('the judge', () => {
  test('fairness squares each shortfall, whatever the size of the hospital', () => {
    expect(judge(gowns).objectives.fairness).toBeCloseTo(1 - (920 ** 2 / 1000 + 160 ** 2 / 200) / 1300, 10);
    expect(judge(withSettings(gowns, { Sharing: 'average' })).objectives).not.toHaveProperty('fairness');
  });

  test('a stated need replaces people × rates, and falls by the share of those who leave', () => {
    const tables = { ...town, Needs: [{ Hospital: 'Town', Supply: 'Mask', Quantity: 20 }] };
    const { before, after } = judge(tables, [], [move('Town', 'Fort', 1)]).details;
    expect([before.need[0][0], after.need[0][0], after.need[1][0]]).toEqual([20, 18, 2]);
  });

  const incoming = (...Incoming: Row[]) => ({ ...gowns, Incoming });
  test.each<[string, Tables, Row[]]>([
    ['pack', gowns, [gown('Stockpile', 'East', 15)]],
    ['ownNeed', gowns, [gown('Central', 'East', 110)]],
    ['ownNeed', edited(gowns, 'Stock', 2, { Reserve: 30 }), [gown('Central', 'East', 80)]],
    ['ownNeed', gowns, [gown('Stockpile', 'Central', 10), gown('Central', 'East', 110)]],
    // With 1,000 on the way to it, Central still has only 200 on its shelves.
    ['ownNeed', incoming({ To: 'Central', Supply: 'Gown', Quantity: 1000 }), [gown('Central', 'East', 210)]],
    ['reserve', incoming(gown('Stockpile', 'West', 100)), [gown('Stockpile', 'East', 410)]],
    ['notSharing', withSettings(gowns, { 'Hospitals share': false }), [gown('Central', 'East', 10)]],
    ['wrongWay', gowns, [gown('Central', 'Central', 10)]],
  ])('%s is the one rule that its plan breaks', (rule, tables, shipments) => {
    expect(codesOf(judge(tables, shipments).findings.filter(isError))).toEqual([`rule.${rule}`]);
  });

  test.each<[string, Tables]>([
    ['depotIsHospital', { ...gowns, Depots: [...gowns.Depots, { Depot: 'East' }] }],
    ['toItself', incoming(gown('East', 'East', 10))],
    ['overdrawn', incoming(gown('Stockpile', 'East', 600))],
    ['noNeed', { ...gowns, Needs: [] }],
    ['militaryNeed', { ...town, Needs: [{ Hospital: 'Fort', Supply: 'Mask', Quantity: 1 }] }],
  ])('%s is the one finding in its data', (code, tables) => {
    expect(codesOf(readScenario(supply, tables).findings)).toEqual([`data.${code}`]);
  });

  test('each shortfall names what holds it, and a gift from an unknown need is pointed out', () => {
    const fromDepot = gown('Stockpile', 'East', 500);
    const warnings = (...plan: Parameters<typeof judge>) => codesOf(judge(...plan).findings);
    expect(warnings(gowns, [fromDepot])).toEqual(['short.unsent']);
    expect(warnings(withSettings(gowns, { 'Hospitals share': false }), [fromDepot])).toEqual(['short.unshared']);
    // The nine that are left over make no pack.
    const loose = edited(gowns, 'Stock', 2, { Quantity: 209 });
    expect(warnings(loose, [fromDepot, gown('Central', 'West', 100)])).toEqual(['short.stock']);
    const unstated = { ...gowns, Needs: gowns.Needs.slice(0, 2) };
    expect(warnings(unstated, [gown('Central', 'East', 200)])).toContain('short.needUnknown');
  });

  test('every sample is sound in both languages, and has no English names in Chinese', () => {
    for (const sample of supply.samples) {
      for (const language of ['en', 'zh'] as const)
        expect(readScenario(supply, sample.tables(language)).findings).toEqual([]);
      expect(
        sample
          .tables('zh')
          .Stock.map((row) => [row.Hospital, row.Supply])
          .join(),
      ).not.toMatch(/[a-z]/);
    }
  });
});

describe('where moving is free', () => {
  test('there is one proven plan and no front', async () => {
    const { plans, status } = await run(gowns);
    // 600 to spare and the 120 that they hold are 60% of the 1,200 that East and West need.
    expect([status, receivedIn(plans[0].tables.Shipments)]).toEqual(['optimal', [520, 80]]);
    expect(frontToShow(anyPlanner(supply), plans)).toBeUndefined();
    expect(words.en.say(plans[0].summary)).toContain('Gown: the worst-off hospital goes from 8.0% to 60.0%');
    expect(words.en.say(judge(gowns, [gown('Stockpile', 'West', 10)]).summary)).toContain('stays at 8.0%');
  });

  test('all who receive end at one share of their needs, to within a pack, and nobody is below it', async () => {
    const property = fc.asyncProperty(fc.nat(), fc.integer({ min: 4, max: 30 }), async (seed, hospitals) => {
      const tables = generateSharingCity({ hospitals, depots: 2, supplies: 4 }, seed);
      const moved = [...(await shipmentsFor(tables)), ...tables.Incoming];
      const shipments = moved.slice(0, -tables.Incoming.length);
      for (const { Supply, 'Pack size': pack } of tables.Supplies) {
        const ends = tables.Needs.filter((row) => row.Supply === Supply).map(({ Hospital, Quantity }) => {
          const net = total(moved, { To: Hospital, Supply }) - total(moved, { From: Hospital, Supply });
          const held = total(tables.Stock, { Hospital, Supply }) + net;
          const shareWith = (packs: number) => (held + packs * Number(pack)) / Number(Quantity);
          return { shareWith, hasReceived: total(shipments, { To: Hospital, Supply }) > 0 };
        });
        // A common share exists if the best-served receiver, less a pack, is not above anyone with a pack more.
        const highest = Math.max(...ends.filter((end) => end.hasReceived).map((end) => end.shareWith(-1)));
        expect(highest).toBeLessThanOrEqual(Math.min(...ends.map((end) => end.shareWith(1))));
      }
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('a hospital of weight 2 is left half as short', async () => {
    // 480 stay short: East's share u and West's u ÷ 2 give 1000u + 100u = 480, so West lacks 44, or 40 in packs.
    expect(receivedIn(await shipmentsFor(edited(gowns, 'Hospitals', 1, { Weight: 2 })))).toEqual([480, 120]);
  });

  test('depots give before hospitals, and one giver serves a hospital where one can', async () => {
    const stocked = (Stockpile: number, Central: number) => ({
      ...gowns,
      Stock: gownRows({ East: 80, West: 40, Central, Stockpile }),
    });
    expect(await shipmentsFor(stocked(1100, 5000))).toEqual([
      gown('Stockpile', 'East', 920),
      gown('Stockpile', 'West', 160),
    ]);
    expect(await shipmentsFor(stocked(160, 1020))).toEqual([
      gown('Stockpile', 'West', 160),
      gown('Central', 'East', 920),
    ]);
  });

  test('the rest is shared fairly around a lock, and a re-plan keeps what need not change', async () => {
    const plan = { Shipments: [gown('Stockpile', 'West', 160), gown('Central', 'East', 30)], Transfers: [] };
    const locks = [{ table: 'Shipments', where: { From: 'Central', To: 'East', Supply: 'Gown' } }];
    // Central can give the other 70 only to West, which leaves the same shares within reach.
    const around = await shipmentsFor(gowns, { guidance: { plan, locks, strength: 0 } });
    expect([receivedIn(around), total(around, { From: 'Central', To: 'East' })]).toEqual([[520, 80], 30]);
    const [{ tables: earlier }] = (await run(gowns)).plans;
    const guidance = { plan: earlier, locks: [], strength: 0.5 };
    expect(await shipmentsFor(edited(gowns, 'Needs', 1, { Quantity: 220 }), { guidance })).toEqual(earlier.Shipments);
    expect(receivedIn(await shipmentsFor(edited(gowns, 'Needs', 1, { Quantity: 1000 }), { guidance }))).toEqual([
      280, 320,
    ]);
  });
});

test('on a budget there is a front close under its bound, and the fairest plan is shown first', async () => {
  const { plans, bounds } = await run(supply.samples[2].tables('en'));
  expect(plans.length).toBeGreaterThanOrEqual(40);
  expect(firstShown(anyPlanner(supply), plans)).toBe(plans[0]);
  expect(frontToShow(anyPlanner(supply), plans)?.y).toBe('fairness');
  for (const { objectives } of plans)
    expect(distancesOf(anyPlanner(supply), objectives, bounds)[0].gap).toBeLessThan(0.002);
});

test('no method makes or loses a unit, leaves a giver short or beats the bound, and a published one says what it left out', async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const tables = oddSharingCase(seed);
    const { problem } = requireCase(supply, tables);
    const request = { effort: { iterations: 4 }, parameters: { Population: 6 }, seed };
    const results = await Promise.all(Object.keys(supply.methods).map((method) => run(tables, { ...request, method })));
    for (const { tables: plan, objectives } of results.flatMap(({ plans }) => [plans[0], plans[plans.length >> 1]])) {
      const { gained, after } = judge(tables, plan.Shipments, plan.Transfers).details;
      problem.supplies.forEach(({ name: Supply }, at) => {
        expect(sumOf(gained, (units) => units[at])).toBe(0);
        for (const [hospital, { name }] of problem.hospitals.slice(0, problem.civilians).entries())
          if (total(plan.Shipments, { From: name, Supply }) > 0) expect(after.met[hospital][at]).toBeCloseTo(1, 9);
      });
      const beaten = results[0].bounds.filter(
        ({ at = Infinity, value }) => objectives.cost <= at && objectives[problem.aim] > value + 1e-9,
      );
      expect(beaten).toEqual([]);
    }
    const omitted = [problem.aim === 'fairness' && 'note.notFair', problem.hospitalsShare && 'note.noSharing'].filter(
      Boolean,
    );
    for (const { notes } of results.slice(1)) expect(codesOf(notes).slice(0, omitted.length)).toEqual(omitted);
  });
  await fc.assert(property, { numRuns: 20 });
});

describe('the next day', () => {
  const after = (tables: Tables, plan: Tables) =>
    supply.nextDay!(requireCase(supply, tables).problem, tables, plan as unknown as SupplyPlan);

  test('nothing is promised twice, and the units are all there once they have arrived', async () => {
    const tuesday = after(gowns, (await run(gowns)).plans[0].tables);
    const [{ tables: plan }] = (await run(tuesday)).plans;
    expect(plan.Shipments).toEqual([]);
    expect(after(tuesday, plan)).toMatchObject({
      Stock: gownRows({ East: 600, West: 120, Central: 100, Stockpile: 0 }),
      Incoming: [],
    });
  });

  test('people have moved, and take their places and supplies with them', () => {
    const next = after(town, { Shipments: [], Transfers: [move('Town', 'Fort', 2)] });
    expect([next.Hospitals[0].Mild, next.Military[0]['Max mild']]).toEqual([2, 1]);
    // Two mild cases need 4 masks and 2 beds, beside the reserves of 2 and 1.
    expect(next.Stock.slice(2, 4).map((row) => row.Reserve)).toEqual([6, 3]);
  });
});
