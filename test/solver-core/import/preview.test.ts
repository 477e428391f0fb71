import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { joinOpened, openFile } from '../../../main/workbook/reading/files.ts';
import { NO_ROLE } from '../../../solver-core/import/columns/mapping.ts';
import type { Memory } from '../../../solver-core/import/memory.ts';
import { Names } from '../../../solver-core/import/names/names.ts';
import { previewImport } from '../../../solver-core/import/preview.ts';
import type { Choices, Outcome } from '../../../solver-core/import/preview.ts';
import type { RawCell, Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import type { Row, Tables } from '../../../solver-core/tables/declare.ts';
import { sheetOf } from '../../support/spreadsheets.ts';
import { expectedStock, stockScenario, writeStockFiles } from '../../support/stock-files.ts';

const BLANK: Memory = { layouts: [], accepted: [] };
const preview = (planner: string, current: Tables, sheets: readonly Sheet[], choices: Choices = {}, memory = BLANK) =>
  previewImport(scenarioTypeNamed(planner), current, { sheets, findings: [] }, choices, memory);
const bare = (rows: readonly Row[]) => rows.map(({ $source, $reported, ...row }) => row);
const codes = (outcome: Outcome) => outcome.preview.findings.map(({ code, cell }) => `${code} ${cell}`);
const stock = (...rows: [string, string, number][]) =>
  rows.map(([Hospital, Supply, Quantity]) => ({ Hospital, Supply, Quantity }));

test('forty differing files give one Stock table, with nothing to ask', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'surgeplan-stock-'));
  const { sheets } = joinOpened(await Promise.all(writeStockFiles(folder).map((path) => openFile(path))));
  rmSync(folder, { recursive: true });
  const all = preview('supply', stockScenario, sheets);
  expect(bare(all.tables.Stock)).toEqual(expectedStock);
  expect(all.preview).toMatchObject({ blocker: undefined, errors: 0, names: [], mode: 'merge' });
  // The second file has a title, a blank row and a header above its first supply.
  expect(all.tables.Stock[4].$source).toBe('return-102.csv › 4');
  expect(preview('supply', stockScenario, sheets.slice(2)).preview.absent).toEqual(['Hospital 1', '示例第2医院']);
});

describe('merging and replacing', () => {
  const current = {
    ...stockScenario,
    Stock: [
      { ...stock(['Hospital 1', 'Gown', 1])[0], Reserve: 9 },
      ...stock(['Hospital 3', 'Gown', 3], ['Hospital 5', 'Gown', 5]),
    ],
  };
  const sheet = sheetOf('Stock.csv', [
    ['Hospital', 'Supply', 'Quantity'],
    ['Hospital 1', 'Gown', 10],
    ['Hospital 3', 'Gown', 3],
    ['Hospital 7', 'Gown', 7],
  ]);

  test('a merge keeps the other rows, and the columns that the sheet lacks', () => {
    const { tables, preview: shown } = preview('supply', current, [sheet], { mode: 'merge' });
    expect(Object.keys(tables)).toEqual(['Stock']);
    expect(bare(tables.Stock)).toEqual([
      { ...current.Stock[0], Quantity: 10 },
      ...current.Stock.slice(1),
      ...stock(['Hospital 7', 'Gown', 7]),
    ]);
    expect(shown.changes[0].counts).toEqual({ added: 1, changed: 1, same: 1, removed: 0, leftOut: 0 });
  });

  test('a replacement holds the sheet and nothing else', () => {
    const { tables, preview: shown } = preview('supply', current, [sheet], { mode: 'replace' });
    expect(bare(tables.Stock)).toEqual(
      stock(['Hospital 1', 'Gown', 10], ['Hospital 3', 'Gown', 3], ['Hospital 7', 'Gown', 7]),
    );
    expect(shown.changes[0].counts.removed).toBe(1);
  });

  test('a table without a key is not doubled by merging the same file twice', () => {
    const leave = [
      sheetOf('Leave.csv', [
        ['Physician', 'Date'],
        ['A', '2027-02-01'],
        ['A', '2027-02-02'],
      ]),
    ];
    const once = preview('roster', {}, leave, { mode: 'merge' }).tables;
    expect(preview('roster', once, leave, { mode: 'merge' }).tables.Leave).toHaveLength(2);
  });
});

