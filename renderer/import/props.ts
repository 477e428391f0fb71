import type { Mapping } from '../../solver-core/import/columns/mapping.ts';
import type { Choices, Preview } from '../../solver-core/import/preview.ts';
import type { SheetView } from '../../solver-core/import/review/views.ts';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import type { Table } from '../../solver-core/tables/declare.ts';

/** What every part of the dialog is given once there is something to show. */
export interface PreviewProps {
  readonly planner: ScenarioType;
  readonly preview: Preview;
  readonly choices: Choices;
  readonly choose: (change: Choices) => void;
}

/** A sheet under correction. */
export interface EditingProps {
  readonly planner: ScenarioType;
  readonly view: SheetView;
  readonly mapping: Mapping;
  /** Absent while the sheet is passed over, or its new table is still being guessed at. */
  readonly table?: Table;
  readonly amend: (change: Partial<Mapping>) => void;
}
