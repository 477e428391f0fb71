// The words around a column's name: in its brackets, in the group above it, in a title or in a note.
import { foldScript, foldWords, inBrackets, narrow } from '../../tables/spellings/text.ts';
import { readUnit } from '../values/units.ts';
import type { Unit } from '../values/units.ts';

export type Sense =
  | { readonly kind: 'plain' | 'cumulative' | 'unknown' }
  | { readonly kind: 'unit'; readonly unit: Unit }
  /** `firstIsTop` is absent where a scale is named but not its direction. */
  | { readonly kind: 'order'; readonly firstIsTop?: boolean };

const PLAIN_WORDS =
  'current(ly)?|today|todays|now|latest|actual|total|all|number|num|no|n|of|the|count|qty|quantity|value|figure|' +
  'required|optional|mandatory|estimated?|est|expected|approx|average|avg|integer|decimal|wgs84|gcj02|oneway|' +
  '本期|本周|今日|今天|当日|本日|当天|当前|目前|现有|现在|现|最新|实际|实有|总|合计|共|数量|人数|例数|个数|数值|数|量|' +
  '必填|选填|可选|可不填|预计|估计|估算|约|平均|整数|小数|单程';
const PLAIN = new RegExp(`^(${PLAIN_WORDS})*$`);
const CUMULATIVE = /cumulative|\bcum\b|running total|to date|so far|\bytd\b|\bsince\b|累计|累积|累計/i;
const URGENT =
  'mosturgent|moresevere|mostsevere|urgent|highest|high|top|first|critical|immediate|worst|最?紧?急|最高|最?严?重|最?优先|最?危';
const CALM = 'least|lowest|low|minor|mild|routine|最低|最?轻|最不|不急';
const FIRST_IS_TOP = new RegExp(
  `(?<!\\d)[1一i]级?(is|means|being|为|是|表示|代表)?(the)?(${URGENT})|(lower|smaller|low|越小|越低|小者)\\D{0,12}?(more|${URGENT}|越)|(${URGENT})(is|为|是)?1(?!\\d)`,
);
const FIRST_IS_LAST = new RegExp(
  `(?<!\\d)[1一i]级?(is|means|being|为|是|表示|代表)?(the)?(${CALM})|(higher|larger|bigger|越大|越高|大者)\\D{0,12}?(more|${URGENT}|越)|([2-9]|10+)级?(is|为|是)?(the)?(${URGENT})`,
);

/** Words that make a figure another figure: what is wanted, used or gone rather than what is there. */
const CAUTIONS =
  /需求|所需|急需|申请|申领|请领|缺口|短缺|消耗|使用量|用量|领用|发放|出库|入库|捐赠|采购|在途|期初|过期|报废|出院|死亡|治愈|转出|新增|昨日|前日|上周|去年|计划|目标|\b(need(s|ed)?|request(s|ed)?|required|requirements?|shortfall|shortage|gap|consum\w+|used|usage|issued|dispensed|received|donat\w+|ordered|opening|expired|discharge[sd]?|deaths?|new|yesterday|last (week|year)|planned|target)\b/gi;
const MULTIPLE_WORD =
  /(?<![\d.一二三四五六七八九十两几数上])(?:亿|百万|万|千)[元个只件套剂支人份副双]|\b(?:thousands|millions)\b|[x×]\s?1,?000|'000|[按以][箱盒包]|\bin (?:boxes|packs|cartons)\b/i;
const UNIT_STATEMENT =
  /(?:^|[\s(,;。]|^[^:]{0,5}:)\s*(?:(?:表中|本表)?(?:数量|金额|数据|计量)?单位均?\s*[:为是]|units?\s*:|(?:all )?(?:figures|quantities|numbers|values|amounts)(?: are)?(?: given| shown)? in )\s*([^\s,;。)]+(?: of \w+)?)|\b(in (?:thousands|millions|hundreds))\b/i;

export const isCumulative = (text: string): boolean => CUMULATIVE.test(text);

/** Whether 1 is the most urgent, where a text says. */
export function orderIn(text: string): boolean | undefined {
  const [top, last] = [FIRST_IS_TOP, FIRST_IS_LAST].map((pattern) => pattern.test(foldWords(text)));
  return top === last ? undefined : top;
}

/** What some words add to the name of a column. */
export function senseOf(text: string): Sense {
  const unit = readUnit(text);
  if (unit) return { kind: 'unit', unit };
  const words = foldWords(text);
  if (PLAIN.test(words) || /^(asof|截至|截止)/.test(words)) return { kind: 'plain' };
  if (isCumulative(text) && PLAIN.test(foldWords(text.replace(CUMULATIVE, '')))) return { kind: 'cumulative' };
  const firstIsTop = orderIn(text);
  const isScale = /^[01]\s*[-–~到至]\s*\d+[级分]?$/.test(foldScript(text));
  return firstIsTop !== undefined || isScale ? { kind: 'order', firstIsTop } : { kind: 'unknown' };
}

/** "只, 累计" says two things. */
export const piecesOf = (text: string): string[] =>
  senseOf(text).kind === 'unknown' ? narrow(text).split(/\s*[,;、]\s*/) : [text];

/** The words of caution in a text, but for those that are among a column's or a table's own. */
export const cautionsIn = (text: string, own: readonly string[]): string[] =>
  (narrow(text).replace(/_/g, ' ').match(CAUTIONS) ?? []).filter(
    (word) => !own.some((name) => name.includes(foldWords(word).replace(/(s|ed)$/, ''))),
  );

/** The units that a title or a note gives for the whole table, as 单位：万元 does. */
export function unitsStatedIn(text: string): Unit[] {
  const [, stated, multiple] = UNIT_STATEMENT.exec(narrow(text)) ?? [];
  const written = [...(stated ?? multiple ?? '').split(/[、]/), ...inBrackets(text)];
  return written.flatMap((one) => (/^\d+$/.test(one) ? [] : (readUnit(one) ?? [])));
}

/** Whether a text speaks of thousands or of boxes, perhaps for only some of the rows, or states a strange unit. */
export const mentionsMultiple = (text: string): boolean =>
  MULTIPLE_WORD.test(narrow(text)) ||
  /^(\p{Script=Han}{1,2}|[a-z]+)$/u.test(UNIT_STATEMENT.exec(narrow(text))?.[1] ?? '');
