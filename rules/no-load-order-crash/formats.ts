import { dirname, join } from 'node:path';
import { foldersUpFrom, rangeOf, scriptsOf, textIfAny } from '../../src/project/manifests.js';
import { isJavaScript } from '../../src/project/parse.js';
import type { Project } from '../../src/project/project.js';
import * as ts from '../../src/project/typescript.js';

/** How a file runs, which decides what an early read of its exports does. */
export type Format =
  /** An ES module in Node: the read throws. */
  | 'native'
  /** An ES module for a bundler, which a test runner may compile to CommonJS instead. */
  | 'bundled'
  /** `import` and `export` are compiled to CommonJS: the read gives `undefined`. */
  | 'compiled'
  /** Likewise, and `let`, `const` and `class` become `var`. */
  | 'lowered'
  | 'commonjs';

export const throwsOnEarlyRead = (format: Format): boolean => format === 'native' || format === 'bundled';

const BABEL = [
  '@babel/core',
  '@babel/cli',
  '@babel/register',
  '@babel/node',
  'babel-core',
  'babel-cli',
  'babel-register',
  'gulp-babel',
  'babelify',
];
const RUNS_BABEL = /\bbabel(?:-node)?\s/;

export function formatOf(
  { disk, manifests }: Project,
  path: string,
  tree: ts.SourceFile,
  options: ts.CompilerOptions,
): Format {
  const isModuleSyntax = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement) ||
    !!(statement as ts.HasModifiers).modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  const assignsExports = tree.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals);
  if (assignsExports || !tree.statements.some(isModuleSyntax)) return 'commonjs';
  if (/\.m[jt]s$/.test(path)) return 'native';

  const folders = [...foldersUpFrom(dirname(path))];
  const swc = folders.map((folder) => textIfAny(disk, join(folder, '.swcrc'))).find(Boolean);
  if (swc && /"type"\s*:\s*"commonjs"/.test(swc)) return 'compiled';
  const around = folders.map((folder) => manifests.in(folder)).filter((manifest) => !!manifest);
  const isInModulePackage = around[0]?.type === 'module' && !path.endsWith('.cts');
  const has = (name: string): boolean => around.some((manifest) => rangeOf(manifest, name));
  const runsBabel =
    has('react-native') || around.some((manifest) => scriptsOf(manifest).some((script) => RUNS_BABEL.test(script)));
  if (runsBabel && !isInModulePackage) return 'lowered';
  if (isJavaScript(tree)) return isInModulePackage ? 'native' : BABEL.some(has) ? 'lowered' : 'bundled';
  const { module, target = ts.ScriptTarget.Latest, noEmit } = options;
  if (target < ts.ScriptTarget.ES2015 && !noEmit) return 'lowered';
  const emitsModules =
    module !== undefined &&
    ((module >= ts.ModuleKind.ES2015 && module <= ts.ModuleKind.ESNext) || module === ts.ModuleKind.Preserve);
  if (isInModulePackage) return module === ts.ModuleKind.CommonJS ? 'compiled' : 'native';
  return emitsModules && !path.endsWith('.cts') ? 'bundled' : 'compiled';
}
