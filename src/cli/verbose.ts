import type { FileReport } from '../lint/report.js';
import { textIfAny } from '../project/manifests.js';
import { unfollowedImports } from '../project/unfollowed-imports.js';
import { relativePath } from '../system/paths.js';
import type { LintPass } from './lint-pass.js';

/** What the run did not look at, and why. */
export function* verboseLines({ skipped, disk }: LintPass, reports: FileReport[], cwd: string): Iterable<string> {
  for (const { filePath, reason } of skipped) yield `${relativePath(cwd, filePath)}: skipped: ${reason}.`;
  const files = reports.map(({ filePath, text, settings }) => ({
    filePath,
    alias: settings.alias,
    text: text ?? (disk && textIfAny(disk, filePath)),
  }));
  const imports = unfollowedImports(files);
  for (const { filePath, line, specifier } of imports) {
    yield `${relativePath(cwd, filePath)}:${line}: not followed: "${specifier}"`;
  }
  if (imports.some(({ specifier }) => !specifier.startsWith('.'))) {
    yield 'To have an import followed, name its folder under "alias" in the config.';
  }
}
