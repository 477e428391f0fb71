import { useState } from 'react';
import type { ReactElement } from 'react';
import { lengthOf } from '../../../solver-core/planners/roster/problem.ts';
import { NOBODY } from '../../../solver-core/planners/roster/schedule/schedule.ts';
import { range } from '../../../solver-core/search/numbers.ts';
import { Segmented, TextField } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Badge, Empty, Toolbar } from '../../kit/layout.tsx';
import { dayIn, useWords } from '../../kit/words.ts';
import type { RosterProps } from './props.ts';

const FILTERS = ['all', 'several', 'missed'] as const;

/** The stretches of a stay with one physician, in days from its beginning. */
function stretchesOf(visitor: Int32Array): { physician: number; first: number; last: number }[] {
  const starts = range(visitor.length).filter((day) => day === 0 || visitor[day] !== visitor[day - 1]);
  return starts.map((first, turn) => ({
    physician: visitor[first],
    first,
    last: (starts[turn + 1] ?? visitor.length) - 1,
  }));
}

export function Patients({ problem, evaluation: { details } }: RosterProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const { patients, physicians, dates } = problem;
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>('all');
  const [sought, setSought] = useState('');
  const passes = {
    all: () => true,
    several: (patient: number) => details.physiciansOf[patient].length > 1,
    missed: (patient: number) => details.visitor[patient].includes(NOBODY),
  };
  const matches = (patient: number): boolean =>
    [patients[patient], ...details.physiciansOf[patient].map((physician) => physicians[physician])].some(({ name }) =>
      name.toLowerCase().includes(sought.trim().toLowerCase()),
    );
  const found = range(patients.length).filter((patient) => lengthOf(patients[patient]) > 0 && matches(patient));
  const shown = found.filter(passes[filter]);
  const days = (first: number, last: number): string =>
    [...new Set([first, last])].map((day) => dayIn(words, dates[day])).join(' – ');
  const care = (patient: number): ReactElement => (
    <div className="roster-stretches">
      {stretchesOf(details.visitor[patient]).map(({ physician, first, last }) => (
        <Badge key={first} mood={physician === NOBODY ? 'error' : undefined}>
          <strong>{physician === NOBODY ? t('roster:grid.unseen') : physicians[physician].name}</strong>{' '}
          {days(patients[patient].first + first, patients[patient].first + last)}
        </Badge>
      ))}
    </div>
  );
  return (
    <>
      <Toolbar>
        <Segmented
          label={t('roster:patients.show')}
          value={filter}
          options={FILTERS.map((value) => ({
            value,
            label: t(`roster:patients.${value}`, { number: found.filter(passes[value]).length }),
          }))}
          onChange={setFilter}
        />
        <span className="grow" />
        <TextField inline label={t('roster:patients.find')} value={sought} onChange={setSought} />
      </Toolbar>
      {shown.length === 0 ? (
        <Empty title={t('roster:patients.none')} />
      ) : (
        <DataTable
          label={t('roster:tab.patients')}
          items={shown}
          columns={[
            {
              header: t('roster:column.patient'),
              cell: (patient) => <span className="nowrap">{patients[patient].name}</span>,
            },
            {
              header: t('roster:column.stay'),
              cell: (patient) => (
                <span className="nowrap">{days(patients[patient].first, patients[patient].last)}</span>
              ),
            },
            { header: t('roster:column.seenBy'), cell: care },
          ]}
        />
      )}
    </>
  );
}
