import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import type { PastForecasts } from '../../solver-core/loop/forecast/replays.ts';
import type { Measure } from '../../solver-core/loop/record/problem.ts';
import { mainCurve } from '../../solver-core/loop/situation/situation.ts';
import { measureText, sentences } from '../../solver-core/loop/situation/wording.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { Chart } from '../kit/Chart.tsx';
import { Segmented } from '../kit/controls.tsx';
import { Toolbar } from '../kit/layout.tsx';
import { useLook } from '../kit/look.ts';
import { useWords } from '../kit/words.ts';
import { curveChart } from './charts.ts';
import type { SituationProps } from './props.ts';
import { WhatIf } from './WhatIf.tsx';

export function CurveCard({
  problem,
  outlook,
  situation,
  past,
}: SituationProps & { readonly past?: PastForecasts }): ReactElement {
  const words = useWords();
  const { t, text } = words;
  const look = useLook();
  const [chosen, choose] = useState<Measure>();
  const curve = situation.curves.find(({ measure }) => measure === chosen) ?? mainCurve(situation);
  const tested = past?.measure === curve?.measure ? past : undefined;
  const spec = useMemo(
    () => curve && curveChart({ problem, words, look }, curve, tested?.replays ?? []),
    [problem, words, look, curve, tested],
  );
  const { 'Doubling days': days, 'Peak date': date } = problem.settings;
  const remarks = [
    t(`outbreak:curve.${days || date ? 'supposed' : outlook.pace ? 'fitted' : 'unknown'}`),
    curve?.past.days.length === 0 && t('outbreak:curve.derived'),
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
        <WhatIf settings={problem.settings} />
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
