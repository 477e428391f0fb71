import { canExpire, DEPOT, hasCosts } from '../../../solver-core/planners/orders/problem.ts';
import type { PlannerViews } from '../views.ts';
import { Calendar } from './Calendar.tsx';
import { costChart, stockChart } from './charts.ts';
import { Costs } from './Costs.tsx';
import { Cover } from './Cover.tsx';
import { Expiries, PickList } from './Lots.tsx';
import type { OrdersProps } from './props.ts';
import { Shortages } from './Shortages.tsx';
import { Simulated } from './Simulated.tsx';
import { Stock } from './Stock.tsx';
import './orders.css';

export const views: PlannerViews<OrdersProps> = {
  tabs: [
    { label: 'orders:tab.calendar', View: Calendar },
    { label: 'orders:tab.expiry', View: Expiries, isShown: ({ problem }) => canExpire(problem) },
    {
      label: 'orders:report.picks',
      View: PickList,
      isShown: ({ problem }) => problem.products.some(({ isDated }) => isDated),
    },
    { label: 'orders:tab.cover', View: Cover },
    { label: 'orders:tab.stock', View: Stock },
    { label: 'orders:tab.costs', View: Costs, isShown: ({ problem }) => hasCosts(problem) },
    { label: 'orders:tab.simulation', View: Simulated },
    {
      label: 'orders:tab.shortages',
      View: Shortages,
      isShown: ({ evaluation }) => evaluation.details.shortages.length > 0,
    },
  ],
  mainChart: ({ problem, evaluation: { details }, baseline }, words, look) =>
    hasCosts(problem)
      ? costChart(details, baseline.evaluation.details, words, look)
      : stockChart(problem, DEPOT, details, baseline.evaluation.details, words, look),
};
