import { useState } from 'react';
import type { ReactElement } from 'react';
import { plannerNamed } from '../../solver-core/planners/index.ts';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { call } from '../api/client.ts';
import { base64Of } from '../api/files.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { useWords } from '../kit/words.ts';
import type { ImportTarget } from '../state/app.ts';
import { openScenario } from '../state/scenario.ts';

export function ImportDialog({
  target,
  onClose,
}: {
  readonly target: ImportTarget;
  readonly onClose: () => void;
}): ReactElement {
  const { t } = useWords();
  const { planner = 'ambulance', scenarioId } = target;
  const [findings, setFindings] = useState<readonly Finding[]>([]);
  const take = async (file: File): Promise<void> => {
    try {
      await openScenario(
        await call('imports.workbook', { planner, scenarioId, name: file.name, base64: await base64Of(file) }),
        'data',
      );
      onClose();
    } catch (thrown) {
      setFindings(findingsOf(thrown));
    }
  };
  return (
    <Dialog title={t('home.import')} onClose={onClose}>
      <input
        type="file"
        aria-label={t('home.import')}
        onChange={({ target: input }) => input.files?.[0] && void take(input.files[0])}
      />
      <FindingList findings={findings} planner={plannerNamed(planner)} />
    </Dialog>
  );
}
