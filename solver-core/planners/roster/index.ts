import type { Planner } from '../../plans/planner.ts';
import { baseline } from './baseline.ts';
import { evaluate } from './evaluate.ts';
import type { Details } from './evaluate.ts';
import { figures, sweeps } from './review/figures.ts';
import { nextRoster } from './next-roster.ts';
import { lockConflicts } from './locks.ts';
import { autoInfo } from './methods/auto/info.ts';
import { psoInfo, psoVndInfo, vndInfo } from './methods/published/swarm-info.ts';
import type { Problem } from './problem.ts';
import { read } from './read.ts';
import { report } from './report.ts';
import { samples } from './sample.ts';
import { starter } from './starter.ts';
import { decisions, schema } from './tables.ts';

export const roster: Planner<Problem, Details, typeof schema, typeof decisions> = {
  id: 'roster',
  name: { en: 'Staff roster', zh: '医护排班' },
  question: { en: 'Who works which shift?', zh: '谁在哪天上哪个班？' },
  schema,
  decisions,
  figures,
  methods: { auto: autoInfo, 'pso-vnd': psoVndInfo, pso: psoInfo, vnd: vndInfo },
  baselineLabel: { en: 'Fixed rotation', zh: '固定轮班' },
  samples,
  sweeps,
  read,
  evaluate,
  baseline,
  lockConflicts,
  report,
  starter,
  nextDay: nextRoster,
  nextDayLabel: { en: 'Plan the next roster', zh: '排下一期' },
};
