import { catalog, ruleNames } from '../../../dist/src/catalog/catalog.js';
import { lintFiles, lintText } from '../../../dist/src/index.js';

const strict = { preset: 'strict', configFile: false };

const leftOff = ruleNames.filter((rule) => catalog[rule].recommended === 'off');
const withEveryRule = (preset) => ({ preset, rules: Object.fromEntries(leftOff.map((rule) => [rule, 'warn'])) });

/** What `recommended` shows, with the rules that it leaves off. */
export const byDefault = withEveryRule('recommended');
export const thoroughly = withEveryRule('thorough');

/** Lints with every rule on, and gives the messages by path. */
export async function lintPaths(paths, settings) {
  if (paths.length === 0) return new Map();
  const results = await lintFiles(paths, { ...strict, ...settings });
  return new Map(results.map(({ filePath, messages }) => [filePath, messages]));
}

/** Lints a text with every rule on, as if it stood at `filePath`. */
export async function lintSource(text, filePath, rules) {
  const [{ messages }] = await lintText(text, { ...strict, filePath, rules });
  return messages;
}

/** A syntax error or a failed rule shows as its text, so that it never passes for a finding. */
export const ruleOf = ({ ruleId, fatal, message }) => (fatal || !ruleId ? message : ruleId.replace('ctor-lint/', ''));

export const findingsIn = (messages) => messages.map((message) => ({ line: message.line, rule: ruleOf(message) }));

/** Findings or marks as sorted lines of text, which compare whatever their order and make a short diff. */
export const listed = (findings) => findings.map(({ line, rule }) => `${line}: ${rule}`).sort();
