// The planner's desk in the model-based test: the workstation's routes, and her notes of what she has set and signed.
import { expect } from 'vitest';
import type { StartWorker } from '../../../main/jobs/protocol.ts';
import type { OutputOf } from '../../../main/workstation/contract.ts';
import { AS_WRITTEN } from '../../../solver-core/import/questions.ts';
import type { Supposition } from '../../../solver-core/loop/record/problem.ts';
import type { Row, Tables } from '../../../solver-core/tables/declare.ts';
import type { Caller } from '../in-process.ts';
import { bytesOf, inThisProcess, openWorkstation } from '../workstation.ts';
import { BEDS, dateOn, DEPOT, packOf, PLACES, RATED, RATES, UNRATED } from './city.ts';
import type { City, Report } from './city.ts';

export const PLANNERS = ['beds', 'supply', 'orders'] as const;
export type Planner = (typeof PLANNERS)[number];

export interface Signed {
  readonly planner: Planner;
  readonly number: string;
  readonly day: number;
  readonly checkCode: string;
  readonly plan: Tables;
  readonly supposed?: Supposition;
  ending?: 'withdrawn' | 'superseded';
}

const READING = /\.(open|list|morning|ledger)$/;

const csv = (name: string, rows: readonly (readonly unknown[])[]) => ({
  name: `${name}.csv`,
  base64: Buffer.from(rows.map((row) => row.join(',')).join('\n')).toString('base64'),
});

export class Desk {
  readonly city: City;
  /** Notes that a command or a state of interest has occurred. */
  readonly saw: (what: string) => void;
  readonly signed: Signed[] = [];
  /** Today's name for each of the model's. */
  readonly names = new Map<string, string>();
  readonly assumed = { 'Delivery days': 2, 'Days to cover': 7, 'Supplier lead time': 1, 'Lead days': 3 };
  supposed?: Supposition;
  scenarioId = 0;
  /** What was shown since the last call that may have changed anything. */
  private readonly pages = new Map<string, OutputOf<'response.morning'>>();
  private station: ReturnType<typeof openWorkstation>;

  constructor(city: City, saw: (what: string) => void) {
    this.city = city;
    this.saw = saw;
    this.station = this.open();
  }

  readonly call: Caller = (route, input) => {
    if (!READING.test(route)) this.pages.clear();
    return this.station.call(route, input);
  };

  readonly nameOf = (name: string) => this.names.get(name) ?? name;

  /** The model's name for one of today's. */
  readonly known = (name: unknown) => [...this.names].find(([, now]) => now === name)?.[0] ?? String(name);

  private open(folder?: string) {
    // No route tells whether a checkpoint was used, but the job's order does.
    const startWorker: StartWorker = () => {
      const worker = inThisProcess();
      return {
        ...worker,
        post: (order) => {
          if (order !== 'hurry' && (order.request as { checkpoint?: unknown }).checkpoint) this.saw('a checkpoint');
          worker.post(order);
        },
      };
    };
    return openWorkstation(folder, { startWorker });
  }

  async begin() {
    const rated = RATED.map((Supply) => ({
      Supply,
      'Per mild day': RATES[Supply],
      'Per severe day': RATES[Supply],
      'Pack size': packOf(Supply),
    }));
    const tables = {
      Hospitals: PLACES.map((Hospital) => ({ Hospital, Role: Hospital === DEPOT ? 'depot' : 'hospital' })),
      Supplies: [...rated, { Supply: UNRATED }],
    };
    this.scenarioId = (await this.call('scenarios.create', { planner: 'outbreak', name: 'City', tables })).id;
  }

  close() {
    this.pages.clear();
    this.station.workstation.close();
  }

  restart() {
    this.close();
    this.station = this.open(this.station.dataFolder);
  }

  async moveToAnotherComputer() {
    const base64 = bytesOf(await this.call('scenarios.saveFile', { id: this.scenarioId })).toString('base64');
    this.close();
    this.station = this.open();
    this.scenarioId = (await this.call('scenarios.openFile', { name: 'City.surgeplan', base64 })).id;
  }

