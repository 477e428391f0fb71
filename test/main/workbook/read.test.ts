// One small scenario, saved in every form. Each must give the tables that are written out here.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { readInput, readPlan } from '../../../main/workbook/read.ts';
import type { ReadOptions } from '../../../main/workbook/read.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import type { Finding } from '../../../solver-core/tables/findings.ts';
import { csvOf, formatted, writeBook, writeFile } from '../../support/spreadsheets.ts';
import type { BookOptions, Grid } from '../../support/spreadsheets.ts';

const beds = plannerNamed('beds');
const root = mkdtempSync(join(tmpdir(), 'surgeplan-read-'));
afterAll(() => rmSync(root, { recursive: true }));
const scratch = () => mkdtempSync(join(root, 'case '));

const _ = undefined;
/** 2027-02-03 is 46421 days after 1899-12-30. */
const [THIRD, FOURTH] = [46_421, 46_422];
const HEADER = ['Zone', 'Date', 'Likely', 'High'];
const demand = (third: Grid[0][0], fourth: Grid[0][0]): Grid => [
  HEADER,
  ['007', third, 12_000, 13_000],
  ['007', fourth, 2.5, 4],
  ['Côte', third, 3, _],
  ['Côte', fourth, 5, 6],
];
const PLAIN: Record<string, Grid> = {
  Hospitals: [
    [
      'Hospital',
      'Latitude',
      'Longitude',
      'Beds',
      'Max beds',
      'Safe occupancy',
      'Inner radius',
      'Outer radius',
      'Operating cost',
      'Expansion cost',
    ],
    ['North', 30.6, 114.2, 20, 40, 0.85, 5, 20, 2, 15],
  ],
  Zones: [
    ['Zone', 'Latitude', 'Longitude'],
    ['007', 30.5, 114.3],
    ['Côte', 30.7, 114.1],
  ],
  Demand: demand('2027-02-03', '2027-02-04'),
  Budget: [
    ['Date', 'Amount'],
    ['2027-02-03', 25_000],
  ],
  Settings: [
    ['Setting', 'Value'],
    ['Start date', '2027-02-03'],
    ['Days', 2],
    ['Confidence', 0.8],
  ],
};
const EXPECTED = {
  ...Object.fromEntries(
    Object.entries(PLAIN).map(([name, [header, ...rows]]) => [
      name,
      rows.map((row) => Object.fromEntries(row.flatMap((cell, at) => (cell === _ ? [] : [[header[at], cell]])))),
    ]),
  ),
  Kinds: [],
  Wards: [],
  Ordered: [],
  Costs: [],
  Distances: [],
};

const without = (name: string) => Object.fromEntries(Object.entries(PLAIN).filter(([other]) => other !== name));
const book = (sheets: Record<string, Grid>, options?: BookOptions, ending = 'xlsx') =>
  writeBook(join(scratch(), `case.${ending}`), sheets, options);
function folder(sheets: Record<string, Grid>, encoding = 'utf8', delimiter = ',') {
  const path = scratch();
  for (const [name, grid] of Object.entries(sheets))
    writeFile(join(path, `${name}.csv`), iconv.encode(csvOf(grid, delimiter), encoding));
  return path;
}
const brief = (findings: Finding[]) =>
  findings.map(({ code, file, sheet, cell }) => [code, sheet ?? file, cell].filter(Boolean).join(' '));

async function expectSame(path: string, options?: ReadOptions) {
  const { tables, findings } = await readInput(beds, path, options);
  expect(brief(findings.filter(isError))).toEqual([]);
  expect(tables).toEqual(EXPECTED);
}
const errorsIn = async (path: string, options?: ReadOptions) =>
  brief((await readInput(beds, path, options)).findings.filter(isError));

const CHINESE: Record<string, Grid> = {
  医院: [
    [
      '医院名称',
      '纬度',
      '经度',
      '床位数（张）',
      '最大床位',
      '安全使用率（%）',
      '内半径（米）',
      '外半径',
      '运行成本',
      '扩床成本',
    ],
    ['North', 30.6, 114.2, '２０', 40, 85, 5000, '20公里', 2, 15],
  ],
  片区: [['片区', '纬度', '经度'], ...PLAIN.Zones.slice(1)],
  需求: [
    ['片区', '日期', '最可能值', '高值'],
    ['007', '2027年2月3日', '1.2万', '13,000'],
    ['007', '2027/2/4', 2.5, 4],
    ['Côte', 20270203, 3, '—'],
    ['Côte', '2月4日', 5, 6],
  ],
  预算: [
    ['日期', '金额（万元）'],
    ['2027.2.3', 2.5],
  ],
  设置: [
    ['参数', '数值'],
    ['开始日期', '2027年2月3日'],
    ['天数（天）', 2],
    ['置信水平', '80%'],
    ['住院天数', _],
  ],
};

