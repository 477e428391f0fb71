import type { MethodInfo } from '../../../../plans/planner.ts';

type Parameters = NonNullable<MethodInfo['parameters']>;

const start: Parameters = {
  'Starting density': {
    type: 'number',
    zh: '初始值班密度',
    default: 0.5,
    above: 0,
    max: 1,
    help: {
      en: 'The chance that a shift is worked in a random first roster, before the rules correct it.',
      zh: '随机初始排班中每个班次被选中的概率（按规则修正之前）。',
    },
  },
};

const swarm: Parameters = {
  Particles: {
    type: 'integer',
    zh: '粒子数',
    default: 30,
    min: 1,
    max: 1000,
    help: { en: 'How many rosters search together.', zh: '同时参与搜索的排班方案数。' },
  },
  'Chance to keep worse': {
    type: 'number',
    zh: '保留较差解的概率',
    default: 0.1,
    min: 0,
    max: 1,
    help: {
      en: 'How often a particle moves to a worse roster all the same (φ in the paper).',
      zh: '粒子移动到较差方案的概率（论文中的 φ）。',
    },
  },
};

const descent: Parameters = {
  Neighbours: {
    type: 'integer',
    zh: '邻域采样数',
    default: 200,
    min: 1,
    max: 1000,
    help: {
      en: 'Swaps tried in a neighbourhood before going on to the next.',
      zh: '转入下一个邻域之前尝试的交换次数。',
    },
  },
};

/** A descent that ran to its end would leave most particles without a turn. */
const turns: Parameters = {
  Neighbours: { ...descent.Neighbours, default: 1 },
  'Starting density': { ...start['Starting density'], default: 0.75 },
  'Searches per turn': {
    type: 'integer',
    zh: '每轮邻域搜索次数',
    default: 3,
    min: 1,
    max: 1e6,
    help: {
      en: 'Neighbourhoods that a particle searches before the next has its turn.',
      zh: '轮到下一个粒子之前，当前粒子搜索邻域的次数。',
    },
  },
};

export const psoVndInfo: MethodInfo = {
  label: { en: 'PSO-VND (Lan et al. 2023)', zh: 'PSO-VND（Lan 等，2023）' },
  help: {
    en: 'The published method: each particle of a swarm switches between flying and a descent by swaps.',
    zh: '论文中的方法：粒子在群体更新与交换式邻域下降之间自适应切换。',
  },
  lanes: 4,
  parameters: { ...swarm, ...turns },
};

export const psoInfo: MethodInfo = {
  label: { en: 'Particle swarm', zh: '粒子群算法' },
  help: { en: 'The swarm of the published method, alone.', zh: '仅使用论文方法中的粒子群部分。' },
  lanes: 4,
  parameters: { ...swarm, ...start },
};

export const vndInfo: MethodInfo = {
  label: { en: 'Variable neighbourhood descent', zh: '变邻域下降算法' },
  help: { en: 'The descent of the published method, alone.', zh: '仅使用论文方法中的变邻域下降部分。' },
  lanes: 4,
  parameters: { ...descent, ...start },
};
