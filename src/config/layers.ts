import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { relativePath } from '../system/paths.js';
import { configFileIn, loadConfig, loadConfigNow } from './load.js';
import { Place, type ValidConfig } from './validate.js';

/** One config of an `extends` chain, and the folder that its globs and aliases start from. */
export interface Layer {
  config: ValidConfig;
  folder: string;
}

const isPath = (name: string): boolean => /^\.\.?(?:[\\/]|$)/.test(name) || isAbsolute(name);

function extendedFile(name: string, from: string): string | undefined {
  try {
    if (!isPath(name)) return createRequire(from).resolve(name);
    const path = resolve(dirname(from), name);
    return statSync(path).isDirectory() ? configFileIn(path) : path;
  } catch {
    return undefined;
  }
}

/** Yields each file to load, and is given its content, so that one walk serves callers that wait and those that can't. */
function* layersOf(
  path: string,
  folder: string,
  cwd: string,
  above: readonly string[],
): Generator<string, Layer[], ValidConfig> {
  const config = yield path;
  const place = new Place(relativePath(cwd, path), 'extends');
  const chain = [...above, path];
  const layers: Layer[] = [];
  for (const name of config.extends) {
    const hint = isPath(name) ? '' : ` A path starts with "./", and a preset is chosen by the key "preset".`;
    const base = extendedFile(name, path) ?? place.fail(`there is no config "${name}".${hint}`);
    if (chain.includes(base)) place.fail(`"${name}" leads back to this config.`);
    // A package's config is written for the projects that use it.
    const isOwn = isPath(name) && !/[\\/]node_modules[\\/]/.test(base);
    layers.push(...(yield* layersOf(base, isOwn ? dirname(base) : folder, cwd, chain)));
  }
  return [...layers, { config, folder }];
}

/** A config, after those that it extends. */
export async function loadLayers(path: string, cwd: string, folder = dirname(path)): Promise<Layer[]> {
  const walk = layersOf(path, folder, cwd, []);
  let step = walk.next();
  while (!step.done) step = walk.next(await loadConfig(step.value, cwd));
  return step.value;
}

/** For ESLint, which does not wait. */
export function loadLayersNow(path: string, cwd: string): Layer[] {
  const walk = layersOf(path, dirname(path), cwd, []);
  let step = walk.next();
  while (!step.done) step = walk.next(loadConfigNow(step.value, cwd));
  return step.value;
}