const SHAPES: Record<string, Record<string, Grid>> = {
  'in Chinese, with units': CHINESE,
  'in any case, order and spacing': {
    ...without('Demand'),
    ' DEMAND': [
      ['high ', 'LIKELY (patients)', ' date', 'zone_name'],
      ...PLAIN.Demand.slice(1).map((row) => [...row].reverse()),
    ],
  },
  'under a name that says nothing': { ...without('Demand'), Sheet7: PLAIN.Demand, 'Read me': [['Made up for a test']] },
  'with titles, gaps, totals and notes': {
    ...PLAIN,
    Demand: [
      ['Forecast of new patients'],
      ['Date:', '1 Feb 2027'],
      [],
      ...PLAIN.Demand.slice(0, 3),
      ['Subtotal', _, 12_002.5, 13_004],
      [],
      HEADER,
      ...PLAIN.Demand.slice(3),
      ['Total', _, 12_010.5, 13_010],
      ['Note: figures are synthetic'],
      ['填表人：甲', _, '电话：123'],
      [],
      ['Checked twice'],
    ],
  },
  'with a row of units': {
    ...PLAIN,
    Budget: [
      ['Date', 'Amount'],
      [_, '万元'],
      ['2027-02-03', 2.5],
    ],
  },
  'with a unit above the table, and a column of units for settings': {
    ...PLAIN,
    Budget: [['预算表'], [_, '单位：万元'], ['日期', '金额'], ['2027-02-03', 2.5]],
    Settings: [
      ['Setting', 'Value', 'Unit'],
      ['Start date', '2027-02-03'],
      ['Days', 2, 'days'],
      ['Confidence', 80, '%'],
    ],
  },
  'with a two-row header': {
    ...PLAIN,
    Hospitals: [
      ['Hospital', 'Position', _, 'Beds', _, 'Safe occupancy', 'Radius', _, 'Cost', _],
      [_, 'Latitude', 'Longitude', 'Open', 'Max', _, 'Inner', 'Outer', 'Operating', 'Expansion'],
      PLAIN.Hospitals[1],
    ],
  },
  'with labels that stand once': {
    ...PLAIN,
    Demand: PLAIN.Demand.map((row, at) => (at === 2 || at === 4 ? [_, ...row.slice(1)] : row)),
  },
  'with dates across, over two figures each': {
    ...PLAIN,
    Demand: [
      ['Zone', '2027-02-03', _, '2027-02-04', _],
      [_, 'Likely', 'High', 'Likely', 'High'],
      ['007', 12_000, 13_000, 2.5, 4],
      ['Côte', 3, _, 5, 6],
    ],
  },
  'with settings across the top': {
    ...PLAIN,
    Settings: [
      ['Start date', 'Days', 'Confidence'],
      ['2027-02-03', 2, 0.8],
    ],
  },
  'with settings under no header': { ...PLAIN, Settings: PLAIN.Settings.slice(1) },
};

describe('the same scenario', () => {
  test.each(['xlsx', 'xlsm', 'xls', 'ods'])('as .%s, with real dates, percentages and padded codes', (ending) =>
    expectSame(
      book(
        {
          ...PLAIN,
          Zones: [PLAIN.Zones[0], [ending === 'ods' ? '007' : formatted(7, '000'), 30.5, 114.3], PLAIN.Zones[2]],
          Demand: demand(formatted(THIRD, 'yyyy-mm-dd'), formatted(FOURTH + 0.9, 'm/d/yy h:mm')),
          Settings: [PLAIN.Settings[0], ['Start date', THIRD], ['Days', 2], ['Confidence', formatted(0.8, '0%')]],
        },
        {},
        ending,
      ),
    ),
  );

  test.each([
    ['utf8', ','],
    ['utf-16', '\t'],
    ['utf-16be', ','],
    ['windows-1252', ';'],
  ])('as CSV in %s with %j', (encoding, delimiter) => expectSame(folder(PLAIN, encoding, delimiter)));

  test('as CSV in GBK', () => expectSame(folder(CHINESE, 'gb18030')));

  test.each(Object.keys(SHAPES))('%s', async (shape) => {
    await expectSame(book(SHAPES[shape]));
    await expectSame(folder(SHAPES[shape]));
  });

  test('with merged labels and merged headers', () =>
    expectSame(
      book(
        { ...SHAPES['with a two-row header'], Demand: SHAPES['with labels that stand once'].Demand },
        { merges: { Demand: ['A2:A3', 'A4:A5'], Hospitals: ['A1:A2', 'B1:C1', 'D1:E1', 'F1:F2', 'G1:H1', 'I1:J1'] } },
      ),
    ));

  test('with decimal commas, where 2,5 shows what 12.000 means', () => {
    const continental = (cell: Grid[0][0]) => (typeof cell === 'number' ? cell.toLocaleString('de') : cell);
    const sheets = Object.entries(PLAIN).map(([name, grid]) => [name, grid.map((row) => row.map(continental))]);
    return expectSame(folder(Object.fromEntries(sheets), 'utf8', ';'));
  });

  test.each(['Asia/Shanghai', 'America/Los_Angeles'])('with serials of either epoch, in %s', async (zone) => {
    const dated = (shift: number) => ({
      ...PLAIN,
      Demand: demand(formatted(THIRD - shift, 'yyyy-mm-dd'), FOURTH - shift),
    });
    const paths = [
      book(dated(0)),
      book(dated(0), {}, 'ods'),
      book(dated(1462), { date1904: true }),
      book(dated(1462), { date1904: true }, 'xls'),
    ];
    vi.stubEnv('TZ', zone);
    for (const path of paths) await expectSame(path);
    vi.unstubAllEnvs();
  });
});

