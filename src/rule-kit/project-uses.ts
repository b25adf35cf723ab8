import { accessesNamed, bindingNamed, bindingOf, referencesTo } from '../model/syntax/scope.js';
import { outlineOf } from '../model/syntax/outline.js';
import { currentSession } from '../project/session.js';
import * as ts from '../project/typescript.js';

const MOST_FILES = 30;

/** The trees of the project's files that have a name in them, starting with `home`. Of very many, the first. */
export function treesMentioning(name: string, home: ts.SourceFile): ts.SourceFile[] {
  const files = currentSession().filesMentioning(name).slice(0, MOST_FILES);
  const trees = [...new Set([home, ...files.flatMap((file) => file.tree() ?? [])])];
  trees.forEach(outlineOf);
  return trees;
}

/** Each `….name` in a file, and each use of a top-level `name`, also where it is imported under another. */
export function usesOfName(file: ts.SourceFile, name: string): ts.Expression[] {
  const renamed = file.statements
    .filter(ts.isImportDeclaration)
    .flatMap(({ importClause }) => {
      const named = importClause?.namedBindings;
      return named && ts.isNamedImports(named) ? named.elements : [];
    })
    .filter(({ propertyName }) => propertyName?.text === name);
  const variables = [bindingNamed(name, file), ...renamed.map((each) => bindingOf(each.name))];
  return [...accessesNamed(file, name), ...variables.flatMap(referencesTo)];
}
