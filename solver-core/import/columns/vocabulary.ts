import { settingsTable } from '../../tables/declare.ts';
import { foldWords, withoutBrackets } from '../../tables/spellings/text.ts';

interface Named {
  readonly zh: string;
  readonly aliases?: readonly string[];
  readonly unit?: { readonly en: string; readonly zh: string };
}

type Declared = Readonly<Record<string, Named>>;

export interface Match {
  readonly name: string;
  /** By its own name in either language, rather than an alias. */
  readonly exact: boolean;
}

const MORE_ALIASES = new Map<Named, readonly string[]>([
  [settingsTable, ['Options', 'Config', '参数设置', '配置', '设定']],
  [settingsTable.columns.Setting, ['Parameter', 'Name', 'Key', 'Item', '设置', '参数', '参数名称', '项目', '名称']],
  [settingsTable.columns.Value, ['数值', '取值', '参数值', '设置值']],
]);

const vocabularies = new WeakMap<Declared, Map<string, Match>>();

export const wordsFor = (name: string, declared: Named): string[] =>
  [name, declared.zh, ...(declared.aliases ?? []), ...(MORE_ALIASES.get(declared) ?? [])].map(foldWords);

function vocabularyOf(declared: Declared): Map<string, Match> {
  const known = vocabularies.get(declared);
  if (known) return known;
  const entries = Object.entries(declared);
  const vocabulary = new Map<string, Match>();
  const add = (word: string, name: string, exact: boolean): void => {
    if (!vocabulary.has(word)) vocabulary.set(word, { name, exact });
  };
  // Excel keeps the sheet name History for itself, so a table's own name may need a word after it.
  for (const [name, { zh }] of entries)
    for (const word of [name, zh, `${name} table`, `${name} data`]) add(foldWords(word), name, true);
  for (const [name, named] of entries) for (const word of wordsFor(name, named)) add(word, name, false);
  for (const [name, named] of entries) {
    const endings = ['s', '表', ...Object.values(named.unit ?? {}).map(foldWords)];
    for (const word of wordsFor(name, named)) for (const ending of endings) add(word + ending, name, false);
    add(foldWords(name).replace(/ies$/, 'y').replace(/s$/, ''), name, false);
  }
  vocabularies.set(declared, vocabulary);
  return vocabulary;
}

/** The table, column or setting that a text names, in any case or spacing, with or without a unit in brackets. */
export function lookUp(declared: Declared, text: string): Match | undefined {
  const vocabulary = vocabularyOf(declared);
  const whole = vocabulary.get(foldWords(text));
  if (whole) return whole;
  const bare = vocabulary.get(foldWords(withoutBrackets(text)));
  return bare && { name: bare.name, exact: false };
}

/** The length of the longest of a declaration's names that stands somewhere in a text. */
export function mentionOf(name: string, declared: Named, text: string): number {
  const folded = foldWords(text);
  const isTelling = (word: string): boolean => word.length >= (/^[a-z\d]*$/.test(word) ? 4 : 2);
  return Math.max(
    0,
    ...wordsFor(name, declared).map((word) => (isTelling(word) && folded.includes(word) ? word.length : 0)),
  );
}

export const UNIT_HEADER = /^(units?|uom|unitofmeasure(ment)?|单位|计量单位|包装单位)$/;
export const REPORT_DATE_HEADER =
  /report(ed|ing)?(date|on|at)|asof|countdate|(填报|上报|报告|统计|盘点|报送)(日期|时间)/;
export const DATE_HEADER = /date|updated|timestamp|日期|时间/;
/** Columns that nobody expects to be imported. */
export const ASIDE_HEADER =
  /^(|no|sn|id|row|index|serial|序号|编号|行号|notes?|remarks?|comments?|help|meaning|description|备注|说明|帮助|含义|(grand|sub)?totals?|sum|合计|总计|小计)$/;
/** Never a name. */
export const TOTAL_LABEL = /^(grandtotals?|subtotals?|totals|总合计|汇总|总数)$|(合计|总计|小计|共计)$/;
/** Mostly a total, but it could be a name. */
export const PERHAPS_TOTAL_LABEL = /^(total|sum$|all$|overall$|全部$)|total$/;
export const NOTE_LABEL =
  /^[*※]|^#(?!\s*\d)|^```|^((foot)?notes?|nb|sources?|remarks?|(prepared|checked|approved|reported|signed) by|contact|phone|tel|date|注|附注|备注|说明|填表说明|(数据|资料)?来源|(填表|填报|制表|审核|负责|联系|经办)人?|单位负责人|(联系)?电话|(填表|填报)?(日期|时间))\s*\d*\s*:/i;
/** Introduces the sender's name above a table. */
export const SENDER_LABEL =
  /^(from|sender|reportedby|organi[sz]ation|facility|(填报|上报|报送|填表)(单位|机构|医院)|单位名称|单位)$/;
