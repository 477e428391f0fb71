import { useCallback, useState } from 'react';
import type { ReactElement } from 'react';
import { Redo2, Undo2 } from 'lucide-react';
import { changesAnything } from '../../solver-core/plans/sweep.ts';
import { onTheClock } from '../../solver-core/plans/wording.ts';
import type { Place } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import { Boundary } from '../kit/Boundary.tsx';
import { Button, Tabs } from '../kit/controls.tsx';
import { Empty, Toolbar } from '../kit/layout.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { useWords } from '../kit/words.ts';
import { analysisOf } from '../state/analysis.ts';
import { useDesk } from '../state/desk.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { selectRun, stepPlan } from '../state/plan.ts';
import { SweepPanel } from '../whatif/SweepPanel.tsx';
import { ChangeTable } from './ChangeTable.tsx';
import { Decisions } from './Decisions.tsx';
import { useViews } from './selection.ts';
import type { Selection } from './selection.ts';

const DECISIONS = 'control:decisions';

interface PlanTabsProps extends ScenarioProps {
  readonly selection: Selection;
}

function ChangesFromParent({
  planner,
  selection,
  parentId,
}: Omit<PlanTabsProps, 'scenario'> & { readonly parentId: number }): ReactElement | null {
  const { t } = useWords();
  const parent = useLoaded(useCallback(() => call('plans.open', { planId: parentId }), [parentId]));
  const number = useDesk(({ runs }) => runs.find(({ id }) => id === parent?.runId)?.number);
  if (!parent) return null;
  const problemOf = (): unknown => analysisOf(planner, selection.run).ready.problem;
  const [before, after] = [parent, selection.plan].map(({ tables }) => onTheClock(planner, problemOf, tables));
  return (
    <>
      <Toolbar>
        <strong className="grow">{t('control:changes.since', { number })}</strong>
        <Button onClick={() => void selectRun(parent.runId, parent.id)}>{t('control:changes.openParent')}</Button>
      </Toolbar>
      <ChangeTable declared={planner.decisions} before={before} after={after} />
    </>
  );
}

/** The planner's own views, then what every planner has. */
export function PlanTabs({ scenario, planner, selection }: PlanTabsProps): ReactElement {
  const { t, text } = useWords();
  const { view, run } = selection;
  const { spotlight, planPast, planFuture } = useDesk();
  const [choice, setChoice] = useState<{ readonly tab?: string; readonly after?: Place }>({});
  if (choice.after !== spotlight)
    setChoice({
      after: spotlight,
      tab: spotlight?.table && spotlight.table in planner.decisions ? DECISIONS : choice.tab,
    });

  const own = useViews(planner).tabs.filter(({ isShown }) => !isShown || (view && isShown(view)));
  const studies = Object.entries(planner.sweeps).filter(
    ([, { featured, variations }]) => featured && changesAnything(run.inputs, variations),
  );
  const tabs = [
    ...own.map(({ label, View }) => ({
      value: label,
      label: t(label),
      content: view ? <View {...view} /> : <Empty title={t('plans.unreadable')} />,
    })),
    ...studies.map(([value, preset]) => ({
      value,
      label: text(preset.label),
      content: <SweepPanel scenario={scenario} planner={planner} preset={preset} />,
    })),
    { value: DECISIONS, label: t(DECISIONS), content: <Decisions planner={planner} selection={selection} /> },
    ...(run.parentPlanId === null
      ? []
      : [
          {
            value: 'changes',
            label: t('control:changes.title'),
            content: <ChangesFromParent planner={planner} selection={selection} parentId={run.parentPlanId} />,
          },
        ]),
  ];
  const current = tabs.find(({ value }) => value === choice.tab) ?? tabs[0];
  return (
    <section className="views card">
      <div className="tab-row">
        <Tabs
          label={t('plans.views')}
          value={current.value}
          options={tabs}
          onChange={(tab) => setChoice({ after: spotlight, tab })}
        />
        {planPast.length + planFuture.length > 0 && (
          <Toolbar>
            <Button
              icon={Undo2}
              look="quiet"
              label={t('undo')}
              disabled={planPast.length === 0}
              onClick={() => stepPlan('undo')}
            />
            <Button
              icon={Redo2}
              look="quiet"
              label={t('redo')}
              disabled={planFuture.length === 0}
              onClick={() => stepPlan('redo')}
            />
          </Toolbar>
        )}
      </div>
      <div className="pane" role="tabpanel" aria-label={current.label} tabIndex={0}>
        <Boundary key={current.value}>{current.content}</Boundary>
      </div>
    </section>
  );
}
