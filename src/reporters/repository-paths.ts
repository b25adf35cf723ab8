import { repositoryRoot } from '../files/repository.js';
import { messageOf } from '../lint/message.js';
import { relativePath } from '../system/paths.js';
import type { Diagnostic, FileReport } from '../lint/report.js';

/** Code hosts know a file by its path in the repository, also when one package of it is linted. */
export function rootOf(cwd: string): string {
  return repositoryRoot(cwd) ?? cwd;
}

/** Each diagnostic, with its path and the paths in its message relative to the repository. */
export function* inRepository(reports: FileReport[], cwd: string): Iterable<Diagnostic & { path: string }> {
  const root = rootOf(cwd);
  for (const { filePath, diagnostics } of reports) {
    for (const diagnostic of diagnostics) {
      const message = diagnostic.finding ? messageOf(diagnostic.finding, filePath, root) : diagnostic.message;
      yield { ...diagnostic, message, path: relativePath(root, filePath) };
    }
  }
}
