// The shapes of values that arrive from outside: from the renderer, or in a scenario file.
import { z } from 'zod';
import { MARK_KINDS } from '../../solver-core/loop/ledger/lines.ts';
import { scenarioTypes } from '../../solver-core/scenario-types.ts';
import type { Row } from '../../solver-core/tables/declare.ts';

export const id = z.int().positive();
export const plannerId = z.enum(scenarioTypes.map((planner) => planner.id));
export const language = z.enum(['en', 'zh']);
export const name = z.string().trim().min(1).max(200);
export const cell = z.union([z.string(), z.number(), z.boolean()]);

const isCell = (value: unknown): boolean =>
  value === undefined || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
const isRow = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && Object.values(value).every(isCell);

// Checked in place, since copying a million rows through a schema is slow.
export const row = z.custom<Row>(isRow);
export const rows = z.custom<readonly Row[]>((value) => Array.isArray(value) && value.every(isRow));
export const tables = z.record(z.string(), rows);
export const figures = z.record(z.string(), z.number());
export const locks = z.array(z.object({ table: z.string(), where: row, before: cell.optional() })).readonly();

const text = z.object({ en: z.string(), zh: z.string() });
const value = z
  .union([cell, text, z.array(z.union([cell, text])).readonly(), z.null().transform(() => undefined)])
  .optional();
export const message = z.object({ code: z.string(), values: z.record(z.string(), value) });
export const finding = message.extend({
  severity: z.enum(['error', 'warning']),
  table: z.string().optional(),
  row: z.int().optional(),
  column: z.string().optional(),
  setting: z.string().optional(),
});

const day = z.iso.date();
export const supposition = z.object({ doublingDays: z.number().optional(), peakDate: day.optional() });
export const basis = z.object({
  asOf: day.optional(),
  supposed: supposition.optional(),
  cautions: z.array(message).readonly().optional(),
  deliveryDays: z.number().optional(),
  coverDays: z.number().optional(),
  unsendable: z.array(z.string()).readonly().optional(),
  countedAhead: z.record(z.string(), day).optional(),
});
export const commitment = z.object({
  id: z.string(),
  kind: z.enum(['shipment', 'order', 'beds']),
  from: z.string().optional(),
  to: z.string(),
  item: z.string(),
  quantity: z.number(),
  unit: z.string().optional(),
  packSize: z.number().optional(),
  sent: day,
  due: day,
  giverUse: z.number().optional(),
  receiverUse: z.number().optional(),
  giverCounted: day.optional(),
  receiverCounted: day.optional(),
  isSupposed: z.literal(true).optional(),
  isVouched: z.literal(true).optional(),
});
export const mark = z.object({
  kind: z.enum([...MARK_KINDS, 'withdrawn']),
  on: day,
  quantity: z.number().optional(),
  due: day.optional(),
  wasAwaited: z.literal(true).optional(),
});
export const ledgerEvent = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('approval'),
    approval: z.string(),
    on: day,
    lines: z.array(commitment).readonly(),
    formerly: z.record(z.string(), z.string()),
    without: z.array(z.string()).readonly().optional(),
  }),
  z.object({ kind: z.literal('withdrawal'), approval: z.string(), sent: day, on: day }),
  z.object({ kind: z.literal('mark'), lines: z.array(z.string()).readonly(), mark: mark.optional() }),
]);
