export const SPREADSHEET_ENDINGS = ['.xlsx', '.xlsm', '.xlsb', '.xls', '.ods', '.et', '.csv', '.tsv', '.txt', '.zip'];

/** Whether a file in a folder or a zip is worth opening. */
export const mayHoldSheets = (name: string): boolean =>
  SPREADSHEET_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));

/** Hidden files, and the lock files of open workbooks. */
export const isUnmentioned = (name: string): boolean =>
  /(^|\/)(\.|~\$|__MACOSX\/)|thumbs\.db$|desktop\.ini$/i.test(name);

/** A file from a folder or a zip is named with that folder. */
export const stemOf = (file: string): string => file.replace(/^.*\/|\.[a-z]{2,4}$/gi, '');

export const folderOf = (file: string): string => file.slice(0, file.lastIndexOf('/') + 1);

export const byFileName = (one: string, other: string): number => one.localeCompare(other, 'en', { numeric: true });
