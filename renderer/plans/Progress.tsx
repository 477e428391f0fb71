import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { firstShown, frontOf } from '../../solver-core/plans/front.ts';
import type { Planner } from '../../solver-core/plans/planner.ts';
import { useWords } from '../kit/words.ts';
import type { ActiveSolve } from '../state/solving.ts';
import { FrontChart } from './FrontChart.tsx';
import { Headline } from './Headline.tsx';

const TICK_MS = 250;

/** A solve under way, with its best plans so far. */
export function Progress({
  planner,
  active,
}: {
  readonly planner: Planner;
  readonly active: ActiveSolve;
}): ReactElement {
  const { t } = useWords();
  const [now, setNow] = useState(active.startedAt);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const { progress, seconds } = active;
  const elapsed = Math.min(seconds ?? Infinity, (now - active.startedAt) / 1000);
  const best = progress?.plans.length ? firstShown(planner, progress.plans) : undefined;
  const front = frontOf(planner, best?.objectives);
  const time = t(seconds ? 'plans.elapsedOf' : 'plans.elapsed', { elapsed: Math.floor(elapsed), seconds });
  return (
    <>
      <div className="card stack">
        <p>{t(best ? 'plans.improving' : 'plans.searching', { time })}</p>
        <progress aria-label={t('plans.progress')} max={seconds} value={seconds && elapsed} />
      </div>
      {progress && best && (
        <div className="stack fill" data-live>
          <Headline planner={planner} verdict={best} others={progress.plans} bounds={progress.bounds} />
          {front && (
            <div className="card stack fill">
              <FrontChart
                planner={planner}
                front={front}
                plans={progress.plans}
                bounds={progress.bounds}
                selected={best.objectives}
              />
            </div>
          )}
        </div>
      )}
    </>
  );
}
