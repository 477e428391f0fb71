import type { Methods } from '../../plans/method.ts';
import { message } from '../../tables/findings.ts';
import { pastForecasts } from '../forecast/replays.ts';
import { outlookOf } from '../forecast/outlook.ts';
import { planOf } from '../plan.ts';
import type { Problem } from '../record/problem.ts';
import type { ForecastTables as Plan } from '../forecast/tables.ts';
import { paceMessage, pastMessage } from '../situation/wording.ts';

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
