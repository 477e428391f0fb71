import type { PlannerViews } from '../views.ts';
import { coverChart } from './charts.ts';
import { Cover } from './Cover.tsx';
import { Patients } from './Patients.tsx';
import type { RosterProps } from './props.ts';
import { RosterGrid } from './RosterGrid.tsx';
import { Shortfalls } from './Shortfalls.tsx';
import { Wishes } from './Wishes.tsx';
import { Workload } from './Workload.tsx';
import './roster.css';

export const views: PlannerViews<RosterProps> = {
  tabs: [
    { label: 'roster:tab.roster', View: RosterGrid },
    { label: 'roster:tab.cover', View: Cover },
    { label: 'roster:tab.workload', View: Workload },
    { label: 'roster:tab.wishes', View: Wishes, isShown: ({ evaluation }) => 'wishShare' in evaluation.indicators },
    { label: 'roster:tab.patients', View: Patients, isShown: ({ problem }) => problem.patients.length > 0 },
    {
      label: 'roster:tab.shortfalls',
      View: Shortfalls,
      isShown: ({ evaluation: { objectives, indicators } }) => objectives.untreated + indicators.unfilled > 0,
    },
  ],
  mainChart: ({ problem, evaluation }, words, look) => coverChart(problem, evaluation.details, words, look),
};
