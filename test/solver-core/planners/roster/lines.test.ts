import { describe, expect, test } from 'vitest';
import { words } from '../../../../resources/words.ts';
import { roster } from '../../../../solver-core/planners/roster/index.ts';
import { costOf, LineFinder } from '../../../../solver-core/planners/roster/lines/finder.ts';
import { Rulebook } from '../../../../solver-core/planners/roster/lines/rulebook.ts';
import { frameOf } from '../../../../solver-core/planners/roster/methods/auto/replan-terms.ts';
import { Search } from '../../../../solver-core/planners/roster/methods/auto/search/search.ts';
import { reinforced } from '../../../../solver-core/planners/roster/review/advice.ts';
import type { Advice } from '../../../../solver-core/planners/roster/review/advice.ts';
import { hindranceTo } from '../../../../solver-core/planners/roster/review/hindrances.ts';
import { planOf, scheduleOf, slotsIn } from '../../../../solver-core/planners/roster/schedule/schedule.ts';
import { breachesOf } from '../../../../solver-core/planners/roster/schedule/working-time.ts';
import { USUAL_RULES, usualShifts } from '../../../../solver-core/planners/roster/starter.ts';
import { changesBetween } from '../../../../solver-core/plans/changes.ts';
import { isLocked, lockOn, locksBefore } from '../../../../solver-core/plans/guidance.ts';
import { checkInputs } from '../../../../solver-core/tables/check.ts';
import { range } from '../../../../solver-core/search/numbers.ts';
import { Random } from '../../../../solver-core/search/random.ts';
import { withSettings } from '../../../../solver-core/tables/declare.ts';
import type { Tables } from '../../../../solver-core/tables/declare.ts';
import { findingsOf, isError } from '../../../../solver-core/tables/findings.ts';
import { bruteTotal, lawfulLines, line, problemIfValid, randomTeam, team } from './teams.ts';
import { on, patients, plan, problemOf, solved } from './wards.ts';

const { decisions } = roster;

const validTeams = (count: number, tablesOf: (seed: number) => Tables) =>
  range(count).flatMap((seed) => {
    const tables = tablesOf(seed);
    const problem = problemIfValid(tables);
    return problem ? { seed, tables, problem } : [];
  });

test('a person’s cheapest line is the cheapest that the judge allows, and limits clash only if it allows none', () => {
  let clashes = 0;
  for (let seed = 0; seed < 120; seed++) {
    const { problem, findings } = roster.read(checkInputs(roster.schema, randomTeam(seed, 1)).value as never);
    const [person] = problem.physicians;
    const lawful = lawfulLines(problem, person);
    expect(findings.some(isError), `team ${seed}`).toBe(lawful.length === 0);
    clashes += Number(lawful.length === 0);
    const rulebook = new Rulebook(problem);
    const finder = new LineFinder(rulebook.rulesFor(person));
    const lines = lawful.map((slots) =>
      rulebook.options.lineOf(new Uint8Array(problem.slotCount).map((_, slot) => Number(slots.includes(slot)))),
    );
    const random = new Random(seed);
    for (let turn = 0; turn < 4 && lines.length > 0; turn++) {
      const costs = finder.rules.open.map((open) => open + random.between(-9, 5));
      const least = Math.min(...lines.map((one) => costOf(costs, one)));
      const exact = finder.find(costs, { margin: Infinity, width: 64 });
      expect(lawful).toContainEqual(slotsIn(rulebook.options.dutiesOf(exact.line!)));
      expect([costOf(costs, exact.line!), exact.bound], `team ${seed}`).toEqual([
        expect.closeTo(least),
        expect.closeTo(least),
      ]);
      for (const margin of [0, Infinity])
        expect(finder.find(costs, { margin, width: 1 }).bound).toBeLessThanOrEqual(least + 1e-9);
    }
  }
  expect(clashes).toBeGreaterThan(5);
}, 60_000);

test('on tiny rosters auto finds the optimum of brute force, and its bound lies at or below that', async () => {
  const teams = [
    ...validTeams(24, (seed) => randomTeam(seed)),
    ...validTeams(10, (seed) => randomTeam(seed + 100, 3, 4)),
  ];
  expect(teams.length).toBeGreaterThan(18);
  for (const { seed, tables, problem } of teams) {
    const optimum = bruteTotal(problem);
    const { objectives, bounds } = await solved(tables, 150);
    expect(objectives.total, `team ${seed}`).toBeCloseTo(optimum, 6);
    expect(bounds[0].value, `team ${seed}`).toBeLessThanOrEqual(optimum + 1e-9);
    expect(bounds[0].value, `team ${seed}`).toBeGreaterThanOrEqual(0.8 * optimum - 1);
  }
}, 60_000);

test('the baseline and the annealer keep every rule, with running sums and causes that agree with the judge', () => {
  const withPatients = (seed: number) => ({
    ...withSettings(randomTeam(seed, 3, 9), { 'Rounds role': seed % 4 === 1 ? 'Senior' : undefined }),
    Patients: seed % 2 ? patients(3, { Admitted: on(5), Days: 4 }) : [],
  });
  for (const { seed, problem } of validTeams(40, withPatients)) {
    const start = roster.baseline(problem);
    expect(roster.evaluate(problem, start).findings.filter(isError)).toEqual([]);
    const search = new Search(problem, frameOf(problem), scheduleOf(problem, start), new Random(seed));
    search.runBatch({ temperature: 60, overbookingPrice: 0.3, dutyShare: 0.8, evenness: 0 });
    const { objectives, findings, rank, details } = roster.evaluate(problem, planOf(problem, search.schedule()));
    expect(findings.filter(isError), `team ${seed}`).toEqual([]);
    expect(search.staffing.points).toBeCloseTo(
      objectives.total - objectives.pairs - problem.penalty * objectives.untreated,
    );
    expect(search.staffing.unevenness).toBeCloseTo(rank[1]);
    const { slots } = details.workloads[0];
    for (const slot of range(problem.slotCount).filter((free) => !slots.includes(free))) {
      const breaches = breachesOf(
        problem,
        problem.physicians[0],
        [...slots, slot].sort((a, b) => a - b),
      );
      expect(hindranceTo(problem, details, details, 0, slot) === 'open').toBe(breaches.length === 0);
    }
  }
}, 60_000);