describe('names', () => {
  const sheet = sheetOf('Hospital 1.csv', [
    ['Supply', 'Quantity'],
    ['Surgcal masks', 5],
    ['Soap', 6],
  ]);

  test('a near match is only suggested, and once accepted it is remembered', () => {
    const asked = preview('supply', stockScenario, [sheet]);
    expect(asked.tables.Stock[0].Supply).toBe('Surgcal masks');
    expect(asked.preview.names.map(({ suggestion }) => suggestion)).toEqual(['Surgical mask', undefined]);
    const { memory, tables } = preview('supply', stockScenario, [sheet], {
      names: [
        { list: 'Supplies', written: 'Surgcal masks', decision: { kind: 'is', name: 'Surgical mask' } },
        { list: 'Supplies', written: 'Soap', decision: { kind: 'skip' } },
      ],
    });
    expect(bare(tables.Stock)).toEqual(stock(['Hospital 1', 'Surgical mask', 5]));
    expect(preview('supply', stockScenario, [sheet], {}, memory).tables.Stock[0].Supply).toBe('Surgical mask');
  });

  test('a new name can be added to its list', () => {
    const { tables } = preview('supply', stockScenario, [sheet], {
      names: [{ list: 'Supplies', written: 'Soap', decision: { kind: 'add' } }],
    });
    expect(tables.Supplies).toEqual([...stockScenario.Supplies, { Supply: 'Soap' }]);
  });

  test('another number is another hospital, but a shortened name is the same', () => {
    const names = new Names(['Hospital 12', '示例市第三医院', '示例市江北区人民医院']);
    const written = ['Hospital 13', 'Hosp. 12', '示例市第六医院', '示例市第3医院', '江北人民医院'];
    expect(written.map((name) => names.suggest(name))).toEqual([
      undefined,
      'Hospital 12',
      undefined,
      '示例市第三医院',
      '示例市江北区人民医院',
    ]);
    expect(['Hospital 120 stock', 'hospital_12_2027-02-01'].map((title) => names.findWithin(title))).toEqual([
      undefined,
      'Hospital 12',
    ]);
  });

  test('a correction to one file serves another with the same header', () => {
    const files = ['Hospital 1', 'Hospital 3'].map((name) =>
      sheetOf(`${name}.csv`, [
        ['Supply', 'Used', 'Left'],
        ['Gown', 1, 8],
      ]),
    );
    const roles = [{ kind: 'column', column: 'Supply' }, NO_ROLE, { kind: 'column', column: 'Quantity' }] as const;
    const { tables } = preview('supply', stockScenario, files, {
      corrections: { 'Hospital 1.csv/': { table: 'Stock', roles } },
    });
    expect(bare(tables.Stock)).toEqual(stock(['Hospital 1', 'Gown', 8], ['Hospital 3', 'Gown', 8]));
  });

  test('a title and a file name that disagree are pointed out', () => {
    const copied = sheetOf('Hospital 3.csv', [['Hospital 1 stock'], ['Supply', 'Quantity'], ['Gown', 5]]);
    expect(codes(preview('supply', stockScenario, [copied]))).toContain('import:twoSenders undefined');
  });
});

