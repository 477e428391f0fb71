import { expect, test } from 'vitest';
import { digestOf, sha256 } from '../../../main/store/encoding.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { datesFrom } from '../../../solver-core/tables/calendar.ts';
import { csvOf } from '../../support/spreadsheets.ts';
import { openWorkstation } from '../../support/workstation.ts';

const DATES = datesFrom('2027-01-01', 100);

test('a day is merged into a long record as into a short one, whether it is new, recent or old', async () => {
  const { call } = openWorkstation();
  const Stock = range(500).flatMap((at) =>
    DATES.map((Date) => ({ Hospital: 'East', Date, Supply: `S${at}`, Quantity: 1 })),
  );
  const Reports = [{ Hospital: 'East', Date: DATES[99], Patients: 5 }];
  const { id } = await call('scenarios.create', { planner: 'outbreak', name: 'Long', tables: { Reports, Stock } });
  const drop = async (dates: string[]) => {
    const session = crypto.randomUUID();
    const grid = [['Hospital', 'Date', 'Supply', 'Quantity'], ...dates.map((date) => ['East', date, 'S2', 7])];
    await call('imports.add', { session, files: [{ name: 'Stock.csv', base64: btoa(csvOf(grid)) }] });
    const { token } = await call('imports.preview', { session, scenarioId: id, choices: {} });
    await call('imports.commit', { session, token, name: 'Long' });
    return call('scenarios.open', { id });
  };
  const sevens = (rows: readonly Record<string, unknown>[]) =>
    range(rows.length).filter((at) => rows[at].Quantity === 7);

  const recent = await drop([DATES[98], '2027-04-11']);
  expect([recent.tables.Stock.length, sevens(recent.tables.Stock)]).toEqual([50_001, [298, 50_000]]);
  await call('scenarios.step', { id, revision: recent.revision, direction: 'undo' });
  const old = await drop([DATES[3]]);
  expect([old.tables.Stock.length, sevens(old.tables.Stock)]).toEqual([50_000, [203]]);
});

test('a long table’s digest is that of the list of its rows’ texts, as it always was', () => {
  const values = ['a"b\\', '院\n', '\ud83c', 0, '0', true];
  const rows = range(3000).map((at) => ({
    B: values[at % 6],
    $source: 'x',
    ...(at % 7 === 0 && { A: at, C: undefined }),
  }));
  const texts = rows.map(({ A, B }) => JSON.stringify([...(A === undefined ? [] : [['A', A]]), ['B', B]]));
  expect(digestOf('Stock', rows)).toBe(sha256(texts));
});
