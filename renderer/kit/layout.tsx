import type { ReactElement, ReactNode } from 'react';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';

export type Mood = 'info' | 'good' | 'warning' | 'error';

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert } as const;

export function MoodIcon({ mood }: { readonly mood: Mood }): ReactElement {
  const Icon = ICONS[mood];
  return <Icon className={`mood ${mood}`} size={15} aria-hidden />;
}

export const Badge = ({ mood, children }: { readonly mood?: Mood; readonly children: ReactNode }): ReactElement => (
  <span className={`badge ${mood ?? ''}`}>{children}</span>
);

export function Callout({
  mood,
  actions,
  children,
}: {
  readonly mood: Mood;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <div className={`callout ${mood}`} role={mood === 'error' ? 'alert' : undefined}>
      <MoodIcon mood={mood} />
      <div className="grow">{children}</div>
      {actions}
    </div>
  );
}

/** A row of controls. Put `<span className="grow" />` where it should part. */
export const Toolbar = ({ children }: { readonly children: ReactNode }): ReactElement => (
  <div className="toolbar">{children}</div>
);

export function Card({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactElement {
  return (
    <section className="card stack" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Empty({ title, children }: { readonly title: string; readonly children?: ReactNode }): ReactElement {
  return (
    <div className="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}
