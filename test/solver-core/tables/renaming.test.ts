import { expect, test } from 'vitest';
import { Names } from '../../../solver-core/import/names/names.ts';
import { withRename } from '../../../solver-core/import/names/upkeep.ts';
import { scenarioTypes } from '../../../solver-core/scenario-types.ts';
import { readScenario } from '../../../solver-core/plans/judge.ts';
import { anonymised, holdsPeople, personalTexts } from '../../../solver-core/tables/anonymity.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import { applySplices } from '../../../solver-core/tables/edits.ts';
import { compareNames } from '../../../solver-core/tables/names.ts';
import { formerNames, isListing, namesInUse, renaming } from '../../../solver-core/tables/renaming.ts';

const samples = scenarioTypes.flatMap((planner) =>
  planner.samples.map((sample) => [sample.name.en, planner, sample.tables('en')] as const),
);

test.each(samples)('in %s, a rename leaves no row behind and one Undo takes it back', (_, planner, tables) => {
  const { inputs } = planner.schema;
  const listings = Object.keys(inputs).filter(
    (table) => isListing(inputs, table) && namesInUse(inputs, tables, table).length > 0,
  );
  expect(listings).not.toEqual([]);
  const codes = readScenario(planner, tables).findings.map(({ code }) => code);
  for (const listing of listings) {
    const [from] = namesInUse(inputs, tables, listing);
    const after = applySplices(tables, renaming(inputs, tables, listing, from, 'Another name'));
    expect(
      readScenario(planner, after.tables).findings.map(({ code }) => code),
      listing,
    ).toEqual(codes);
    expect(namesInUse(inputs, after.tables, listing)).not.toContain(from);
    const isElsewhere = listings.some((other) => namesInUse(inputs, after.tables, other).includes(from));
    expect(formerNames(inputs, after.tables).get(from)).toBe(isElsewhere ? undefined : 'Another name');
    expect(applySplices(after.tables, after.inverse).tables).toMatchObject(tables);
  }
});

test.each(samples.filter(([, planner]) => holdsPeople(planner.schema.inputs)))(
  '%s still reads without its names',
  (_, planner, tables) => {
    const declared = tablesOf(planner.schema);
    const [bare] = anonymised(declared, [tables], 'en');
    expect(personalTexts(declared, bare).filter((text) => !text.startsWith('#'))).toEqual([]);
    expect(readScenario(planner, bare).ready).toBeDefined();
  },
);

test('an import follows a rename, also through an earlier spelling, and follows its Undo', () => {
  const { accepted } = withRename({ layouts: [], accepted: [['市一院', '第一医院']] }, '第一医院', '中心医院');
  const found = (known: string) => ['市一院', '第一医院'].map((written) => new Names([known], accepted).find(written));
  expect(found('中心医院')).toEqual(['中心医院', '中心医院']);
  expect(found('第一医院')).toEqual(['第一医院', '第一医院']);
});

test('names sort by pinyin, and numbers by size', () => {
  expect(['张', '李', '阿', '陈', '王'].sort(compareNames)).toEqual(['阿', '陈', '李', '王', '张']);
  expect(['Ward 10', 'Ward 2'].sort(compareNames)).toEqual(['Ward 2', 'Ward 10']);
});
