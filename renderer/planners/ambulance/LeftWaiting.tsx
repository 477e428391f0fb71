import type { ReactElement } from 'react';
import { CalendarPlus } from 'lucide-react';
import { severityOf } from '../../../solver-core/planners/ambulance/sheets.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import { Button } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import type { AmbulanceProps } from './props.ts';

export function LeftWaiting({ evaluation, planNextDay }: AmbulanceProps): ReactElement {
  const { t, say } = useWords();
  const { waiting } = evaluation.details;
  if (waiting.length === 0) return <Empty title={t('ambulance:waiting.nobody')} />;
  const isBroken = evaluation.findings.some(isError);
  return (
    <>
      <Toolbar>
        <span className="grow faint">
          {isBroken ? t('ambulance:waiting.mendFirst') : t('ambulance:waiting.lead', { count: waiting.length })}
        </span>
        <Button icon={CalendarPlus} disabled={isBroken} onClick={planNextDay}>
          {t('ambulance:waiting.next')}
        </Button>
      </Toolbar>
      <DataTable
        label={t('ambulance:waiting.title')}
        items={waiting}
        columns={[
          {
            header: t('ambulance:column.patient'),
            cell: ({ patient }) => <strong className="ambulance-name">{patient.name}</strong>,
          },
          {
            header: t('ambulance:column.priority'),
            cell: ({ patient }) => severityOf(patient),
            numeric: true,
          },
          { header: t('ambulance:column.why'), cell: ({ reason }) => say(reason) },
        ]}
      />
    </>
  );
}
