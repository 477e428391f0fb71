import type { Methods } from '../../../plans/method.ts';
import type { Problem } from '../problem.ts';
import type { SupplyPlan } from '../tables.ts';
import { auto } from './auto/index.ts';
import { inPacks } from './in-packs.ts';
import { mowwo } from './published/mowwo.ts';
import { nsga2 } from './published/nsga2.ts';
import { onPaperModel } from './published/paper-model.ts';

export const methods: Methods<Problem, SupplyPlan> = {
  auto: inPacks(auto),
  mowwo: inPacks(onPaperModel(mowwo)),
  nsga2: inPacks(onPaperModel(nsga2)),
};
