import { useState } from 'react';
import type { ReactElement } from 'react';
import { call } from '../api/client.ts';
import { BusyButton, Button, TextField } from '../kit/controls.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { useWords } from '../kit/words.ts';
import { useApp } from '../state/app.ts';
import { attempt } from '../state/notices.ts';

export function IssuerDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const { t } = useWords();
  const [issuer, setIssuer] = useState(useApp.getState().preferences.issuer ?? {});
  const field = (name: keyof typeof issuer): Parameters<typeof TextField>[0] => ({
    label: t(`export:issuer.${name}`),
    value: issuer[name] ?? '',
    onChange: (value) => setIssuer({ ...issuer, [name]: value }),
  });
  const save = (): Promise<void> =>
    attempt(async () => {
      useApp.setState({ preferences: await call('app.prefer', { issuer }) });
      onClose();
    });
  return (
    <Dialog
      title={t('export:issuer.title')}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{t('cancel')}</Button>
          <BusyButton look="primary" onRun={save}>
            {t('export:issuer.save')}
          </BusyButton>
        </>
      }
    >
      <p>{t('export:issuer.lead')}</p>
      <TextField {...field('body')} />
      <TextField {...field('contact')} placeholder={t('export:issuer.contactHint')} />
      <TextField
        {...field('currency')}
        placeholder={t('export:issuer.usualCurrency')}
        help={t('export:issuer.currencyHelp')}
      />
    </Dialog>
  );
}

/** Says what the sheets will carry, where they are sent from. */
export function IssuerLine({ onChange }: { readonly onChange: () => void }): ReactElement {
  const { t, currency } = useWords();
  const body = useApp((app) => app.preferences.issuer?.body);
  return (
    <small>
      {t(body ? 'export:issuer.set' : 'export:issuer.unset', { body, currency })}{' '}
      <button type="button" className="link" onClick={onChange}>
        {t('export:issuer.change')}
      </button>
    </small>
  );
}
