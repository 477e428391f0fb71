import type { ReactElement, ReactNode } from 'react';
import type { Measure } from '../../solver-core/loop/record/problem.ts';
import type { Curve } from '../../solver-core/loop/situation/curves.ts';
import { weekAhead } from '../../solver-core/loop/situation/situation.ts';
import {
  curveLabel,
  measureText,
  missingMessages,
  nowText,
  paceDays,
  paceMessage,
} from '../../solver-core/loop/situation/wording.ts';
import { countText, dateText } from '../../solver-core/loop/wording.ts';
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

function MeasureTile({ curve, overview }: Pick<SituationProps, 'overview'> & { readonly curve: Curve }): ReactElement {
  const words = useWords();
  const { measure, reported: { change } = {}, bands } = curve;
  const days = weekAhead(overview);
  const [missing] = missingMessages(curve).map(words.say);
  const ahead = words.t(overview.supposed ? 'outbreak:figure.supposedAhead' : 'outbreak:figure.ahead', {
    days,
    likely: countText(bands.Likely[days]),
  });
  return (
    <Tile
      name={measure}
      label={curveLabel(words, overview, curve)}
      value={nowText(curve)}
      beside={change ? `${change > 0 ? '▲' : '▼'} ${countText(Math.abs(change))}` : undefined}
    >
      {missing && (
        <span className="missing" title={missing}>
          {missing}
        </span>
      )}
      {ahead}
    </Tile>
  );
}

function PaceTile({ overview: { pace, supposed } }: SituationProps): ReactElement {
  const { t, say, text } = useWords();
  if (supposed) {
    const { doublingDays, peakDate = '' } = supposed;
    return (
      <Tile
        name="pace"
        label={t(doublingDays ? 'outbreak:figure.supposedDoubling' : 'outbreak:figure.supposedPeak')}
        value={doublingDays ? String(doublingDays) : text(dateText(peakDate))}
        beside={doublingDays ? t('outbreak:figure.days') : undefined}
        mood="warning"
      >
        {pace?.direction === 'rising' ? t('outbreak:figure.fitted', { days: paceDays(pace) }) : say(paceMessage(pace))}
      </Tile>
    );
  }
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

function ReportsTile({ overview }: SituationProps): ReactElement {
  const { t } = useWords();
  const { expected, silent, repeating } = overview.reporting;
  const remark =
    silent.length > 0
      ? t('outbreak:figure.silent', { names: silent })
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
  const { overview, situation, place } = props;
  const curveOf = (measure: Measure): Curve | undefined => situation.curves.find((curve) => curve.measure === measure);
  const curves = [curveOf('Cases') ?? curveOf('Admissions'), curveOf('Patients'), curveOf('Severe')];
  const { patients = 0, beds = 0 } = situation.occupancy ?? {};
  const filled = patients / beds;
  return (
    <dl className="tiles">
      {!place && <PaceTile {...props} />}
      {curves.map((curve) => curve && <MeasureTile key={curve.measure} curve={curve} overview={overview} />)}
      {situation.occupancy && (
        <Tile
          name="occupancy"
          label={t('outbreak:figure.occupancy')}
          value={`${Math.round(100 * filled)}%`}
          mood={filled >= 1 ? 'error' : filled >= 0.85 ? 'warning' : undefined}
        >
          {t('outbreak:figure.free', {
            free: countText(Math.max(0, beds - patients)),
            beds: countText(beds),
          })}
        </Tile>
      )}
      {!place && <ReportsTile {...props} />}
    </dl>
  );
}
