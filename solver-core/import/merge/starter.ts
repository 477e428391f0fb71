import type { ScenarioType } from '../../plans/planner.ts';
import { checkInputs } from '../../tables/check.ts';
import { labelOf, SETTINGS } from '../../tables/declare.ts';
import type { Language, Row, Tables } from '../../tables/declare.ts';
import { isError, warning } from '../../tables/findings.ts';
import type { Finding } from '../../tables/findings.ts';

/** The optional tables and the settings of a new scenario that its files do not give. */
export function starterFor(
  planner: ScenarioType,
  language: Language,
  given: Tables,
): { tables: Tables; findings: Finding[] } {
  const { inputs, settings } = planner.schema;
  const starter = planner.starter?.(language, given) ?? {};
  const stated = new Set(given[SETTINGS]?.map(({ Setting }) => Setting));
  const rows = (starter[SETTINGS] ?? []).filter(({ Setting, Value }) => !stated.has(Setting) && Value !== undefined);
  const offered = Object.entries(starter).filter(
    ([name, all]) => inputs[name]?.optional && !given[name] && all.length > 0,
  );
  // A table that speaks of the starter's own shifts, say, does not suit a file that brings others.
  const faults =
    offered.length > 0 ? checkInputs(planner.schema, { ...given, ...Object.fromEntries(offered) }).findings : [];
  const fitting = offered.filter(([name]) => !faults.some((fault) => isError(fault) && fault.table === name));
  const named = (row: Row): ReturnType<typeof labelOf> => labelOf(String(row.Setting), settings[String(row.Setting)]);
  const names = [...fitting.map(([name]) => labelOf(name, inputs[name])), ...rows.map(named)];
  return {
    tables: {
      ...Object.fromEntries(fitting),
      ...(rows.length > 0 && { [SETTINGS]: [...(given[SETTINGS] ?? []), ...rows] }),
    },
    findings: names.length > 0 ? [warning('import:started', { names })] : [],
  };
}
