import type { ReactElement } from 'react';
import { CalendarPlus } from 'lucide-react';
import { nextSlot } from '../../../solver-core/planners/ambulance/dispatch/next-slot.ts';
import { isError } from '../../../solver-core/tables/findings.ts';
import { Button } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { useWords } from '../../kit/words.ts';
import type { AmbulanceProps } from './props.ts';

/** "Cairo" is followed by "Cairo, slot 2", and that by "Cairo, slot 3", in either language. */
const NUMBERED = /^(.*)(?:, slot (\d+)|，第 (\d+) 时段)$/;

export function LeftWaiting({
  problem,
  plan,
  evaluation,
  run,
  scenarioName,
  createScenario,
}: AmbulanceProps): ReactElement {
  const { t, say } = useWords();
  const { waiting } = evaluation.details;
  if (waiting.length === 0) return <Empty title={t('ambulance:waiting.nobody')} />;
  const isBroken = evaluation.findings.some(isError);
  const planNextSlot = (): void => {
    const [, name = scenarioName, inEnglish, inChinese] = NUMBERED.exec(scenarioName) ?? [];
    const number = Number(inEnglish ?? inChinese ?? 1) + 1;
    createScenario(t('ambulance:waiting.nextName', { name, number }), nextSlot(problem, run.inputs, plan));
  };
  return (
    <>
      <Toolbar>
        <span className="grow faint">
          {isBroken ? t('ambulance:waiting.mendFirst') : t('ambulance:waiting.lead', { count: waiting.length })}
        </span>
        <Button icon={CalendarPlus} disabled={isBroken} onClick={planNextSlot}>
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
            cell: ({ patient }) => Number(patient.priority.toFixed(2)),
            numeric: true,
          },
          { header: t('ambulance:column.why'), cell: ({ reason }) => say(reason) },
        ]}
      />
    </>
  );
}
