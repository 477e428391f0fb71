// Settles 03/04/2027 and 1,234 from the other cells of their column, or else of their sheet, workbook or folder.
import { isNumeric } from '../../tables/declare.ts';
import type { Column } from '../../tables/declare.ts';
import { dateOrderOf } from '../../tables/spellings/dates.ts';
import type { DateOrder } from '../../tables/spellings/dates.ts';
import { decimalMarkOf } from '../../tables/spellings/numbers.ts';
import type { DecimalMark } from '../../tables/spellings/numbers.ts';
import type { ReadOptions } from '../questions.ts';
import type { RawCell, Sheet } from '../sheets/sheet.ts';

export type Topic = 'dates' | 'decimal';
type Answers = Pick<ReadOptions, Topic>;
type Proof = DateOrder | DecimalMark;

export interface Clues {
  readonly topic?: Topic;
  readonly proofs: ReadonlySet<Proof>;
  /** The first cell that can be read both ways. */
  readonly doubtful?: number;
}

export function cluesIn(column: Column, cells: readonly RawCell[]): Clues {
  const topic = column.type === 'date' ? 'dates' : isNumeric(column) ? 'decimal' : undefined;
  const proofs = new Set<Proof>();
  let doubtful: number | undefined;
  if (topic)
    cells.forEach((cell, index) => {
      const clue =
        typeof cell === 'string' &&
        (topic === 'dates' ? dateOrderOf(cell) : decimalMarkOf(cell.replace(/(?<=\d)\s*[\p{L}°]\D*$/u, '')));
      if (clue === 'either') doubtful ??= index;
      else if (clue) proofs.add(clue);
    });
  return { topic, proofs, doubtful };
}

const only = (proofs: readonly Proof[]): Proof | undefined => (new Set(proofs).size === 1 ? proofs[0] : undefined);

/** English and Chinese write 1,234.5, so that stands unless something hints at the continental way. */
function customaryMark(sheet: Sheet, column: Column, cells: readonly RawCell[], text: string): DecimalMark | undefined {
  const isWhole = column.type === 'integer';
  if (/[,，]/.test(text)) return isWhole || sheet.delimiter !== ';' ? 'point' : undefined;
  const hasBareFigures = cells.some((cell) => typeof cell === 'string' && /^\d+$/.test(cell));
  return sheet.delimiter === ';' || (hasBareFigures && (isWhole || text.endsWith('00'))) ? undefined : 'point';
}

/** The clues around a field. */
export interface Surroundings {
  readonly sheet: readonly Clues[];
  readonly batch: readonly Clues[];
}

/** The habit to read a field by; nothing if the planner must be asked. */
export function settle(
  sheet: Sheet,
  { column, cells, clues: own }: { readonly column: Column; readonly cells: readonly RawCell[]; readonly clues: Clues },
  around: Surroundings,
  answers: Answers,
): Answers | undefined {
  const { topic, doubtful } = own;
  if (!topic || doubtful === undefined) return {};
  const proofsIn = (all: readonly Clues[]): Proof[] =>
    all.flatMap((clues) => (clues.topic === topic ? [...clues.proofs] : []));
  const isCustom = topic === 'decimal' && !proofsIn(around.batch).includes('comma');
  const habit =
    only([...own.proofs]) ??
    answers[topic] ??
    only(proofsIn(around.sheet)) ??
    only(proofsIn(around.batch)) ??
    (isCustom ? customaryMark(sheet, column, cells, String(cells[doubtful])) : undefined);
  return habit && { [topic]: habit };
}
