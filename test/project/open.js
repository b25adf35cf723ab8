import { Disk } from '../../dist/src/project/disk.js';
import { FileSession, Project } from '../../dist/src/project/project.js';

export function open(folder, name) {
  const shared = new Project(new Disk());
  const source = shared.sources.fromDisk(folder.path(name));
  return { session: new FileSession(shared, folder.path(name), source), tree: source.tree };
}

/** The name of the file that an import in a new, empty `importer` leads to. */
export function resolved(folder, importer, specifier, kind = 'import') {
  const { session, tree } = open(folder.write({ [importer]: '' }), importer);
  const imported = session.importedFile(tree, specifier, kind);
  return imported && folder.name(imported.fileName);
}

export const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
export const options = (compilerOptions, rest) => ({ compilerOptions, ...rest });
