import { createRequire } from 'node:module';
import { namespace, ruleIdOf } from '../catalog/rule-id.js';
import { withEntries, type FileSettings } from '../config/file-settings.js';
import { Place, validRules } from '../config/validate.js';
import type { Analysis, Span } from '../engine/analysis.js';
import { UserError } from '../system/user-error.js';

const require = createRequire(import.meta.url);

export interface InlineConfig {
  settings: FileSettings;
  mistakes: { at: Span; message: string }[];
}

function ourSettingsIn(comment: string, place: Place): [string, unknown][] {
  // ESLint's own parser, as the syntax is looser than JSON. Loaded here, as few files have such a comment.
  const { ConfigCommentParser } = require('@eslint/plugin-kit') as typeof import('@eslint/plugin-kit');
  const parser = new ConfigCommentParser();
  const parsed = parser.parseJSONLikeConfig(parser.parseDirective(comment)?.value ?? '');
  if (!parsed.ok) place.fail(`expected settings such as ${ruleIdOf('no-this-rebind')}: "off".`);
  return Object.entries(parsed.config).filter(([ruleId]) => ruleId.startsWith(`${namespace}/`));
}

/** Lays the block comments in which ESLint sets rules, `eslint ctor-lint/<rule>: "off"`, over a file's settings. */
export function inlineConfig(configured: FileSettings, comments: Analysis['comments']): InlineConfig {
  const config: InlineConfig = { settings: configured, mistakes: [] };
  const place = new Place('In an eslint comment');
  // In ESLint, the first comment on a rule wins.
  for (const { text, block, ...at } of comments.toReversed()) {
    if (!block || !/^\s*eslint\s/.test(text) || !text.split(/\s-{2,}\s/)[0]!.includes(`${namespace}/`)) continue;
    try {
      config.settings = withEntries(config.settings, validRules(Object.fromEntries(ourSettingsIn(text, place)), place));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      config.mistakes.push({ at, message: error.message });
    }
  }
  return config;
}
