import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { finePercent } from '../../../solver-core/planners/orders/evaluate.ts';
import { isUncertain } from '../../../solver-core/planners/orders/demand/futures.ts';
import { canExpire, hasCosts } from '../../../solver-core/planners/orders/problem.ts';
import { orders } from '../../../solver-core/planners/orders/index.ts';
import type { Estimate, Foresight } from '../../../solver-core/planners/orders/simulation/simulate.ts';
import { formatFigure } from '../../../solver-core/plans/format.ts';
import { figureHeader } from '../../../solver-core/plans/wording.ts';
import { Chart } from '../../kit/Chart.tsx';
import { DataTable } from '../../kit/DataTable.tsx';
import { Empty } from '../../kit/layout.tsx';
import { useLook } from '../../kit/look.ts';
import { useWords } from '../../kit/words.ts';
import { spreadChart } from './charts.ts';
import type { OrdersProps } from './props.ts';

interface Tested {
  readonly name: string;
  readonly colour?: string;
  readonly futures: number;
  readonly cost: Estimate;
  readonly service?: Estimate;
  readonly wasted?: number;
  readonly expired?: number;
}

const money = (value: number): string => formatFigure(value, 'money');

const withMargin = ({ mean, margin }: Estimate, show: (value: number) => string): string =>
  `${show(mean)} ± ${show(margin)}`;

export function Simulated({ problem, evaluation: { details }, baseline, run }: OrdersProps): ReactElement {
  const words = useWords();
  const look = useLook();
  const { t, text } = words;
  const before = baseline.evaluation.details;
  const [services, costs] = useMemo(
    () =>
      (['services', 'costs'] as const).map((of) => spreadChart(of, problem.serviceLevel, details, before, words, look)),
    [problem, details, before, words, look],
  );
  if (!isUncertain(problem)) return <Empty title={t('orders:view.certain')}>{t('orders:view.certainHelp')}</Empty>;
  const foresight = run.extras.foresight as Foresight | undefined;
  const tested: Tested[] = [
    { name: t('orders:view.thisPlan'), colour: look.accent, ...details.simulation },
    { name: text(orders.baselineLabel), colour: look.baseline, ...before.simulation },
    ...(foresight ? [{ name: t('orders:view.foresight', { bound: money(foresight.bound) }), ...foresight }] : []),
  ];
  return (
    <>
      <div className="orders-estimates">
        <DataTable
          label={t('orders:tab.simulation')}
          items={tested}
          columns={[
            {
              header: t('orders:view.confidence'),
              cell: ({ name, colour }) => (
                <>
                  <span className="orders-key" style={{ background: colour }} /> {name}
                </>
              ),
            },
            {
              header: text(orders.figures.service.label),
              numeric: true,
              cell: ({ service }) => service && withMargin(service, finePercent),
            },
            ...(hasCosts(problem)
              ? [
                  {
                    header: figureHeader(words, orders.figures.simulatedCost),
                    numeric: true,
                    cell: ({ cost }: Tested) => withMargin(cost, money),
                  },
                ]
              : []),
            {
              header: t('orders:view.wasted'),
              numeric: true,
              cell: ({ wasted }) => wasted !== undefined && formatFigure(wasted, 'count'),
            },
            ...(canExpire(problem)
              ? [
                  {
                    header: text(orders.figures.waste.label),
                    numeric: true,
                    cell: ({ expired }: Tested) => expired !== undefined && formatFigure(expired, 'count'),
                  },
                ]
              : []),
            { header: t('orders:view.futures'), numeric: true, cell: ({ futures }) => formatFigure(futures, 'count') },
          ]}
        />
      </div>
      <div className="side-by-side">
        <Chart spec={services} label={text(orders.figures.service.label)} />
        {hasCosts(problem) && <Chart spec={costs} label={text(orders.figures.simulatedCost.label)} />}
      </div>
    </>
  );
}
