import type { Linter, Rule } from 'eslint';
import type { Preset } from '../config/types.js';
import { version } from '../catalog/manifest.js';
import { presetLevel, presetNames, presetOptions } from '../config/presets.js';
import { namespace, ruleIdOf } from '../catalog/rule-id.js';
import { ruleNames, type RuleName } from '../catalog/catalog.js';
import { sourceExtensions } from '../files/source-types.js';
import { parser } from './parser.js';
import { projectConfig } from './project-config.js';
import { eslintRule } from './rule.js';

/** In ESLint's own types, which its users have installed. */
export interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: Record<Preset, Linter.Config> & {
    /** Follows the ctor-lint config and the suppressions, as the CLI does. It is a list: spread it into the config. */
    project: Linter.Config[];
    /** `project` with a parser for every kind of file that ctor-lint reads, for where no other is installed. */
    standalone: Linter.Config[];
  };
}

const plugin = {
  meta: { name: 'ctor-lint', version, namespace },
  rules: Object.fromEntries(ruleNames.map((name) => [name, eslintRule(name)])),
  configs: {},
} as unknown as Plugin;

function presetEntry(preset: Preset, rule: RuleName): Linter.RuleEntry {
  const options = presetOptions(preset);
  return options ? [presetLevel(preset, rule), options] : presetLevel(preset, rule);
}

for (const preset of presetNames) {
  const enabled = ruleNames.filter((name) => presetLevel(preset, name) !== 'off');
  plugin.configs[preset] = {
    name: `${namespace}/${preset}`,
    plugins: { [namespace]: plugin },
    rules: Object.fromEntries(enabled.map((name) => [ruleIdOf(name), presetEntry(preset, name)])),
  };
}

plugin.configs.project = projectConfig(plugin);
plugin.configs.standalone = [
  {
    name: `${namespace}/parser`,
    files: sourceExtensions.map((ending) => `**/*${ending}`),
    languageOptions: { parser },
  },
  ...plugin.configs.project,
];

export default plugin;
