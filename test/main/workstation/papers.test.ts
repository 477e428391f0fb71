import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, write } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { readPlan } from '../../../main/workbook/read.ts';
import { papersOf } from '../../../main/workbook/writing/papers.ts';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { momentText } from '../../../solver-core/plans/issuing.ts';
import { judgePlan, requireCase } from '../../../solver-core/plans/judge.ts';
import { breachesOf } from '../../support/excel-rules.ts';
import { textOf } from '../../support/workbooks.ts';
import { bytesOf, openWorkstation, temporaryFolder } from '../../support/workstation.ts';

const issuer = { body: '=R&D <b>中心</b>', contact: 'Duty desk 8021', currency: 'EUR' };
const origin = () =>
  `Issued by: ${issuer.body}    Contact: ${issuer.contact}    Date: ${momentText(Date.now()).slice(0, 10)}`;

function dossierOf(id: string, language: 'en' | 'zh') {
  const planner = plannerNamed(id);
  const inputs = planner.samples[0].tables(language);
  const ready = requireCase(planner, inputs);
  const plan = judgePlan(planner, ready, planner.baseline(ready.problem)).tables;
  const run = { method: 'auto', seed: 1, bounds: [], notes: [], isEdited: false, hasLocks: false };
  return { planner: id, language, scenarioName: 'Sample', inputs, plan, run, issuer };
}

test('a time is local, so an evening in Greenwich is the next day in Shanghai', () => {
  vi.stubEnv('TZ', 'Asia/Shanghai');
  expect(momentText('2027-01-03T20:30:00Z')).toBe('2027-01-04 04:30');
});

test('the issuer is set once, and stands as text on plans, recipients’ sheets, changes and the briefing', async () => {
  const { call, solved } = openWorkstation();
  await call('app.prefer', { issuer });
  const { run } = await solved();
  const order = { planId: run.plans[0].id, language: 'en' } as const;
  const whole = bytesOf(await call('exports.plan', order));
  const tables = outbreak.samples[0].tables('en');
  const { id: scenarioId } = await call('scenarios.create', { planner: 'outbreak', name: 'City', tables });
  const workbooks: Uint8Array[] = [whole, bytesOf(await call('exports.briefing', { scenarioId, language: 'en' }))];
  for (const kind of ['recipients', 'changes'] as const)
    workbooks.push(...Object.values(unzipSync(bytesOf(await call('exports.plan', { ...order, kind })))));
  for (const bytes of workbooks) {
    expect(textOf(bytes)).toContain(origin());
    expect(textOf(bytes)).toMatch(/Signed: _+ +Seal: _+/);
    expect(breachesOf(bytes)).toEqual([]);
  }
  // In a flat table's margin, a single ampersand and a D would print the date.
  expect(
    Object.values(unzipSync(whole))
      .map((part) => strFromU8(part))
      .join(),
  ).toContain('=R&amp;&amp;D');
});

test('money has its unit in the summary and over its columns', () => {
  const [summary, ...others] = papersOf({ kind: 'plan', dossier: dossierOf('orders', 'en') }).sheets;
  expect(JSON.stringify(summary)).toContain('Total cost (EUR)');
  const money = others
    .flatMap(({ blocks }) => blocks.flatMap(({ columns }) => columns))
    .filter(({ format }) => format === 'money');
  expect(new Set(money.map(({ header }) => header.slice(-5)))).toEqual(new Set(['(EUR)']));
});

test('a plan with no prices shows no money, and its shipments are offered first', () => {
  const dossier = dossierOf('supply', 'en');
  const [{ Hospital: To }] = dossier.inputs.Hospitals;
  const { Hospital: From } = dossier.inputs.Hospitals.at(-1)!;
  const plan = { ...dossier.plan, Shipments: [{ From, To, Supply: dossier.inputs.Supplies[0].Supply, Quantity: 50 }] };
  const { sheets, usual } = papersOf({ kind: 'plan', dossier: { ...dossier, plan } });
  expect(JSON.stringify(sheets)).not.toContain('EUR');
  expect(usual.map((at) => sheets[at].name)).toEqual(['All shipments']);
});

test('a wall roster says that the shift after midnight falls on the next day', () => {
  const { sheets, usual } = papersOf({ kind: 'plan', dossier: dossierOf('roster', 'en') });
  expect(sheets[usual[0]].subtitle).toMatch(/Day 08:00–16:00 +Evening .*Night 00:00–08:00 next day$/);
});

test('a crew’s changes are given in times of day', async () => {
  // The slot starts at 08:00, and a trip of 5 minutes each way with 10 for boarding and handover takes 20.
  const dossier = dossierOf('ambulance', 'en');
  const plan = { Trips: [{ Vehicle: 'Ambulance 1', Patient: 'Merryland Park', Start: 0, End: 20 }] };
  const { files } = await writeWorkbooks({
    kind: 'changes',
    dossier: { ...dossier, plan },
    earlier: { Trips: [] },
    later: plan,
  });
  expect(textOf(files[0].bytes)).toContain('Start 08:00, End 08:20');
});

test.each(['en', 'zh'] as const)(
  'the foot of a wall roster is nobody’s duties when it is imported, in %s',
  async (language) => {
    const dossier = dossierOf('roster', language);
    const { sheets, usual } = papersOf({ kind: 'plan', dossier });
    const { files } = await writeWorkbooks({
      kind: 'report',
      planner: 'roster',
      language,
      sheet: sheets[usual[0]],
      issuer,
    });
    const path = join(temporaryFolder(), 'wall.xlsx');
    // As if copied into a workbook of her own.
    const { SheetNames, Sheets } = read(files[0].bytes);
    writeFileSync(path, write({ SheetNames, Sheets }, { type: 'buffer' }));
    const { tables, findings } = await readPlan(plannerNamed('roster'), path, { known: dossier.inputs });
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    const people = (rows: typeof tables.Duties) => new Set(rows.map(({ Physician }) => Physician));
    expect(people(tables.Duties)).toEqual(people(dossier.plan.Duties));
  },
);

test('printed sheets are a draft until approved, and the desktop saves its PDF and records that', async () => {
  const folder = temporaryFolder();
  const { call, solved, approve } = openWorkstation(undefined, {
    dialogs: { chooseFile: async (name) => join(folder, name), chooseFolder: async () => undefined },
    printToPdf: async () => Buffer.from('%PDF'),
  });
  const { scenario, run } = await solved();
  const order = { scenarioId: scenario.id, planId: run.plans[0].id, language: 'en' } as const;
  expect((await call('papers.open', order)).banner?.text).toMatch(/^DRAFT/);
  const { number } = await approve(order.planId);
  expect((await call('papers.open', order)).banner?.text).toContain(`Approval ${number}`);
  const delivery = await call('papers.savePdf', { title: '../a:b', planId: order.planId });
  expect(delivery.kind === 'saved' && delivery.path.startsWith(folder) && readFileSync(delivery.path, 'utf8')).toBe(
    '%PDF',
  );
  expect(JSON.stringify(await call('scenarios.history', { id: scenario.id }))).toContain('control:history.exported');
});
