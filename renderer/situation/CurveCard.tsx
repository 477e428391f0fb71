import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import type { Measure } from '../../solver-core/loop/record/problem.ts';
import { limitOf, mainCurve } from '../../solver-core/loop/situation/situation.ts';
import { measureText } from '../../solver-core/loop/situation/wording.ts';
import { sentences } from '../../solver-core/loop/wording.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { Chart } from '../kit/Chart.tsx';
import { Segmented } from '../kit/controls.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { useLook } from '../kit/look.ts';
import { useWords } from '../kit/words.ts';
import { curveChart } from './charts.ts';
import type { SituationProps } from './props.ts';
import { WhatIf } from './WhatIf.tsx';

export function CurveCard({ overview, situation, place }: SituationProps): ReactElement {
  const words = useWords();
  const { t, text } = words;
  const look = useLook();
  const [chosen, choose] = useState<Measure>();
  const curve = situation.curves.find(({ measure }) => measure === chosen) ?? mainCurve(situation);
  const { past, supposed, pace } = overview;
  const tested = !place && past?.measure === curve?.measure ? past : undefined;
  const spec = useMemo(
    () =>
      curve && curveChart({ overview, words, look }, curve, limitOf(situation, curve.measure), tested?.replays ?? []),
    [overview, situation, words, look, curve, tested],
  );
  const remarks = [
    t(`outbreak:curve.${supposed ? 'supposed' : pace ? 'fitted' : 'unknown'}`),
    curve && !curve.reported && t('outbreak:curve.derived'),
    Boolean(curve?.estimatedDays.length) && t('outbreak:curve.hollow'),
    tested && t('outbreak:curve.tested', { days: tested.daysAhead, error: formatFigure(tested.error, 'percent') }),
  ];
  return (
    <section className="card curve-card" aria-label={t('outbreak:curve.title')}>
      <Toolbar>
        <h2>{t('outbreak:curve.title')}</h2>
        {curve && (
          <Segmented
            label={t('outbreak:curve.measure')}
            value={curve.measure}
            options={situation.curves.map(({ measure }) => ({ value: measure, label: text(measureText(measure)) }))}
            onChange={choose}
          />
        )}
        <span className="grow" />
        <WhatIf supposed={supposed} />
      </Toolbar>
      {curve && spec ? (
        <>
          <Chart spec={spec} label={text(measureText(curve.measure))} />
          <small>
            {sentences(
              words,
              remarks.filter((remark) => typeof remark === 'string'),
            )}
          </small>
        </>
      ) : (
        <p className="empty faint">{t('outbreak:check.nothingToForecast')}</p>
      )}
    </section>
  );
}
