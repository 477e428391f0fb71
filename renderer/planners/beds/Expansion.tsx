import { useState } from 'react';
import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import { byUrgency } from '../../../solver-core/planners/beds/accounts/schedule.ts';
import { scheduleColumns } from '../../../solver-core/planners/beds/wording/columns.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import { Button } from '../../kit/controls.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import { moneyChart } from './charts.ts';
import { EVERY_HOSPITAL, HospitalChoice, isChosen } from './choices.tsx';
import { Listing } from './Listing.tsx';
import { PlanChart } from './PlanChart.tsx';
import type { BedsProps } from './props.ts';

export function Expansion({ problem, evaluation, isLocked, toggleLock }: BedsProps): ReactElement {
  const { t } = useWords();
  const [choice, setChoice] = useState(EVERY_HOSPITAL);
  const openings = byUrgency(evaluation.details.openings).filter(({ hospital }) => isChosen(choice, hospital));
  const row = { Hospital: choice, Date: problem.dates.at(-1) };
  const locked = isLocked('Capacity', row);
  return (
    <>
      <Toolbar>
        <HospitalChoice problem={problem} value={choice} onChange={setChoice} />
        {choice !== EVERY_HOSPITAL && (
          <Button icon={locked ? Lock : LockOpen} aria-pressed={locked} onClick={() => toggleLock('Capacity', row)}>
            {t('beds:view.lockBeds')}
          </Button>
        )}
        <span className="grow" />
        <span>{t('beds:view.addedInAll', { count: sumOf(openings, ({ added }) => Math.max(0, added)) })}</span>
      </Toolbar>
      <div className={`side-by-side ${problem.wards.length > 0 ? 'beds-wide' : 'beds-split'}`}>
        {openings.length > 0 ? (
          <Listing
            label="beds:report.expansion"
            columns={scheduleColumns(problem, t)}
            items={openings}
            isUrgent={(column, { orderBy }) => column === 'orderBy' && orderBy === problem.dates[0]}
          />
        ) : (
          <Empty title={t('beds:report.noOpenings')} />
        )}
        {evaluation.objectives.spend > 0 && (
          <PlanChart problem={problem} evaluation={evaluation} draw={moneyChart} label="beds:view.moneyLabel" />
        )}
      </div>
    </>
  );
}
