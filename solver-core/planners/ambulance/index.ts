import type { Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import { nextSlot } from './dispatch/next-slot.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { dbgskInfo } from './methods/published/dbgsk-info.ts';
import { hasRoutes } from './problem.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { completeRoutes } from './routes/itinerary.ts';
import { samples, starter } from './sample.ts';
import type { Details } from './tally.ts';
import { decisions, MOST_PLANS, schema } from './tables.ts';
import { complete } from './shuttle/timetable.ts';

export const ambulance: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'ambulance',
  name: { en: 'Ambulances', zh: '救护车转运' },
  question: { en: 'Who is fetched in this time slot, and by which vehicle?', zh: '本时段接运哪些患者，各由哪辆车接？' },
  schema,
  decisions,
  figures: {
    priority: {
      label: { en: 'Priority served', zh: '优先级总分' },
      format: 'decimal',
      better: 'higher',
      headline: true,
      // With routes, a sum of priorities from 1 to 1,000 tells a dispatcher nothing.
      yieldsTo: 'driving',
    },
    patients: { label: { en: 'Patients fetched', zh: '接运人数' }, format: 'count', better: 'higher', headline: true },
    effort: {
      label: { en: 'Driving and weighted waiting (min)', zh: '行车与加权等待（分钟）' },
      format: 'count',
      better: 'lower',
    },
    driving: {
      label: { en: 'Driving (min)', zh: '行车时间（分钟）' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    urgentWait: {
      label: { en: 'Longest wait, most urgent (min)', zh: '最紧急患者最长等待（分钟）' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    meanWait: { label: { en: 'Mean wait (min)', zh: '平均等待（分钟）' }, format: 'count', better: 'lower' },
    urgentWaiting: {
      label: { en: 'Most urgent left waiting', zh: '未接运的最紧急患者' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    waiting: { label: { en: 'Left waiting', zh: '仍在等待' }, format: 'count', better: 'lower' },
    fleetUse: { label: { en: 'Vehicle time used', zh: '车辆时间利用率' }, format: 'percent', headline: true },
  },
  front: { y: 'priority', x: 'patients', mostPlans: MOST_PLANS, outranksWith: 'effort', fewest: 'urgentWaiting' },
  methods: { auto: autoInfo, dbgsk: dbgskInfo },
  baselineLabel: { en: 'First called, first served', zh: '先呼叫先接运' },
  samples,
  sweeps: {
    slot: {
      label: { en: 'A shorter or longer slot', zh: '缩短或延长时段' },
      variations: [
        { kind: 'scaleSetting', setting: 'Slot minutes' },
        { kind: 'scale', table: 'Vehicles', columns: ['Minutes available'] },
      ],
      values: [0.75, 1, 1.25, 1.5, 2],
      chart: { y: 'priority' },
    },
    traffic: {
      label: { en: 'Lighter or heavier traffic', zh: '路况好转或变差' },
      variations: [
        { kind: 'scale', table: 'Patients', columns: ['Travel minutes'] },
        { kind: 'scale', table: 'Travel', columns: ['Minutes'] },
        { kind: 'scaleSetting', setting: 'Road factor' },
      ],
      values: [0.8, 0.9, 1, 1.1, 1.2],
      chart: { y: 'priority' },
    },
    boarding: {
      label: { en: 'Quicker or slower boarding', zh: '上车加快或变慢' },
      variations: [{ kind: 'set', setting: 'Boarding minutes' }],
      values: [4, 6, 8, 12, 16],
      chart: { y: 'priority' },
    },
  },
  read,
  evaluate,
  baseline,
  complete: (problem, plan) => (hasRoutes(problem) ? completeRoutes(problem, plan) : complete(problem, plan)),
  editable: (problem) => [hasRoutes(problem) ? 'Stops' : 'Trips'],
  clock: ({ slotStart, slotMinutes }) =>
    slotStart === undefined ? undefined : { start: slotStart, minutes: slotMinutes },
  lockConflicts,
  report,
  starter,
  nextDay: nextSlot,
  nextDayLabel: { en: 'Plan the next slot', zh: '安排下一时段' },
};
