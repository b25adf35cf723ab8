import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { relativePath } from '../system/paths.js';
import { causeOf, UserError } from '../system/user-error.js';
import { readText } from '../project/text.js';
import { Place, validConfig, type ValidConfig } from './validate.js';

const fileNames = ['ctor-lint.config.json', 'ctor-lint.config.js', 'ctor-lint.config.mjs', 'ctor-lint.config.cjs'];
const manifestKey = 'ctor-lint';

async function contentOf(path: string): Promise<unknown> {
  if (!/\.[cm]?[jt]s$/.test(path)) return JSON.parse(readText(path));
  // The query makes a long-lived process see an edit.
  const module = (await import(`${pathToFileURL(path).href}?modified=${statSync(path).mtimeMs}`)) as object;
  if (!('default' in module)) throw new Error('it has no default export');
  return module.default;
}

export async function loadConfig(path: string, cwd: string): Promise<ValidConfig> {
  const name = relativePath(cwd, path);
  const content = await contentOf(path).catch((error: unknown) => {
    throw new UserError(`${name}: cannot load this config: ${causeOf(error)}`, { cause: error });
  });
  if (basename(path) !== 'package.json') return validConfig(content, new Place(name));
  return validConfig((content as Record<string, unknown> | null)?.[manifestKey], new Place(name, manifestKey));
}

function holdsConfig(manifestPath: string): boolean {
  let text = '';
  try {
    text = readText(manifestPath);
    return text.includes(`"${manifestKey}"`) && Object.hasOwn(JSON.parse(text) as object, manifestKey);
  } catch {
    // A broken package.json is our concern only if it seems to configure us. Loading it then says what is wrong.
    return new RegExp(`"${manifestKey}"\\s*:\\s*\\{`).test(text);
  }
}

/** The config file in this very folder. `names` is the folder's listing, where the caller has it anyway. */
export function configFileIn(folder: string, names?: readonly string[]): string | undefined {
  const has = (name: string): boolean => names?.includes(name) ?? existsSync(join(folder, name));
  const name = fileNames.find(has);
  if (name) return join(folder, name);
  const manifestPath = join(folder, 'package.json');
  return has('package.json') && holdsConfig(manifestPath) ? manifestPath : undefined;
}
