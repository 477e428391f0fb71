import { useCallback } from 'react';
import type { ReactElement } from 'react';
import type { Run } from '../../main/workstation/contract.ts';
import type { Front, Planner } from '../../solver-core/plans/planner.ts';
import { call } from '../api/client.ts';
import { useLoaded } from '../kit/useLoaded.ts';
import { useWords } from '../kit/words.ts';
import type { ViewProps } from '../planners/views.ts';
import { useDesk } from '../state/desk.ts';
import { selectRun } from '../state/plan.ts';
import { FrontChart } from './FrontChart.tsx';
import { pointLabel } from './labels.ts';
import { useViews } from './selection.ts';

interface FrontPanelProps {
  readonly planner: Planner;
  readonly front: Front;
  readonly view: ViewProps;
}

/** The solved run that a hand edit goes back to. */
async function originOf(run: Run): Promise<Run> {
  if (run.kind !== 'edit' || run.parentPlanId === null) return run;
  const { runId } = await call('plans.open', { planId: run.parentPlanId });
  return originOf(await call('runs.open', { runId }));
}

/** A hand-edited plan is shown against the front that it came from. */
function EditedPoint({
  planner,
  front,
  view: { run, baseline, evaluation },
}: FrontPanelProps): ReactElement | undefined {
  const { t } = useWords();
  const origin = useLoaded(useCallback(() => originOf(run), [run]));
  return (
    origin && (
      <>
        <FrontChart
          planner={planner}
          front={front}
          plans={origin.plans}
          bounds={origin.bounds}
          baseline={baseline.evaluation.objectives}
          selected={evaluation.objectives}
          onPick={(picked) => void selectRun(origin.id, origin.plans[picked].id)}
        />
        <small>{t('plans.front.edited', { number: origin.number })}</small>
      </>
    )
  );
}

function Chooser({ planner, front, view }: FrontPanelProps): ReactElement {
  const words = useWords();
  const { FrontControl } = useViews(planner);
  const wantedId = useDesk((desk) => desk.wantedPlanId);
  const { run, selectPlan } = view;
  const leftToRight = [...run.plans].sort((a, b) => a.objectives[front.x] - b.objectives[front.x]);
  const position = Math.max(
    0,
    leftToRight.findIndex(({ id }) => id === wantedId),
  );
  return (
    <>
      <FrontChart
        planner={planner}
        front={front}
        plans={run.plans}
        bounds={run.bounds}
        baseline={view.baseline.evaluation.objectives}
        selected={view.evaluation.objectives}
        onPick={(picked) => selectPlan(run.plans[picked].id)}
      />
      {run.plans.length > 1 && (
        <>
          <label className="field">
            <span>{words.t('plans.front.position', { position: position + 1, total: run.plans.length })}</span>
            <input
              type="range"
              aria-label={words.t('plans.front.slider')}
              aria-valuetext={pointLabel(words, planner, leftToRight[position].objectives)}
              max={run.plans.length - 1}
              value={position}
              onChange={({ target }) => selectPlan(leftToRight[target.valueAsNumber].id)}
            />
          </label>
          {FrontControl && <FrontControl {...view} />}
        </>
      )}
    </>
  );
}

export function FrontPanel(props: FrontPanelProps): ReactElement {
  const { t } = useWords();
  return (
    <section className="front card" aria-label={t('plans.front.title')}>
      <h2>{t('plans.front.title')}</h2>
      {props.view.run.kind === 'edit' ? <EditedPoint {...props} /> : <Chooser {...props} />}
    </section>
  );
}