test('among equal rosters, nights and weekends are shared out', async () => {
  const Physicians = [...'ABCD'].map((Physician) => ({ Physician }));
  // 28 nights and 4 weekends for four people.
  const { indicators, status } = await solved(
    team({ Days: 28 }, { Physicians, Cover: [{ Shift: 'Night', Needed: 1 }] }),
    400,
  );
  expect([status, indicators.mostNights, indicators.mostWeekends]).toEqual(['optimal', 7, 1]);
});

test('the paper’s ward keeps a new scenario’s rules, which the published methods say that they do not know', async () => {
  const Shifts = usualShifts('en');
  const paper = roster.samples[1].tables('en');
  const Leave = paper.Leave.filter(({ Shift }) => Shift === undefined);
  const tables = withSettings({ ...paper, Shifts, Leave, Cover: [{ Needed: 1 }] }, USUAL_RULES);
  const { findings, objectives, bounds, plan: found } = await solved(tables, 150);
  expect(findings.filter(isError)).toEqual([]);
  expect(found.Visits.length).toBeGreaterThan(1000);
  expect(objectives.cover).toBe(0);
  expect(objectives.total).toBeGreaterThanOrEqual(bounds[0].value);
  expect(objectives.total).toBeLessThan(
    roster.evaluate(problemOf(tables), roster.baseline(problemOf(tables))).objectives.total,
  );
  const refusal = await solved(tables, 5, { method: 'pso-vnd' }).catch(findingsOf);
  expect(words.en.say((refusal as never)[0])).toContain('Cover, Max days in a row, Max nights in a row');
}, 60_000);

test('advice names the role that is short, and with those people nothing is', async () => {
  // The one senior can take two nights in three, so a second closes the gap; nobody is a porter.
  const Physicians = [
    { Physician: 'A', Roles: 'Doctor, Senior' },
    { Physician: 'B', Roles: 'Doctor' },
  ];
  const Cover = [
    { Shift: 'Night', Role: 'Senior', Needed: 1 },
    { Shift: 'Early', Role: 'Porter', Needed: 1, Date: on(4) },
  ];
  const tables = team({ 'Max nights in a row': 2 }, { Physicians, Cover });
  const advice = (await solved(tables, 60)).extras.advice as Advice;
  expect(advice.batches.map(({ count, roles }) => `${count} ${roles}`).sort()).toEqual(['1 Doctor,Senior', '1 Porter']);
  expect((await solved(reinforced(tables, advice, 'More'), 100)).indicators.unfilled).toBe(0);
});

describe('locks and re-planning under rules', () => {
  test('locked duties and days off survive', async () => {
    for (const { seed, tables, problem } of validTeams(12, (one) => randomTeam(one, 3, 8))) {
      const earlier = roster.baseline(problem);
      const random = new Random(seed);
      const locks = [
        ...earlier.Duties.map((duty) => lockOn(decisions, 'Duties', duty)),
        ...locksBefore(decisions, problem.dates[2]),
        ...problem.dates.map((Date) => lockOn(decisions, 'Duties', { Physician: 'A', Date })),
      ].filter(() => random.chance(0.3));
      const after = await solved(tables, 20, { guidance: { plan: earlier, locks, strength: seed % 2 } });
      const lockedIn = ({ Duties }: Tables) => Duties.filter((duty) => isLocked(decisions, locks, 'Duties', duty));
      expect(lockedIn(after.plan)).toEqual(lockedIn(earlier));
    }
  }, 60_000);

  test('a lock conflicts only if no further duties can mend it', () => {
    const earlier = plan(line('..EE'));
    const guidance = { plan: earlier, locks: [lockOn(decisions, 'Duties', earlier.Duties[0])], strength: 0.5 };
    const conflictsWith = (days: number[]) => {
      const Leave = days.map((day) => ({ Physician: 'A', Date: on(day) }));
      return roster.lockConflicts(problemOf(team({ 'Min days in a row': 2 }, { Leave })), guidance);
    };
    expect(conflictsWith([3])).toEqual([]);
    expect(conflictsWith([1, 3])).toMatchObject([{ code: 'roster:rule.shortRun', row: 0 }]);
  });

  test('the sample is fully staffed, and stays so with few changes when a doctor is ill for a week', async () => {
    const sample = roster.samples[0].tables('en');
    const approved = await solved(sample, 300);
    expect(approved.indicators.unfilled).toBe(0);
    const ill = { ...sample, Leave: [...sample.Leave, { Physician: 'Doctor 08', Date: on(3), Until: on(9) }] };
    const lost = approved.plan.Duties.filter(
      ({ Physician, Date }) => Physician === 'Doctor 08' && Date >= on(3) && Date <= on(9),
    );
    const again = await solved(ill, 200, { guidance: { plan: approved.plan, locks: [], strength: 0.5 } });
    expect([again.indicators.unfilled, lost.length > 1]).toEqual([0, true]);
    // Each lost duty is removed and given to another, who may have to hand one on.
    expect(changesBetween(decisions, approved.plan, again.plan).length).toBeLessThanOrEqual(6 * lost.length);
  }, 60_000);
});
