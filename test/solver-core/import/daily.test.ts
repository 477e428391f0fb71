// What must hold from one day's import to the next.
import { expect, test } from 'vitest';
import { likeliestPlanner } from '../../../solver-core/import/find/which-planner.ts';
import type { Memory } from '../../../solver-core/import/memory.ts';
import { Names } from '../../../solver-core/import/names/names.ts';
import { previewImport } from '../../../solver-core/import/preview.ts';
import type { Choices } from '../../../solver-core/import/preview.ts';
import type { Sheet } from '../../../solver-core/import/sheets/sheet.ts';
import { scenarioTypeNamed, scenarioTypes } from '../../../solver-core/scenario-types.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import { KNOWN, typed } from '../../support/importing.ts';

const BLANK: Memory = { layouts: [], accepted: [] };
const take = (
  planner: string,
  current: Tables,
  sheets: Sheet[],
  choices: Choices = {},
  memory = BLANK,
  starting?: Language,
) =>
  previewImport(
    scenarioTypeNamed(planner),
    current,
    { sheets, findings: [] },
    choices,
    JSON.parse(JSON.stringify(memory)),
    starting,
  );
const report = (day: number, masks: number) =>
  typed(
    `市一医院2月${day}日.xlsx:日报`,
    `填报单位：市一医院|填报日期：2027年2月${day}日 / 项目|数量|单位 / 开放床位|90|张 / 轻症|60|人 / 重症|9|人 / 口罩|${masks}|只`,
  );

test('a daily report is known for the outbreak’s, adds to its record, and changes nothing when it comes again', () => {
  expect(likeliestPlanner(scenarioTypes, [report(8, 500)]).id).toBe('outbreak');
  const monday = take('outbreak', {}, [report(8, 500)]);
  const tuesday = take('outbreak', monday.tables, [report(9, 400)]);
  expect(tuesday.preview).toMatchObject({ questions: [], errors: 0 });
  expect(tuesday.tables.Stock.map((row) => row.Quantity)).toEqual([500, 400]);
  expect(take('outbreak', { ...monday.tables, ...tuesday.tables }, [report(8, 500)]).tables).toEqual(tuesday.tables);
});

test('where a table keeps one figure, an older report replaces a newer only when the planner says so', () => {
  const current = { ...KNOWN.supply, ...take('supply', KNOWN.supply, [report(9, 400)]).tables };
  const { tables, preview } = take('supply', current, [report(8, 500)]);
  expect([tables.Stock[0].Quantity, preview.blocker]).toEqual([400, undefined]);
  const replaced = take('supply', current, [report(8, 500)], { answers: { [preview.questions[0].id]: 'replace' } });
  expect(replaced.tables.Stock[0].Quantity).toBe(500);
  expect(take('supply', current, [report(8, 500)], {}, replaced.memory).tables.Stock[0].Quantity).toBe(400);
});

test('an answer, a name left out, an unticked row and a value for every row all hold tomorrow', () => {
  const file = (day: number) => [typed(`报表2月${day}日.csv`, `物资|数量（扎） / Soap|1 / Gown|2 / Mask|${day}`)];
  const corrections = { '报表2月8日.csv/': { table: 'Stock', fixed: { Hospital: 'North' }, lines: { 2: false } } };
  const names = [{ list: 'Supplies', written: 'Soap', decision: { kind: 'skip' } }] as const;
  const [{ id }] = take('supply', KNOWN.supply, file(8), { corrections }).preview.questions;
  const { memory } = take('supply', KNOWN.supply, file(8), { corrections, names, answers: { [id]: '20' } });
  const { tables, preview } = take('supply', KNOWN.supply, file(9), {}, memory);
  expect(tables.Stock).toMatchObject([{ Hospital: 'North', Supply: 'Mask', Quantity: 180 }]);
  expect(preview).toMatchObject({ blocker: undefined, questions: [{ isRemembered: true }] });
  // Another hospital's file of the same shape is not taken for North's.
  expect(take('supply', KNOWN.supply, [{ ...file(9)[0], file: 'other.csv' }], {}, memory).preview.blocker).toBe(
    'sheet',
  );
});

test('a shared ending or beginning is no likeness', () => {
  const names = new Names(['东湖区人民医院', '临江市南浦医院', 'North General Hospital']);
  const others = [
    '南浦区人民医院',
    '西湖区人民医院',
    '东湖区中医院',
    '东湖区',
    '临江市北塘医院',
    'South General Hospital',
  ];
  expect(others.filter((name) => names.suggest(name))).toEqual([]);
  expect(['东湖人民医院', '东湖区人名医院'].map((name) => names.suggest(name))).toEqual([
    '东湖区人民医院',
    '东湖区人民医院',
  ]);
});

test('a roster typed as names by dates becomes a plan', () => {
  const wall = typed(
    'a.xlsx:排班表',
    '2027年2月1日至3日 / 姓名|1 一|2 二|3 三 / 张伟|白|休|白班 小夜 / 李娜|大夜||假 / 在院患者|80|82|85',
  );
  const { plan, tables } = take('roster', KNOWN.roster, [wall]);
  expect(tables).toEqual({});
  expect(plan?.Duties.map(({ Physician, Date, Shift }) => `${Physician} ${Date} ${Shift}`)).toEqual([
    '张伟 2027-02-01 白班',
    '张伟 2027-02-03 白班',
    '张伟 2027-02-03 小夜',
    '李娜 2027-02-01 大夜',
  ]);
});

test('a new scenario takes the starter where its files say nothing, unless Surgeplan wrote them', () => {
  const supply = scenarioTypeNamed('supply');
  const [first, second] = supply.starter!('en').Settings;
  const own = typed('a.xlsx:Settings', `Setting|Value / ${first.Setting}|x`);
  const { Settings } = take('supply', {}, [own], {}, BLANK, 'en').tables;
  expect(Settings.slice(0, 2)).toMatchObject([{ Setting: first.Setting, Value: 'x' }, second]);
  expect(take('supply', {}, [{ ...own, madeFor: 'supply' }], {}, BLANK, 'en').tables.Settings).toHaveLength(1);
  expect(take('supply', {}, [own]).tables.Settings).toHaveLength(1);
});
