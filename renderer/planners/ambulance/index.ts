import type { PlannerViews } from '../views.ts';
import { timelineChart } from './chart.ts';
import { LeftWaiting } from './LeftWaiting.tsx';
import type { AmbulanceProps } from './props.ts';
import { Routes } from './Routes.tsx';
import { Timeline } from './Timeline.tsx';
import { WeightSlider } from './WeightSlider.tsx';
import './ambulance.css';

export const views: PlannerViews<AmbulanceProps> = {
  tabs: [
    { label: 'ambulance:timeline.title', View: Timeline },
    { label: 'ambulance:routes.title', View: Routes, isShown: ({ problem }) => problem.routing !== undefined },
    { label: 'ambulance:waiting.title', View: LeftWaiting },
  ],
  mainChart: timelineChart,
  FrontControl: WeightSlider,
};
