import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

/** The folder of the package that a bundled module came from. */
const packageOf = (moduleId: string): string | undefined =>
  /^[^\0].*node_modules\/(@[^/]+\/)?[^/]+/.exec(moduleId.replaceAll('\\', '/'))?.[0];

function noticeOf(folder: string): string {
  const {
    name,
    version,
    license = 'no licence named',
  } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  if (/GPL/.test(license) && !/\bOR\b/.test(license)) throw new Error(`${name} is under ${license}, and may not ship`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Our licence, then that of every package that ships: those bundled, and those loaded from their own folders. */
export function licencesOf(moduleIds: readonly string[], externals: readonly string[]): string {
  const folders = new Set([
    ...moduleIds.flatMap((id) => packageOf(id) ?? []),
    ...externals.map((name) => `node_modules/${name}`),
  ]);
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  return [`Surgeplan\n\n${readFileSync('LICENSE', 'utf8').trim()}`, ...notices].join(`\n\n${'─'.repeat(60)}\n\n`);
}
