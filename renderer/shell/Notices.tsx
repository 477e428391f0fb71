import type { ReactElement } from 'react';
import { X } from 'lucide-react';
import { Button } from '../kit/controls.tsx';
import { FindingList } from '../kit/FindingList.tsx';
import { Callout } from '../kit/layout.tsx';
import { useWords } from '../kit/words.ts';
import { typeOf, useDesk } from '../state/desk.ts';
import { useNotices } from '../state/notices.ts';

export function Notices(): ReactElement {
  const { t, say } = useWords();
  const { success, failure } = useNotices();
  const planner = useDesk(({ scenario }) => scenario && typeOf(scenario));
  return (
    <div className="notices">
      <div role="status">{success && <Callout mood="good">{say(success)}</Callout>}</div>
      {failure && (
        <div className="callout error" role="alert">
          <FindingList findings={failure} planner={planner} most={4} />
          <Button
            icon={X}
            look="quiet"
            label={t('dismiss')}
            onClick={() => useNotices.setState({ failure: undefined })}
          />
        </div>
      )}
    </div>
  );
}
