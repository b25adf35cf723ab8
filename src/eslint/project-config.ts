import type { ESLint, Linter } from 'eslint';
import { resolve } from 'node:path';
import { ruleNames } from '../catalog/catalog.js';
import { namespace, ruleIdOf } from '../catalog/rule-id.js';
import type { FileSettings } from '../config/file-settings.js';
import { followingProject, settingsOrDefault } from './project-file.js';

/** ESLint's types leave out that it takes a function in place of a glob. */
const ignoring = (test: (filePath: string) => boolean): string[] => [test as unknown as string];

/**
 * Gives each file the severities of its nearest ctor-lint config. A rule cannot choose its severity as it runs, so there
 * is an entry for each rule and severity, which ESLint tries on each file in order. They use `ignores`, as `files` would
 * make ESLint take on files for which it has no parser.
 */
export function projectConfig(plugin: ESLint.Plugin): Linter.Config[] {
  let last: { filePath: string; severities: FileSettings['severities'] } | undefined;
  const turnTo = (filePath: string): NonNullable<typeof last> =>
    (last = { filePath, severities: settingsOrDefault(resolve(filePath), process.cwd()).severities });
  const entries = ruleNames.flatMap((rule) => ([1, 2] as const).map((severity) => ({ rule, severity })));
  return [
    { name: `${namespace}/project`, plugins: { [namespace]: plugin }, settings: followingProject },
    ...entries.map(({ rule, severity }, index) => ({
      name: `${namespace}/project/${rule}/${severity === 2 ? 'error' : 'warn'}`,
      ignores: ignoring((filePath) => {
        const { severities } = index > 0 && last?.filePath === filePath ? last : turnTo(filePath);
        return severities[rule] !== severity;
      }),
      rules: { [ruleIdOf(rule)]: severity },
    })),
  ];
}