  async importFiles(reports: readonly Report[]) {
    const files = reports.flatMap(({ place, day, patients, figures, received }) => {
      const [name, date] = [this.nameOf(place), dateOn(day)];
      const stock = csv(`${name} stock ${date}`, [
        ['Hospital', 'Date', 'Supply', 'Quantity', 'Received'],
        ...Object.entries(figures).flatMap(([item, quantity]) =>
          item === BEDS ? [] : [[name, date, this.nameOf(item), quantity, received[item]]],
        ),
      ]);
      const census = csv(`${name} report ${date}`, [
        ['Hospital', 'Date', 'Patients', 'Severe', 'Beds'],
        [name, date, patients, 0, figures[BEDS]],
      ]);
      return place === DEPOT ? [stock] : [census, stock];
    });
    const session = this.station.dataFolder.slice(-20);
    const previewWith = (answers: Record<string, string>) =>
      this.call('imports.preview', { session, scenarioId: this.scenarioId, choices: { answers } });
    await this.call('imports.add', { session, files });
    let { token, preview } = await previewWith({});
    // A file of last month may be today's with the wrong month, so she is asked.
    if (preview.blocker && reports[0].day < this.city.day - 14)
      ({ token, preview } = await previewWith(Object.fromEntries(preview.questions.map(({ id }) => [id, AS_WRITTEN]))));
    expect(preview.blocker, `the import, which asks ${JSON.stringify(preview.questions)}`).toBeUndefined();
    await this.call('imports.commit', { session, token, name: 'City' });
    await this.call('imports.close', { session });
    for (const report of reports) report.isIn = true;
  }

  record() {
    return this.call('scenarios.open', { id: this.scenarioId, isBrief: true });
  }

  async step(direction: 'undo' | 'redo') {
    await this.call('scenarios.step', { id: this.scenarioId, revision: (await this.record()).revision, direction });
  }

  async set(settings: Row) {
    const { id, revision, tables } = await this.record();
    const before = tables.Settings ?? [];
    const rows = [
      ...before.filter(({ Setting }) => !(String(Setting) in settings)),
      ...Object.entries(settings).flatMap(([Setting, Value]) => (Value === undefined ? [] : [{ Setting, Value }])),
    ];
    const splices = [{ table: 'Settings', at: 0, remove: before.length, rows }];
    await this.call('scenarios.edit', { id, revision, splices });
  }

  async adopt(supposed: Supposition | undefined) {
    await this.set({ 'Doubling days': supposed?.doublingDays, 'Peak date': supposed?.peakDate });
    this.supposed = supposed;
  }

  async page(more: { suppose?: Supposition; place?: string } = {}) {
    const key = JSON.stringify(more);
    const page = this.pages.get(key) ?? (await this.call('response.morning', { scenarioId: this.scenarioId, ...more }));
    this.pages.set(key, page);
    return page;
  }

  async card(planner: Planner) {
    return (await this.page()).cards.find((card) => card.planner === planner)!;
  }

  async refresh() {
    await this.call('response.refresh', { scenarioId: this.scenarioId, language: 'en', iterations: 3 });
    for (const { state, planner, failure } of (await this.page()).cards)
      expect(state, `the ${planner} plan after an update ${JSON.stringify(failure)}`).toMatch(/draft|approved/);
  }

  async ledger(view: 'open' | 'all') {
    return (await this.call('response.ledger', { scenarioId: this.scenarioId, view })).lines;
  }

  /** The latest plan for a fed scenario's tables as they stand. */
  async planIn(scenarioId: number) {
    const { fingerprint } = await this.call('scenarios.open', { id: scenarioId });
    const run = (await this.call('runs.list', { scenarioId })).find((each) => each.fingerprint === fingerprint)!;
    const { plans, inputs } = await this.call('runs.open', { runId: run.id });
    return { inputs, ...(await this.call('plans.open', { planId: plans[0].id })) };
  }
}
