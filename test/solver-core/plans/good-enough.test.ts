import { expect, onTestFinished, test, vi } from 'vitest';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { GoodEnough, widestGap } from '../../../solver-core/plans/good-enough.ts';
import type { Method } from '../../../solver-core/plans/method.ts';
import type { Planner } from '../../../solver-core/plans/planner.ts';
import type { Result } from '../../../solver-core/plans/result.ts';
import { solveWith } from '../../../solver-core/plans/solve.ts';
import { qualityMessage } from '../../../solver-core/plans/wording.ts';
import { StopRule } from '../../../solver-core/search/stop.ts';

const figures = { met: { better: 'higher' }, cost: { better: 'lower' } };
const single = { figures } as unknown as Planner;
const front = { figures, front: { y: 'met', x: 'cost' } } as unknown as Planner;
const resultOf = (plans: object[], bounds: object[] = []) =>
  ({ plans: plans.map((objectives) => ({ objectives, indicators: {} })), bounds }) as unknown as Result;

test('the widest gap is that of the worst objective', () => {
  const bounds = [
    { objective: 'met', value: 100 },
    { objective: 'cost', value: 45 },
  ];
  expect(widestGap(single, resultOf([{ met: 99, cost: 50 }], bounds))).toBeCloseTo(0.1);
  expect(widestGap(single, resultOf([{ met: 99, cost: 50 }]))).toBeUndefined();
});

test('a front of proven plans is not close while a place on it is empty', () => {
  const bounds = [0, 10].map((at) => ({ objective: 'met', at, value: 50 + 5 * at }));
  const cheap = { met: 50, cost: 0 };
  // For a cost of 10 there may be a plan that meets 100, and the best in hand meets 50.
  expect(widestGap(front, resultOf([cheap], bounds))).toBeCloseTo(0.5);
  expect(widestGap(front, resultOf([{ met: 100, cost: 10 }, cheap], bounds))).toBe(0);
});

test('with a bound only the proof ends a solve, and with none a pause as long as the last gain took', () => {
  const bounded = new GoodEnough(single, 0.005);
  bounded.see(resultOf([{ met: 99 }], [{ objective: 'met', value: 100 }]), 1);
  expect(bounded.isReachedAt(1000)).toBe(false);
  bounded.see(resultOf([{ met: 99.6 }], [{ objective: 'met', value: 100 }]), 2);
  expect(bounded.isReachedAt(2)).toBe(true);

  const open = new GoodEnough(single, 0.005);
  expect(open.isReachedAt(1000)).toBe(false);
  open.see(resultOf([{ met: 90 }]), 1);
  open.see(resultOf([{ met: 99 }]), 5);
  open.see(resultOf([{ met: 99.1 }]), 9);
  expect([open.isReachedAt(9.9), open.isReachedAt(10)]).toEqual([false, true]);
});

test('a hurried run goes through what is left of every phase', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const run = new StopRule({ seconds: 10 });
  const phase = run.share(0.6);
  vi.advanceTimersByTime(2000);
  // Eight seconds become one: half of it for the rest of this phase, and half for the next.
  run.hurry(1);
  expect(phase.secondsLeft()).toBeCloseTo(0.5);
  vi.advanceTimersByTime(500);
  const next = run.share(1);
  expect([phase.another(), next.another()]).toEqual([false, true]);
  vi.advanceTimersByTime(250);
  expect(next.progress()).toBeCloseTo(0.5);
  vi.advanceTimersByTime(250);
  expect(run.another()).toBe(false);
});

test.each([
  [[], false, 'unknown'],
  [[0, 0], false, 'best'],
  [[0, 0.02], false, 'close'],
  [[0.2], false, 'unfinished'],
  [[0.2], true, 'close'],
])('gaps of %j, edited: %s, read as %s', (gaps, isEdited, kind) => {
  const distances = gaps.map((gap) => ({ objective: 'met', bound: 1, gap }));
  expect(qualityMessage(single, distances, isEdited).code).toBe(`solve:quality.${kind}`);
});

test('a search with nothing to publish still hears that it should hurry', async () => {
  const hurry = new AbortController();
  const planner = plannerNamed('ambulance');
  let secondsLeft = Infinity;
  const auto: Method = async (problem, { stop, publishIfDue }) => {
    const outcome = () => ({ plans: [planner.baseline(problem)] });
    setTimeout(() => hurry.abort());
    await publishIfDue(outcome);
    secondsLeft = stop.secondsLeft();
    return outcome();
  };
  const request = { planner: 'ambulance', tables: planner.samples[0].tables('en'), effort: { seconds: 3600 } };
  await solveWith(planner, { auto }, request, undefined, hurry.signal);
  expect(secondsLeft).toBeLessThan(1);
});
