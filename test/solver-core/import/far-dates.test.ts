import { describe, expect, test } from 'vitest';
import type { Memory } from '../../../solver-core/import/memory.ts';
import { previewImport } from '../../../solver-core/import/preview.ts';
import type { Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import { addDays, datesFrom } from '../../../solver-core/tables/calendar.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { read, typed } from '../../support/importing.ts';

const CITY = ['North', 'South', 'East', 'West', 'Hill', 'Lake'].map((name) => `${name} Hospital`);
const [NORTH, ...OTHERS] = CITY;
const TODAY = '2027-02-10';

const file = (hospital: string, date: string) =>
  typed(`${hospital}.csv`, `Hospital|Date|Patients|Gown / ${hospital}|${date}|40|500`);
const files = (hospitals: readonly string[], date: string) => hospitals.map((hospital) => file(hospital, date));
const count = (place: string, date: string) =>
  typed('count.csv', `Hospital|Date|Supply|Quantity / ${place}|${date}|Gown|900`);
const rows = (hospitals: readonly string[], dates: readonly string[]) =>
  dates.flatMap((Date) => hospitals.map((Hospital) => ({ Hospital, Date, Patients: 30 })));
const sheet = (...lists: ReturnType<typeof rows>[]) =>
  typed(
    'Reports.csv',
    ['Hospital|Date|Patients', ...lists.flat().map((row) => Object.values(row).join('|'))].join(' / '),
  );
const until = (last: string, days: number, step = 1) =>
  Array.from({ length: days }, (_, at) => addDays(last, (at + 1 - days) * step));
const record = (days: number, last = '2027-02-09'): Tables => ({ Reports: rows(CITY, until(last, days)) });
const asked = (sheets: Sheet[], known: Tables = {}) =>
  read('outbreak', sheets, { known }).open.map(({ values, options }) => [values.date, options[0]]);

describe('a slip is asked about, with the likeliest date', () => {
  const slips = ['2028-02-10', '2026-02-10', '2072-02-10', '2027-03-10', '2027-01-10', '2027-10-02'];
  describe.each(slips)('%s', (slip) => {
    const expected = [[slip, TODAY]];
    test('on the first morning', () => expect(asked([file(NORTH, slip), ...files(OTHERS, TODAY)])).toEqual(expected));
    test('of two hospitals', () => expect(asked([file(NORTH, slip), file(OTHERS[0], TODAY)])).toEqual(expected));
    test('in a single sheet', () =>
      expect(asked([sheet(rows(CITY, until('2027-02-09', 9)), rows(OTHERS, [TODAY]), rows([NORTH], [slip]))])).toEqual(
        expected,
      ));
    test('in a count of stock', () => expect(asked([count('Depot', slip), ...files(CITY, TODAY)])).toEqual(expected));
    test.each([1, 4, 20, 60])('against a record of %i days', (days) => {
      const { Reports } = record(days);
      expect(asked([file(NORTH, slip)], { Reports: [...Reports, ...rows(OTHERS, [TODAY])] })).toEqual(expected);
      expect(asked([file(NORTH, slip), ...files(OTHERS, TODAY)], { Reports })).toEqual(expected);
      expect(asked(files(CITY, slip), { Reports })).toEqual(expected);
    });
  });

  test('in the middle of a history', () => {
    const dates = until(TODAY, 60).map((date) => (date === '2027-01-05' ? '2026-01-05' : date));
    expect(asked([sheet(rows([NORTH], dates))])).toEqual([['2026-01-05', '2027-01-05']]);
  });

  test('for a whole week of one hospital', () =>
    expect(asked([sheet(rows(OTHERS, until(TODAY, 7)), rows([NORTH], until('2028-02-10', 7)))])).toEqual([
      ['2028-02-10', TODAY],
    ]));

  test('in weekly reports', () =>
    expect(asked([file(NORTH, '2027-03-10')], { Reports: rows(CITY, until('2027-02-03', 8, 7)) })).toEqual([
      ['2027-03-10', TODAY],
    ]));

  test('with no slip to explain it', () =>
    expect(asked([file(NORTH, '2027-06-25'), ...files(OTHERS, TODAY)])).toEqual([['2027-06-25', TODAY]]));
});

test.each<[string, Sheet[], Tables?]>([
  ['a long history', [sheet(rows(CITY, until(TODAY, 500)))]],
  ['weekly reports', [sheet(rows(CITY, until(TODAY, 60, 7)))]],
  ['monthly reports', [sheet(rows(CITY, ['2026-12-01', '2027-01-01', '2027-02-01']))]],
  ['a longer history than the rest', [sheet(rows([NORTH], until(TODAY, 400)), rows(OTHERS, [TODAY]))]],
  ['an earlier season of one hospital', [sheet(rows([NORTH], until('2026-02-10', 30)), rows(CITY, until(TODAY, 30)))]],
  ['two seasons', [sheet(rows(CITY, until('2026-02-09', 30)), rows(CITY, datesFrom(TODAY, 10)))]],
  ['a new season with fewer hospitals', [sheet(rows(CITY, until('2026-04-20', 30)), rows([NORTH], until(TODAY, 9)))]],
  ['the first morning of a new season', files(CITY, TODAY), record(30, '2026-04-20')],
  ['a depot’s count of three weeks ago', [count('Depot', '2027-01-20'), ...files(CITY, TODAY)]],
  ['a depot’s count of four weeks ago', [count('Depot', '2027-01-13')], record(4, TODAY)],
  ['a correction of an old report', [file(NORTH, '2027-01-02')], record(60)],
  ['last month’s history, sent later', [sheet(rows(CITY, until('2027-01-10', 20)))], record(4)],
  ['a report after the holidays', [file(NORTH, TODAY)], record(30, '2027-02-01')],
  [
    'a delivery next year',
    [...files(CITY, TODAY), typed('Deliveries.csv', `Hospital|Supply|Arrives|Delivered / ${NORTH}|Gown|2028-02-10|5`)],
  ],
])('nothing is asked of %s', (_what, sheets, known) => expect(asked(sheets, known)).toEqual([]));

test('it holds the import up, each answer is heeded in every table, and none is remembered', () => {
  const sheets = [file(NORTH, '2028-02-10'), ...files(OTHERS, TODAY)];
  const take = (answers = {}, memory: Memory = { layouts: [], accepted: [] }, current = record(4), given = sheets) =>
    previewImport(scenarioTypeNamed('outbreak'), current, { sheets: given, findings: [] }, { answers }, memory);
  const { blocker, questions } = take().preview;
  expect(blocker).toBe('question');
  expect(questions).toMatchObject([{ values: { senders: [NORTH], files: [`${NORTH}.csv`] } }]);
  const [{ id }] = questions;
  const datesAfter = (answer: string) => {
    const { Reports, Stock } = take({ [id]: answer }).tables;
    return [...Reports, ...Stock]
      .filter((row) => row.Hospital === NORTH && String(row.Date) >= TODAY)
      .map((row) => row.Date);
  };
  expect(datesAfter(TODAY)).toEqual([TODAY, TODAY]);
  expect(datesAfter('as-written')).toEqual(['2028-02-10', '2028-02-10']);
  expect(datesAfter('skip')).toEqual([]);

  const { memory, tables, preview } = take({ [id]: 'as-written' });
  expect([preview.blocker, take({}, memory).preview.blocker]).toEqual([undefined, 'question']);
  const tomorrow = take({}, memory, tables, [file(NORTH, '2028-02-11'), ...files(OTHERS, '2027-02-11')]);
  expect(tomorrow.preview.questions.map(({ options }) => options[0])).toEqual(['2027-02-11']);
});
