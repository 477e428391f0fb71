// Every kind of workbook that a release exported, in both languages, against what that release recorded beside it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fingerprintOf, sealOf } from '../../../main/store/encoding.ts';
import { readInput, readPlan } from '../../../main/workbook/read.ts';
import { lookUp } from '../../../solver-core/import/columns/vocabulary.ts';
import { scenarioTypeNamed } from '../../../solver-core/scenario-types.ts';
import { decodeCell } from '../../../solver-core/tables/cells.ts';
import { tablesOf } from '../../../solver-core/tables/declare.ts';
import type { Columns } from '../../../solver-core/tables/declare.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import type { Caller } from '../../support/in-process.ts';
import { MANIFEST } from '../../support/released-exports.ts';
import type { Exported, Manifest, WrittenColumns } from '../../support/released-exports.ts';
import { openWorkstation, temporaryFolder } from '../../support/workstation.ts';

const FIXTURES = 'test/fixtures';
const releases = readdirSync(FIXTURES)
  .filter((name) => name.startsWith('version-'))
  .flatMap((version) => (['en', 'zh'] as const).map((language) => [version, language] as const));

function expectColumnsRead(place: string, declared: Columns, written: WrittenColumns) {
  for (const [name, { text, choices = {} }] of Object.entries(written)) {
    expect.soft(lookUp(declared, text)?.name, `${place}: ${text}`).toBe(name);
    for (const [choice, word] of Object.entries(choices))
      expect.soft(decodeCell(declared[name], word), `${place}: ${text}: ${word}`).toBe(choice);
  }
}

describe.each(releases)('%s in %s', (version, language) => {
  const files = unzipSync(readFileSync(join(FIXTURES, version, `exports-${language}.zip`)));
  const { exports, names } = JSON.parse(Buffer.from(files[MANIFEST]).toString()) as Manifest;
  const holding = (...kinds: Exported['holds'][]) =>
    exports.filter(({ holds }) => kinds.includes(holds)).map((one) => [one.file, one] as const);

  function pathOf(file: string) {
    const path = join(temporaryFolder(), file);
    writeFileSync(path, files[file]);
    return path;
  }

  /** Drops a file on a scenario or, with none, on Home, where nobody says which planner it is for. */
  async function drop(call: Caller, file: string, scenarioId?: number) {
    const session = `${version} ${language} ${file}`;
    await call('imports.add', {
      session,
      files: [{ name: file, base64: Buffer.from(files[file]).toString('base64') }],
    });
    const { token, planner, preview } = await call('imports.preview', { session, scenarioId, choices: {}, language });
    const commit = async () =>
      call('scenarios.open', { id: await call('imports.commit', { session, token, name: file }) });
    return { planner, preview, commit };
  }

  test.each(Object.entries(names))('every name that the %s planner wrote is still read', (id, written) => {
    const { schema, decisions } = scenarioTypeNamed(id);
    for (const [declared, tables] of [
      [tablesOf(schema), written.inputs],
      [decisions, written.decisions],
    ] as const)
      for (const [name, { text, columns }] of Object.entries(tables)) {
        // An alias is not enough: in Surgeplan's own workbooks, a sheet counts only under a table's own name.
        expect.soft(lookUp(declared, text), text).toEqual({ name, exact: true });
        expectColumnsRead(name, declared[name].columns, columns);
      }
    expectColumnsRead('Settings', schema.settings, written.settings);
  });

  test.each(holding('plan', 'data'))('%s gives back what it was written from', async (file, recorded) => {
    const [planner, path] = [scenarioTypeNamed(recorded.planner), pathOf(file)];
    const { tables, findings } = await readInput(planner, path);
    expect(findings.filter(({ code, severity }) => severity === 'error' || code.startsWith('import:'))).toEqual([]);
    if (recorded.fingerprint) expect(fingerprintOf(tables)).toBe(recorded.fingerprint);
    if (recorded.holds === 'plan') {
      const plan = await readPlan(planner, path, { known: tables });
      expect(plan.findings).toEqual([]);
      expect(sealOf(tables, plan.tables)).toBe(recorded.checkCode);
    }

    const { preview, commit } = await drop(openWorkstation().call, file);
    expect(preview).toMatchObject({ errors: 0, questions: [], names: [], blocker: undefined });
    const scenario = await commit();
    expect([scenario.planner, fingerprintOf(scenario.tables)]).toEqual([planner.id, fingerprintOf(tables)]);
  });

  // A template lacks the figures that a scenario needs, so only the reading of it is free of errors.
  test.each(holding('template'))(
    '%s has all its tables, and only the values that were written',
    async (file, recorded) => {
      const { tables, findings } = await readInput(scenarioTypeNamed(recorded.planner), pathOf(file));
      expect(findings.filter(({ code }) => code.startsWith('import:'))).toEqual([]);
      expect(fingerprintOf(tables)).toBe(recorded.fingerprint);
      const { preview, commit } = await drop(openWorkstation().call, file);
      expect(preview.sheets.map(({ mapping }) => mapping.table)).toEqual(Object.keys(names[recorded.planner].inputs));
      const scenario = await commit();
      expect([scenario.planner, scenario.fingerprint]).toEqual([recorded.planner, recorded.fingerprint]);
    },
  );

  test.each(holding('form'))(
    '%s gives its sender’s rows, and changes nothing as it was sent',
    async (file, recorded) => {
      const { tables } = await readInput(scenarioTypeNamed(recorded.planner), pathOf(file));
      expect(fingerprintOf(tables)).toBe(recorded.fingerprint);
      const { call } = openWorkstation();
      const before = await (await drop(call, recorded.sentFrom!)).commit();
      const { preview, commit } = await drop(call, file, before.id);
      expect(preview).toMatchObject({ mode: 'merge', errors: 0, questions: [], names: [] });
      expect((await commit()).fingerprint).toBe(before.fingerprint);
    },
  );

  test.each(holding('paper'))('%s is not taken for data or for a plan', async (file, recorded) => {
    const [planner, path] = [scenarioTypeNamed(recorded.planner), pathOf(file)];
    for (const { tables, findings } of [await readInput(planner, path), await readPlan(planner, path)]) {
      expect(Object.values(tables).flat()).toEqual([]);
      expect(findings.some(isError)).toBe(true);
    }
    expect((await drop(openWorkstation().call, file)).preview).toMatchObject({ blocker: 'nothing', changes: [] });
  });
});
