// The record's further columns and tables are read where they are plain, and never get in the way.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readInput } from '../../../main/workbook/read.ts';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import { renamed } from '../../../solver-core/tables/renaming.ts';
import { read, testSheets, typed } from '../../support/importing.ts';

const SENT = '填报单位：市一医院|填报日期：2027年2月8日';
const report = (text: string) => typed('市一医院.xlsx:Sheet1', `${SENT} / ${text}`);
const table = (name: string, columns: string, cells: string) =>
  typed(`${name}.csv`, `Hospital|Date|${columns} / North|2027-02-08|${cells}`);

test.each([
  ['clinical classes', report('在院患者|重型|危重型 / 70|9|2'), 11, undefined],
  ['a header that includes them', report('在院患者|重症（含危重）|危重 / 70|9|2'), 9, undefined],
  ['a header that names both', report('在院患者|重型及危重型|危重型 / 70|9|2'), 9, undefined],
  ['"of which"', report('在院患者|重症|其中：危重型 / 70|9|2'), 9, undefined],
  ['a hospital’s form', report('在院患者|重症|危重症 / 70|9|2'), 11, 'apart'],
  ['a form in English', table('North', 'Mild|Severe|Critical', '60|9|2'), 11, 'apart'],
  ['the record’s own table', table('Reports', 'Patients|Severe|Critical', '70|9|2'), 9, 'within'],
  ['the same in Chinese', typed('日报.csv', '医院|日期|重症|其中危重 / 甲|2027-02-08|9|2'), 9, undefined],
  ['more critical patients than severe ones', table('Reports', 'Severe|Critical', '1|2'), 3, 'apart'],
])('critical patients under %s', (_what, sheet, Severe, assumed) => {
  const { tables, findings, open } = read('outbreak', [sheet]);
  expect([tables.Reports, open]).toMatchObject([[{ Severe, Critical: 2 }], []]);
  const told = findings.filter(({ code }) => code.startsWith('import:ask.')).map(({ code }) => code);
  expect(told).toEqual(assumed ? [`import:ask.${assumed}`] : []);
});

test('what was assumed of critical patients can be overruled', () => {
  const sheets = [report('在院患者|重症|危重症 / 70|9|2')];
  const [id] = /apart-\w+/.exec(JSON.stringify(read('outbreak', sheets).findings))!;
  expect(read('outbreak', sheets, { answers: { [id]: 'within' } }).tables.Reports[0].Severe).toBe(9);
});

testSheets([
  [
    'a ledger of stock',
    'outbreak',
    report('品名|单位|昨日结存|今日入库|今日消耗|今日结存 / 口罩|只|90|30|20|100'),
    { 'Stock.Quantity': [100], 'Stock.Received': [30], 'Stock.Used': [20] },
  ],
  [
    'boxes, for what was received too',
    'outbreak',
    [typed('Supplies.csv', 'Supply|Unit / 口罩|只'), table('Stock', '品名|单位|入库|库存', '口罩|箱|2|3')],
    { asks: ['packSize', '100'], 'Stock.Quantity': [300], 'Stock.Received': [200] },
  ],
  [
    'boxes received beside pieces held',
    'outbreak',
    report('品名|入库（箱）|库存（只） / 口罩|2|300'),
    { 'Stock.Quantity': [300], 'Stock.Received': [undefined], says: 'otherUnit' },
  ],
  [
    'a wide sheet of stock',
    'outbreak',
    table('North', 'Patients|Deaths|Mask|Gown|Received', '70|1|500|80|7'),
    { 'Reports.Deaths': [1], 'Stock.Supply': ['Mask', 'Gown'], 'Stock.Received': [undefined, undefined] },
  ],
  [
    'a wide sheet with two figures for each supply',
    'outbreak',
    report('医院|口罩||防护服 / |入库|库存|入库|库存 / 市一医院|5|500|8|80'),
    { 'Stock.Quantity': [500, 80], 'Stock.Received': [5, 8] },
  ],
  [
    'running totals, and a week’s use',
    'outbreak',
    [report('在院患者|累计死亡|累计出院 / 70|12|90'), table('Stock', 'Supply|Quantity|本周消耗', 'Mask|5|70')],
    {
      'Reports.Deaths': [undefined],
      'Reports.Discharges': [undefined],
      'Stock.Used': [undefined],
      says: 'unreadColumns',
    },
  ],
  [
    'cells that cannot be used',
    'outbreak',
    table('North', 'Patients|Deaths|Discharges', '70|-1|about 3'),
    { 'Reports.Patients': [70], 'Reports.Deaths': [undefined], 'Reports.Discharges': [undefined], says: 'leftBlank' },
  ],
  [
    'the day that goods were received',
    'outbreak',
    table('Stock', 'Supply|Quantity|Received', 'Mask|5|2027-01-03'),
    { 'Stock.Received': [undefined], says: 'unreadColumns' },
  ],
  [
    'reports and stock under the names of other tables',
    'outbreak',
    [table('Indicators', 'Patients|Beds', '70|90'), table('Equipment', 'Item|Quantity', 'Gown|5')],
    { 'Reports.Beds': [90], 'Stock.Quantity': [5], 'Indicators.Value': [], 'Equipment.Total': [] },
  ],
  [
    'a report of beds alone',
    'outbreak',
    table('North', 'Beds|Intensive beds', '90|8'),
    { 'Reports.Beds': [90], 'Bed orders.Beds': [] },
  ],
  [
    'districts as senders',
    'outbreak',
    typed('Hospitals.csv', 'District|Role / East|district'),
    { 'Hospitals.Hospital': ['East'] },
  ],
]);

