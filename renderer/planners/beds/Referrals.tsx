import { useState } from 'react';
import type { ReactElement } from 'react';
import { referralColumns } from '../../../solver-core/planners/beds/wording/columns.ts';
import { referralsOn } from '../../../solver-core/planners/beds/wording/referrals.ts';
import { Select } from '../../kit/controls.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import { Listing } from './Listing.tsx';
import type { BedsProps } from './props.ts';

export function Referrals({ problem, plan }: BedsProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const [chosen, setChosen] = useState('');
  const day = problem.dayOf.get(chosen) ?? 0;
  const options = problem.dates.map((value) => ({
    value,
    label: dayIn(words, value, { weekday: 'short', month: 'short', day: 'numeric' }),
  }));
  const referrals = referralsOn(problem, plan.Admissions, day, words);
  return (
    <>
      <Toolbar>
        <Select
          inline
          label={t('beds:column.date')}
          value={problem.dates[day]}
          options={options}
          onChange={setChosen}
        />
      </Toolbar>
      {referrals.length > 0 ? (
        <Listing
          label="beds:report.referrals"
          columns={referralColumns(problem)}
          items={referrals}
          isUrgent={(column) => column === 'unserved'}
        />
      ) : (
        <Empty title={t('beds:view.noPatients')} />
      )}
    </>
  );
}
