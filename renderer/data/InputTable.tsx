import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import type { ScenarioType } from '../../solver-core/plans/planner.ts';
import { namesIn } from '../../solver-core/tables/check.ts';
import { labelOf, SETTINGS, tablesOf } from '../../solver-core/tables/declare.ts';
import type { Cell, Column } from '../../solver-core/tables/declare.ts';
import type { Finding, Place } from '../../solver-core/tables/findings.ts';
import { flatLayout, settingsLayout } from '../grid/layouts.ts';
import { matrixLayout } from '../grid/matrix.ts';
import { TableEditor } from '../grid/TableEditor.tsx';
import { Segmented } from '../kit/controls.tsx';
import { dayIn, useWords } from '../kit/words.ts';
import type { ScenarioProps } from '../state/desk.ts';
import { editScenario } from '../state/scenario.ts';
import { RenameEverywhere } from '../upkeep/RenameEverywhere.tsx';
import { horizonOf } from './horizon.ts';

const AS_LIST = '';

interface InputTableProps extends ScenarioProps<ScenarioType> {
  readonly name: string;
  readonly findings: readonly Finding[];
  readonly spotlight?: Place;
}

export function InputTable({
  scenario: { tables },
  planner: { schema },
  name,
  findings,
  spotlight,
}: InputTableProps): ReactElement {
  const words = useWords();
  const table = tablesOf(schema)[name];
  const { matrix } = table;
  const horizon = useMemo(
    () => (matrix ? horizonOf(schema, tables, table.columns[matrix.across]) : []),
    [matrix, schema, table, tables],
  );
  const hasSteps = horizon.length > 0 || (tables[name] ?? []).length > 0;
  const [choice, setChoice] = useState<{ readonly value?: string; readonly after?: Place }>({});
  if (matrix && choice.after !== spotlight) {
    // A matrix hides repeats and bad dates, so a finding outside its values is shown in the list.
    const column = spotlight?.row === undefined ? undefined : (spotlight.column ?? AS_LIST);
    setChoice({
      after: spotlight,
      value: column === undefined ? choice.value : matrix.values.includes(column) ? column : AS_LIST,
    });
  }
  const shown = matrix && hasSteps ? (choice.value ?? matrix.values[0]) : AS_LIST;

  const layout = useMemo(() => {
    const rows = tables[name] ?? [];
    if (name === SETTINGS) return settingsLayout(schema.settings, rows, words);
    const namesFor = (column: Column): string[] => [...namesIn(schema.inputs, tables, column.references ?? [])];
    const source = { name, table, rows, words, namesFor, tables };
    if (!matrix || shown === AS_LIST) return flatLayout(source);
    const headerFor = (step: Cell): string =>
      typeof step === 'number'
        ? `${words.text(labelOf(matrix.across, table.columns[matrix.across]))} ${step}`
        : /^\d{4}-\d\d-\d\d$/.test(String(step))
          ? dayIn(words, String(step))
          : String(step);
    return matrixLayout(source, matrix.across, { value: shown, expected: horizon, headerFor });
  }, [horizon, matrix, name, schema, shown, table, tables, words]);

  const views = matrix && hasSteps && (
    <Segmented
      label={words.t('data.show')}
      value={shown}
      options={[
        ...matrix.values.map((value) => ({ value, label: words.text(labelOf(value, table.columns[value])) })),
        { value: AS_LIST, label: words.t('data.asList') },
      ]}
      onChange={(value) => setChoice({ after: spotlight, value })}
    />
  );
  return (
    <TableEditor
      key={shown}
      label={words.text(labelOf(name, table))}
      layout={layout}
      findings={findings}
      spotlight={spotlight}
      onChange={editScenario}
      tools={([selected]) => (
        <>
          <RenameEverywhere declared={schema.inputs} tables={tables} table={name} selected={selected} />
          {views}
        </>
      )}
    />
  );
}
