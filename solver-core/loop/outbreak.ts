import type { Planner } from '../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Problem } from './record/problem.ts';
import { read } from './record/read.ts';
import { briefing, report } from './papers/briefing.ts';
import { sample } from './record/sample.ts';
import { forecastTables as decisions } from './forecast/tables.ts';
import { schema } from './record/tables.ts';

export const outbreak: Planner<Problem, undefined, typeof schema, typeof decisions> = {
  id: 'outbreak',
  name: { en: 'Outbreak', zh: '疫情研判' },
  question: { en: 'Where is it heading, and what runs out when?', zh: '疫情走向如何，哪些资源何时告急？' },
  isForecast: true,
  schema,
  decisions,
  figures: {
    peakPatients: { label: { en: 'Most patients in a bed', zh: '在院患者最高值' }, format: 'count', headline: true },
    shortages: { label: { en: 'Resources that run out', zh: '将告急的资源' }, format: 'count', headline: true },
    peakSevere: { label: { en: 'Most severe patients', zh: '重症患者最高值' }, format: 'count', headline: true },
  },
  methods: {
    auto: {
      label: { en: 'Recommended', zh: '推荐' },
      help: {
        en: 'Follows the city’s trend and each hospital’s share of it, with bands from its own past errors.',
        zh: '跟踪全市趋势及各医院所占份额，并按以往的预测误差确定区间。',
      },
    },
  },
  baselineLabel: { en: 'It stays as it is today', zh: '维持今日水平' },
  samples: [
    { name: { en: 'A winter wave in its sixth week (synthetic)', zh: '冬季疫情第六周（合成数据）' }, tables: sample },
  ],
  sweeps: {},
  read,
  evaluate,
  baseline,
  lockConflicts: () => [],
  report,
  briefing,
};
