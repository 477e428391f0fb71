import type { Planner } from '../../solver-core/plans/planner.ts';
import type { Tables } from '../../solver-core/tables/declare.ts';
import { currentWords } from '../kit/words.ts';
import { attempt } from '../state/notices.ts';
import { createScenario } from '../state/scenario.ts';

const NUMBERED = /^(.*) · (\d+)$/;

/** Opens the scenario that follows once a plan has been carried out. "Ward" is followed by "Ward · 2". */
export function planNextDay(planner: Planner, scenarioName: string, next: () => Tables | undefined): Promise<void> {
  const [, name = scenarioName, number = 1] = NUMBERED.exec(scenarioName) ?? [];
  return attempt(async () => {
    const tables = next();
    if (tables) await createScenario(planner.id, `${name.slice(0, 190)} · ${Number(number) + 1}`, tables);
  });
}

export function nextDayLabel({ nextDayLabel: label }: Planner): string {
  const { t, text } = currentWords();
  return label ? text(label) : t('response:nextDay.button');
}
