// What the menu, the keyboard and dropped files ask for.
import type { MenuCommand } from '../../main/workstation/contract.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { call, transport } from '../api/client.ts';
import { base64Of, chooseFiles, receive } from '../api/files.ts';
import { droppedIn } from '../import/picking.ts';
import type { Picked } from '../import/picking.ts';
import { showDialog, useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { attempt, inTurn } from '../state/notices.ts';
import { stepPlan } from '../state/plan.ts';
import { goHome, openScenario, stepScenario } from '../state/scenario.ts';

const SCENARIO_FILE = '.surgeplan';

async function openScenarioFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const scenario = await attempt(async () =>
      call('scenarios.openFile', { name: file.name, base64: await base64Of(file) }),
    );
    if (scenario) await openScenario(scenario.id);
  }
}

function importFiles(files?: readonly Picked[]): void {
  const { scenario } = useDesk.getState();
  showDialog({ kind: 'import', planner: scenario?.planner, scenarioId: scenario?.id, files });
}

function step(direction: 'undo' | 'redo'): void {
  const desk = useDesk.getState();
  if (!desk.scenario || document.querySelector('dialog[open]')) return;
  if (desk.step === 'data' || isOutbreak(desk.scenario)) stepScenario(direction);
  else if (desk.step === 'plans') stepPlan(direction);
}

export const commands: Readonly<Record<MenuCommand, () => void>> = {
  home: () => void goHome(),
  import: () => importFiles(),
  openScenario: () => chooseFiles(SCENARIO_FILE, true, (files) => void openScenarioFiles(files)),
  saveScenario: () => {
    const { scenario } = useDesk.getState();
    if (scenario) void inTurn(async () => receive(await call('scenarios.saveFile', { id: scenario.id })));
  },
  print: () => {
    if (!document.querySelector('dialog[open]') && !useApp.getState().storeFault) showDialog({ kind: 'print' });
  },
  restore: () => showDialog({ kind: 'restore' }),
  undo: () => step('undo'),
  redo: () => step('redo'),
  about: () => showDialog({ kind: 'about' }),
};

function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && key === 'p') {
    event.preventDefault();
    commands.print();
  }
  const isInText =
    event.target instanceof Element &&
    event.target.matches('textarea, input:not([data-mode="waiting"], [type="range"])');
  if (!(event.ctrlKey || event.metaKey) || isInText || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
}

function onDrop(event: DragEvent): void {
  const { dataTransfer } = event;
  const files = [...(dataTransfer?.files ?? [])];
  if (!dataTransfer || files.length === 0 || event.defaultPrevented) return;
  event.preventDefault();
  if (useApp.getState().dialog || useApp.getState().storeFault) return;
  if (files.every(({ name }) => name.toLowerCase().endsWith(SCENARIO_FILE))) void openScenarioFiles(files);
  else void attempt(async () => importFiles(await droppedIn(dataTransfer)));
}

export function listenForCommands(): void {
  transport.onMenu((command) => commands[command]());
  window.addEventListener('keydown', onKey);
  window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  window.addEventListener('drop', onDrop);
}