const on = { Hospital: 'North', Date: '2027-02-08' };
const whole = {
  Reports: [{ ...on, Discharges: 4, Deaths: 1, Patients: 70, Severe: 9, Critical: 2 }],
  Stock: [{ ...on, Supply: 'Gown', Quantity: 50, Used: 6, Received: 20, Needed: 100 }],
  Hospitals: [
    {
      Hospital: 'North',
      District: 'East',
      Takes: 'both',
      'Min beds': 10,
      'Max beds': 99,
      'Min intensive beds': 2,
      'Max intensive beds': 12,
      Opens: '2027-01-02',
      Closed: '2027-05-01',
    },
  ],
  Deliveries: [
    {
      Hospital: 'North',
      Supply: 'Gown',
      Arrives: '2027-02-07',
      Delivered: 5,
      Donor: 'A guild',
      For: 'North',
      Expires: '2020-01-31',
    },
  ],
  Indicators: [{ ...on, Indicator: 'Fever clinic visits', Value: 300 }],
  Equipment: [{ ...on, Item: 'Ventilator', Total: 8, 'In use': 5, Needed: 1 }],
  'Staff offers': [{ ...on, Role: 'Nurse', Spare: 3, Needed: 0 }],
  'Bed orders': [{ Hospital: 'North', Date: '2027-06-01', Beds: 120, 'Intensive beds': 10 }],
  Settings: [{ Setting: 'Reserve days', Value: 9 }],
};

test.each(['en', 'zh'] as const)('an exported record comes back unchanged (%s)', async (language) => {
  const folder = mkdtempSync(join(tmpdir(), 'record-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { files } = await writeWorkbooks({
    kind: 'inputs',
    planner: 'outbreak',
    language,
    title: 'City',
    tables: whole,
  });
  writeFileSync(join(folder, files[0].name), files[0].bytes);
  const { tables, findings } = await readInput(scenarioTypeNamed('outbreak'), join(folder, files[0].name));
  const { Settings, ...rest } = whole;
  expect(tables).toMatchObject(rest);
  expect(tables.Settings).toContainEqual(Settings[0]);
  expect(findings.filter(({ code }) => code.startsWith('import:'))).toEqual([]);
});

test('the same tables as CSV files are read whole', () => {
  const sheets = Object.entries(whole).map(([name, [row]]) =>
    typed(`${name}.csv`, `${Object.keys(row).join('|')} / ${Object.values(row).join('|')}`),
  );
  expect(read('outbreak', sheets)).toMatchObject({ tables: whole, open: [] });
});

test('a hospital’s new name reaches every table', () => {
  const after = renamed(scenarioTypeNamed('outbreak').schema.inputs, whole, 'Hospitals', new Map([['North', 'Upper']]));
  expect(JSON.stringify(after)).toBe(JSON.stringify(whole).replaceAll('North', 'Upper'));
});
