import type { ReactElement } from 'react';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import { Button } from '../kit/controls.tsx';
import { Callout } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { continueIn } from '../response/useRightScenario.ts';
import { showDialog, useApp } from '../state/app.ts';
import type { ImportTarget } from '../state/app.ts';
import type { Picked } from './picking.ts';

interface DestinationProps {
  readonly target: ImportTarget;
  readonly files: readonly Picked[];
}

/** Says that reports continue an outbreak, and lets the planner send them elsewhere, or back. */
export function Destination({ target, files }: DestinationProps): ReactElement | undefined {
  const { t, text } = useWords();
  const { insteadOf, declined, scenarioId } = target;
  const scenarios = useApp((app) => app.scenarios);
  const outbreak = scenarios.find(({ id }) => id === (insteadOf ? scenarioId : declined));
  if (!outbreak) return undefined;
  const { name } = outbreak;
  if (!insteadOf) {
    const join = (
      <Button onClick={() => continueIn(outbreak, target, files)}>{t('import:destination.join', { name })}</Button>
    );
    return scenarioId === undefined ? (
      <Callout mood="warning" actions={join}>
        {t('import:destination.splits', { name })}
      </Callout>
    ) : undefined;
  }
  const planner = insteadOf.planner ?? outbreak.planner;
  const open = scenarios.find(({ id }) => id === insteadOf.scenarioId);
  const label = open
    ? t('import:destination.stay', { name: open.name })
    : t(`import:destination.${planner === outbreak.planner ? 'newOutbreak' : 'newScenario'}`, {
        name: text(scenarioTypeNamed(planner).name),
      });
  const decline = (): void => showDialog({ kind: 'import', ...insteadOf, planner, files, declined: outbreak.id });
  return (
    <Callout mood="info" actions={<Button onClick={decline}>{label}</Button>}>
      {t('import:destination.joins', { name })}
    </Callout>
  );
}
