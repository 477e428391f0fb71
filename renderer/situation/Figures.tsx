import type { ReactElement, ReactNode } from 'react';
import type { Measure } from '../../solver-core/loop/record/problem.ts';
import { daysToAct, reportingOf } from '../../solver-core/loop/situation/situation.ts';
import type { Curve } from '../../solver-core/loop/situation/situation.ts';
import { countText, curveLabel, measureText, paceDays } from '../../solver-core/loop/situation/wording.ts';
import { useWords } from '../kit/words.ts';
import type { SituationProps } from './props.ts';

interface TileProps {
  readonly name: string;
  readonly label: string;
  readonly value: string;
  readonly beside?: string;
  readonly mood?: 'warning' | 'error';
  readonly children: ReactNode;
}

const Tile = ({ name, label, value, beside, mood, children }: TileProps): ReactElement => (
  <div data-figure={name} data-mood={mood}>
    <dt>{label}</dt>
    <dd>
      <strong>{value}</strong> <span>{beside}</span>
    </dd>
    <dd className="faint">{children}</dd>
  </div>
);

function MeasureTile({ curve, days }: { readonly curve: Curve; readonly days: number }): ReactElement {
  const words = useWords();
  const { measure, now, change, bands } = curve;
  return (
    <Tile
      name={measure}
      label={curveLabel(words, curve)}
      value={countText(now)}
      beside={change ? `${change > 0 ? '▲' : '▼'} ${countText(Math.abs(change))}` : undefined}
    >
      {words.t('outbreak:figure.ahead', { days, likely: countText(bands.Likely[days]) })}
    </Tile>
  );
}

function PaceTile({ outlook: { pace } }: SituationProps): ReactElement {
  const { t } = useWords();
  const isMoving = pace !== undefined && pace.direction !== 'level';
  return (
    <Tile
      name="pace"
      label={t(pace?.direction === 'falling' ? 'outbreak:figure.halving' : 'outbreak:figure.doubling')}
      value={isMoving ? String(paceDays(pace)) : t(pace ? 'outbreak:figure.level' : 'outbreak:figure.unknown')}
      beside={isMoving ? t('outbreak:figure.days') : undefined}
      mood={pace?.direction === 'rising' ? 'error' : undefined}
    >
      {pace
        ? t('outbreak:figure.paceOf', { measure: measureText(pace.measure), days: pace.span })
        : t('outbreak:figure.tooFew')}
    </Tile>
  );
}

function ReportsTile({ problem }: SituationProps): ReactElement {
  const { t } = useWords();
  const { expected, silent, repeating } = reportingOf(problem);
  const remark =
    silent.length > 0
      ? t('outbreak:figure.silent', { names: silent.map(({ name }) => name) })
      : t(repeating.length > 0 ? 'outbreak:figure.repeating' : 'outbreak:figure.allIn', { number: repeating.length });
  return (
    <Tile
      name="reports"
      label={t('outbreak:figure.reports')}
      value={String(expected - silent.length)}
      beside={`/ ${expected}`}
      mood={silent.length > 0 ? 'warning' : undefined}
    >
      <span title={remark}>{remark}</span>
    </Tile>
  );
}

export function Figures(props: SituationProps): ReactElement {
  const { t } = useWords();
  const { problem, situation, site } = props;
  const curveOf = (measure: Measure): Curve | undefined => situation.curves.find((curve) => curve.measure === measure);
  const curves = [curveOf('Cases') ?? curveOf('Admissions'), curveOf('Patients'), curveOf('Severe')];
  const beds = curveOf('Patients')?.limit;
  const filled = beds && beds.have[0] > 0 ? beds.need[0] / beds.have[0] : undefined;
  return (
    <dl className="tiles">
      {!site && <PaceTile {...props} />}
      {curves.map((curve) => curve && <MeasureTile key={curve.measure} curve={curve} days={daysToAct(problem)} />)}
      {beds && filled !== undefined && (
        <Tile
          name="occupancy"
          label={t('outbreak:figure.occupancy')}
          value={`${Math.round(100 * filled)}%`}
          mood={filled >= 1 ? 'error' : filled >= 0.85 ? 'warning' : undefined}
        >
          {t('outbreak:figure.free', {
            free: countText(Math.max(0, beds.have[0] - beds.need[0])),
            beds: countText(beds.have[0]),
          })}
        </Tile>
      )}
      {!site && <ReportsTile {...props} />}
    </dl>
  );
}
