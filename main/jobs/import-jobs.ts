// Sheets and tables travel between these jobs packed, so that the workstation never spends time on their cells.
import { deserialize, serialize } from 'node:v8';
import type { Memory } from '../../solver-core/import/memory.ts';
import type { Choices, Preview } from '../../solver-core/import/preview.ts';
import type { Issuer } from '../../solver-core/plans/issuing.ts';
import type { Language, Tables } from '../../solver-core/tables/declare.ts';
import type { NamedFile } from '../files/names.ts';
import type { Opened } from '../workbook/reading/files.ts';

export interface Upload {
  /** With its folder, if it came in one. */
  readonly name: string;
  readonly base64: string;
}

export interface PreviewRequest {
  /** Absent: whichever the files suit best. */
  readonly planner?: string;
  readonly packedFiles: readonly Uint8Array[];
  readonly tables: Tables;
  readonly choices: Choices;
  /** Given for a new scenario. */
  readonly starting?: Language;
  /** By planner. */
  readonly memories: Readonly<Record<string, Memory>>;
}

export interface Prepared {
  readonly planner: string;
  readonly preview: Preview;
  readonly packedTables: Uint8Array;
  readonly plan?: Tables;
  readonly memory: Memory;
}

export const importJobs = {
  openFiles: async (uploads: readonly Upload[]): Promise<NamedFile[]> => {
    const { openBytes } = await import('../workbook/reading/files.ts');
    const packed: NamedFile[] = [];
    for (const { name, base64 } of uploads) {
      const opened = await openBytes(name, () => Buffer.from(base64, 'base64'), /^.*\//.exec(name)?.[0]);
      packed.push({ name, bytes: serialize(opened) });
    }
    return packed;
  },

  previewImport: async ({
    planner: id,
    packedFiles,
    tables,
    choices,
    memories,
    starting,
  }: PreviewRequest): Promise<Prepared> => {
    const { scenarioTypeNamed, scenarioTypes } = await import('../../solver-core/scenario-types.ts');
    const { previewImport } = await import('../../solver-core/import/preview.ts');
    const { likeliestPlanner } = await import('../../solver-core/import/find/which-planner.ts');
    const { joinOpened } = await import('../workbook/reading/files.ts');
    const opened = joinOpened(packedFiles.map((bytes) => deserialize(bytes) as Opened));
    const planner = id ? scenarioTypeNamed(id) : likeliestPlanner(scenarioTypes, opened.sheets);
    const { tables: after, ...rest } = previewImport(planner, tables, opened, choices, memories[planner.id], starting);
    return { ...rest, planner: planner.id, packedTables: serialize(after) };
  },

  writeForms: async (request: {
    planner: string;
    tables: Tables;
    language: Language;
    issuer?: Issuer;
  }): Promise<NamedFile[]> => {
    const { scenarioTypeNamed } = await import('../../solver-core/scenario-types.ts');
    const { writeForms } = await import('../workbook/forms.ts');
    return writeForms(scenarioTypeNamed(request.planner), request.tables, request.language, request.issuer);
  },
};
