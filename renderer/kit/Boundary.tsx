import { Component } from 'react';
import type { ReactNode } from 'react';
import { findingsOf } from '../../solver-core/tables/findings.ts';
import type { Finding } from '../../solver-core/tables/findings.ts';
import { FindingList } from './FindingList.tsx';

interface State {
  readonly findings?: readonly Finding[];
}

/** Keeps a fault in one view from blanking the window. Give it a `key` that changes when the user moves on. */
export class Boundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(thrown: unknown): State {
    return { findings: findingsOf(thrown) };
  }

  override render(): ReactNode {
    const { findings } = this.state;
    return findings ? (
      <div className="empty" role="alert">
        <FindingList findings={findings} />
      </div>
    ) : (
      this.props.children
    );
  }
}
