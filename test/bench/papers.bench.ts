// `npm run bench -- papers [name] [flags]` repeats the papers' own experiments, or one of them.
import { readdirSync } from 'node:fs';

const PAPERS = ['ling', 'lan', 'hassan', 'liu'];

export async function run(words: string[]) {
  const files = readdirSync(new URL('papers', import.meta.url));
  const isNamed = PAPERS.includes(words[0]);
  for (const paper of isNamed ? [words[0]] : PAPERS.filter((name) => files.includes(`${name}.ts`)))
    await (await import(`./papers/${paper}.ts`)).run(words.slice(Number(isNamed)));
}
