import type { PlannerViews } from '../views.ts';
import { BedsLeft, BendersStages, convergenceOf, DemandAndBeds } from './ChartViews.tsx';
import { demandChart } from './demand-chart.ts';
import { Expansion } from './Expansion.tsx';
import { Occupancy } from './Occupancy.tsx';
import type { BedsProps } from './props.ts';
import { Referrals } from './Referrals.tsx';
import { Unserved } from './Unserved.tsx';
import { Wards } from './Wards.tsx';
import './beds.css';

export const views: PlannerViews<BedsProps> = {
  tabs: [
    { label: 'beds:tab.demand', View: DemandAndBeds },
    { label: 'beds:tab.wards', View: Wards, isShown: ({ problem }) => problem.wards.length > 0 },
    { label: 'beds:tab.occupancy', View: Occupancy },
    { label: 'beds:tab.expansion', View: Expansion },
    { label: 'beds:tab.referrals', View: Referrals },
    { label: 'beds:tab.unserved', View: Unserved },
    { label: 'beds:tab.bedsLeft', View: BedsLeft },
    { label: 'beds:tab.convergence', View: BendersStages, isShown: (props) => convergenceOf(props).length > 0 },
  ],
  mainChart: demandChart,
};
