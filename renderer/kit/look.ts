import { themeIn, useApp } from '../state/app.ts';

/** The colours of charts, which cannot read CSS variables. They match styles/base.css. */
export interface Look {
  readonly surface: string;
  readonly ink: string;
  readonly faint: string;
  readonly line: string;
  readonly accent: string;
  /** For bands and fills behind an accent line. */
  readonly accentWash: string;
  readonly baseline: string;
  readonly good: string;
  readonly warning: string;
  readonly danger: string;
  /** Told apart by colour-blind readers too. */
  readonly series: readonly string[];
  /** From nothing to much. */
  readonly heat: [number, string][];
}

export const LOOKS: Readonly<Record<'light' | 'dark', Look>> = {
  light: {
    surface: '#ffffff',
    ink: '#1a2433',
    faint: '#596579',
    line: '#e1e6ed',
    accent: '#1660b8',
    accentWash: 'rgba(22,96,184,0.14)',
    baseline: '#8a94a4',
    good: '#17733d',
    warning: '#c26a00',
    danger: '#b82a2a',
    series: ['#1660b8', '#d97a06', '#12897a', '#a64d9c', '#56a5d9', '#8a6d1d', '#c2454f', '#667085'],
    heat: [
      [0, '#f1f6fc'],
      [0.5, '#7fb0e3'],
      [1, '#0f4689'],
    ],
  },
  dark: {
    surface: '#1a212c',
    ink: '#e6ebf2',
    faint: '#a2adbd',
    line: '#2e3949',
    accent: '#6fb0fa',
    accentWash: 'rgba(111,176,250,0.2)',
    baseline: '#7d8899',
    good: '#63cc8d',
    warning: '#f2b155',
    danger: '#ff8d8d',
    series: ['#6fb0fa', '#f2b155', '#4cc7b6', '#d78fce', '#b0dcf7', '#c9b15e', '#f2858d', '#98a2b3'],
    heat: [
      [0, '#1f2a39'],
      [0.5, '#3672b8'],
      [1, '#b3d7ff'],
    ],
  },
};

export const useLook = (): Look => LOOKS[useApp(themeIn)];
