import type { ReactElement } from 'react';
import { DUST } from '../../../solver-core/planners/supply/problem.ts';
import { useWords } from '../../kit/words.ts';
import { percent, whole } from './props.ts';
import type { SupplyProps } from './props.ts';

/** The gain in satisfaction that is worth naming a price for. */
const STEP = 0.01;

/** What more money buys from here: the minimum if the plan is below it, else the next percentage point. */
export function NextStep({ problem, evaluation, run, selectPlan }: SupplyProps): ReactElement {
  const { t } = useWords();
  const { satisfaction, cost } = evaluation.objectives;
  const better = run.plans
    .filter(({ objectives }) => objectives.satisfaction > satisfaction && objectives.cost > cost)
    .sort((a, b) => a.objectives.cost - b.objectives.cost);
  const reaching = (wanted: number): (typeof better)[number] | undefined =>
    better.find(({ objectives }) => objectives.satisfaction >= wanted - DUST);
  const atMinimum =
    satisfaction < problem.minimumSatisfaction - DUST ? reaching(problem.minimumSatisfaction) : undefined;
  const next = atMinimum ?? reaching(satisfaction + STEP) ?? better.at(-1);
  if (!next) return <small>{t('supply:next.none')}</small>;
  const values = { cost: whole(next.objectives.cost - cost), share: percent(next.objectives.satisfaction) };
  return (
    <button type="button" className="link supply-next" onClick={() => selectPlan(next.id)}>
      {t(atMinimum ? 'supply:next.minimum' : 'supply:next.more', values)}
    </button>
  );
}
