import type { Aliases } from './aliases.js';
import { componentScripts, isComponent } from './component.js';
import { Disk } from './disk.js';
import { textIfAny } from './manifests.js';
import { Project } from './project.js';
import type { Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';

export interface UnfollowedImport {
  filePath: string;
  line: number;
  specifier: string;
}

/**
 * The imports that may be of the project's own code, and lead to no file. Rules follow only the imports that they need,
 * so this is a pass of its own over all of them.
 */
export function unfollowedImports(files: { filePath: string; alias?: Aliases; text?: string }[]): UnfollowedImport[] {
  const { disk, resolver, tsconfigs } = new Project(new Disk({ digests: false }));
  return files.flatMap(({ filePath, alias, text = textIfAny(disk, filePath) ?? '' }) => {
    const path = disk.realPath(filePath);
    const configOf = (): Tsconfig | undefined => tsconfigs.configFor(path, new Set());
    const isUnfollowed = (specifier: string): boolean =>
      !resolver.resolve(path, specifier, 'import', configOf, alias) &&
      !resolver.resolve(path, specifier, 'require', configOf, alias) &&
      resolver.mayBeOwn(path, specifier, configOf, alias);
    const scripts = isComponent(path) ? componentScripts(path, text).map(({ code }) => code) : [text];
    // TypeScript takes Closure's `goog.require('a.b')` for an import too.
    const isMethodCall = (pos: number): boolean => text.endsWith('.require(', pos);
    return scripts
      .flatMap((code) => ts.preProcessFile(code, true, true).importedFiles)
      .filter(({ fileName, pos }) => !isMethodCall(pos) && isUnfollowed(fileName))
      .map(({ fileName, pos }) => ({
        filePath,
        line: text.slice(0, pos).split(/\r\n?|\n/).length,
        specifier: fileName,
      }));
  });
}
