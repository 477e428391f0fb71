import type { ScenarioType } from '../plans/planner.ts';
import { evaluate } from './forecast/evaluate.ts';
import { forecastTables } from './forecast/tables.ts';
import type { Problem } from './record/problem.ts';
import { read } from './record/read.ts';
import { sample } from './record/sample.ts';
import { schema } from './record/tables.ts';

/** The dated record of the reports. It feeds planners, and is itself never solved, locked or approved. */
export const outbreak: ScenarioType<Problem, undefined, typeof schema, typeof forecastTables> = {
  id: 'outbreak',
  name: { en: 'Outbreak', zh: '疫情研判' },
  question: { en: 'Where is it heading, and what runs out when?', zh: '疫情走向如何，哪些资源何时告急？' },
  schema,
  decisions: forecastTables,
  figures: {
    peakPatients: { label: { en: 'Most patients in a bed', zh: '在院患者最高值' }, format: 'count' },
    shortages: { label: { en: 'Resources that run out', zh: '将告急的资源' }, format: 'count' },
    peakSevere: { label: { en: 'Most severe patients', zh: '重症患者最高值' }, format: 'count' },
  },
  samples: [
    { name: { en: 'A winter wave in its sixth week (synthetic)', zh: '冬季疫情第六周（合成数据）' }, tables: sample },
  ],
  read,
  evaluate,
};
