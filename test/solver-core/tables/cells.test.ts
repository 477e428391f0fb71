import { expect, test } from 'vitest';
import { decodeCell } from '../../../solver-core/tables/cells.ts';
import type { Cell, Column } from '../../../solver-core/tables/declare.ts';

const column = (type: Column['type'], rest: Partial<Column> = {}): Column => ({
  type,
  zh: '',
  help: { en: '', zh: '' },
  ...rest,
});

// `null` is "not of this type", and `undefined` is blank.
const SPELLINGS: [Column, Cell | null | undefined, Cell[]][] = [
  [
    column('number'),
    1234.5,
    [1234.5, '1,234.5', '1.234,5', '1\u00a0234,5', '１２３４．５', '1.2345e3', '¥1,234.50', "1'234.5"],
  ],
  [column('number'), 11_000, ['1.1万', '11,000', '11千', '1.1万元']],
  [column('number'), 0.8, ['80%', '８０％', '0,8', '.8']],
  [column('number'), -5, ['-5', '−5']],
  [column('number'), undefined, ['', ' ', '-', '—', '--', '/', '\u200b']],
  [column('number'), null, ['n/a', 'NaN', '1e999', '1,23,4', '12 5', '0x10', '1万2', '5箱', '.', '3-5', '1,234.567,8']],
  [column('number', { unit: { en: 'min', zh: '分钟' } }), 15, ['15 min', '15分钟']],
  [
    column('date'),
    '2027-02-13',
    // 46431 days after 1899-12-30.
    [
      '2027-02-13',
      '2027/2/13',
      '2027.2.13',
      '2027年2月13日',
      '20270213',
      20270213,
      46431,
      46431.99,
      '13/02/2027',
      '2/13/27',
    ],
  ],
  [
    column('date'),
    '2027-02-13',
    [
      '13 Feb 2027',
      'February 13th, 2027',
      '13-Feb-27',
      '2027-02-13T23:30:00-05:00',
      '2027年2月13日（星期六）',
      'Sat 13 Feb 2027',
    ],
  ],
  [column('date'), null, ['03/04/2027', '2027-02-30', '2027', 15, '2月13日', '13 Foo 2027', '27/02/01']],
  [column('time'), '08:30', ['8:30', '08:30:00', '8点30分', '8点半', '0830', '8:30 am', '８：３０', 8.5 / 24]],
  [column('time'), '20:00', [20, '8 PM', '晚上8点']],
  [column('time'), '24:00', [24, '24:00']],
  [column('time'), null, ['24:01', '8:60', 8.5, '8m']],
  [column('boolean'), true, [true, 'Yes', 'Y', 'TRUE', 1, '是', '√']],
  [column('boolean'), false, [false, 'no', 0, '否', '×']],
  [column('boolean'), null, ['maybe', 2]],
  [column('choice', { choices: { centre: '卫生服务中心' } }), 'centre', ['Centre', 'CENTER', '卫生服务中心']],
  [column('text'), 'Café A', [' Cafe\u0301\u00a0A\u200b']],
];

test('every spelling of a value gives that value', () => {
  for (const [declared, expected, spellings] of SPELLINGS)
    for (const spelling of spellings) expect(decodeCell(declared, spelling), `${spelling}`).toBe(expected);
});

test('text that looks like something else stays text', () => {
  for (const name of ['007', '=1+1', '-', '1,234', '１号车']) expect(decodeCell(column('text'), name)).toBe(name);
});

test('habits settle only what could be read both ways', () => {
  expect(decodeCell(column('date'), '03/04/2027', { dates: 'dmy' })).toBe('2027-04-03');
  expect(decodeCell(column('date'), '03/04/2027', { dates: 'mdy' })).toBe('2027-03-04');
  expect(decodeCell(column('date'), '13/04/2027', { dates: 'mdy' })).toBe('2027-04-13');
  // The 1904 system counts 1462 days fewer.
  expect(decodeCell(column('date'), 46431 - 1462, { date1904: true })).toBe('2027-02-13');
  expect(decodeCell(column('date'), '1月2日', { near: '2026-12-28' })).toBe('2027-01-02');
  expect(decodeCell(column('number'), '1,234', { decimal: 'comma' })).toBe(1.234);
  expect(decodeCell(column('number'), '1.234', { decimal: 'comma' })).toBe(1234);
  expect(decodeCell(column('number'), '12.5', { decimal: 'comma' })).toBe(12.5);
});
