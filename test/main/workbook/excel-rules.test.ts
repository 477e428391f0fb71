// Every kind of export, with awkward names in it, must open in Excel without a repair.
import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import type { NamedFile } from '../../../main/files/names.ts';
import { writeForms } from '../../../main/workbook/forms.ts';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { judgePlan, requireCase } from '../../../solver-core/plans/judge.ts';
import { settingsRows } from '../../../solver-core/tables/declare.ts';
import { breachesOf } from '../../support/excel-rules.ts';
import { sheetsOf } from '../../support/workbooks.ts';

const NAMES = [
  "People's Hospital",
  "'quoted'",
  'A&E <"1">, 2',
  'a/b:c*[d]?',
  'History',
  '=1+1',
  '_x0027_x',
  'end\uffff\ufffe',
  'bell\u0007',
  'half\ud83c',
  `x${'🏥'.repeat(200)}`,
  '院'.repeat(33_000),
];
const TITLE = NAMES.join(' ');
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';

function expectSound(files: readonly NamedFile[], count: number) {
  expect(files).toHaveLength(count);
  expect(files.flatMap(({ bytes }) => breachesOf(bytes))).toEqual([]);
}

describe.each(['en', 'zh'] as const)('in %s', (language) => {
  const planner = plannerNamed('ambulance');
  // Each vehicle has time for exactly one trip, so each is a recipient.
  const inputs = {
    Patients: NAMES.map((Patient) => ({ Patient, Priority: 1, 'Travel minutes': 20 })),
    Vehicles: NAMES.map((Vehicle) => ({ Vehicle })),
    Settings: settingsRows({ 'Slot minutes': 60 }),
  };
  const ready = requireCase(planner, inputs);
  const plan = judgePlan(planner, ready, planner.baseline(ready.problem)).tables;
  const run = { method: 'auto', seed: 1, bounds: [], notes: [], isEdited: false, hasLocks: false };
  const dossier = { planner: planner.id, language, scenarioName: TITLE, inputs, plan, run, chartBase64: PIXEL };

  test('a whole plan', async () => expectSound((await writeWorkbooks({ kind: 'plan', dossier })).files, 1));

  test('a workbook for each recipient', async () =>
    expectSound((await writeWorkbooks({ kind: 'recipients', dossier })).files, NAMES.length));

  test('the sheets of changes', async () =>
    expectSound(
      (await writeWorkbooks({ kind: 'changes', dossier, earlier: { Trips: [] }, later: dossier.plan })).files,
      NAMES.length,
    ));

  test('the inputs', async () =>
    expectSound(
      (await writeWorkbooks({ kind: 'inputs', planner: planner.id, language, title: TITLE, tables: inputs })).files,
      1,
    ));

  test('a report, whose texts read back as they were, up to what a cell holds', async () => {
    const rows = NAMES.map((name, at) => [name, [NaN, Infinity, 1][at % 3]]);
    const block = { heading: TITLE, columns: [{ header: NAMES[0] }, { header: NAMES[7] }], rows };
    const sheet = { name: NAMES[0], title: TITLE, blocks: [block] };
    const { files } = await writeWorkbooks({
      kind: 'report',
      planner: planner.id,
      language,
      sheet,
      chartBase64: PIXEL,
    });
    expectSound(files, 1);
    // Under the table stand a gap, the signatures and the issuer.
    const read = sheetsOf(files[0].bytes)
      .get('People’s Hospital')!
      .slice(-NAMES.length - 3, -3);
    expect(read.map(([name]) => name)).toEqual([...NAMES.slice(0, -1), `${'院'.repeat(32_766)}…`]);
  });

  test('collection forms', async () => {
    const tables = {
      Hospitals: NAMES.map((Hospital) => ({ Hospital })),
      Supplies: NAMES.map((Supply) => ({ Supply })),
    };
    expectSound(await writeForms(plannerNamed('supply'), tables, language), NAMES.length);
  });
});

test('the rules catch what ExcelJS writes when nothing guards it', async () => {
  const workbook = Object.assign(new ExcelJS.Workbook(), { title: '\uffff' });
  const sheet = workbook.addWorksheet(NAMES[0], { views: [{}], pageSetup: { printTitlesRow: '1:1' } });
  sheet.addRow([NAMES.at(-1), NaN]).height = 500;
  expect(breachesOf(new Uint8Array(await workbook.xlsx.writeBuffer())).sort()).toEqual([
    'docProps/core.xml: well-formed XML',
    'xl/sharedStrings.xml: texts of 32,767 characters at most',
    'xl/workbook.xml: print titles name their sheet',
    'xl/worksheets/sheet1.xml: rows of 409.5 points at most',
    'xl/worksheets/sheet1.xml: values are finite or shared texts',
    'xl/worksheets/sheet1.xml: views name a window',
  ]);
});
