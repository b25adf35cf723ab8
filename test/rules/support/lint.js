import { lintFiles, lintText } from '../../../dist/src/index.js';

const strict = { preset: 'strict', configFile: false };

/** What `recommended` shows, with the rule that it leaves off. */
export const byDefault = { preset: 'recommended', rules: { 'no-unbounded-instance-cache': 'warn' } };

/** Lints with every rule on, and gives the messages by path. */
export async function lintPaths(paths, settings) {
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
