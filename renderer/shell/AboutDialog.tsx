import type { ReactElement } from 'react';
import { Dialog } from '../kit/Dialog.tsx';
import { useWords } from '../kit/words.ts';
import { closeDialog } from '../state/app.ts';

export function AboutDialog(): ReactElement {
  const { t } = useWords();
  return (
    <Dialog title={t('about.title')} onClose={closeDialog}>
      Surgeplan
    </Dialog>
  );
}
