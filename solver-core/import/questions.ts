// What could change a figure's meaning and is not understood. Each is asked once, and its answer is remembered.
import { error, warning } from '../tables/findings.ts';
import type { Finding, MessageValues, Place } from '../tables/findings.ts';
import type { DateOrder } from '../tables/spellings/dates.ts';
import type { DecimalMark } from '../tables/spellings/numbers.ts';

export type RepeatRule = 'sum' | 'latest' | 'first';

/** By a question's id. */
export type Answers = Readonly<Record<string, string>>;

/** The first three answer every question of their topic. */
export interface ReadOptions {
  readonly dates?: DateOrder;
  readonly decimal?: DecimalMark;
  readonly repeats?: RepeatRule;
  readonly answers?: Answers;
}

export const AS_WRITTEN = 'as-written';
export const SKIP = 'skip';

export interface Asking {
  /** Its wording is `import:ask.<topic>`. */
  readonly topic: string;
  /** What makes it the same question in another file. */
  readonly about: readonly unknown[];
  readonly values: MessageValues;
  readonly place: Place;
  readonly options: readonly string[];
  /** A number is an answer too: what to multiply by, or what a word stands for. */
  readonly figure?: 'times' | 'value';
  /** The safe answer, which holds until another is given. */
  readonly assumed?: string;
  /** Left open, its cells come along as written, to be mended in the grid. */
  readonly canWait?: true;
  /** Its answer holds for this import alone. */
  readonly isOneOff?: true;
}

export interface Question extends Omit<Asking, 'about'> {
  readonly id: string;
  readonly answer?: string;
  readonly isRemembered?: boolean;
}

const hasFlag = (topic: string): topic is 'dates' | 'decimal' | 'repeats' => /^(dates|decimal|repeats)$/.test(topic);

/** Short enough to type, and the same on any day. FNV-1a. */
function idOf({ topic, about }: Pick<Asking, 'topic' | 'about'>): string {
  let hash = 0x811c9dc5;
  for (const letter of about.join('\u001f')) hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  return `${topic}-${(hash >>> 0).toString(36)}`;
}

function flagsFor({ id, topic, options, figure }: Question): string {
  const answers = [...options, ...(figure ? ['NUMBER'] : [])].join(' | ');
  return hasFlag(topic) ? `--${topic} ${answers}` : `--answer ${id}=${answers}`;
}

export const isOpen = ({ answer, assumed }: Question): boolean => answer === undefined && assumed === undefined;

export class Questions {
  /** One for each place that waits for an answer. */
  readonly findings: Finding[] = [];
  readonly given: ReadOptions;
  private readonly remembered: Answers;
  private readonly asked = new Map<string, Question>();

  constructor(given: ReadOptions = {}, remembered: Answers = {}) {
    this.given = given;
    this.remembered = remembered;
  }

  get all(): Question[] {
    return [...this.asked.values()];
  }

  /** The answer that a question would get, without asking it. */
  answerTo(asking: Pick<Asking, 'topic' | 'about'>): string | undefined {
    const id = idOf(asking);
    return (
      this.given.answers?.[id] ?? (hasFlag(asking.topic) ? this.given[asking.topic] : undefined) ?? this.remembered[id]
    );
  }

  ask(asking: Asking): string | undefined {
    const { about: _, ...rest } = asking;
    const id = idOf(asking);
    const said = this.answerTo(asking) ?? '';
    const isFigure = rest.figure && /^\d*\.?\d+$/.test(said) && (rest.figure === 'value' || Number(said) > 0);
    const answer = rest.options.includes(said) || isFigure ? said : undefined;
    const isRemembered = answer !== undefined && answer === this.remembered[id] && !this.given.answers?.[id];
    const question = this.asked.get(id) ?? { ...rest, id, answer, isRemembered };
    this.asked.set(id, question);
    if (answer === undefined) {
      const values = { ...rest.values, flags: ` [${flagsFor(question)}]` };
      this.findings.push((rest.assumed ? warning : error)(`import:ask.${rest.topic}`, values, rest.place));
    }
    return answer ?? rest.assumed;
  }
}
