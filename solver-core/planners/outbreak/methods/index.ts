import type { Methods } from '../../../plans/method.ts';
import { message } from '../../../tables/findings.ts';
import { pastForecasts } from '../forecast/replays.ts';
import { outlookOf } from '../outlook.ts';
import { planOf } from '../plan.ts';
import type { Problem } from '../problem.ts';
import type { Plan } from '../tables.ts';
import { paceMessage, pastMessage } from '../wording.ts';

export const methods: Methods<Problem, Plan> = {
  async auto(problem) {
    const outlook = outlookOf(problem);
    const unrated = problem.supplies.map(({ name }) => name).filter((name) => !outlook.rates.has(name));
    const notes = [
      paceMessage(outlook.pace),
      pastMessage(pastForecasts(problem)),
      message('outbreak:noTurn'),
      ...(unrated.length > 0 ? [message('outbreak:assumed.noRate', { supply: unrated })] : []),
    ];
    return { plans: [planOf(problem, outlook)], notes };
  },
};
