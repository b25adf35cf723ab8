import { outlineOf } from '../../dist/src/model/syntax/outline.js';
import { Disk } from '../../dist/src/project/disk.js';
import { FileSession, Project } from '../../dist/src/project/project.js';
import { withSession } from '../../dist/src/project/session.js';

/** Lets `ask` put questions to the model about a file, or about `text` as if it stood there. */
export function askModel(path, text, ask) {
  const project = new Project(new Disk());
  const source = text === undefined ? project.sources.fromDisk(path) : project.sources.fromText(path, text);
  if (!source.tree) throw new Error(`${path}: ${source.failure.message}`);
  return withSession(new FileSession(project, path, source), () => {
    outlineOf(source.tree);
    return ask(source.tree);
  });
}

export const lineOf = (node) => node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
