import type { LucideIcon } from 'lucide-react';
import { Activity, Ambulance, BedDouble, CalendarClock, Syringe, Truck } from 'lucide-react';
import { anyViews } from './views.ts';
import type { PlannerViews } from './views.ts';

interface Appearance {
  readonly icon: LucideIcon;
  readonly paper: string;
  /** A planner's views within the Plans screen. */
  readonly loadViews?: () => Promise<PlannerViews>;
}

export const appearances: Readonly<Record<string, Appearance>> = {
  outbreak: {
    icon: Activity,
    paper: 'Penn Medicine’s PPE calculator and CHIME; WHO’s Essential Supplies Forecasting Tool; CDC’s FluSurge.',
  },
  supply: {
    icon: Truck,
    paper:
      'Ling, Su, Jiang and Zheng (2021). Multi-Objective Optimization of Integrated Civilian-Military Scheduling of Medical Supplies for Epidemic Prevention and Control. doi:10.3390/healthcare9020126',
    loadViews: async () => anyViews((await import('./supply/index.ts')).views),
  },
  orders: {
    icon: Syringe,
    paper:
      'Liu, Zhang and Zhang (2015). Optimal Scheduling of Logistical Support for Medical Resources Order and Shipment in Community Health Service Centers. doi:10.3926/jiem.1463',
    loadViews: async () => anyViews((await import('./orders/index.ts')).views),
  },
  ambulance: {
    icon: Ambulance,
    paper:
      'Hassan, Agrawal, Ganesh and Mohamed (2021). Scheduling shuttle ambulance vehicles for COVID-19 quarantine cases. doi:10.1016/B978-0-12-824536-1.00034-4',
    loadViews: async () => anyViews((await import('./ambulance/index.ts')).views),
  },
  roster: {
    icon: CalendarClock,
    paper:
      'Lan, Fan, Yang and Pardalos (2023). Physician scheduling problem in Mobile Cabin Hospitals of China during Covid-19 outbreak.',
    loadViews: async () => anyViews((await import('./roster/index.ts')).views),
  },
  beds: {
    icon: BedDouble,
    paper:
      'Akhavi, Ramezanian and Pishvaee (2022). Dynamic Allocation of Hospital Beds During the COVID-19 Pandemic Outbreak: A Possibilistic Programming Approach.',
    loadViews: async () => anyViews((await import('./beds/index.ts')).views),
  },
};
