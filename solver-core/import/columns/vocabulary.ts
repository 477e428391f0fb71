import { settingsTable } from '../../tables/declare.ts';
import type { Restatement } from '../../tables/declare.ts';
import { foldWords, withoutBrackets } from '../../tables/spellings/text.ts';

interface Named {
  readonly zh: string;
  readonly type?: string;
  readonly formerly?: readonly string[];
  readonly aliases?: readonly string[];
  readonly addends?: readonly string[];
  readonly restated?: readonly Restatement[];
  readonly unit?: { readonly en: string; readonly zh: string };
}

type Declared = Readonly<Record<string, Named>>;

export interface Match {
  readonly name: string;
  /** By its own name in either language, present or former, rather than an alias. */
  readonly exact: boolean;
  readonly isAddend?: boolean;
  readonly restated?: Restatement;
}

const MORE_ALIASES = new Map<Named, readonly string[]>([
  [settingsTable, ['Options', 'Config', '参数设置', '配置', '设定']],
  [settingsTable.columns.Setting, ['Parameter', 'Name', 'Key', 'Item', '设置', '参数', '参数名称', '项目', '名称']],
  [settingsTable.columns.Value, ['数值', '取值', '参数值', '设置值']],
]);

const vocabularies = new WeakMap<Declared, Map<string, Match>>();

export const wordsFor = (name: string, declared: Named): string[] =>
  [
    name,
    declared.zh,
    ...(declared.formerly ?? []),
    ...(declared.aliases ?? []),
    ...(MORE_ALIASES.get(declared) ?? []),
  ].map(foldWords);

function vocabularyOf(declared: Declared): Map<string, Match> {
  const known = vocabularies.get(declared);
  if (known) return known;
  const entries = Object.entries(declared);
  const vocabulary = new Map<string, Match>();
  const add = (word: string, name: string, exact: boolean, more?: Partial<Match>): void => {
    if (word && !vocabulary.has(word)) vocabulary.set(word, { name, exact, ...more });
  };
  // Excel keeps the sheet name History for itself, so a table's own name may need a word after it.
  for (const [name, { zh, formerly = [] }] of entries)
    for (const word of [name, zh, ...formerly, `${name} table`, `${name} data`]) add(foldWords(word), name, true);
  for (const [name, { addends = [], restated = [] }] of entries) {
    for (const word of addends) add(foldWords(word), name, false, { isAddend: true });
    for (const one of restated) for (const word of one.headers) add(foldWords(word), name, false, { restated: one });
  }
  for (const [name, named] of entries) for (const word of wordsFor(name, named)) add(word, name, false);
  for (const [name, named] of entries) {
    const endings = ['s', '表', ...Object.values(named.unit ?? {}).map(foldWords)];
    for (const word of wordsFor(name, named)) for (const ending of endings) add(word + ending, name, false);
    for (const word of named.type === 'date' ? wordsFor(name, named) : [])
      add(word.replace(/(?<=.)日期$/, '时间'), name, false);
    add(foldWords(name).replace(/ies$/, 'y').replace(/s$/, ''), name, false);
  }
  vocabularies.set(declared, vocabulary);
  return vocabulary;
}

export const lookUpWord = (declared: Declared, text: string): Match | undefined =>
  vocabularyOf(declared).get(foldWords(text));

/** The table, column or setting that a text names, in any case or spacing, with or without a unit in brackets. */
export function lookUp(declared: Declared, text: string): Match | undefined {
  const vocabulary = vocabularyOf(declared);
  const whole = vocabulary.get(foldWords(text));
  if (whole) return whole;
  const bare = vocabulary.get(foldWords(withoutBrackets(text)));
  return bare && { ...bare, exact: false };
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
  /report(ed|ing)?(date|on|at)|asof|countdate|^((last)?updated(on|at)?|timestamp|date|日期)$|(填报|填表|上报|报告|统计|盘点|报送|更新|提交)(日期|时间)/;
export const STATUS_HEADER =
  /status$|^(approval|approved|decision|cancell?ed|void|rejected)$|状态$|^(审批|审核|批准)(结果|意见|情况)?$|^是否(批准|同意|通过|取消|作废|有效)$/;
export const EXPIRY_HEADER = /^exp(iry|ires|iration|date|$)|useby|bestbefore|有效期|失效|效期|到期|过期/;
export const PACK_HEADER =
  /^(pack(age|ing)?size|(units|pieces|pcs|qty|quantity)per(pack|box|carton|case)|(box|case|carton)size|(包装)?规格|每[箱盒包袋](数量|只数|个数|装量)?|装箱数|包装量)$/;
export const PERSON_HEADER =
  /^(case|patient|person)(id|no|number|name|code)?$|^(id|name|mrn|姓名|患者|病人|(患者|病例|病人|个案|卡片)(姓名|编号|号|id)|住院号|身份证号?)$/;
export const REMARK_HEADER = /^(notes?|remarks?|comments?|备注|说明)$/;
/** Says that a column holds figures, and not of what. */
export const ANY_FIGURE_HEADER = /^(quantity|qty|amount|number|count|value|total|数量|数值|数|值|合计)$/;
/** Whether a figure takes in another, as 重症（含危重） does. */
export const INCLUDING = /^([不未]?包?[含括]|incl|excl|not incl|with(out)? )/i;
/** How the name of a hospital, a depot or a district ends, or what it holds. */
export const PLACE_NAME =
  /\b(hospital|clinic|cent(re|er)|infirmary|depot|warehouse|district|county)\b(?!s)|.(医院|中心|卫生院|保健院|院区|方舱|诊所|储备库|仓库)|.[区县镇乡]$|.街道$/i;
export const DATE_HEADER = /date|updated|timestamp|日期|时间/;
/** Columns that nobody expects to be imported. */
export const ASIDE_HEADER =
  /^(|no|sn|id|row|index|serial|序号|编号|行号|notes?|remarks?|comments?|help|meaning|description|备注|说明|帮助|含义|(grand|sub)?totals?|sum|合计|总计|小计)$/;
/** Never a name. */
export const TOTAL_LABEL = /^(grandtotals?|subtotals?|totals|总合计|汇总|总数)$|(合计|总计|小计|共计)$/;
/** Mostly a total, but it could be a name. */
export const PERHAPS_TOTAL_LABEL = /^(total|sum$|all$|overall$|全部$)|total$/;
export const NOTE_LABEL =
  /^[*※]|^#(?!\s*\d)|^```|^((foot)?notes?|nb|sources?|remarks?|(prepared|checked|approved|reported|signed) by|contact|phone|tel|date|注|附注|备注|说明|填表说明|(数据|资料)?来源|(填表|填报|制表|审核|负责|联系|经办)人?|单位负责人|(联系)?电话|(填表|填报)?(日期|时间)|(填表|填报)?单位|units?)\s*\d*\s*:/i;
/** Who wrote a sheet and when, which changes no figure. */
export const SIGNATURE =
  /^((prepared|checked|approved|reported|signed) by|contact|phone|tel|date|(填表|填报|制表|审核|负责|联系|经办)人?|单位负责人|(联系)?电话|(填表|填报)?(日期|时间|单位))\s*:/i;
/** Introduces the sender's name above a table. */
export const SENDER_LABEL =
  /^(from|sender|reportedby|organi[sz]ation|facility|(填报|上报|报送|填表)(单位|机构|医院)|单位名称|单位)$/;
