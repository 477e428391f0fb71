import type { PlannerViews } from '../views.ts';
import { Calendar } from './Calendar.tsx';
import { costChart } from './charts.ts';
import { Costs } from './Costs.tsx';
import type { OrdersProps } from './props.ts';
import { Shortages } from './Shortages.tsx';
import { Simulated } from './Simulated.tsx';
import { Stock } from './Stock.tsx';
import './orders.css';

export const views: PlannerViews<OrdersProps> = {
  tabs: [
    { label: 'orders:tab.calendar', View: Calendar },
    { label: 'orders:tab.stock', View: Stock },
    { label: 'orders:tab.costs', View: Costs },
    { label: 'orders:tab.simulation', View: Simulated },
    {
      label: 'orders:tab.shortages',
      View: Shortages,
      isShown: ({ evaluation }) => evaluation.details.shortages.length > 0,
    },
  ],
  mainChart: ({ evaluation, baseline }, words, look) =>
    costChart(evaluation.details, baseline.evaluation.details, words, look),
};
