import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';

/** Every sheet's values, read by another library than the one that wrote them. */
export function sheetsOf(file: string | Uint8Array): Map<string, unknown[][]> {
  const { SheetNames, Sheets } = XLSX.read(typeof file === 'string' ? readFileSync(file) : file);
  return new Map(SheetNames.map((name) => [name, XLSX.utils.sheet_to_json<unknown[]>(Sheets[name], { header: 1 })]));
}

export const textOf = (file: string | Uint8Array): string => [...sheetsOf(file)].flat(3).join('\n');
