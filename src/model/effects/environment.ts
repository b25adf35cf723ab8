import { isBuiltin } from 'node:module';
import * as ts from '../../project/typescript.js';
import { nameDoes } from '../platform/calls.js';
import { testPackages } from '../platform/conventions.js';
import { diskModules } from '../platform/node.js';
import { browserNames, isComponentFile, pageLibraries } from '../platform/web.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { descendants, isFunction, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingOf } from '../syntax/scope.js';

const importsOf = (file: ts.SourceFile): string[] =>
  file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text);

/** Whether a file deals in paths, so that what it waits for is most likely the disk. */
export const worksOnDisk = (file: ts.SourceFile): boolean => importsOf(file).some((name) => diskModules.has(name));

/** Whether a file shows that it runs in a browser, where code is loaded over the network. */
export const runsInBrowser = perFile((file): boolean => {
  const imports = importsOf(file);
  if (imports.some(isBuiltin)) return false;
  const showsBrowser = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.JsxAttributes ||
    (ts.isIdentifier(node) && browserNames.has(node.text) && isGlobalAt(node));
  return (
    isComponentFile(file.fileName) ||
    imports.some((name) => pageLibraries.has(name)) ||
    [...descendants(file)].some(showsBrowser)
  );
});

function isGlobalAt(name: ts.Identifier): boolean {
  return (name.parent as ts.NamedDeclaration).name !== name && !bindingOf(name).declaration;
}

/** Whether a file declares tests, or helps them. They run one after another, and end with a failure. */
export const isTestFile = perFile(
  (file): boolean =>
    importsOf(file).some((name) => testPackages.has(name)) ||
    bodyOf(file).calls.some(({ expression, arguments: args }) => {
      const name = lastNameOf(accessOf(expression)?.object ?? expression);
      return nameDoes(name, 'declaresTest') && args.some((argument) => isFunction(unwrap(argument)));
    }),
);
