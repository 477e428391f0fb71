import { useState } from 'react';
import type { ReactElement } from 'react';
import { CircleCheck, House, Info, Languages, Moon, PanelLeft, Sun, SunMoon } from 'lucide-react';
import icon from '../../resources/icon.svg';
import { Button } from '../kit/controls.tsx';
import { useWords } from '../kit/words.ts';
import { appearances } from '../planners/index.ts';
import { prefer, useApp } from '../state/app.ts';
import { useDesk } from '../state/desk.ts';
import { openScenario } from '../state/scenario.ts';
import { commands } from './commands.ts';

const THEMES = {
  system: { icon: SunMoon, next: 'dark' },
  dark: { icon: Moon, next: 'light' },
  light: { icon: Sun, next: 'system' },
} as const;
const NARROW_WINDOW = 1100;

export function Sidebar(): ReactElement {
  const { t, language } = useWords();
  const scenarios = useApp((app) => app.scenarios);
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
        {scenarios.map(({ id, name, planner, stage, archived }) => {
          const Icon = appearances[planner].icon;
          return (
            !archived && (
              <button
                key={id}
                type="button"
                className="entry"
                title={name}
                aria-current={id === openId && 'page'}
                onClick={() => void openScenario(id)}
              >
                <Icon size={16} aria-hidden />
                <span>{name}</span>
                {stage === 'approved' && <CircleCheck className="mood good" size={14} aria-hidden />}
              </button>
            )
          );
        })}
      </div>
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
