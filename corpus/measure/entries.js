import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * One entry for each pinned source. Only a repository has a `batch`.
 * @returns {{ source: string, paths: string[], batch?: string, dependencies?: string[] }[]}
 */
export function readEntries(home) {
  const repositories = Object.entries(readJson(join(home, 'repositories.json'))).flatMap(([batch, sources]) =>
    sources.map((source) => ({ source, paths: ['.'], batch })),
  );
  const packages = new Map();
  for (const { package: source, folder, dependencies = [] } of readJson(join(home, 'packages.json'))) {
    if (!packages.has(source)) packages.set(source, { source, paths: [], dependencies: [] });
    packages.get(source).paths.push(folder);
    packages.get(source).dependencies.push(...dependencies);
  }
  return [...repositories, ...packages.values()];
}

function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (cause) {
    throw new Error(`${path}: ${cause.message}`, { cause });
  }
}

/**
 * @param {ReturnType<typeof readEntries>} entries
 * @param {{ names?: string[], batch?: string[], repositories?: boolean, packages?: boolean }} choice
 */
export function chooseEntries(entries, { names = [], batch: batches = [], repositories, packages }) {
  const unknownBatch = batches.find((name) => !entries.some(({ batch }) => batch === name));
  if (unknownBatch !== undefined) throw new Error(`repositories.json has no batch "${unknownBatch}".`);
  const candidates = entries
    .filter(({ batch }) => (batch ? repositories || !packages : packages || !repositories))
    .filter(({ batch }) => batches.length === 0 || batches.some((name) => name === batch));
  const unknownName = names.find((name) => !candidates.some(({ source }) => source.includes(name)));
  if (unknownName !== undefined) throw new Error(`No chosen repository or package has "${unknownName}" in its name.`);
  if (candidates.length === 0) throw new Error('These options leave nothing to lint.');
  return candidates.filter(({ source }) => names.length === 0 || names.some((name) => source.includes(name)));
}
