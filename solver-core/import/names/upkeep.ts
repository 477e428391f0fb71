// What renaming and deleting in a scenario mean for what imports have taught.
import { foldWords } from '../../tables/spellings/text.ts';
import type { Memory } from '../memory.ts';

/** The old name, and every spelling that meant it, now mean the new one. After an Undo the old name is found first. */
export function withRename(memory: Memory, from: string, to: string): Memory {
  const spellings = memory.accepted.flatMap(([written, name]) => (name === from ? [written] : []));
  const fresh = [from, ...spellings].map((written) => [written, to] as const);
  return { ...memory, accepted: [...fresh, ...memory.accepted.filter(([written]) => written !== from)] };
}

/** Forgets every lesson that quotes one of these texts. */
export function withoutMentions(memory: Memory, texts: readonly string[]): Memory {
  // A bare number, such as patient 7, names nobody and stands in most lessons.
  const telling = texts
    .filter((text) => !/^\d{1,4}$/.test(text))
    .map(foldWords)
    .filter(Boolean);
  const isClean = (lesson: unknown): boolean => {
    const words = foldWords(JSON.stringify(lesson));
    return !telling.some((text) => words.includes(text));
  };
  return {
    ...memory,
    layouts: memory.layouts.filter(isClean),
    accepted: memory.accepted.filter(isClean),
    skipped: memory.skipped?.filter(isClean),
    answers: Object.fromEntries(Object.entries(memory.answers ?? {}).filter(isClean)),
  };
}
