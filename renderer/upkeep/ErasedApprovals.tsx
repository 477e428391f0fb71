import { useState } from 'react';
import type { ReactElement } from 'react';
import type { OutputOf } from '../../main/workstation/contract.ts';
import { call } from '../api/client.ts';
import { Button } from '../kit/controls.tsx';
import { DataTable } from '../kit/DataTable.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { momentIn, useWords } from '../kit/words.ts';
import { typeOf } from '../state/desk.ts';

const loadErased = (): Promise<OutputOf<'approvals.erased'>> => call('approvals.erased', {});

/** The register by which a signed paper can still be checked after its scenario is gone. */
export function ErasedApprovals(): ReactElement | null {
  const words = useWords();
  const { t, text } = words;
  const erased = useLoaded(loadErased);
  const [isOpen, setOpen] = useState(false);
  if (!erased?.length) return null;
  const title = t('upkeep:register.title');
  return (
    <>
      <Button look="quiet" onClick={() => setOpen(true)}>
        {title}
      </Button>
      {isOpen && (
        <Dialog wide title={title} onClose={() => setOpen(false)}>
          <DataTable
            label={title}
            items={erased}
            columns={[
              { header: t('upkeep:register.number'), cell: ({ number }) => number },
              { header: t('home.planner'), cell: (approval) => text(typeOf(approval).name) },
              { header: t('upkeep:register.approved'), cell: ({ approvedAt }) => momentIn(words, approvedAt) },
              { header: t('upkeep:register.fingerprint'), cell: ({ fingerprint }) => fingerprint },
              { header: t('upkeep:register.erased'), cell: ({ erasedAt }) => momentIn(words, erasedAt) },
            ]}
          />
        </Dialog>
      )}
    </>
  );
}
