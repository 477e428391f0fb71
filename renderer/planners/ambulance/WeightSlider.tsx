import { useState } from 'react';
import type { ReactElement } from 'react';
import { range } from '../../../solver-core/search/numbers.ts';
import { useWords } from '../../kit/words.ts';
import type { AmbulanceProps } from './props.ts';

const STEP = 5;
const SHARES = range(100 / STEP + 1).map((step) => step * STEP);

/** The plan with the best weighted sum when the number of patients has this percentage; a tie goes to more patients. */
function bestAt({ plans }: AmbulanceProps['run'], share: number): number {
  const scoreOf = ({ objectives: { priority, patients } }: (typeof plans)[number]): number =>
    (100 - share) * priority + (share + 1e-7) * patients;
  return plans.reduce((best, plan) => (scoreOf(plan) > scoreOf(best) ? plan : best)).id;
}

/** The paper's weight between its two objectives. It follows a plan that was picked in another way. */
export function WeightSlider({ run, planId, selectPlan }: AmbulanceProps): ReactElement {
  const { t } = useWords();
  const [chosen, setChosen] = useState({ share: 50, isInHand: false });
  const fitting = SHARES.filter((share) => bestAt(run, share) === planId);
  const [nearest] = fitting.sort((a, b) => Math.abs(a - chosen.share) - Math.abs(b - chosen.share));
  // The plan arrives a moment after the slider moves, and must not pull it back meanwhile.
  if (chosen.isInHand && nearest === chosen.share) setChosen({ ...chosen, isInHand: false });
  const share = chosen.isInHand ? chosen.share : (nearest ?? chosen.share);
  const weights = t('ambulance:weight.split', { priority: 100 - share, patients: share });
  return (
    <label className="field">
      <span>{chosen.isInHand || fitting.length > 0 ? weights : t('ambulance:weight.none')}</span>
      <input
        type="range"
        aria-label={t('ambulance:weight.label')}
        aria-valuetext={weights}
        step={STEP}
        value={share}
        onBlur={() => setChosen({ share, isInHand: false })}
        onChange={({ target }) => {
          setChosen({ share: target.valueAsNumber, isInHand: true });
          selectPlan(bestAt(run, target.valueAsNumber));
        }}
      />
    </label>
  );
}
