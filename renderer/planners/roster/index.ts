import type { PlannerViews } from '../views.ts';
import { coverChart } from './charts.ts';
import { Cover } from './Cover.tsx';
import { Patients } from './Patients.tsx';
import type { RosterProps } from './props.ts';
import { RosterGrid } from './RosterGrid.tsx';
import { Shortfalls } from './Shortfalls.tsx';
import { Workload } from './Workload.tsx';
import './roster.css';

export const views: PlannerViews<RosterProps> = {
  tabs: [
    { label: 'roster:tab.roster', View: RosterGrid },
    { label: 'roster:tab.cover', View: Cover },
    { label: 'roster:tab.workload', View: Workload },
    { label: 'roster:tab.patients', View: Patients },
    {
      label: 'roster:tab.shortfalls',
      View: Shortfalls,
      isShown: ({ evaluation: { objectives } }) => objectives.untreated + objectives.nightShortfall > 0,
    },
  ],
  mainChart: ({ problem, evaluation }, words, look) => coverChart(problem, evaluation.details, words, look),
};
