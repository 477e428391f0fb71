import type { ReactElement, ReactNode } from 'react';
import { UserPlus } from 'lucide-react';
import { adviceNote, reinforced } from '../../../solver-core/planners/roster/review/advice.ts';
import type { Advice } from '../../../solver-core/planners/roster/review/advice.ts';
import { nameOfPost } from '../../../solver-core/planners/roster/review/shortfalls.ts';
import { hindrancesText } from '../../../solver-core/planners/roster/sheets/wall.ts';
import { Button } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Badge, Callout } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import type { RosterProps } from './props.ts';

function Reinforcements({ run, scenarioName, createScenario }: RosterProps): ReactElement {
  const { t, say } = useWords();
  const advice = run.extras.advice as Advice | undefined;
  if (!advice) return <Callout mood="info">{t('roster:advice.absent')}</Callout>;
  const open = (): void =>
    createScenario(
      t('roster:advice.scenario', { name: scenarioName }),
      reinforced(run.inputs, advice, t('roster:advice.newcomer')),
    );
  return (
    <Callout
      mood="info"
      actions={
        advice.batches.length > 0 && (
          <Button icon={UserPlus} onClick={open}>
            {t('roster:advice.try')}
          </Button>
        )
      }
    >
      {say(adviceNote(advice))}
    </Callout>
  );
}

export function Shortfalls(view: RosterProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { dates, patients, shifts, need } = view.problem;
  const { unseenDays, shortNights, shortShifts } = view.evaluation.details;
  const date = {
    header: t('roster:column.date'),
    cell: ({ day }: { day: number }) => <span className="nowrap">{dayIn(words, dates[day])}</span>,
  };
  const why = { header: t('roster:column.cause'), cell: ({ cause }: { cause: string }) => t(`roster:cause.${cause}`) };
  const onDuty = (count: number): ReactNode =>
    count > 0 ? count : <Badge mood="error">{t('roster:gaps.nobody')}</Badge>;
  return (
    <>
      <Reinforcements {...view} />
      <div className="side-by-side">
        {shortShifts.length > 0 && (
          <DataTable
            label={t('roster:gaps.shifts')}
            items={shortShifts}
            columns={[
              date,
              {
                header: t('roster:column.shift'),
                cell: ({ shift }) => <span className="nowrap">{shifts[shift].name}</span>,
              },
              {
                header: t('roster:column.role'),
                cell: ({ post }) => <span className="nowrap">{words.text(nameOfPost(view.problem.posts[post]))}</span>,
              },
              { header: t('roster:column.needed'), numeric: true, cell: ({ needed }) => needed },
              {
                header: t('roster:column.onDuty'),
                numeric: true,
                cell: ({ needed, missing }) => onDuty(needed - missing),
              },
              { header: t('roster:column.others'), cell: (gap) => hindrancesText(view.problem, gap, words) },
            ]}
          />
        )}
        {unseenDays.length > 0 && (
          <DataTable
            label={t('roster:gaps.unseen')}
            items={unseenDays}
            columns={[
              date,
              {
                header: t('roster:gaps.unseen'),
                cell: (gap) => t('roster:list', { items: gap.patients.map((patient) => patients[patient].name) }),
              },
              why,
            ]}
          />
        )}
        {shortNights.length > 0 && (
          <DataTable
            label={t('roster:gaps.nights')}
            items={shortNights}
            columns={[
              date,
              { header: t('roster:gaps.nights'), cell: ({ shift }) => shifts[shift].name },
              { header: t('roster:column.needed'), numeric: true, cell: ({ day }) => need[day] },
              {
                header: t('roster:column.onDuty'),
                numeric: true,
                cell: ({ day, missing }) => onDuty(need[day] - missing),
              },
              why,
            ]}
          />
        )}
      </div>
    </>
  );
}