describe('a wide layout', () => {
  const likely = EXPECTED['Demand' as 'Costs'].map(({ Zone, Date, Likely }) => ({ Zone, Date, Likely }));

  test.each<[string, Grid]>([
    [
      'dates across',
      [
        ['Zone', formatted(THIRD, 'd-mmm'), '2月4日', 'Total'],
        ['007', 12_000, 2.5, 12_002.5],
        ['Côte', 3, 5, 8],
      ],
    ],
    [
      'zones across, and a blank corner',
      [
        [_, '007', 'Côte'],
        ['2027-02-03', 12_000, 3],
        ['2027-02-04', 2.5, 5],
      ],
    ],
  ])('with %s gives a row for each cell', async (_name, Demand) => {
    const { tables } = await readInput(beds, book({ ...PLAIN, Demand }));
    expect(tables.Demand).toHaveLength(4);
    expect(tables.Demand).toEqual(expect.arrayContaining(likely));
  });

  test('suits a table whose rows may repeat, too', async () => {
    const path = book({
      Incoming: [
        ['Site', 'Product', 'P1', 'P2'],
        ['A', 'B', _, 5],
      ],
    });
    expect((await readInput(plannerNamed('orders'), path)).tables.Incoming).toEqual([
      { Site: 'A', Product: 'B', Period: 2, Quantity: 5 },
    ]);
  });

  test('is not needed for labels that stand once, even where period 3 is the sum of periods 1 and 2', async () => {
    const path = book({
      Demand: [
        ['Site', 'Product', 'Period', 'Quantity'],
        ['A', 'B', 1, 10],
        [_, _, 2, 20],
        [_, _, 3, 30],
      ],
    });
    expect((await readInput(plannerNamed('orders'), path)).tables.Demand.at(-1)).toEqual({
      Site: 'A',
      Product: 'B',
      Period: 3,
      Quantity: 30,
    });
  });

  test('with periods across reads their numbers', async () => {
    const path = book({
      Demand: [
        ['Site', 'Product', 'Week 1', '第2周', 3],
        ['A', 'B', 10, '-', 30],
      ],
    });
    expect((await readInput(plannerNamed('orders'), path)).tables.Demand).toEqual([
      { Site: 'A', Product: 'B', Period: 1, Quantity: 10 },
      { Site: 'A', Product: 'B', Period: 3, Quantity: 30 },
    ]);
  });
});

describe('what could be read in two ways', () => {
  const unclear = { ...PLAIN, Demand: demand('03/02/2027', '04/02/2027') };

  test('stops at a date with no clue, until --dates says', async () => {
    expect(await errorsIn(book(unclear))).toEqual(['import:ask.dates Demand B2']);
    await expectSame(book(unclear), { dates: 'dmy' });
    await expectSame(book({ ...PLAIN, Demand: demand('2/3/2027', '2/4/2027') }), { dates: 'mdy' });
  });

  test('takes its clue from another sheet, since there is no 13th month', async () => {
    const { tables } = await readInput(beds, book({ ...unclear, Budget: [PLAIN.Budget[0], ['13/01/2027', 1]] }));
    expect(tables.Demand[0].Date).toBe('2027-02-03');
  });

  test('stops at 25.000 in a file of semicolons that has no other decimal', async () => {
    const path = writeFile(join(scratch(), 'Budget.csv'), 'Date;Amount\n2027-02-03;25.000');
    expect(await errorsIn(path)).toContain('import:ask.decimal Budget.csv B2');
    expect((await readInput(beds, path, { decimal: 'comma' })).tables.Budget[0].Amount).toBe(25_000);
  });

  test('asks about a nameless sheet whose columns fit several tables and a plan', async () => {
    const path = book({
      Sheet1: [
        ['Site', 'Product', 'Period', 'Quantity'],
        ['A', 'B', 1, 10],
      ],
    });
    expect(brief((await readInput(plannerNamed('orders'), path)).findings)).toContain('import:ask.plan Sheet1');
  });

  test('stops at a repeated key, until --repeats says', async () => {
    const path = book({
      ...PLAIN,
      Budget: [
        ['Date', 'Amount', 'Reported on'],
        ['2027-02-03', 1, '2027-01-02'],
        ['2027/2/3', 20, '2027-01-09'],
        ['2027-02-03', 300, '2027-01-05'],
      ],
    });
    expect(await errorsIn(path)).toEqual(['import:ask.repeats Budget A3', 'import:ask.repeats Budget A4']);
    for (const [repeats, Amount] of [
      ['sum', 321],
      ['latest', 20],
      ['first', 1],
    ] as const)
      expect((await readInput(beds, path, { repeats })).tables.Budget).toEqual([{ Date: '2027-02-03', Amount }]);
  });
});

