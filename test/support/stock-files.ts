// Forty synthetic hospitals, each of which reports the same four supplies in a way of its own.
import { join } from 'node:path';
import iconv from 'iconv-lite';
import type { Row, Tables } from '../../solver-core/tables/declare.ts';
import { csvOf, writeBook, writeFile } from './spreadsheets.ts';
import type { Grid } from './spreadsheets.ts';

const SUPPLIES = ['Surgical mask', 'N95 mask', 'Gown', '防护服'];
const HOSPITALS = Array.from({ length: 40 }, (_, at) => (at % 2 ? `示例第${at + 1}医院` : `Hospital ${at + 1}`));

/** Whole hundreds, which 万 can spell, and different in every cell. */
const quantity = (hospital: number, supply: number) => 100 * (11 + hospital * 4 + supply);

export const stockScenario: Tables = {
  Hospitals: HOSPITALS.map((Hospital, at) => ({
    Hospital,
    Latitude: 30 + at / 100,
    Longitude: 114,
    Residents: 1000,
    Suspected: 5,
    Mild: 3,
    Severe: 1,
  })),
  Military: [],
  Supplies: SUPPLIES.map((Supply) => ({
    Supply,
    Movable: true,
    Weight: 1,
    'Per resident': 1,
    'Per suspected': 2,
    'Per mild': 3,
    'Per severe': 4,
    'Cost per km': 0.01,
  })),
  Stock: [],
  Settings: ['Budget', ...['Resident', 'Suspected', 'Mild', 'Severe'].map((group) => `${group} cost per km`)].map(
    (Setting) => ({ Setting, Value: 100 }),
  ),
};

export const expectedStock: Row[] = HOSPITALS.flatMap((Hospital, at) =>
  SUPPLIES.map((Supply, supply) => ({ Hospital, Supply, Quantity: quantity(at, supply) })),
);

const SPELLINGS: ((value: number) => string | number)[] = [
  (value) => value,
  (value) => value.toLocaleString('en'),
  (value) => String(value).replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit))),
  (value) => `${value / 10_000}万`,
  (value) => ` ${value} `,
];

type Pairs = [supply: string, quantity: string | number][];
type Layout = (
  name: string,
  pairs: Pairs,
  total: number,
) => { grid: Grid; file?: string; sheet?: string; merge?: string };

const LAYOUTS: Layout[] = [
  (name, pairs) => ({ grid: [['Hospital', 'Supply', 'Quantity'], ...pairs.map((pair) => [name, ...pair])] }),
  (name, pairs, total) => ({
    grid: [
      [`${name}防疫物资库存表`],
      [],
      ['序号', '品名', '数量（个）'],
      ...pairs.map((pair, at) => [at + 1, ...pair]),
      ['合计', undefined, total],
      ['注：数据截至当日 8 时'],
    ],
    merge: 'A1:C1',
  }),
  (name, pairs) => ({
    grid: [['QTY ', ' item'], ...pairs.map(([supply, value]) => [value, supply.toUpperCase()])],
    file: `${name} stock 2027-02-01`,
  }),
  (name, pairs) => ({
    grid: [
      ['医院名称', ...pairs.map(([supply]) => supply)],
      [name, ...pairs.map(([, value]) => value)],
    ],
  }),
  (name, pairs, total) => ({
    grid: [
      ['Hospital:', name],
      ['Date:', '1 Feb 2027'],
      [],
      ['Supply name', 'On hand', 'Remarks'],
      ...pairs,
      [],
      ['Total', total],
    ],
  }),
  (name, pairs) => ({
    grid: [['医疗机构', '物资名称', '库存量'], ...pairs.map((pair, at) => [at === 0 ? name : undefined, ...pair])],
    merge: 'A2:A5',
  }),
  (name, pairs) => ({
    grid: [pairs.map(([supply]) => `${supply} (pcs)`), pairs.map(([, value]) => value)],
    file: name,
    sheet: name,
  }),
];

/** Seven layouts, five ways with numbers and eight kinds of file, so that no two files are alike. */
export function writeStockFiles(folder: string): string[] {
  return HOSPITALS.map((name, at) => {
    const values = SUPPLIES.map((_, supply) => quantity(at, supply));
    const pairs: Pairs = SUPPLIES.map((supply, index) => [supply, SPELLINGS[at % SPELLINGS.length](values[index])]);
    const total = values.reduce((sum, value) => sum + value);
    const {
      grid,
      file = `return-${at + 101}`,
      sheet = 'Sheet1',
      merge,
    } = LAYOUTS[at % LAYOUTS.length](name, pairs, total);
    const book = (ending: string) => () =>
      writeBook(
        join(folder, `${sheet === 'Sheet1' ? file : `report-${at + 101}`}.${ending}`),
        { [sheet]: grid },
        { merges: { [sheet]: merge ? [merge] : [] } },
      );
    const text = (encoding: string, delimiter: string) => () =>
      writeFile(join(folder, `${file}.csv`), iconv.encode(csvOf(grid, delimiter), encoding));
    const kinds = [
      book('xlsx'),
      text('gbk', ','),
      book('xls'),
      text('utf-16', '\t'),
      book('ods'),
      text('utf8', ','),
      book('xlsm'),
      text('gbk', '\t'),
    ];
    return kinds[at % kinds.length]();
  });
}
