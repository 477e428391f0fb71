// Cells that are not of their column's type. The usual words for nothing are read; each other text is one question.
import { decodeCell } from '../../tables/cells.ts';
import { checkSetting } from '../../tables/check.ts';
import { isNumeric } from '../../tables/declare.ts';
import type { Cell } from '../../tables/declare.ts';
import { foldScript } from '../../tables/spellings/text.ts';
import type { Enquiry } from './enquiry.ts';

const NOTHING = /^(无|暂无|没有|无货|无库存|缺货|断货|用完|已用完|零|none|nil|zero|outofstock|stockout|nostock)$/;
const UNKNOWN =
  /^(n\/?a\.?|n\.a\.?|null|nan|unknown|tb[cd]|notknown|notreported|notavailable|notapplicable|nodata|\?+|不详|未知|不明|待定|未定|待查|未报|未统计|未填|不适用|空)$/;
const UNLIMITED = /^(不限|无限|无限制|无上限|unlimited|nolimit)$/;
/** Where "none" means that there is no limit, and not that the limit is 0. */
const LIMIT = /max|capacity|limit|budget|at most|longest|life|radius|available/i;
const VAGUE = /\d|充足|足够|少量|若干|紧缺|不足|plenty|enough|few|some/i;
const BLANK = 'blank';
const MOST_QUESTIONS = 12;

/** Gives the indexes of the cells that say their figure is not known. */
export function settleLeftovers(enquiry: Enquiry, values: (Cell | undefined)[]): Set<number> {
  const { column, cells } = enquiry.field;
  const unknown = new Set<number>();
  const byText = new Map<string, number[]>();
  const read = new Set<Cell>();
  values.forEach((value, index) => {
    if (typeof value !== 'string' || typeof cells[index] !== 'string' || read.has(value)) return;
    if (!byText.has(value) && decodeCell(column, value) !== null) read.add(value);
    else
      byText
        .set(value, byText.get(value) ?? [])
        .get(value)
        ?.push(index);
  });
  let asked = 0;
  for (const [text, indexes] of byText) {
    const word = foldScript(text);
    const isZero = NOTHING.test(word) && isNumeric(column) && !(column.optional && LIMIT.test(enquiry.name));
    const isBlank = NOTHING.test(word) || UNKNOWN.test(word) || (column.optional && UNLIMITED.test(word));
    let value: Cell | undefined = isZero ? 0 : undefined;
    if (isBlank) enquiry.tell(isZero ? 'readAsZero' : 'readAsBlank', { value: text }, indexes[0]);
    else {
      const choices = column.type === 'boolean' ? ['yes', 'no'] : Object.keys(column.choices ?? {});
      const isWorthAsking =
        choices.length > 0 || (isNumeric(column) && (column.words ?? (indexes.length > 1 || VAGUE.test(word))));
      if (!isWorthAsking || enquiry.isAside || ++asked > MOST_QUESTIONS) continue;
      const asking = {
        topic: 'value',
        about: [word],
        values: { value: text, cells: indexes.length },
        options: [...choices, BLANK],
      };
      const answer = enquiry.ask(
        { ...asking, canWait: true, ...(isNumeric(column) && { figure: 'value' }) },
        indexes[0],
      );
      if (answer === undefined) continue;
      value = answer === BLANK ? undefined : (decodeCell(column, answer) ?? undefined);
    }
    for (const index of indexes) {
      values[index] = value;
      if (value === undefined) unknown.add(index);
    }
  }
  if (enquiry.isAside) dropFaulty(enquiry, values);
  return unknown;
}

function dropFaulty(enquiry: Enquiry, values: (Cell | undefined)[]): void {
  const isFaulty = (value: Cell | undefined): boolean => checkSetting(enquiry.field.column, value).findings.length > 0;
  const faulty = [...values.keys()].filter((index) => isFaulty(values[index]));
  if (faulty.length > 0) enquiry.tell('leftBlank', { value: values[faulty[0]], count: faulty.length }, faulty[0]);
  for (const index of faulty) values[index] = undefined;
}
