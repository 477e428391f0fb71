// The record counts critical patients within the severe ones. A sheet may do the same, or list them side by side.
import { labelOf } from '../../tables/declare.ts';
import type { Row } from '../../tables/declare.ts';
import { foldWords } from '../../tables/spellings/text.ts';
import { matchHeading } from '../columns/header-match.ts';
import { isNamedFor } from '../columns/incidental.ts';
import type { Enquiry } from './enquiry.ts';
import type { Field } from './fields.ts';

const OF_WHICH = /其中|ofwhich/;
const EXCLUDES = /[不未]包?[含括]|excl|notincl|without/;
const INCLUDES = /[含括]|incl|(及|和|与|and|with)(危重|critical)/;
/** 重型 and 危重型 are clinical classes, and a patient is in only one. */
const CLINICAL_CLASS = /重型/;

/** What the headers say, if anything. */
function isSaidApart(part: string, whole: string): boolean | undefined {
  if (EXCLUDES.test(whole)) return true;
  if (INCLUDES.test(whole) || (OF_WHICH.test(part) && !OF_WHICH.test(whole))) return false;
  return CLINICAL_CLASS.test(whole) ? true : undefined;
}

/** Whether a field's figures are yet to be added to the column that they are `within`. */
export function standsApart(enquiry: Enquiry, fields: readonly Field[], rows: readonly Row[]): boolean {
  const { context, part, field, name } = enquiry;
  const { within = '' } = field.column;
  const { columns } = context.target.tables[part.table];
  if (part.isOwn) return false;
  const whole = fields.find((one) => one.name === within);
  const wordsOf = ({ at }: Field): string =>
    foldWords([...part.headings[at].parts, ...part.headings[at].units].join(''));
  if (!whole) return !OF_WHICH.test(wordsOf(field));
  const said = isSaidApart(wordsOf(field), wordsOf(whole));
  if (said !== undefined) return said;
  const isOwnTable =
    isNamedFor(context, part.sheet, part.table) &&
    [field, whole].every(({ at }) => matchHeading(columns, part.headings[at])?.exact);
  const isApart = !isOwnTable || rows.some((row) => Number(row[name]) > Number(row[within]));
  if (!rows.some((row) => Number(row[name]) > 0)) return isApart;
  const [topic, other] = isApart ? ['apart', 'within'] : ['within', 'apart'];
  const answer = enquiry.ask({
    topic,
    about: [wordsOf(field), wordsOf(whole)],
    values: { whole: whole.header, total: labelOf(within, columns[within]) },
    options: [topic, other],
    assumed: topic,
  });
  return answer === 'apart';
}
