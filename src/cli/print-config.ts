import { dirname, resolve } from 'node:path';
import { ruleNames } from '../catalog/catalog.js';
import { levels } from '../config/presets.js';
import { SettingsLookup } from '../config/settings.js';
import { Place } from '../config/validate.js';
import { Places } from '../files/places.js';
import { withoutLogCommands } from '../reporters/printable.js';
import type { Arguments } from './arguments.js';
import { isFolder } from './location.js';
import { printNotice } from './output.js';
import { runOptionsOf } from './run-options.js';

/** The settings of a file, which need not exist, as a config that gives the same. */
export async function configOf(file: string, args: Arguments, cwd: string): Promise<string> {
  const places = new Places(cwd);
  const path = places.ofFile(resolve(cwd, file));
  if (isFolder(path)) new Place('--print-config').expected('a file, as settings differ within a folder', file);
  const lookup = await SettingsLookup.create(runOptionsOf(args, places.cwd));
  const settings = await lookup.forFolder(dirname(path));
  if (args.ignore && settings.ignoresFile(path)) printNotice(`${file} matches an ignore pattern, and is not linted.`);

  const { severities, options, alias } = settings.forFile(path);
  const rules = ruleNames.map((rule) => {
    const level = levels[severities[rule] ?? 0];
    return [rule, level !== 'off' && options[rule] ? [level, options[rule]] : level];
  });
  return `${withoutLogCommands(JSON.stringify({ rules: Object.fromEntries(rules), alias }, null, 2))}\n`;
}
