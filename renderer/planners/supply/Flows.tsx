import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { Lock, LockOpen } from 'lucide-react';
import { withCurrency } from '../../../solver-core/plans/wording.ts';
import { Chart } from '../../kit/Chart.tsx';
import { Button, Segmented, Select } from '../../kit/controls.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import type { DataColumn } from '../../kit/DataTable.tsx';
import { Empty, Toolbar } from '../../kit/layout.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { flowMapOf, flowsOf, hasCoordinates, itemNames } from './flowMap.ts';
import type { Flow } from './flowMap.ts';
import { whole } from './props.ts';
import type { SupplyProps } from './props.ts';

const ALL = -1;
const PICTURES = ['diagram', 'map'] as const;

export function Flows({
  problem,
  plan,
  evaluation: { details, objectives },
  isLocked,
  toggleLock,
}: SupplyProps): ReactElement {
  const words = useWords();
  const { t } = words;
  const look = useLook();
  const [chosenHospital, setHospital] = useState(ALL);
  const [item, setItem] = useState(ALL);
  const [picture, setPicture] = useState<(typeof PICTURES)[number]>(objectives.cost > 0 ? 'map' : 'diagram');
  const isMap = picture === 'map' && hasCoordinates(problem);
  // Another run may have fewer hospitals.
  const hospital = chosenHospital < problem.hospitals.length ? chosenHospital : ALL;
  const flows = useMemo(
    () =>
      flowsOf(problem, plan).filter(
        (flow) =>
          (item === ALL || flow.item === item) && (hospital === ALL || flow.from === hospital || flow.to === hospital),
      ),
    [problem, plan, item, hospital],
  );
  const spec = useMemo(
    () => flowMapOf(problem, details, flows, { focus: hospital, isMap }, words, look),
    [problem, details, flows, hospital, isMap, words, look],
  );

  const hasHosts = problem.hospitals.some(({ kind }) => kind === 'open');
  const items = itemNames(problem, words);
  const columns: DataColumn<Flow>[] = [
    {
      header: t('supply:flows.what'),
      cell: (flow) => (
        <>
          {items[flow.item]} × <strong>{whole(flow.amount)}</strong> {problem.supplies[flow.item]?.unit}
          <small>
            {problem.hospitals[flow.from].name} → {problem.hospitals[flow.to].name}
          </small>
        </>
      ),
    },
    ...(objectives.cost > 0
      ? [{ header: withCurrency(words, t('supply:flows.cost')), numeric: true, cell: (flow: Flow) => whole(flow.cost) }]
      : []),
    {
      header: t('supply:flows.lock'),
      cell: ({ table, row }) => (
        <Button
          look="quiet"
          icon={isLocked(table, row) ? Lock : LockOpen}
          label={t('supply:flows.keep')}
          aria-pressed={isLocked(table, row)}
          onClick={() => toggleLock(table, row)}
        />
      ),
    },
  ];
  const all = { value: ALL, label: t('supply:flows.all') };
  const movable = items.flatMap((label, value) =>
    (problem.supplies[value]?.isMovable ?? hasHosts) ? { value, label } : [],
  );
  return (
    <>
      <Toolbar>
        <Select
          inline
          label={t('supply:column.place')}
          value={hospital}
          options={[all, ...problem.hospitals.map(({ name }, value) => ({ value, label: name }))]}
          onChange={setHospital}
        />
        <Select
          inline
          label={t(hasHosts ? 'supply:flows.item' : 'supply:column.supply')}
          value={item}
          options={[all, ...movable]}
          onChange={setItem}
        />
        {hasCoordinates(problem) && (
          <Segmented
            label={t('supply:heat.show')}
            value={picture}
            options={PICTURES.map((value) => ({ value, label: t(`supply:flows.${value}`) }))}
            onChange={setPicture}
          />
        )}
      </Toolbar>
      <div className="side-by-side supply-flows">
        <Chart
          spec={spec}
          label={t('supply:flows.label')}
          onPick={({ customdata }) => setHospital(customdata === hospital ? ALL : Number(customdata))}
        />
        {flows.length > 0 ? (
          <DataTable label={t('supply:flows.list')} columns={columns} items={flows} />
        ) : (
          <Empty title={t('supply:flows.none')} />
        )}
      </div>
    </>
  );
}
