import { writeWhole } from '../files/atomic.ts';
import type { WorkbookOrder } from '../workbook/writing/workbooks.ts';

/** The spreadsheet library is loaded only now, so that a solve that writes nothing starts sooner. */
export async function writeWorkbook(path: string, order: WorkbookOrder): Promise<void> {
  const { writeWorkbooks } = await import('../workbook/writing/workbooks.ts');
  await writeWhole(path, (await writeWorkbooks(order)).files[0].bytes);
}
