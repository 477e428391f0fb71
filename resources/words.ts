import { createInstance } from 'i18next';
import type { ScenarioType } from '../solver-core/plans/planner.ts';
import type { Words } from '../solver-core/plans/report.ts';
import { labelOf, tablesOf } from '../solver-core/tables/declare.ts';
import type { Language } from '../solver-core/tables/declare.ts';
import type { Finding, MessageValue, MessageValues, Place } from '../solver-core/tables/findings.ts';
import { en } from './locales/en/index.ts';
import { zh } from './locales/zh/index.ts';

const i18n = createInstance();
void i18n.init({
  resources: { en, zh },
  lng: 'en',
  fallbackLng: 'en',
  defaultNS: 'shell',
  initAsync: false,
  // Messages are only ever shown as text, never as markup.
  interpolation: { escapeValue: false },
});

export const languageOf = (locale: string): Language => (/^zh/i.test(locale) ? 'zh' : 'en');

export const localeOf = (language: Language): string => (language === 'zh' ? 'zh-CN' : 'en-GB');

function wordsIn(language: Language, currency?: string): Words {
  let numbers: Intl.NumberFormat | undefined;
  const show = (value: MessageValue): string => {
    if (typeof value === 'number') {
      numbers ??= new Intl.NumberFormat(localeOf(language), { maximumFractionDigits: 4 });
      return numbers.format(value);
    }
    if (typeof value === 'boolean') return t(value ? 'tables:yes' : 'tables:no');
    if (typeof value !== 'object') return value ?? '';
    return 'en' in value ? value[language] : value.map(show).join(language === 'zh' ? '、' : ', ');
  };
  const t = (code: string, values: MessageValues = {}): string => {
    const replace = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, show(value)]));
    replace.inMoney = currency ? ` ${currency}` : '';
    return i18n.t(code, { lng: language, replace, ...(typeof values.count === 'number' && { count: values.count }) });
  };
  return { language, currency, t, say: ({ code, values }) => t(code, values), text: (text) => text[language] };
}

export const words: Readonly<Record<Language, Words>> = { en: wordsIn('en'), zh: wordsIn('zh') };

const priced = new Map<string, Words>();

/** The same words, with the currency after each sum of money in a sentence. */
export function wordsWith(language: Language, currency: string | undefined): Words {
  const key = `${language} ${currency ?? ''}`;
  const found = priced.get(key) ?? wordsIn(language, currency);
  priced.set(key, found);
  return found;
}

/** A place as the user would look for it: the file's sheet and cell where known, else the table's row. */
export function describePlace({ t, text }: Words, place: Place, planner?: ScenarioType): string {
  const table = planner && place.table ? { ...tablesOf(planner.schema), ...planner.decisions }[place.table] : undefined;
  const name = place.setting ?? place.column;
  const column = name && (place.setting ? planner?.schema.settings[name] : table?.columns[name]);
  const row = place.row === undefined || place.setting ? undefined : t('tables:row', { row: String(place.row + 1) });
  return [
    place.file,
    place.sheet ?? (place.file ? undefined : table && place.table ? text(labelOf(place.table, table)) : place.table),
    place.cell ? t('tables:cell', { cell: place.cell }) : row,
    name && column ? text(labelOf(name, column)) : name,
  ]
    .filter(Boolean)
    .join(' › ');
}

export function describeFinding(reader: Words, finding: Finding, planner?: ScenarioType): string {
  const place = describePlace(reader, finding, planner);
  return place ? reader.t('tables:placed', { place, message: reader.say(finding) }) : reader.say(finding);
}
