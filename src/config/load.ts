import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { relativePath } from '../system/paths.js';
import { causeOf, UserError } from '../system/user-error.js';
import { readText } from '../project/text.js';
import { contentOf, contentOfNow } from './content.js';
import { Place, validConfig, type ValidConfig } from './validate.js';

const stem = 'ctor-lint.config.';
const extensions = ['json', 'js', 'mjs', 'cjs', 'jsonc', 'ts', 'mts', 'cts'];
const fileNames = extensions.map((extension) => stem + extension);
const manifestKey = 'ctor-lint';

function loadFailure(path: string, cwd: string, error: unknown): UserError {
  return new UserError(`${relativePath(cwd, path)}: cannot load this config: ${causeOf(error)}`, { cause: error });
}

function validContent(content: unknown, path: string, cwd: string): ValidConfig {
  const name = relativePath(cwd, path);
  if (basename(path) !== 'package.json') return validConfig(content, new Place(name));
  return validConfig((content as Record<string, unknown> | null)?.[manifestKey], new Place(name, manifestKey));
}

export async function loadConfig(path: string, cwd: string): Promise<ValidConfig> {
  const content = await contentOf(path).catch((error: unknown) => {
    throw loadFailure(path, cwd, error);
  });
  return validContent(content, path, cwd);
}

/** For ESLint, which does not wait. */
export function loadConfigNow(path: string, cwd: string): ValidConfig {
  let content: unknown;
  try {
    content = contentOfNow(path);
  } catch (error) {
    throw loadFailure(path, cwd, error);
  }
  return validContent(content, path, cwd);
}

/** A notice of a file in the listing that looks like a config, where none is read. */
export function unreadConfigNotice(names: readonly string[]): string | undefined {
  const name = names.find((each) => /^(?:ctor-lint\.config\.\w+|\.ctor-lintrc(?:\.\w+)?)$/.test(each));
  if (name === undefined || fileNames.some((known) => names.includes(known))) return undefined;
  return `${name}: not read. A config is named ${stem}{${extensions.join()}}.`;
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
