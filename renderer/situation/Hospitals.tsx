import type { ReactElement } from 'react';
import { daysToAct, reportingOf, sitesByStrain } from '../../solver-core/loop/situation/situation.ts';
import type { SiteSituation } from '../../solver-core/loop/situation/situation.ts';
import {
  countText,
  measureText,
  resourceText,
  urgencyOf,
  verdictText,
} from '../../solver-core/loop/situation/wording.ts';
import { Badge, Toolbar } from '../kit/layout.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import type { DataColumn } from '../kit/DataTable.tsx';
import { useWords } from '../kit/words.ts';
import type { SituationProps } from './props.ts';

/** Each hospital against each resource, the worst off first. */
export function Hospitals({ problem, outlook, situation, openPlace }: SituationProps): ReactElement | null {
  const words = useWords();
  const { t, text } = words;
  const sites = sitesByStrain(problem, outlook, situation.runOuts);
  if (sites.length === 0) return null;
  const { silent, repeating } = reportingOf(problem);
  const days = daysToAct(problem);
  const figure = (header: string, measure: 'Patients' | 'Severe', day: number): DataColumn<SiteSituation> => ({
    header,
    numeric: true,
    cell: ({ site }) => {
      const value = site.forecast[measure]?.Likely[day];
      return value === undefined ? '–' : countText(value);
    },
  });
  const columns: DataColumn<SiteSituation>[] = [
    {
      header: t('outbreak:places.name'),
      cell: ({ site: { place } }) => (
        <span className="nowrap">
          <button type="button" className="link" onClick={() => openPlace(place.name)}>
            {place.name}
          </button>{' '}
          {silent.includes(place) && <Badge mood="warning">{t('outbreak:places.silent')}</Badge>}
          {repeating.includes(place) && <Badge>{t('outbreak:places.repeating')}</Badge>}
        </span>
      ),
    },
    figure(text(measureText('Patients')), 'Patients', 0),
    figure(text(measureText('Severe')), 'Severe', 0),
    figure(t('outbreak:places.ahead', { days }), 'Patients', days),
    ...situation.runOuts.map(({ resource }, at): DataColumn<SiteSituation> => ({
      header: text(resourceText(resource)),
      cell: ({ runOuts: { [at]: row } }) =>
        row ? (
          <span className="when" data-urgency={urgencyOf(row)}>
            {verdictText(words, problem, row)}
          </span>
        ) : (
          <span className="when faint">–</span>
        ),
    })),
  ];
  return (
    <section className="card places-card" aria-label={t('outbreak:places.title')}>
      <Toolbar>
        <h2>{t('outbreak:places.title')}</h2>
        <small>{t('outbreak:places.lead')}</small>
      </Toolbar>
      <DataTable label={t('outbreak:places.title')} items={sites} columns={columns} />
    </section>
  );
}
