import type { Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { dbgskInfo } from './methods/published/dbgsk-info.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { sample } from './sample.ts';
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
    },
    patients: { label: { en: 'Patients fetched', zh: '接运人数' }, format: 'count', better: 'higher', headline: true },
    urgentWaiting: {
      label: { en: 'Most urgent left waiting', zh: '未接运的最紧急患者' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    waiting: { label: { en: 'Left waiting', zh: '仍在等待' }, format: 'count', better: 'lower' },
    fleetUse: { label: { en: 'Vehicle time used', zh: '车辆时间利用率' }, format: 'percent', headline: true },
  },
  front: { y: 'priority', x: 'patients', mostPlans: MOST_PLANS },
  methods: { auto: autoInfo, dbgsk: dbgskInfo },
  baselineLabel: { en: 'First called, first served', zh: '先呼叫先接运' },
  samples: [{ name: { en: 'Cairo (case of Hassan et al., 2021)', zh: '开罗案例（Hassan 等，2021）' }, tables: sample }],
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
      variations: [{ kind: 'scale', table: 'Patients', columns: ['Travel minutes'] }],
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
  complete,
  clock: ({ slotStart, slotMinutes }) =>
    slotStart === undefined ? undefined : { start: slotStart, minutes: slotMinutes },
  lockConflicts,
  report,
};