describe('a national return, with a grouped header and a total under the country’s name', () => {
  const trusts = [1, 2, 3, 4, 5, 6].map((number): RawCell[] => [
    `R${number}`,
    `Trust ${number}`,
    100,
    number + 0.25,
    number,
  ]);
  const sheet = sheetOf(
    'return.xlsx',
    [
      ['Title:', 'Beds open overnight'],
      [],
      ['', '', 'Available', '', 'Occupied'],
      ['Code', 'Org Name', 'Total', 'Acute', 'Acute'],
      ['', 'Utopia', 600, 22.5, 21],
      [],
      ...trusts,
    ],
    { name: 'Trusts', merges: [{ top: 2, bottom: 2, left: 2, right: 3 }] },
  );
  const roles = [NO_ROLE, { kind: 'column', column: 'Hospital' }, NO_ROLE, { kind: 'column', column: 'Beds' }] as const;
  const corrections = { 'return.xlsx/Trusts': { table: 'Hospitals', roles } };

  test('shows both levels, leaves the total out, and offers to round', () => {
    const { preview: shown } = preview('beds', {}, [sheet], { corrections });
    expect(shown.sheets[0]).toMatchObject({ dataLines: 6, mapping: { header: { top: 2, height: 2 } } });
    expect(shown.sheets[0].headings.slice(3)).toEqual(['Available › Acute', 'Occupied › Acute']);
    expect([shown.sheets[0].sums[3], shown.fractions]).toEqual([22.5, 6]);
    const { tables } = preview('beds', {}, [sheet], { corrections, round: true });
    expect(tables.Hospitals.map((row) => row.Beds)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('is mapped from memory the next time, even a row further down', () => {
    const { memory } = preview('beds', {}, [sheet], { corrections });
    const next = { ...sheet, rows: [[], ...sheet.rows], merges: [{ top: 3, bottom: 3, left: 2, right: 3 }] };
    const { tables, preview: shown } = preview('beds', {}, [next], {}, JSON.parse(JSON.stringify(memory)));
    expect([shown.sheets[0].ground, tables.Hospitals[0].Beds]).toEqual(['remembered', 1.25]);
  });
});

test('rows in different units are never summed in silence', () => {
  const rows = [
    ['接收单位', '品名', '计量单位', '数量'],
    ['Hospital 1', 'Gown', '箱', 2],
    ['Hospital 1', 'Gown', '箱', 3],
    ['Hospital 1', 'Gown', '件', 40],
  ];
  const outcome = preview('supply', stockScenario, [sheetOf('a.csv', rows)], { repeats: 'sum' });
  expect(outcome.tables.Stock.map((row) => row.Quantity)).toEqual([5, 40]);
  expect(codes(outcome)).toContain('import:mixedUnits A4');
  const [{ id }] = outcome.preview.questions.filter(({ topic }) => topic === 'packSize');
  // Five boxes of fifty, and forty more.
  const answered = preview('supply', stockScenario, [sheetOf('a.csv', rows)], {
    repeats: 'sum',
    answers: { [id]: '50' },
  });
  expect(answered.tables.Stock.map((row) => row.Quantity)).toEqual([290]);
});

test('weekly reports with a column per supply keep the latest, and a count in a date format stays a count', () => {
  const day = (value: number): RawCell => ({ kind: 'date', value });
  const sheets = [
    sheetOf('weekly.xlsx', [
      ['addeddate', 'reportdate', 'gown', 'gloves', 'cfname'],
      [day(46_400), day(46_408), day(7), 70, 'A'],
      [day(46_410), day(46_401), day(1), 10, 'A'],
    ]),
  ];
  expect(preview('supply', {}, sheets).preview.blocker).toBe('question');
  expect(bare(preview('supply', {}, sheets, { repeats: 'latest' }).tables.Stock)).toEqual(
    stock(['A', 'gown', 7], ['A', 'gloves', 70]),
  );
});

test('a code for unknown is a finding, and an identifier keeps its zeros', () => {
  const sheet = sheetOf('hospitals-2020.csv', [
    ['ID', 'NAME', 'ZIP', 'BEDS'],
    ['0015', 'A', '10001', '-999'],
  ]);
  expect(codes(preview('beds', {}, [sheet]))).toContain('tables:tooLow D2');
  const corrections = {
    'hospitals-2020.csv/': { table: 'Hospitals', roles: [{ kind: 'column', column: 'Hospital' }] },
  } as const;
  expect(bare(preview('beds', {}, [sheet], { corrections }).tables.Hospitals)).toEqual([{ Hospital: '0015' }]);
});

describe('a new scenario', () => {
  const starting = (planner: string, sheets: readonly Sheet[]) =>
    previewImport(scenarioTypeNamed(planner), {}, { sheets, findings: [] }, {}, BLANK, 'zh');

  test('does not ask about hospitals that it lists by itself', () => {
    const { preview, tables } = starting('ambulance', [
      sheetOf('患者', [
        ['姓名', '病情', '纬度', '经度', '接收医院'],
        ['病例1', '轻型', 30.5, 114.3, '城北医院'],
      ]),
      sheetOf('车辆', [
        ['车辆', '载客数'],
        ['1号车', 1],
      ]),
    ]);
    expect(tables.Places).toMatchObject([{ Place: '城北医院' }]);
    expect(preview.names).toEqual([]);
  });

  test('does not claim that everyone has reported', () => {
    const sheets = [
      sheetOf('库存', [
        ['医院', '日期', '物资', '数量'],
        ['城北医院', '2027-03-01', '口罩', 5],
      ]),
    ];
    expect(preview('outbreak', {}, sheets).preview.absent).toEqual([]);
    expect(starting('outbreak', sheets).preview.absent).toBeUndefined();
  });
});

test('a day’s reports name who has reported before, but not yet for that day', () => {
  const report = (Hospital: string, Date: string) => ({ Hospital, Date, Supply: '口罩', Quantity: 5 });
  const Stock = [
    ...['城北医院', '河西卫生院', '儿童医院'].map((name) => report(name, '2027-03-01')),
    report('儿童医院', '2027-03-02'),
  ];
  const sheet = sheetOf('库存', [
    ['医院', '日期', '物资', '数量'],
    ['城北医院', '2027-03-02', '口罩', 4],
  ]);
  expect(preview('outbreak', { Stock }, [sheet]).preview.absent).toEqual(['河西卫生院']);
});

test('an outbreak keeps the unit of each supply, and asks when a later day counts in boxes', () => {
  const stockOn = (date: string, unit: string) =>
    sheetOf('Stock.csv', [
      ['Hospital', 'Date', 'Supply', 'Quantity', 'Unit'],
      ['North', date, 'Gowns', 40, unit],
    ]);
  const { tables } = preview('outbreak', {}, [stockOn('2027-01-04', '件')]);
  expect(tables.Supplies).toEqual([{ Supply: 'Gowns', Unit: '件' }]);
  expect(preview('outbreak', tables, [stockOn('2027-01-05', '件')]).tables.Supplies).toBeUndefined();
  const { questions } = preview('outbreak', tables, [stockOn('2027-01-05', '箱')]).preview;
  expect(questions.map(({ values }) => values)).toContainEqual(expect.objectContaining({ unit: '箱', other: '件' }));
});
