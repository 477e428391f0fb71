import { anyViews } from '../views.ts';
import type { PlannerViews } from '../views.ts';
import { Flows } from './Flows.tsx';
import { HeatMap, heatMapOf } from './HeatMap.tsx';
import { Hospitals } from './Hospitals.tsx';
import { Limits } from './Limits.tsx';
import { NextStep } from './NextStep.tsx';
import type { SupplyProps } from './props.ts';
import { Shares } from './Shares.tsx';
import './supply.css';

export const views: PlannerViews = anyViews<SupplyProps>({
  tabs: [
    { label: 'supply:shares.title', View: Shares },
    { label: 'supply:heat.title', View: HeatMap },
    { label: 'supply:flows.title', View: Flows },
    { label: 'supply:hospitals.title', View: Hospitals },
    { label: 'supply:limits.title', View: Limits },
  ],
  mainChart: ({ problem, evaluation }, words, look) => heatMapOf(problem, evaluation.details, 'both', words, look),
  FrontControl: NextStep,
});
