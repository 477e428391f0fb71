import { clockOfMinutes, dateOf } from './calendar.ts';
import type { Cell, Column } from './declare.ts';

/** Reads a typed or pasted value as its column's type: `undefined` when blank, `null` when it is not of that type. */
export function decodeCell(column: Column, raw: Cell | undefined): Cell | undefined | null {
  if (raw === undefined) return undefined;
  const text = String(raw).trim();
  if (text === '') return undefined;
  switch (column.type) {
    case 'text':
      return text;
    case 'number':
    case 'integer':
      return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : null;
    case 'date': {
      const parts = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
      return (parts && dateOf(Number(parts[1]), Number(parts[2]), Number(parts[3]))) ?? null;
    }
    case 'time': {
      const parts = /^(\d\d?)(?::([0-5]\d))?$/.exec(text);
      const minutes = parts ? Number(parts[1]) * 60 + Number(parts[2] ?? 0) : Infinity;
      return minutes > 1440 ? null : minutes === 1440 ? '24:00' : clockOfMinutes(minutes);
    }
    case 'boolean':
      return /^(yes|true|是)$/i.test(text) ? true : /^(no|false|否)$/i.test(text) ? false : null;
    case 'choice':
      return Object.entries(column.choices ?? {}).find((names) => names.includes(text))?.[0] ?? null;
  }
}
