import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { formatBlock, parseBlock } from '../../renderer/grid/clipboard.ts';
import { flatLayout, settingsLayout } from '../../renderer/grid/layouts.ts';
import { matrixLayout } from '../../renderer/grid/matrix.ts';
import { words } from '../../resources/words.ts';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import type { Column, Row } from '../../solver-core/tables/declare.ts';
import { applySplices, removing } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';

const { schema } = plannerNamed('beds');
const [MONDAY, TUESDAY] = ['2027-02-01', '2027-02-02'];
const source = (rows: Row[]) => ({
  name: 'Demand',
  table: schema.inputs.Demand,
  rows,
  words: words.en,
  namesFor: ({ references }: Column) => (references?.includes('Zones') ? ['North', 'South'] : []),
});
const matrixOf = (rows: Row[]) =>
  matrixLayout(source(rows), 'Date', { value: 'Likely', expected: [MONDAY, TUESDAY], headerFor: String });
const after = (table: string, rows: Row[], splices: Splice[]) => applySplices({ [table]: rows }, splices).tables[table];

test('a matrix shows every known zone, and its cells change, add and remove rows', () => {
  const rows = [
    { Zone: 'North', Date: MONDAY, Likely: 3, High: 6 },
    { Zone: 'North', Date: TUESDAY, Likely: 4 },
  ];
  const matrix = matrixOf(rows);
  expect(matrix.rows).toEqual([{ Zone: 'North', [`@${MONDAY}`]: 3, [`@${TUESDAY}`]: 4 }, { Zone: 'South' }]);
  const edits = [
    { position: 0, column: `@${MONDAY}`, text: '5' },
    { position: 0, column: `@${TUESDAY}`, text: '' },
    { position: 1, column: `@${TUESDAY}`, text: '７' },
    { position: 2, column: 'Zone', text: 'East' },
    { position: 2, column: `@${MONDAY}`, text: '1' },
  ];
  expect(after('Demand', rows, matrix.edit(edits))).toEqual([
    { Zone: 'North', Date: MONDAY, Likely: 5, High: 6 },
    { Zone: 'South', Date: TUESDAY, Likely: 7 },
    { Zone: 'East', Date: MONDAY, Likely: 1 },
  ]);
});

test('a block pasted with its names in another order gives each name its own figures', () => {
  const rows = [
    { Zone: 'North', Date: MONDAY, Likely: 3, High: 6 },
    { Zone: 'South', Date: MONDAY, Likely: 10, High: 20 },
  ];
  const edits = [
    ['South', '11'],
    ['North', '4'],
  ].flatMap(([name, text], position) => [
    { position, column: 'Zone', text: name },
    { position, column: `@${MONDAY}`, text },
  ]);
  expect(after('Demand', rows, matrixOf(rows).edit(edits))).toEqual([
    { ...rows[0], Likely: 4 },
    { ...rows[1], Likely: 11 },
  ]);
});

test('what cannot be read is kept as typed, and retyping the same value is no edit', () => {
  const rows = [{ Zone: 'North', Date: MONDAY, Likely: 3 }];
  const { edit } = flatLayout(source(rows));
  expect(edit([{ position: 0, column: 'Date', text: '2027/2/1' }])).toEqual([]);
  expect(after('Demand', rows, edit([{ position: 0, column: 'Likely', text: 'many' }]))).toEqual([
    { ...rows[0], Likely: 'many' },
  ]);
});

test('a setting is typed as its own kind, and clearing it removes its row', () => {
  const rows = [{ Setting: 'Days', Value: 30 }];
  const position = (name: string) => Object.keys(schema.settings).indexOf(name);
  const edits = [
    { position: position('Confidence'), column: 'Value', text: '80%' },
    { position: position('Days'), column: 'Value', text: '' },
  ];
  expect(after('Settings', rows, settingsLayout(schema.settings, rows, words.en).edit(edits))).toEqual([
    { Setting: 'Confidence', Value: 0.8 },
  ]);
});

test('any edits are undone by their inverse', () => {
  const rows = fc.array(fc.record({ n: fc.nat(9) }), { maxLength: 6 });
  fc.assert(
    fc.property(rows, fc.array(fc.tuple(fc.nat(), fc.nat(), rows), { maxLength: 5 }), (start, steps) => {
      const expected = [...start];
      const splices = steps.map(([where, many, added]) => {
        const at = where % (expected.length + 1);
        return { table: 'T', at, remove: expected.splice(at, many % 4, ...added).length, rows: added };
      });
      const { tables, inverse } = applySplices({ T: start }, splices);
      expect(tables.T).toEqual(expected);
      expect(applySplices(tables, inverse).tables.T).toEqual(start);
    }),
  );
  expect(
    after(
      'T',
      [0, 1, 2, 3, 4].map((n) => ({ n })),
      removing('T', [3, 0, 4]),
    ),
  ).toEqual([{ n: 1 }, { n: 2 }]);
});

test('the clipboard keeps tabs, line breaks and bare quotes', () => {
  const block = [
    ['a\tb', 'two\nlines'],
    ['say "hi"', ''],
  ];
  expect(parseBlock(`${formatBlock(block)}\r\n`)).toEqual(block);
  expect(parseBlock('"Big" van\t2\r\n5" hose\t3')).toEqual([
    ['"Big" van', '2'],
    ['5" hose', '3'],
  ]);
  expect(parseBlock('1\r\n\r\n3\r\n')).toEqual([['1'], [''], ['3']]);
});

test('a date typed without its year is the nearest one, also across New Year', () => {
  vi.setSystemTime('2026-12-21T08:00:00Z');
  onTestFinished(() => void vi.useRealTimers());
  const edits = ['12月24日', '1月3日'].map((text, position) => ({ position, column: 'Date', text }));
  expect(after('Demand', [], flatLayout(source([])).edit(edits))).toEqual([
    { Date: '2026-12-24' },
    { Date: '2027-01-03' },
  ]);
});
