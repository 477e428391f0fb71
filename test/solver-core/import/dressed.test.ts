import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { RawCell } from '../../../solver-core/import/sheets/sheet.ts';
import { read } from '../../support/importing.ts';
import { sheetOf } from '../../support/spreadsheets.ts';

const HOSPITALS = ['North', '市一医院', 'South'];
const SUPPLIES = ['Mask', '防护服'];

/** Nobody can know the size of the last three, so their figures must not be taken without a question. */
const UNITS: [words: string, size: number][] = [
  ['', 1],
  ['只', 1],
  ['pcs', 1],
  ['万只', 1e4],
  ['千个', 1e3],
  ['thousands', 1e3],
  ['x100', 100],
  ['箱', 50],
  ['gross', 144],
  ['扎', 20],
];
const PLACES = ['header', 'unitsRow', 'title', 'footnote', 'column', 'cell'] as const;
const LAYOUTS = ['long', 'wide', 'stacked', 'sections', 'sideBySide', 'labelsOnce'] as const;
const HEADERS = [
  ['Hospital', 'Supply', 'Quantity'],
  ['医院名称', '品名', '库存数量'],
  ['醫院', '物資', '數量'],
  ['Facility', 'Item', 'Stock on hand'],
];
const SPELLINGS: ((value: number) => RawCell)[] = [
  (value) => value,
  (value) => String(value),
  (value) => value.toLocaleString('en'),
  (value) => String(value).replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit))),
];
const STRAYS: RawCell[][] = [
  ['填报人：王芳', '', '电话：123'],
  ['Note: counted by hand'],
  ['以上数据已经科室负责人核对无误，如有疑问请联系设备科值班人员，谢谢配合'],
];

const dress = fc.record({
  counts: fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 6, maxLength: 6 }),
  unit: fc.constantFrom(...UNITS),
  place: fc.constantFrom(...PLACES),
  layout: fc.constantFrom(...LAYOUTS),
  header: fc.constantFrom(...HEADERS),
  spell: fc.constantFrom(...SPELLINGS),
  title: fc.constantFrom('', '防疫物资库存表', 'Weekly return'),
  strays: fc.subarray(STRAYS),
});
type Dress = typeof dress extends fc.Arbitrary<infer Value> ? Value : never;

function rowsOf({
  counts,
  unit: [unit],
  place,
  layout,
  header: [who, what, figure],
  spell,
  title,
  strays,
}: Dress): RawCell[][] {
  const at = (where: string) => unit !== '' && place === where;
  const cell = (hospital: number, supply: number) => {
    const written = spell(counts[hospital * 2 + supply]);
    return at('cell') ? `${written} ${unit}` : written;
  };
  const headed = (name: string) => (at('header') ? `${name}（${unit}）` : name);
  const head = (labels: string[], figures: string[]): RawCell[][] => [
    [...labels, ...figures.map(headed), ...(at('column') ? ['单位'] : [])],
    ...(at('unitsRow') ? [[...labels.map(() => ''), ...figures.map(() => `(${unit})`)]] : []),
  ];
  const line = (...cells: RawCell[]) => [...cells, ...(at('column') ? [unit] : [])];
  const list = (hospital: number) => SUPPLIES.map((supply, index) => line(supply, cell(hospital, index)));
  const long = (hospital: number) =>
    list(hospital).map((row, index) => [layout === 'labelsOnce' && index ? '' : HOSPITALS[hospital], ...row]);
  const padded = (row: RawCell[]) => Array.from({ length: 5 }, (_, index) => row[index] ?? '');
  const body = {
    long: () => [...head([who, what], [figure]), ...[0, 1, 2].flatMap(long)],
    labelsOnce: () => body.long(),
    wide: () => [
      ...head([who], SUPPLIES),
      ...HOSPITALS.map((name, index) => line(name, cell(index, 0), cell(index, 1))),
    ],
    stacked: () => HOSPITALS.flatMap((name, index) => [[name], ...head([what], [figure]), ...list(index), []]),
    sections: () => [...head([what], [figure]), ...HOSPITALS.flatMap((name, index) => [[name], ...list(index)])],
    sideBySide: () => {
      const parts = [0, 1, 2].map((index) => [...head([who, what], [figure]), ...long(index)]);
      return parts[0].map((_, row) => parts.flatMap((part) => padded(part[row])));
    },
  } as Record<Dress['layout'], () => RawCell[][]>;
  return [
    ...(title ? [[title]] : []),
    ...(at('title') ? [[`单位：${unit}`]] : []),
    ...body[layout](),
    ...(at('footnote') ? [[`注：单位为${unit}`]] : []),
    ...strays,
  ];
}

test('a dressed table reads as the clean one, or a question names its unit; never as other figures', () => {
  let clean = 0;
  fc.assert(
    fc.property(dress, (one) => {
      const sheets = [sheetOf('a.xlsx', rowsOf(one), { name: 'Stock' })];
      const [unit, size] = one.unit;
      const { open } = read('supply', sheets);
      for (const { values } of open) expect(JSON.stringify(values)).toContain(unit);
      // Each cell with a strange unit is a question of its own, whose answer is its figure.
      if (open.some(({ topic }) => topic === 'value')) return;
      const answers = Object.fromEntries(open.map(({ id }) => [id, String(size)]));
      const { tables, findings } = read('supply', sheets, { answers });
      const byKey = Object.fromEntries(tables.Stock.map((row) => [`${row.Hospital} ${row.Supply}`, row.Quantity]));
      expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(byKey).toEqual(
        Object.fromEntries(
          one.counts.map((count, at) => [`${HOSPITALS[Math.floor(at / 2)]} ${SUPPLIES[at % 2]}`, count * size]),
        ),
      );
      if (open.length === 0) clean += 1;
    }),
    { numRuns: 300 },
  );
  expect(clean).toBeGreaterThan(150);
}, 60_000);
