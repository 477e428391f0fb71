import Papa from 'papaparse';

/** Reads what Excel copies: tab-separated lines, with quotes around a cell that holds a tab or a line break. */
export function parseBlock(text: string): string[][] {
  const trimmed = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const { data, errors } = Papa.parse<string[]>(trimmed, { delimiter: '\t', newline: '\n' });
  // Excel leaves other quotes bare, and then they are just text.
  return errors.length > 0 || data.length === 0 ? trimmed.split('\n').map((line) => line.split('\t')) : data;
}

export const formatBlock = (block: readonly (readonly string[])[]): string =>
  Papa.unparse(block as string[][], { delimiter: '\t', newline: '\r\n' });
