import { lazy, Suspense, useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import {
  Archive,
  Columns2,
  Copy,
  Ellipsis,
  FileDown,
  FlaskConical,
  Pencil,
  Plus,
  Send,
  Trash2,
  UserX,
} from 'lucide-react';
import { feedsFrom } from '../../solver-core/loop/feeds/index.ts';
import { isOutbreak } from '../../solver-core/scenario-types.ts';
import { holdsPeople } from '../../solver-core/tables/anonymity.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { call } from '../api/client.ts';
import { receive } from '../api/files.ts';
import { ApproveStep } from '../approve/ApproveStep.tsx';
import { CompareStep } from '../compare/CompareStep.tsx';
import { DataStep } from '../data/DataStep.tsx';
import { Boundary } from '../kit/Boundary.tsx';
import { Button, TextField } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Popover } from '../kit/Popover.tsx';
import { useWords } from '../kit/words.ts';
import { PlansStep } from '../plans/PlansStep.tsx';
import { AddPlanDialog } from '../response/AddPlanDialog.tsx';
import { FedBar } from '../response/FedBar.tsx';
import { goTo, plannerOf, typeOf, useDesk } from '../state/desk.ts';
import type { ScenarioProps, Step } from '../state/desk.ts';
import { attempt } from '../state/notices.ts';
import { archiveScenario, createScenario, renameScenario, wholeScenario } from '../state/scenario.ts';
import { EraseDialog } from '../upkeep/EraseDialog.tsx';
import type { Erasing } from '../upkeep/EraseDialog.tsx';
import { WhatIfStep } from '../whatif/WhatIfStep.tsx';
import { commands } from './commands.ts';

const SituationPage = lazy(async () => ({ default: (await import('../situation/SituationPage.tsx')).SituationPage }));

const SCREENS: Readonly<Record<Step, (props: ScenarioProps) => ReactElement>> = {
  data: DataStep,
  plans: PlansStep,
  approve: ApproveStep,
  whatIf: WhatIfStep,
  compare: CompareStep,
};

function RenameDialog({
  scenario,
  onClose,
}: Pick<ScenarioProps, 'scenario'> & { readonly onClose: () => void }): ReactElement {
  const { t } = useWords();
  const [name, setName] = useState(scenario.name);
  return (
    <Dialog
      title={t('scenario.rename')}
      onClose={onClose}
      actions={
        <Button look="primary" type="submit" form="rename" disabled={name.trim() === ''}>
          {t('scenario.rename')}
        </Button>
      }
    >
      <form id="rename" method="dialog" onSubmit={() => void renameScenario(scenario.id, name.trim())}>
        <TextField label={t('scenario.name')} value={name} onChange={setName} />
      </form>
    </Dialog>
  );
}

function ScenarioMenu({ scenario }: Pick<ScenarioProps, 'scenario'>): ReactElement {
  const { t, language } = useWords();
  const [isRenaming, setRenaming] = useState(false);
  const [isAdding, setAdding] = useState(false);
  const [erasing, setErasing] = useState<Erasing>();
  const { id, planner, name } = scenario;
  const withTables = (act: (tables: Tables) => Promise<void>): void =>
    void wholeScenario().then((whole) => whole && act(whole.tables));
  const exportData = (tables: Tables): Promise<void> =>
    attempt(async () => receive(await call('exports.inputs', { planner, language, title: name, tables })));
  return (
    <>
      <Popover menu icon={Ellipsis} label={t('scenario.more')}>
        <Button icon={Pencil} look="quiet" onClick={() => setRenaming(true)}>
          {t('scenario.rename')}
        </Button>
        <Button icon={Copy} look="quiet" onClick={() => withTables((tables) => createScenario(planner, name, tables))}>
          {t('scenario.duplicate')}
        </Button>
        {feedsFrom(planner).length > 0 && (
          <Button icon={Plus} look="quiet" onClick={() => setAdding(true)}>
            {t('response:add.title')}
          </Button>
        )}
        <Button icon={FileDown} look="quiet" onClick={() => withTables(exportData)}>
          {t('scenario.exportData')}
        </Button>
        <Button icon={Send} look="quiet" onClick={commands.saveScenario}>
          {t('scenario.saveFile')}
        </Button>
        <Button icon={Archive} look="quiet" onClick={() => void archiveScenario(id, true)}>
          {t('scenario.archive')}
        </Button>
        {holdsPeople(typeOf(scenario).schema.inputs) && (
          <Button icon={UserX} look="quiet" onClick={() => setErasing('removeNames')}>
            {t('upkeep:erase.removeNames.open')}
          </Button>
        )}
        <Button icon={Trash2} look="quiet" onClick={() => setErasing('delete')}>
          {t('upkeep:erase.delete.open')}
        </Button>
      </Popover>
      {erasing && <EraseDialog scenario={scenario} kind={erasing} onClose={() => setErasing(undefined)} />}
      {isAdding && <AddPlanDialog scenario={scenario} onClose={() => setAdding(false)} />}
      {isRenaming && <RenameDialog scenario={scenario} onClose={() => setRenaming(false)} />}
    </>
  );
}

function OutbreakScreen({
  scenario,
  step,
}: Pick<ScenarioProps, 'scenario'> & { readonly step: Step }): ReactElement | null {
  const isLacking = step === 'data' && Boolean(scenario.omitted?.length);
  useEffect(() => void (isLacking && wholeScenario()), [isLacking]);
  if (step !== 'data') return <SituationPage scenario={scenario} />;
  return isLacking ? null : <DataStep scenario={scenario} planner={typeOf(scenario)} />;
}

export function ScenarioPage({ scenario }: Pick<ScenarioProps, 'scenario'>): ReactElement {
  const { t, text } = useWords();
  const step = useDesk((desk) => desk.step);
  const planner = isOutbreak(scenario) ? undefined : plannerOf(scenario);
  const Screen = SCREENS[step];
  const steps: readonly Step[] = !planner ? ['data', 'plans'] : ['data', 'plans', 'approve'];
  return (
    <>
      <header className="scenario-head">
        <div className="scenario-title">
          <h1 title={scenario.name}>{scenario.name}</h1>
          <small>{text(typeOf(scenario).name)}</small>
        </div>
        <nav className="steps" aria-label={t('steps.label')}>
          {steps.map((each, position) => (
            <button key={each} type="button" aria-current={each === step && 'step'} onClick={() => goTo(each)}>
              <span aria-hidden>{position + 1}</span>
              {t(!planner && each === 'plans' ? 'steps.situation' : `steps.${each}`)}
            </button>
          ))}
        </nav>
        <div className="scenario-tools">
          {planner && (
            <>
              <Button icon={FlaskConical} look="quiet" aria-pressed={step === 'whatIf'} onClick={() => goTo('whatIf')}>
                {t('steps.whatIf')}
              </Button>
              <Button icon={Columns2} look="quiet" aria-pressed={step === 'compare'} onClick={() => goTo('compare')}>
                {t('steps.compare')}
              </Button>
            </>
          )}
          <ScenarioMenu scenario={scenario} />
        </div>
      </header>
      <div className="screen" data-step={step}>
        <Boundary key={step}>
          {planner && scenario.sourceId !== undefined && (
            <FedBar scenario={scenario} planner={planner} sourceId={scenario.sourceId} />
          )}
          <Suspense>
            {planner ? (
              <Screen scenario={scenario} planner={planner} />
            ) : (
              <OutbreakScreen scenario={scenario} step={step} />
            )}
          </Suspense>
        </Boundary>
      </div>
    </>
  );
}
