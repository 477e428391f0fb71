import type { InputOf, Scenario, ScenarioState } from '../../main/workstation/contract.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { applySplices } from '../../solver-core/tables/edits.ts';
import type { Splice } from '../../solver-core/tables/edits.ts';
import { call } from '../api/client.ts';
import { refreshScenarios } from './app.ts';
import { emptyDesk, plannerOf, standingApproval, useDesk } from './desk.ts';
import type { Step } from './desk.ts';
import { inTurn } from './notices.ts';
import { loadRun } from './plan.ts';

/** Counts the times that the tables were read afresh. An edit made on earlier ones no longer applies. */
let reading = 0;

/** Where new data leads: an outbreak shows itself at once, and a plan's data is looked over first. */
export const stepAfterEntry = (scenario: { readonly planner: string }): Step =>
  isOutbreak(scenario) ? 'plans' : 'data';

async function load(id: number, step?: Step): Promise<void> {
  const [scenario, runs, approvals, { amends }] = await Promise.all([
    call('scenarios.open', { id, isBrief: step !== 'data' }),
    call('runs.list', { scenarioId: id }),
    call('approvals.list', { scenarioId: id }),
    call('response.amends', { scenarioId: id }),
    refreshScenarios(),
  ]);
  const approved = standingApproval({ approvals, amends });
  const runId = approved?.runId ?? runs.at(0)?.id;
  const chosen =
    runId === undefined || isOutbreak(scenario) ? {} : await loadRun(plannerOf(scenario), runId, approved?.planId);
  reading++;
  useDesk.setState(
    {
      ...emptyDesk,
      scenario,
      runs,
      approvals,
      amends,
      ...chosen,
      step: step ?? (runs.length > 0 ? 'plans' : stepAfterEntry(scenario)),
    },
    true,
  );
}

/** Also shows what another route changed in a scenario, such as an import. */
export const openScenario = (id: number, step?: Step): Promise<void> => inTurn(() => load(id, step));

/** An outbreak opens without its long tables. This fetches them, and gives the whole scenario. */
export const wholeScenario = (): Promise<Scenario | undefined> =>
  inTurn(async () => {
    const { scenario } = useDesk.getState();
    if (scenario?.omitted?.length) useDesk.setState({ scenario: await call('scenarios.open', { id: scenario.id }) });
    return useDesk.getState().scenario;
  });

export const goHome = (): Promise<void> =>
  inTurn(async () => {
    useDesk.setState(emptyDesk, true);
    await refreshScenarios();
  });

export const createScenario = (planner: string, name: string, tables: Tables): Promise<void> =>
  inTurn(async () => load((await call('scenarios.create', { planner, name: name.slice(0, 200), tables })).id));

function update(change: Partial<ScenarioState> & { name?: string }, splices: readonly Splice[] = []): void {
  useDesk.setState(({ scenario }) => ({
    scenario: scenario && {
      ...scenario,
      ...change,
      tables:
        splices.length > 0
          ? applySplices(
              scenario.tables,
              splices.filter(({ table }) => !scenario.omitted?.includes(table)),
            ).tables
          : scenario.tables,
    },
  }));
}

/** Saves in turn. If the store refuses, the screen goes back to what the store holds. */
function save(send: (at: { id: number; revision: number }) => Promise<void>): void {
  const madeOn = reading;
  useDesk.setState(({ unsavedEdits }) => ({ unsavedEdits: unsavedEdits + 1 }));
  void inTurn(async () => {
    const { scenario, step } = useDesk.getState();
    if (!scenario || madeOn !== reading) return;
    try {
      await send({ id: scenario.id, revision: scenario.revision });
      useDesk.setState(({ unsavedEdits }) => ({ unsavedEdits: unsavedEdits - 1 }));
    } catch (thrown) {
      await load(scenario.id, step);
      throw thrown;
    }
  });
}

/** Shows the edit at once, and saves it as one undoable step. */
export function editScenario(splices: readonly Splice[]): void {
  if (splices.length === 0) return;
  update({}, splices);
  save(async (at) => update(await call('scenarios.edit', { ...at, splices })));
}

export function stepScenario(direction: 'undo' | 'redo'): void {
  save(async (at) => {
    const { state, splices } = await call('scenarios.step', { ...at, direction });
    update(state, splices);
    if (splices.length > 0) useDesk.setState({ spotlight: { table: splices[0].table } });
  });
}

export function renameEverywhere(table: string, from: string, to: string): void {
  save(async (at) => {
    const { state, splices } = await call('scenarios.renameEverywhere', { ...at, table, from, to });
    update(state, splices);
  });
}

export const eraseScenario = (kind: 'delete' | 'removeNames', order: InputOf<'scenarios.removeNames'>): Promise<void> =>
  inTurn(async () => {
    await call(`scenarios.${kind}`, order);
    if (kind === 'removeNames') return load(order.id, 'data');
    useDesk.setState(emptyDesk, true);
    await refreshScenarios();
  });

export const renameScenario = (id: number, name: string): Promise<void> =>
  inTurn(async () => {
    await call('scenarios.rename', { id, name });
    update({ name });
    await refreshScenarios();
  });

export async function archiveScenario(id: number, archived: boolean): Promise<void> {
  await inTurn(() => call('scenarios.archive', { id, archived }));
  await goHome();
}

export const refreshApprovals = async (scenarioId: number): Promise<void> => {
  const [approvals] = await Promise.all([call('approvals.list', { scenarioId }), refreshScenarios()]);
  useDesk.setState({ approvals });
};
