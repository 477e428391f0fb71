import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { clockAt } from '../../../solver-core/planners/ambulance/clock.ts';
import { hasRoutes } from '../../../solver-core/planners/ambulance/problem.ts';
import type { RoutedProblem } from '../../../solver-core/planners/ambulance/problem.ts';
import type { Itinerary } from '../../../solver-core/planners/ambulance/routes/itinerary.ts';
import { whereOf } from '../../../solver-core/planners/ambulance/routes/report.ts';
import type { Details } from '../../../solver-core/planners/ambulance/tally.ts';
import { Chart } from '../../kit/Chart.tsx';
import { Select } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Empty } from '../../kit/layout.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import type { AmbulanceProps } from './props.ts';
import { ALL_VEHICLES, pointsOf, routePlot } from './routePlot.ts';

function StopList({
  problem,
  itinerary,
}: {
  readonly problem: RoutedProblem;
  readonly itinerary: Itinerary;
}): ReactElement {
  const { t } = useWords();
  return (
    <DataTable
      label={itinerary.crew.vehicle.name}
      items={itinerary.visits}
      columns={[
        { header: '#', cell: (_, turn) => turn + 1, numeric: true },
        { header: t('ambulance:column.time'), cell: ({ start }) => clockAt(problem, start) },
        {
          header: t('ambulance:column.action'),
          cell: ({ isPickUp }) => (
            <span className="nowrap">{t(`ambulance:action.${isPickUp ? 'pickUp' : 'dropOff'}`)}</span>
          ),
        },
        {
          header: t('ambulance:column.patient'),
          cell: ({ call }) => <strong className="ambulance-name">{call.patient.name}</strong>,
        },
        { header: t('ambulance:column.where'), cell: (visit) => whereOf(problem, visit) },
      ]}
    />
  );
}

function FleetList({
  problem,
  itineraries,
  onPick,
}: {
  readonly problem: RoutedProblem;
  readonly itineraries: readonly Itinerary[];
  readonly onPick: (vehicle: number) => void;
}): ReactElement {
  const { t } = useWords();
  return (
    <DataTable
      label={t('ambulance:routes.all')}
      items={itineraries}
      columns={[
        {
          header: t('ambulance:column.vehicle'),
          cell: ({ crew }, vehicle) => (
            <button type="button" className="link" onClick={() => onPick(vehicle)}>
              {crew.vehicle.name}
            </button>
          ),
        },
        { header: t('ambulance:routes.patients'), cell: ({ rides }) => rides.length, numeric: true },
        {
          header: t('ambulance:routes.out'),
          cell: ({ visits, leaves, back }) =>
            visits.length > 0 && `${clockAt(problem, leaves)}–${clockAt(problem, back)}`,
        },
        { header: t('ambulance:routes.driving'), cell: ({ driving }) => Math.round(driving), numeric: true },
      ]}
    />
  );
}

function RoutesOf({ problem, details }: { readonly problem: RoutedProblem; readonly details: Details }): ReactElement {
  const words = useWords();
  const look = useLook();
  const { t } = words;
  const { itineraries = [] } = details;
  const [chosen, setFocus] = useState(ALL_VEHICLES);
  const focus = chosen < itineraries.length ? chosen : ALL_VEHICLES;
  const spec = useMemo(
    () => routePlot(problem, problem.routing, details, focus, words, look),
    [problem, details, focus, words, look],
  );
  const options = problem.vehicles.map(({ name }, value) => ({ value, label: name }));
  return (
    <div className="ambulance-routes">
      {pointsOf(problem.routing).some(Boolean) ? (
        <Chart
          spec={spec}
          label={t('ambulance:routes.title')}
          onPick={({ customdata }) => typeof customdata === 'number' && setFocus(customdata)}
        />
      ) : (
        <Empty title={t('ambulance:routes.noPositions')} />
      )}
      <div className="stops">
        <Select
          inline
          label={t('ambulance:column.vehicle')}
          value={focus}
          options={[{ value: ALL_VEHICLES, label: t('ambulance:routes.all') }, ...options]}
          onChange={setFocus}
        />
        {focus === ALL_VEHICLES ? (
          <FleetList problem={problem} itineraries={itineraries} onPick={setFocus} />
        ) : (
          <StopList problem={problem} itinerary={itineraries[focus]} />
        )}
        <small>{t('ambulance:routes.hint')}</small>
      </div>
    </div>
  );
}

export const Routes = ({ problem, evaluation }: AmbulanceProps): ReactElement | false =>
  hasRoutes(problem) && <RoutesOf problem={problem} details={evaluation.details} />;
