import { useState } from 'react';
import type { ReactElement } from 'react';
import { whyRefused } from '../../../solver-core/planners/roster/review/wishes.ts';
import { Segmented } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Badge, Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import { wishText } from './marks.ts';
import type { RosterProps } from './props.ts';

export function Wishes({ problem, evaluation: { details } }: RosterProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const all = problem.physicians.flatMap(({ name, wishes }, person) =>
    wishes.map((wish) => ({ name, person, wish, isMet: !details.workloads[person].refused.includes(wish) })),
  );
  const lists = { refused: all.filter(({ isMet }) => !isMet), all };
  const [shown, setShown] = useState<keyof typeof lists>(lists.refused.length > 0 ? 'refused' : 'all');
  return (
    <>
      <Toolbar>
        <Segmented
          label={t('roster:wishes.show')}
          value={shown}
          options={(['refused', 'all'] as const).map((value) => ({
            value,
            label: t(`roster:wishes.${value}`, { number: lists[value].length }),
          }))}
          onChange={setShown}
        />
      </Toolbar>
      <DataTable
        label={t('roster:tab.wishes')}
        items={lists[shown]}
        columns={[
          { header: t('roster:column.name'), cell: ({ name }) => name },
          { header: t('roster:column.date'), cell: ({ wish }) => dayIn(words, problem.dates[wish.day]) },
          { header: t('roster:column.wish'), cell: ({ wish }) => wishText(problem, wish, words) },
          { header: t('roster:column.weight'), cell: ({ wish }) => wish.weight, numeric: true },
          {
            header: t('roster:column.result'),
            cell: ({ isMet }) => (
              <Badge mood={isMet ? 'good' : 'warning'}>{t(isMet ? 'roster:wishes.met' : 'roster:wishes.notMet')}</Badge>
            ),
          },
          {
            header: t('roster:column.cause'),
            cell: ({ isMet, person, wish }) =>
              !isMet && t(`roster:hindrance.${whyRefused(problem, details, person, wish)}`),
          },
        ]}
      />
    </>
  );
}
