import type { ReactElement } from 'react';
import { Target } from 'lucide-react';
import { distancesOf } from '../../solver-core/plans/bounds.ts';
import type { Bound } from '../../solver-core/plans/bounds.ts';
import { formatFigure } from '../../solver-core/plans/format.ts';
import { figuresOf } from '../../solver-core/plans/judge.ts';
import type { Figure, Figures, Planner } from '../../solver-core/plans/planner.ts';
import type { Verdict } from '../../solver-core/plans/result.ts';
import { distanceMessages, figuresAmong, qualityMessage } from '../../solver-core/plans/wording.ts';
import { isError } from '../../solver-core/tables/findings.ts';
import { useWords } from '../kit/words.ts';
import type { ViewProps } from '../planners/views.ts';
import { useDesk } from '../state/desk.ts';
import { keepImproving } from '../state/solving.ts';

/** The change from another plan, coloured by whether it is for the better. */
export function Difference({
  figure,
  value,
  from,
}: {
  readonly figure: Figure;
  readonly value: number;
  readonly from: number;
}): ReactElement | null {
  const { t } = useWords();
  const size = formatFigure(Math.abs(value - from), figure.format);
  if (size === formatFigure(0, figure.format)) return null;
  const mood = figure.better && (value > from === (figure.better === 'higher') ? 'better' : 'worse');
  return (
    <span className={`difference ${mood ?? ''}`}>
      {value > from ? '+' : '−'}
      {figure.format === 'percent' ? t('plans.points', { size: size.replace('%', '') }) : size}
    </span>
  );
}

interface HeadlineProps {
  readonly planner: Planner;
  readonly verdict: Verdict;
  readonly baseline?: Figures;
  /** The plans that it was found with. */
  readonly others: readonly Pick<Verdict, 'objectives'>[];
  readonly bounds: readonly Bound[];
  readonly hasLocks?: boolean;
  readonly isEdited?: boolean;
  readonly onImprove?: () => void;
}

/** The plan in a sentence, its main figures beside the baseline's, and its distance from the best possible. */
export function Headline({
  planner,
  verdict,
  baseline,
  others,
  bounds,
  hasLocks,
  isEdited = false,
  onImprove,
}: HeadlineProps): ReactElement {
  const { t, say, text, currency } = useWords();
  const figures = figuresOf(verdict);
  const shown = figuresAmong(planner, [figures, baseline, ...others.map(({ objectives }) => objectives)]).filter(
    (name) => {
      const { headline, yieldsTo } = planner.figures[name];
      return headline && figures[name] !== undefined && !(yieldsTo && yieldsTo in figures);
    },
  );
  const distances = distancesOf(planner, figures, bounds);
  const quality = say(qualityMessage(planner, distances, isEdited));
  return (
    <section className="headline" aria-label={t('plans.thisPlan')}>
      <p className="sentence">{say(verdict.summary)}</p>
      <dl className="figures">
        {shown.map((name) => {
          const figure = planner.figures[name];
          return (
            <div key={name} data-figure={name}>
              <dt>{text(figure.label)}</dt>
              <dd>
                <strong>{formatFigure(figures[name], figure.format)}</strong>
                {figure.format === 'money' && <span className="unit">{currency}</span>}
                {baseline?.[name] !== undefined && (
                  <>
                    <Difference figure={figure} value={figures[name]} from={baseline[name]} />
                    <small>{t('plans.baselineWas', { value: formatFigure(baseline[name], figure.format) })}</small>
                  </>
                )}
              </dd>
            </div>
          );
        })}
      </dl>
      {!verdict.findings.some(isError) && (
        <div className="distance">
          <Target size={15} aria-hidden />
          {distances.length === 0 ? (
            <span>{quality}</span>
          ) : (
            <details>
              <summary>{quality}</summary>
              <p className="faint">
                {distanceMessages(planner, distances).map(say).join(' ')} {hasLocks && t('solve:distance.underLocks')}
              </p>
            </details>
          )}
          {onImprove && (
            <button type="button" className="link" onClick={onImprove}>
              {t('plans.keepImproving')}
            </button>
          )}
          {baseline && <span className="faint">{t('plans.baselineIs', { label: planner.baselineLabel })}</span>}
        </div>
      )}
    </section>
  );
}

export function SelectedHeadline({
  planner,
  view: { evaluation, baseline, run },
}: {
  readonly planner: Planner;
  readonly view: ViewProps;
}): ReactElement {
  const hasLocks = Boolean(run.guidance?.locks.length);
  const isOnPlans = useDesk(({ scenario, step }) => step === 'plans' && scenario?.fingerprint === run.fingerprint);
  const canImprove = isOnPlans && run.kind === 'solve' && run.status !== 'optimal';
  return (
    <Headline
      planner={planner}
      verdict={evaluation}
      baseline={figuresOf(baseline.evaluation)}
      others={run.plans}
      bounds={run.bounds}
      hasLocks={hasLocks}
      isEdited={run.kind === 'edit'}
      onImprove={canImprove ? () => void keepImproving(run) : undefined}
    />
  );
}
