import { expect, test } from 'vitest';
import { paginate } from '../../../main/workbook/writing/pages.ts';

const line = (text: string) => ({ text, height: 1 });
const table = (name: string, rows: number) => ({
  lead: [line(name)],
  header: line('head'),
  rows: Array.from({ length: rows }, (_, row) => line(String(row + 1))),
});
const pagesOf = (...tables: ReturnType<typeof table>[]) =>
  paginate(tables, 10).map((page) => page.map(({ text }) => text).join(' '));

test('a short table moves to the next page whole', () => {
  expect(pagesOf(table('A', 5), table('B', 2))).toEqual(['A head 1 2 3 4 5', 'B head 1 2']);
});

test('a long table fills the page, and has its header again on the next', () => {
  expect(pagesOf(table('A', 2), table('B', 6))).toEqual(['A head 1 2 B head 1 2 3 4', 'head 5 6']);
});

test('no heading is left alone at the foot of a page', () => {
  expect(pagesOf(table('A', 6), table('B', 6))).toEqual(['A head 1 2 3 4 5 6', 'B head 1 2 3 4 5 6']);
});

test('the lines to sign on never have a page to themselves', () => {
  const pages = paginate([table('A', 8)], 10, [line('signed')]);
  expect(pages.map((page) => page.map(({ text }) => text).join(' '))).toEqual([
    'A head 1 2 3 4 5 6 7',
    'head 8 signed',
  ]);
});
