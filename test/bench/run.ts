// `npm run bench` prints the overview; `npm run bench -- <name>` runs test/bench/<name>.bench.ts.
// A planner's benchmark takes the flags in flags.ts.
import { readdirSync } from 'node:fs';

const names = readdirSync(import.meta.dirname).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const [name = 'overview', ...flags] = process.argv.slice(2);
if (names.includes(name)) await (await import(`./${name}.bench.ts`)).run(flags);
else {
  console.error(`There is no benchmark "${name}". Choose from: ${names.join(', ')}.`);
  process.exitCode = 2;
}
