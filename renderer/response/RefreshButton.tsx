import type { ReactElement } from 'react';
import { RefreshCw, Square } from 'lucide-react';
import { Button } from '../kit/controls.tsx';
import { useWords } from '../kit/words.ts';
import { refreshGroup, useResponse } from './state.ts';

export function RefreshButton({
  scenarioId,
  isDue,
}: {
  readonly scenarioId: number;
  readonly isDue: boolean;
}): ReactElement {
  const { t } = useWords();
  const refreshing = useResponse((response) => response.refreshing);
  return refreshing ? (
    <Button key="stop" icon={Square} onClick={refreshing.stop}>
      {t('response:stop')}
    </Button>
  ) : (
    <Button icon={RefreshCw} look={isDue ? 'primary' : undefined} onClick={() => void refreshGroup(scenarioId)}>
      {t('response:refresh')}
    </Button>
  );
}