describe('bad input', () => {
  test('gets every finding at once, each at its cell', async () => {
    const Demand: Grid = [
      ['Forecast'],
      HEADER,
      ['007', 'soon', -1, { t: 'e', v: 0x2a }],
      ['Cote', '2027-02-03', { t: 'z', f: 'C3*2' }, 1],
    ];
    expect((await errorsIn(book({ ...PLAIN, Demand }))).sort()).toEqual([
      'import:cell.error Demand D3',
      'import:cell.formula Demand C4',
      'import:nearName Demand A4',
      'tables:expected.date Demand B3',
      'tables:tooLow Demand C3',
    ]);
  });

  test('names a missing table or column once, and not in every row that it leaves wanting', async () => {
    expect(await errorsIn(book(without('Zones')))).toEqual(['import:missingTable']);
    const Demand = PLAIN.Demand.map((row) => row.slice(0, 2));
    expect(await errorsIn(book({ ...PLAIN, Demand }))).toEqual(['import:missingColumn Demand A1']);
  });

  test('does not take 1,200 without quotation marks for two figures', async () => {
    const path = folder(PLAIN);
    writeFile(join(path, 'Budget.csv'), 'Date,Amount\n2027-02-03,25,000');
    expect(await errorsIn(path)).toEqual(['import:tooManyCells Budget.csv C2']);
  });

  test('lists what is no table, and prefers the file with the table’s own name', async () => {
    const path = folder({ ...PLAIN, 'Budget old': [PLAIN.Budget[0], ['2027-02-03', 1]] });
    writeFile(join(path, 'notes.docx'), 'x');
    await expectSame(path);
    expect(brief((await readInput(beds, path)).findings).filter((line) => line.startsWith('import:'))).toEqual([
      'import:passedOver notes.docx',
      'import:passedOver Budget old.csv',
    ]);
  });
});

describe('a workbook of Surgeplan’s own', () => {
  const ambulance = plannerNamed('ambulance');
  const names = ['A', 'B', 'Total', '合计', '007', '=1+1', '-', 'Note: x', '__proto__', 'Patient'];
  const sheets: Record<string, Grid> = {
    Summary: [
      ['Patient', 'Priority', 'Travel minutes'],
      ['Z', 1, 1],
    ],
    // The third row is the sum of the two above it.
    Patients: [
      ['DRAFT'],
      ['Patient', 'Priority', 'Travel minutes (min)'],
      ...names.map((name, at) => [name, at + 1, at + 1]),
    ],
    Vehicles: [['DRAFT'], ['Vehicle'], ['Total']],
    Settings: [['DRAFT'], ['Setting', 'Value', 'Help'], ['Slot minutes', 120, 'Words'], ['Slot start', _, 'Words']],
    Trips: [['DRAFT'], ['车辆', '患者'], ['Total', '007']],
  };

  test('keeps every name, and passes over its reports without a word', async () => {
    const path = book(sheets, { subject: 'surgeplan:ambulance' });
    const { tables, findings } = await readInput(ambulance, path);
    expect(brief(findings).filter((line) => line.startsWith('import:'))).toEqual([]);
    expect(tables.Patients.map((row) => row.Patient)).toEqual(names);
    expect(tables.Settings).toEqual([{ Setting: 'Slot minutes', Value: 120 }]);
    expect((await readPlan(ambulance, path)).tables.Trips).toEqual([{ Vehicle: 'Total', Patient: '007' }]);
  });

  test('is not read for another planner', async () =>
    expect(await errorsIn(book(sheets, { subject: 'surgeplan:ambulance' }))).toEqual([
      'import:otherPlanner case.xlsx',
    ]));
});
