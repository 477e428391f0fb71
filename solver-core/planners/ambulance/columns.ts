// What several of the planner's columns share.
export const minutes = { type: 'number', unit: { en: 'min', zh: '分钟' }, min: 0 } as const;

const meaning = (priority: number, words: string): Record<string, number> =>
  Object.fromEntries(words.split(',').map((word) => [word, priority]));

/** Steep, so that no number of mild cases outweighs a critical one. */
export const SEVERITY = { mild: 1, moderate: 10, severe: 100, critical: 1000 } as const;

export const priority = {
  type: 'number',
  min: 0,
  words: {
    ...meaning(
      SEVERITY.mild,
      'mild,minor,routine,non-urgent,非紧急,一般,asymptomatic,low,green,轻型,轻症,轻,轻度,无症状,绿,绿色',
    ),
    ...meaning(SEVERITY.moderate, 'moderate,amber,medium,yellow,中型,普通型,普通,中,中度,黄,黄色'),
    ...meaning(SEVERITY.severe, 'severe,urgent,紧急,急重,serious,high,orange,重型,重症,重,重度,橙,橙色'),
    ...meaning(SEVERITY.critical, 'critical,immediate,life-threatening,濒危,病危,特急,red,危重型,危重症,危重,红,红色'),
  },
} as const;
