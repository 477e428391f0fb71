import { useState } from 'react';
import type { ReactElement } from 'react';
import { DUST } from '../../../solver-core/planners/beds/accounts/ledger.ts';
import { referralsOn } from '../../../solver-core/planners/beds/wording/referrals.ts';
import type { Referral } from '../../../solver-core/planners/beds/wording/referrals.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { Select } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { Badge, Empty, Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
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
  const referrals = referralsOn(problem, plan, day, words);
  const columns: DataColumn<Referral>[] = [
    { header: t('beds:column.zone'), cell: ({ zone }) => <span className="nowrap">{zone}</span> },
    { header: t('beds:column.newPatients'), numeric: true, cell: ({ patients }) => formatFigure(patients, 'decimal') },
    { header: t('beds:column.destinations'), cell: ({ destinations }) => destinations },
    {
      header: t('beds:column.unserved'),
      numeric: true,
      cell: ({ unserved }) => unserved > DUST && <Badge mood="error">{formatFigure(unserved, 'decimal')}</Badge>,
    },
  ];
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
        <DataTable label={t('beds:report.referrals')} columns={columns} items={referrals} />
      ) : (
        <Empty title={t('beds:view.noPatients')} />
      )}
    </>
  );
}
