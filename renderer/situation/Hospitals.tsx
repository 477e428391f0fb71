import type { ReactElement } from 'react';
import type { HospitalRow } from '../../solver-core/loop/situation/overview.ts';
import { weekAhead } from '../../solver-core/loop/situation/situation.ts';
import { measureText, resourceText, urgencyOf, verdictText } from '../../solver-core/loop/situation/wording.ts';
import { countText, estimated } from '../../solver-core/loop/wording.ts';
import { Badge, Toolbar } from '../kit/layout.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import type { DataColumn } from '../kit/DataTable.tsx';
import { useWords } from '../kit/words.ts';
import type { SituationProps } from './props.ts';

/** Each hospital against each resource, the worst off first. */
export function Hospitals({ overview, situation, openPlace }: SituationProps): ReactElement | null {
  const words = useWords();
  const { t, text } = words;
  const {
    hospitals,
    reporting: { silent, repeating },
  } = overview;
  if (hospitals.length === 0) return null;
  const today = (measure: 'Patients' | 'Severe'): DataColumn<HospitalRow> => ({
    header: text(measureText(measure)),
    numeric: true,
    cell: ({ [measure]: count }) => (
      <span className="nowrap">{count ? estimated(countText(count.value), count.isEstimated) : '–'}</span>
    ),
  });
  const columns: DataColumn<HospitalRow>[] = [
    {
      header: t('outbreak:places.name'),
      cell: ({ name }) => (
        <span className="nowrap">
          <button type="button" className="link" onClick={() => openPlace(name)}>
            {name}
          </button>{' '}
          {silent.includes(name) && <Badge mood="warning">{t('outbreak:places.silent')}</Badge>}
          {repeating.includes(name) && <Badge>{t('outbreak:places.repeating')}</Badge>}
        </span>
      ),
    },
    today('Patients'),
    today('Severe'),
    {
      header: t('outbreak:places.ahead', { days: weekAhead(overview) }),
      numeric: true,
      cell: ({ ahead }) => <span className="nowrap">{ahead === undefined ? '–' : estimated(countText(ahead))}</span>,
    },
    ...situation.runOuts.map(({ resource }, at): DataColumn<HospitalRow> => ({
      header: text(resourceText(resource)),
      cell: ({ verdicts: { [at]: row } }) =>
        row ? (
          <span className="when" data-urgency={urgencyOf(row)}>
            {verdictText(words, overview, row)}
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
      <DataTable label={t('outbreak:places.title')} items={hospitals} columns={columns} />
    </section>
  );
}
