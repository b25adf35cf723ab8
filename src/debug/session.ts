import type * as ts from '../project/typescript.js';
import { UserError } from '../system/user-error.js';
import { outlineOf } from '../model/syntax/outline.js';
import { Disk } from '../project/disk.js';
import { FileSession, Project } from '../project/project.js';
import { withSession } from '../project/session.js';

/** Lets `ask` put questions to the model about a file, or about `text` as if it stood there. */
export function askModel<T>(path: string, text: string | undefined, ask: (file: ts.SourceFile) => T): T {
  const project = new Project(new Disk());
  const source = text === undefined ? project.sources.fromDisk(path) : project.sources.fromText(path, text);
  const { tree, failure } = source;
  if (!tree) throw new UserError(`${path}: ${failure.message}`);
  return withSession(new FileSession(project, path, source), () => {
    outlineOf(tree);
    return ask(tree);
  });
}

export const lineOf = (node: ts.Node): number =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
