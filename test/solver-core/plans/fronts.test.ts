import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { distancesOf } from '../../../solver-core/plans/bounds.ts';
import { hypervolume, kneeOf, paretoFront, thinFront } from '../../../solver-core/search/pareto.ts';
import { StopRule } from '../../../solver-core/search/stop.ts';

const itself = (point: number[]) => point;

test('the front is exactly the points that no other beats, and its area is that of the squares they cover', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(9), fc.nat(9))), (points) => {
      const unbeaten = points.filter(([a, b]) => !points.some(([c, d]) => c <= a && d <= b && c + d < a + b));
      expect(paretoFront(points, itself).map(String)).toEqual([...new Set(unbeaten.map(String))].sort());
      const squares = Array.from({ length: 100 }, (_, at) => points.some(([a, b]) => a <= at % 10 && b <= at / 10));
      expect(hypervolume(points, [10, 10])).toBe(squares.filter(Boolean).length);
    }),
  );
});

test('the corner of an L is its knee, and is what thinning keeps beside the ends', () => {
  const front = [
    [0, 10],
    [0.9, 9],
    [1, 1],
    [9, 0.9],
    [10, 0],
  ];
  expect(kneeOf(front)).toBe(2);
  expect(thinFront(front, itself, 3)).toEqual([front[0], front[2], front[4]]);
});

test('a bound for six patients says nothing about a plan with five, and the tightest that applies is used', () => {
  const bounds = [
    [20, 0],
    [16, 5],
    [12, 6],
  ].map(([value, at]) => ({ objective: 'priority', value, at }));
  const distance = (patients: number) => distancesOf(plannerNamed('ambulance'), { priority: 12, patients }, bounds);
  expect(distance(5)).toEqual([{ objective: 'priority', bound: 16, gap: 0.25 }]);
  expect(distance(6)).toEqual([{ objective: 'priority', bound: 12, gap: 0 }]);
});

test('a phase takes its share of the iterations, and they count against the whole', () => {
  const count = (rule: StopRule) => Array.from({ length: 99 }).filter(() => rule.another()).length;
  const whole = new StopRule({ iterations: 10 });
  expect([count(whole.share(0.3)), count(whole)]).toEqual([3, 7]);
});
