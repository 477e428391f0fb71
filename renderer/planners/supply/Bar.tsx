import type { ReactElement, ReactNode } from 'react';

interface BarProps {
  readonly share: number;
  /** The part of it that was there before the plan, drawn in grey. */
  readonly before?: number;
  readonly children: ReactNode;
}

const widthOf = (share: number): { width: string } => ({ width: `${100 * Math.min(1, Math.max(0, share || 0))}%` });

/** A figure with its share as a small bar. */
export const Bar = ({ share, before = 0, children }: BarProps): ReactElement => (
  <span className="supply-bar">
    <span aria-hidden>
      <i style={widthOf(share)} />
      <i className="before" style={widthOf(Math.min(before, share))} />
    </span>
    {children}
  </span>
);
