import type { ReactElement } from 'react';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { useWords } from '../kit/words.ts';
import type { ViewProps } from '../planners/views.ts';
import { useDesk } from '../state/desk.ts';
import { FrontChart } from './FrontChart.tsx';
import type { Front } from './frontTraces.ts';
import { pointLabel } from './labels.ts';
import { useViews } from './selection.ts';

export function FrontPanel({
  planner,
  front,
  view,
}: {
  readonly planner: Planner;
  readonly front: Front;
  readonly view: ViewProps;
}): ReactElement {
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
    <section className="front card" aria-label={words.t('plans.front.title')}>
      <h2>{words.t('plans.front.title')}</h2>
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
    </section>
  );
}
