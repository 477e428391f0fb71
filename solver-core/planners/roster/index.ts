import type { Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { psoInfo, psoVndInfo, vndInfo } from './methods/published/swarm-info.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { sample } from './sample.ts';
import { starter } from './starter.ts';
import { decisions, schema } from './tables.ts';

export const roster: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'roster',
  name: { en: 'Physician roster', zh: '医生排班' },
  question: { en: 'Which physician works when, and sees whom?', zh: '哪位医生何时值班、为谁查房？' },
  schema,
  decisions,
  figures: {
    total: { label: { en: 'Total points', zh: '总罚分' }, format: 'decimal', better: 'lower', headline: true },
    shifts: { label: { en: 'Duties', zh: '值班班数' }, format: 'count', better: 'lower' },
    pairs: { label: { en: 'Physician–patient pairs', zh: '医患配对数' }, format: 'count', better: 'lower' },
    untreated: { label: { en: 'Missed visits', zh: '未查房人次' }, format: 'count', better: 'lower', headline: true },
    nightShortfall: {
      label: { en: 'Unfilled night duties', zh: '夜班缺员人次' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    emptyNights: {
      label: { en: 'Night shifts with nobody', zh: '无人值守的夜班' },
      format: 'count',
      better: 'lower',
      headline: true,
    },
    physiciansPerPatient: {
      label: { en: 'Physicians per patient', zh: '每位患者的经治医生数' },
      format: 'decimal',
      better: 'lower',
      headline: true,
    },
    visitShare: { label: { en: 'Visits made', zh: '查房完成率' }, format: 'percent', better: 'higher' },
    nightShare: { label: { en: 'Night duties filled', zh: '夜班到位率' }, format: 'percent', better: 'higher' },
    mostDuties: {
      label: { en: 'Most duties for one physician', zh: '单人最多班数' },
      format: 'count',
      better: 'lower',
    },
    mostNights: {
      label: { en: 'Most night duties for one physician', zh: '单人最多夜班数' },
      format: 'count',
      better: 'lower',
    },
  },
  methods: { auto: autoInfo, 'pso-vnd': psoVndInfo, pso: psoInfo, vnd: vndInfo },
  baselineLabel: { en: 'Fixed rotation', zh: '固定轮班' },
  samples: [
    { name: { en: 'Temporary hospital in March (synthetic)', zh: '三月方舱医院（合成数据）' }, tables: sample },
  ],
  sweeps: {
    maxShifts: {
      label: { en: 'Allow each physician more or fewer shifts', zh: '增减每位医生的最多班数' },
      variations: [{ kind: 'set', setting: 'Max shifts' }],
      values: [18, 21, 24, 27, 30],
      chart: { y: 'nightShortfall' },
    },
    patientsPerPhysician: {
      label: { en: 'Give each physician more or fewer patients', zh: '增减每位医生负责的患者数' },
      variations: [{ kind: 'set', setting: 'Patients per physician' }],
      values: [10, 12, 15, 18, 20],
      chart: { y: 'nightShortfall' },
    },
    stays: {
      label: { en: 'Patients stay shorter or longer', zh: '患者住院天数缩短或延长' },
      variations: [{ kind: 'scale', table: 'Patients', columns: ['Days'] }],
      values: [0.8, 0.9, 1, 1.1, 1.2],
      chart: { y: 'nightShortfall' },
    },
    tours: {
      label: { en: 'Tours are shorter or longer', zh: '支援期缩短或延长' },
      variations: [{ kind: 'scale', table: 'Physicians', columns: ['Days'] }],
      values: [0.8, 1, 1.2, 1.4],
      chart: { y: 'total' },
    },
    rest: {
      label: { en: 'More rest between duties', zh: '延长两次值班之间的休息' },
      variations: [{ kind: 'set', setting: 'Rest shifts' }],
      values: [1, 2, 3, 4],
      chart: { y: 'nightShortfall' },
    },
  },
  read,
  evaluate,
  baseline,
  lockConflicts,
  report,
  starter,
};
