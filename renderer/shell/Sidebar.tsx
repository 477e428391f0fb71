import { useState } from 'react';
import type { ReactElement } from 'react';
import { CircleCheck, ClockAlert, House, Info, Landmark, Languages, Moon, PanelLeft, Sun, SunMoon } from 'lucide-react';
import type { OutputOf } from '../../main/workstation/contract.ts';
import icon from '../../resources/icon.svg';
import { Button } from '../kit/controls.tsx';
import { useWords } from '../kit/words.ts';
import { appearances } from '../planners/index.ts';
import { prefer, showDialog, useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { openScenario } from '../state/scenario.ts';
import { commands } from './commands.ts';

const THEMES = {
  system: { icon: SunMoon, next: 'dark' },
  dark: { icon: Moon, next: 'light' },
  light: { icon: Sun, next: 'system' },
} as const;
const NARROW_WINDOW = 1100;

type Listed = OutputOf<'scenarios.list'>[number];

/** A scenario, and under it those that it feeds. */
function Group({ scenario, among }: { readonly scenario: Listed; readonly among: readonly Listed[] }): ReactElement {
  const { t } = useWords();
  const { id, name, planner, stage, sourceId, isStale } = scenario;
  const isOpen = useDesk((desk) => desk.scenario?.id === id);
  const Icon = appearances[planner].icon;
  const fed = among.filter((each) => each.sourceId === id).reverse();
  const ending = ` · ${among.find((each) => each.id === sourceId)?.name}`;
  return (
    <>
      <button
        type="button"
        className="entry"
        title={isStale ? `${name} (${t('response:state.stale')})` : name}
        aria-current={isOpen && 'page'}
        onClick={() => void openScenario(id)}
      >
        <Icon size={16} aria-hidden />
        <span>{name.endsWith(ending) ? name.slice(0, -ending.length) : name}</span>
        {isStale && <ClockAlert className="mood warning" size={14} role="img" aria-label={t('response:state.stale')} />}
        {!isStale && stage === 'approved' && <CircleCheck className="mood good" size={14} aria-hidden />}
      </button>
      {fed.length > 0 && (
        <div className="fed-entries" role="group" aria-label={name}>
          {fed.map((each) => (
            <Group key={each.id} scenario={each} among={among} />
          ))}
        </div>
      )}
    </>
  );
}

export function Sidebar(): ReactElement {
  const { t, language } = useWords();
  const shown = useApp((app) => app.scenarios).filter(({ archived }) => !archived);
  const theme = useApp((app) => app.preferences.theme ?? 'system');
  const openId = useDesk((desk) => desk.scenario?.id);
  const [isFolded, setFolded] = useState(window.innerWidth < NARROW_WINDOW);

  return (
    <nav className={isFolded ? 'sidebar folded' : 'sidebar'} aria-label={t('sidebar.scenarios')}>
      <div className="brand">
        <img src={icon} alt="" width={22} height={22} />
        <strong className="grow">Surgeplan</strong>
        <Button
          icon={PanelLeft}
          look="quiet"
          label={t(isFolded ? 'sidebar.unfold' : 'sidebar.fold')}
          onClick={() => setFolded(!isFolded)}
        />
      </div>
      <button
        type="button"
        className="entry"
        title={t('sidebar.home')}
        aria-current={openId === undefined && 'page'}
        onClick={commands.home}
      >
        <House size={16} aria-hidden />
        <span>{t('sidebar.home')}</span>
      </button>
      <p className="caption">{t('sidebar.scenarios')}</p>
      <div className="entries">
        {shown
          .filter(({ sourceId }) => !shown.some(({ id }) => id === sourceId))
          .map((scenario) => (
            <Group key={scenario.id} scenario={scenario} among={shown} />
          ))}
      </div>
      <button
        type="button"
        className="entry"
        title={t('export:issuer.title')}
        onClick={() => showDialog({ kind: 'issuer' })}
      >
        <Landmark size={16} aria-hidden />
        <span>{t('export:issuer.title')}</span>
      </button>
      <div className="sidebar-foot">
        <Button
          icon={Languages}
          look="quiet"
          title={t('sidebar.otherLanguage')}
          onClick={() => prefer({ language: language === 'zh' ? 'en' : 'zh' })}
        >
          <span>{t('sidebar.otherLanguage')}</span>
        </Button>
        <span className="grow" />
        <Button
          icon={THEMES[theme].icon}
          look="quiet"
          label={t(`sidebar.theme.${theme}`)}
          onClick={() => prefer({ theme: THEMES[theme].next })}
        />
        <Button icon={Info} look="quiet" label={t('about.title')} onClick={commands.about} />
      </div>
    </nav>
  );
}
