import { expect, test } from 'vitest';
import { momentInput } from '../../renderer/plans/moments.ts';
import { decisions } from '../../solver-core/planners/ambulance/tables.ts';

const { Start } = decisions.Trips.columns;

test('a slot from 23:00 to 02:00 is asked for on the clock, across midnight', () => {
  const { type, read, show } = momentInput(Start, { start: 23 * 60, minutes: 180 });
  expect(type).toBe('time');
  expect(['22:50', '23:20', '00:30', '02:10'].map(read)).toEqual([0, 20, 90, 190]);
  expect(show(90)).toBe('00:30');
});

test('a slot without a start, or longer than a day, is asked for in minutes', () => {
  for (const clock of [undefined, { start: 0, minutes: 2000 }]) expect(momentInput(Start, clock).read('45')).toBe(45);
});
