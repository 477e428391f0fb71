// `npm run docs` writes docs/columns.md from the table declarations. A test fails while the two differ.
import { writeFileSync } from 'node:fs';
import { words } from '../resources/words.ts';
import { scenarioTypes } from '../solver-core/scenario-types.ts';
import type { ScenarioType } from '../solver-core/plans/planner.ts';
import { cellText } from '../solver-core/plans/wording.ts';
import type { Column, Columns, Table } from '../solver-core/tables/declare.ts';

const KINDS: Readonly<Record<Column['type'], string>> = {
  text: 'text',
  number: 'number',
  integer: 'whole number',
  date: 'date',
  time: 'time',
  boolean: 'yes or no',
  choice: 'one of',
};

const takes = ({ type, unit, min, above, max, choices, references }: Column): string =>
  [
    references ? `a name from ${references.join(' or ')}` : KINDS[type],
    choices && Object.keys(choices).join(', '),
    unit && `(${unit.en})`,
    min !== undefined && `≥ ${min}`,
    above !== undefined && `> ${above}`,
    max !== undefined && `≤ ${max}`,
  ]
    .filter(Boolean)
    .join(' ');

function ifBlank(column: Column): string {
  if (column.derived) return 'worked out';
  if (column.default !== undefined) return cellText(words.en, column, column.default);
  return column.optional ? 'allowed' : 'an error';
}

const listing = (first: string, columns: Columns): string =>
  [
    `| ${first} | Chinese | Takes | If blank | Meaning |`,
    '| --- | --- | --- | --- | --- |',
    ...Object.entries(columns).map(
      ([name, column]) => `| ${[name, column.zh, takes(column), ifBlank(column), column.help.en].join(' | ')} |`,
    ),
  ].join('\n');

function section(name: string, table: Table, kind: string): string {
  const key = table.key.length > 0 ? ` One row per ${table.key.join(', ')}.` : '';
  return `### ${name} (${table.zh})${kind}\n\n${table.help.en}${key}\n\n${listing('Column', table.columns)}`;
}

const chapter = ({ id, schema, decisions }: ScenarioType): string[] => [
  `## ${id}`,
  ...Object.entries(schema.inputs).map(([name, table]) => section(name, table, table.optional ? ', optional' : '')),
  `### Settings (设置)\n\n${listing('Setting', schema.settings)}`,
  ...Object.entries(decisions).map(([name, table]) => section(name, table, ', in a plan')),
];

export const columnReference = (): string =>
  `${[
    '# Columns',
    'Every table of every planner. Sheets, headers and settings may use the English or the Chinese name. `npm run docs` writes this page from the declarations.',
    ...scenarioTypes.flatMap(chapter),
  ].join('\n\n')}\n`;

if (import.meta.main) writeFileSync('docs/columns.md', columnReference());
