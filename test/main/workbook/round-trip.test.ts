// What Surgeplan writes must read back as it was, for every planner and in both languages.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { writeForms } from '../../../main/workbook/forms.ts';
import { readInput } from '../../../main/workbook/read.ts';
import { joinOpened, openBytes } from '../../../main/workbook/reading/files.ts';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import { collectedTables, sendersIn } from '../../../solver-core/import/merge/collection.ts';
import { previewImport } from '../../../solver-core/import/preview.ts';
import { likeliestPlanner } from '../../../solver-core/import/find/which-planner.ts';
import { scenarioTypeNamed, scenarioTypes } from '../../../solver-core/scenario-types.ts';
import type { Tables } from '../../../solver-core/tables/declare.ts';
import { writeFile } from '../../support/spreadsheets.ts';
import { textOf } from '../../support/workbooks.ts';

const root = mkdtempSync(join(tmpdir(), 'surgeplan-round-trip-'));
afterAll(() => rmSync(root, { recursive: true }));

const head = (tables: Tables, rows: number): Tables =>
  Object.fromEntries(
    Object.entries(tables).map(([name, all]) => [name, name === 'Settings' ? all : all.slice(0, rows)]),
  );

describe.each(['en', 'zh'] as const)('in %s', (language) => {
  test.each(scenarioTypes.map(({ id }) => id))(
    'the %s template reads back, and tells its planner even unmarked',
    async (id) => {
      const tables = head(scenarioTypeNamed(id).samples[0].tables('en'), 30);
      const [{ bytes }] = (await writeWorkbooks({ kind: 'inputs', planner: id, language, title: 'Case', tables }))
        .files;
      const { Settings, ...rest } = (await readInput(scenarioTypeNamed(id), writeFile(join(root, `${id}.xlsx`), bytes)))
        .tables;
      for (const [name, rows] of Object.entries(rest)) expect(rows, name).toEqual(tables[name] ?? []);
      expect(new Set(Settings)).toEqual(new Set(tables.Settings));
      const { sheets } = await openBytes('case.xlsx', () => Buffer.from(bytes));
      expect(
        likeliestPlanner(
          scenarioTypes,
          sheets.map((sheet) => ({ ...sheet, madeFor: undefined })),
        ).id,
      ).toBe(id);
    },
  );

  test.each(['supply', 'orders', 'beds'])('%s forms that come back untouched change nothing', async (id) => {
    const planner = scenarioTypeNamed(id);
    const sample = planner.samples[0].tables('en');
    const lists = collectedTables(planner.schema).filter(([, { key }]) => key.length === 1);
    const tables = { ...sample, ...Object.fromEntries(lists.map(([name]) => [name, sample[name]?.slice(0, 2) ?? []])) };
    const forms = await writeForms(planner, tables, language);
    const [first, second] = sendersIn(planner.schema, tables);
    expect(textOf(forms[0].bytes)).toContain(first);
    expect(textOf(forms[0].bytes)).not.toContain(second);
    const opened = joinOpened(
      await Promise.all(forms.map(({ name, bytes }) => openBytes(name, () => Buffer.from(bytes)))),
    );
    const { preview } = previewImport(planner, tables, opened, {}, { layouts: [], accepted: [] });
    expect(preview).toMatchObject({ mode: 'merge', errors: 0, absent: [] });
    expect(preview.changes.flatMap(({ shown }) => shown)).toEqual([]);
    expect(preview.changes[0].counts.same).toBe(2);
  });
});
