import type { LucideIcon } from 'lucide-react';
import { Ambulance, BedDouble, CalendarClock, Syringe, Truck } from 'lucide-react';
import { anyViews } from './views.ts';
import type { PlannerViews } from './views.ts';

interface Appearance {
  readonly icon: LucideIcon;
  readonly loadViews: () => Promise<PlannerViews>;
}

export const appearances: Readonly<Record<string, Appearance>> = {
  supply: { icon: Truck, loadViews: async () => anyViews((await import('./supply/index.ts')).views) },
  orders: { icon: Syringe, loadViews: async () => anyViews((await import('./orders/index.ts')).views) },
  ambulance: { icon: Ambulance, loadViews: async () => anyViews((await import('./ambulance/index.ts')).views) },
  roster: { icon: CalendarClock, loadViews: async () => anyViews((await import('./roster/index.ts')).views) },
  beds: { icon: BedDouble, loadViews: async () => anyViews((await import('./beds/index.ts')).views) },
};
