import { Places } from '../files/places.js';
import { repositoryRoot } from '../files/repository.js';
import { messageOf } from '../lint/message.js';
import { relativePath } from '../system/paths.js';
import type { Diagnostic, FileReport } from '../lint/report.js';

/** Code hosts know a file by its path in the repository, also when one package of it is linted, or through a link. */
export class RepositoryPaths {
  readonly root: string;
  private readonly places: Places;

  constructor(cwd: string) {
    this.places = new Places(cwd);
    this.root = repositoryRoot(this.places.cwd) ?? this.places.cwd;
  }

  of(filePath: string): string {
    return relativePath(this.root, this.places.ofFile(filePath));
  }
}

/** Each diagnostic, with its path and the paths in its message relative to the repository. */
export function* inRepository(reports: FileReport[], cwd: string): Iterable<Diagnostic & { path: string }> {
  const paths = new RepositoryPaths(cwd);
  for (const { filePath, diagnostics } of reports) {
    for (const diagnostic of diagnostics) {
      const message = diagnostic.finding ? messageOf(diagnostic.finding, filePath, paths.root) : diagnostic.message;
      yield { ...diagnostic, message, path: paths.of(filePath) };
    }
  }
}
