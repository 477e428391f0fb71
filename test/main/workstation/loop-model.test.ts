// Long random sequences through the workstation, against a true city that keeps its own books.
// `SURGEPLAN_MODEL_SEEDS=40` plays that many more.
import { expect, test } from 'vitest';
import { range } from '../../../solver-core/search/numbers.ts';
import { COMMANDS } from '../../support/loop-model/commands.ts';
import { play } from '../../support/loop-model/play.ts';

const SEEDS = range(6 + Number(process.env.SURGEPLAN_MODEL_SEEDS ?? 0)).map((at) => at + 1);
/** The long ones go on until the first lines lie behind the checkpoint. */
const daysOf = (seed: number) => (seed % 3 === 1 ? 46 : 12);

const STATES = [
  ...['underway', 'due', 'arrived', 'overdue', 'unconfirmed', 'cancelled'].map((state) => `a line that is ${state}`),
  ...['on time', 'early', 'late', 'in part'].map((how) => `a line that came ${how}`),
  ...['beds', 'supply', 'orders'].map((planner) => `a line of ${planner}`),
  ...['the order plan', 'the briefing', 'a workbook'].map((where) => `a shortage in ${where}`),
  'a gift between hospitals',
  'a pencilled order',
  'a late hospital',
  'files out of order',
  'an addition',
  'an approval on a card that is out of date',
  'an approved card, there and back',
  'a supposed approval',
  'a supposed workbook',
  'the depot’s dispatch paper',
  'a checkpoint',
];

const seen = new Map<string, number>();
const saw = (what: string) => void seen.set(what, (seen.get(what) ?? 0) + 1);

test.each(SEEDS)('nothing is created, lost or promised twice, and every paper agrees (seed %i)', (seed) =>
  play(seed, daysOf(seed), saw),
);

test('those sequences held every command and every state of interest, and most figures had no tolerance', () => {
  expect([...Object.keys(COMMANDS), ...STATES].filter((what) => !seen.has(what))).toEqual([]);
  expect(seen.get('an exact figure')).toBeGreaterThan(3 * seen.get('an estimated figure')!);
});
