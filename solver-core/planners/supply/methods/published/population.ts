export const population = {
  type: 'integer',
  zh: '种群规模',
  default: 50,
  min: 4,
  max: 500,
  help: { en: 'How many plans evolve together.', zh: '同时进化的方案数。' },
} as const;
