import type { ReactElement } from 'react';
import type { OutputOf } from '../../main/workstation/contract.ts';
import { scenarioTypes } from '../../solver-core/scenario-types.ts';
import { call } from '../api/client.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { useLoaded } from '../kit/useLoaded.ts';
import { useWords } from '../kit/words.ts';
import { appearances } from '../planners/index.ts';
import { closeDialog } from '../state/app.ts';

const loadAbout = (): Promise<OutputOf<'app.about'>> => call('app.about', {});
const loadLicences = async (): Promise<string> => (await fetch('licences.txt')).text();

export function AboutDialog(): ReactElement {
  const { t, text } = useWords();
  const about = useLoaded(loadAbout);
  const licences = useLoaded(loadLicences);
  const runtimes = Object.entries(about?.runtimes ?? {}).flatMap(([name, version]) =>
    version ? [`${name} ${version}`] : [],
  );
  return (
    <Dialog title={t('about.title')} onClose={closeDialog}>
      <div>
        <strong>Surgeplan {about?.version}</strong>
        <p className="faint">{runtimes.join(' · ')}</p>
      </div>
      <p className="path">{t('about.data', { folder: about?.dataFolder })}</p>
      <h3>{t('about.papers')}</h3>
      {scenarioTypes.map(({ id, name }) => (
        <p key={id}>
          <strong>{text(name)}</strong> <small lang="en">{appearances[id].paper}</small>
        </p>
      ))}
      <details>
        <summary>{t('about.licences')}</summary>
        <pre className="scroller licences" lang="en" tabIndex={0}>
          {licences}
        </pre>
      </details>
    </Dialog>
  );
}
