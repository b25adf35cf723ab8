import * as ts from '../../project/typescript.js';
import { isHelper } from '../platform/compiler-helpers.js';
import { accessOf, keyOf, lastNameOf } from '../syntax/names.js';
import { hasModifier, isFunction, isNullish, isPlainAssignment, unwrap } from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { callsGlobalThat, isOwnExports } from './aliases.js';

/** Where an export's value is to be looked for. */
export type Exported =
  /** `export default value`, `exports.name = value` */
  | { kind: 'value'; value: ts.Expression | undefined }
  /** `export const name = …`, `export { name }` */
  | { kind: 'variable'; name: string }
  /** `export default class {}` */
  | { kind: 'declaration'; node: ts.Statement }
  /** `export { name } from '…'` or, with no name, `export * from '…'` */
  | { kind: 'module'; specifier: ts.Expression; name?: string }
  /** `module.exports = { name }` */
  | { kind: 'member'; object: ts.ObjectLiteralExpression; name: string };

const byValue = (value: ts.Expression | undefined): Exported => ({ kind: 'value', value });

/** `get name() { return value; }`, `name: () => value` */
function byGetter(getter: ts.Node): Exported {
  const fn = ts.isPropertyAssignment(getter) ? unwrap(getter.initializer) : getter;
  return byValue(isFunction(fn) ? bodyOf(fn).results[0] : undefined);
}

/** Each entry is followed only when it is asked for, so a barrel costs one file. */
interface Exports {
  named: Map<string, Exported>;
  /** `export * from`, and its CommonJS forms. */
  spread: Exported[];
  /** `module.exports = …` or `export = …`. */
  whole?: ts.Expression;
}

function addModuleSyntax(statement: ts.Statement, exports: Exports): void {
  const { named } = exports;
  const local = (name: string): Exported => ({ kind: 'variable', name });
  if (ts.isExportAssignment(statement)) {
    if (statement.isExportEquals) exports.whole = statement.expression;
    else named.set('default', byValue(statement.expression));
  } else if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause, moduleSpecifier: specifier } = statement;
    if (!clause) exports.spread.push({ kind: 'module', specifier: specifier! });
    else if (ts.isNamespaceExport(clause)) named.set(clause.name.text, { kind: 'module', specifier: specifier! });
    else {
      for (const element of clause.elements) {
        const original = (element.propertyName ?? element.name).text;
        named.set(element.name.text, specifier ? { kind: 'module', specifier, name: original } : local(original));
      }
    }
  } else if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
    named.set('default', { kind: 'declaration', node: statement });
  } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    for (const { name } of declarations as readonly ts.NamedDeclaration[]) {
      if (name && ts.isIdentifier(name)) named.set(name.text, local(name.text));
    }
  }
}

function addObject(object: ts.ObjectLiteralExpression, exports: Exports, holdsGetters: boolean): void {
  for (const property of object.properties) {
    if (ts.isSpreadAssignment(property)) exports.spread.push(byValue(property.expression));
    else {
      const key = keyOf(property.name);
      const isGetter = holdsGetters || ts.isGetAccessor(property);
      exports.named.set(key, isGetter ? byGetter(property) : { kind: 'member', object, name: key });
    }
  }
}

function addCommonJsCall(call: ts.CallExpression, exports: Exports): void {
  const [first, second, third] = call.arguments.map(unwrap);
  if (!first || !second) return;
  const helper = lastNameOf(call.expression);
  if (isHelper(helper, 'exportsAllOfFirst')) exports.spread.push(byValue(first));
  else if (isHelper(helper, 'exportsAllOfSecond')) {
    exports.spread.push(byValue(second));
  } else if (isHelper(helper, 'exportsGetters') && ts.isObjectLiteralExpression(second)) {
    addObject(second, exports, true);
  } else if (isOwnExports(first) && callsGlobalThat(call, 'merges')) {
    exports.spread.push(...call.arguments.slice(1).map(byValue));
  } else if (isOwnExports(first) && ts.isStringLiteralLike(second) && third && ts.isObjectLiteralExpression(third)) {
    const getter = third.properties.find(({ name }) => name && keyOf(name) === 'get');
    exports.named.set(second.text, getter ? byGetter(getter) : { kind: 'member', object: third, name: 'value' });
  }
}

function addCommonJs(file: ts.SourceFile, exports: Exports): void {
  const { memberWrites } = outlineOf(file);
  for (const write of memberWrites.get('module') ?? []) {
    if (!isOwnExports(unwrap(write.left))) continue;
    exports.whole = write.right;
    const value = unwrap(write.right);
    if (ts.isObjectLiteralExpression(value)) addObject(value, exports, false);
  }
  for (const write of memberWrites.get('exports') ?? []) {
    const { name } = accessOf(write.left)!;
    let value = write.right;
    while (isPlainAssignment(value)) value = value.right;
    // Compilers first set every export to `void 0`.
    if (name !== undefined && !isNullish(value)) exports.named.set(name, byValue(value));
  }
  for (const call of bodyOf(file).calls) addCommonJsCall(call, exports);
}

export const exportsOf = perFile((file) => {
  const exports: Exports = { named: new Map(), spread: [] };
  for (const statement of file.statements) addModuleSyntax(statement, exports);
  if (!exports.named.size) addCommonJs(file, exports);
  return exports;
});
