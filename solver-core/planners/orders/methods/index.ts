import type { Methods } from '../../../plans/method.ts';

// Not built yet.
export const methods: Methods = {};
