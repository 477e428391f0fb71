import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { Chart } from '../../kit/Chart.tsx';
import { Select } from '../../kit/controls.tsx';
import { Toolbar } from '../../kit/layout.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { stockChart } from './charts.ts';
import type { OrdersProps } from './props.ts';

export function Stock({ problem, evaluation: { details }, baseline }: OrdersProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const { t } = words;
  const { sites, periods } = problem;
  const [chosen, setSite] = useState(0);
  const site = Math.min(chosen, sites.length - 1);
  const before = baseline.evaluation.details;
  const spec = useMemo(
    () => stockChart(problem, site, details, before, words, look),
    [problem, site, details, before, words, look],
  );
  const volumes = details.ledger.volume.subarray(site * periods, (site + 1) * periods);
  const peak = Math.max(...volumes);
  return (
    <>
      <Toolbar>
        <Select
          inline
          label={t('orders:report.site')}
          value={site}
          options={sites.map(({ name }, value) => ({ value, label: name }))}
          onChange={setSite}
        />
        <span className="faint">
          {t(sites[site].capacity < Infinity ? 'orders:view.fullest' : 'orders:view.fullestWithoutLimit', {
            period: volumes.indexOf(peak) + 1,
            share: formatFigure(peak / (sites[site].capacity || 1), 'percent'),
          })}
        </span>
      </Toolbar>
      <Chart spec={spec} label={t('orders:tab.stock')} />
    </>
  );
}
