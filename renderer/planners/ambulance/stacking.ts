import type { Trip } from '../../../solver-core/planners/ambulance/shuttle/timetable.ts';

/** The line of a lane on which each trip is drawn, so that those who ride together stand one under another. */
export function stacked(trips: readonly Trip[]): { lines: number[]; count: number } {
  const freeAt: number[] = [];
  const lines = trips.map(({ start, end }) => {
    const free = freeAt.findIndex((minute) => minute <= start + 1e-6);
    const line = free < 0 ? freeAt.length : free;
    freeAt[line] = end;
    return line;
  });
  return { lines, count: Math.max(1, freeAt.length) };
}
