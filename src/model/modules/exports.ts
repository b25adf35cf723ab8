import { perSession, recall } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { isHelper } from '../platform/compiler-helpers.js';
import { accessOf, keyOf, lastNameOf } from '../syntax/names.js';
import { hasModifier, isFunction, isNullish, isPlainAssignment, unwrap } from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { bindingNamed } from '../syntax/scope.js';
import {
  callsGlobalThat,
  type Definition,
  definitionOf,
  definitionOfVariable,
  isOwnExports,
  memberOf,
  moduleAt,
} from './definitions.js';

type Lookup = () => Definition | undefined;

/** Each entry is followed only when it is asked for, so a barrel costs one file. */
interface Exports {
  named: Map<string, Lookup>;
  /** `export * from`, and its CommonJS forms. */
  spread: Lookup[];
  /** `module.exports = …` or `export = …`. */
  whole?: ts.Expression;
}

function addModuleSyntax(statement: ts.Statement, exports: Exports): void {
  const { named } = exports;
  const local = (name: string): Lookup => {
    return () => definitionOfVariable(bindingNamed(name, statement.parent));
  };
  if (ts.isExportAssignment(statement)) {
    if (statement.isExportEquals) exports.whole = statement.expression;
    else named.set('default', () => definitionOf(statement.expression));
  } else if (ts.isExportDeclaration(statement)) {
    const { exportClause: clause, moduleSpecifier: specifier } = statement;
    const source = (): ts.SourceFile | undefined => specifier && moduleAt(specifier, 'import');
    if (!clause) exports.spread.push(source);
    else if (ts.isNamespaceExport(clause)) named.set(clause.name.text, source);
    else {
      for (const element of clause.elements) {
        const original = (element.propertyName ?? element.name).text;
        named.set(element.name.text, specifier ? () => memberIn(source(), original) : local(original));
      }
    }
  } else if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
    named.set('default', () => statement);
  } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    for (const { name } of declarations as readonly ts.NamedDeclaration[]) {
      if (name && ts.isIdentifier(name)) named.set(name.text, local(name.text));
    }
  }
}

function memberIn(owner: Definition | undefined, key: string): Definition | undefined {
  return owner && memberOf(owner, key);
}

function resultOfGetter(getter: ts.Node | undefined): Definition | undefined {
  const fn = getter && ts.isPropertyAssignment(getter) ? unwrap(getter.initializer) : getter;
  const result = fn && isFunction(fn) ? bodyOf(fn).results[0] : undefined;
  return result && definitionOf(result);
}

function addObject(object: ts.ObjectLiteralExpression, exports: Exports, holdsGetters: boolean): void {
  for (const property of object.properties) {
    if (ts.isSpreadAssignment(property)) exports.spread.push(() => definitionOf(property.expression));
    else {
      const key = keyOf(property.name);
      const isGetter = holdsGetters || ts.isGetAccessor(property);
      exports.named.set(key, () => (isGetter ? resultOfGetter(property) : memberOf(object, key)));
    }
  }
}

function addCommonJsCall(call: ts.CallExpression, exports: Exports): void {
  const [first, second, third] = call.arguments.map(unwrap);
  if (!first || !second) return;
  const helper = lastNameOf(call.expression);
  if (isHelper(helper, 'exportsAllOfFirst')) exports.spread.push(() => definitionOf(first));
  else if (isHelper(helper, 'exportsAllOfSecond')) {
    exports.spread.push(() => definitionOf(second));
  } else if (isHelper(helper, 'exportsGetters') && ts.isObjectLiteralExpression(second)) {
    addObject(second, exports, true);
  } else if (isOwnExports(first) && callsGlobalThat(call, 'merges')) {
    exports.spread.push(...call.arguments.slice(1).map((source) => () => definitionOf(source)));
  } else if (isOwnExports(first) && ts.isStringLiteralLike(second) && third && ts.isObjectLiteralExpression(third)) {
    const getter = third.properties.find(({ name }) => name && keyOf(name) === 'get');
    exports.named.set(second.text, () => (getter ? resultOfGetter(getter) : memberOf(third, 'value')));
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
    if (name !== undefined && !isNullish(value)) exports.named.set(name, () => definitionOf(value));
  }
  for (const call of bodyOf(file).calls) addCommonJsCall(call, exports);
}

const exportsOf = perFile((file) => {
  const exports: Exports = { named: new Map(), spread: [] };
  for (const statement of file.statements) addModuleSyntax(statement, exports);
  if (!exports.named.size) addCommonJs(file, exports);
  return exports;
});

/** What `require` gives, where that is one thing rather than a table of exports. */
export function wholeExportOf(file: ts.SourceFile): Definition | undefined {
  const { whole } = exportsOf(file);
  if (!whole || ts.isObjectLiteralExpression(unwrap(whole))) return undefined;
  const definition = definitionOf(whole);
  return definition && ts.isCallExpression(definition) && exportsOf(file).named.size ? undefined : definition;
}

const lookUpsIn = perSession<ts.SourceFile, Map<string, Definition | undefined>>(() => new Map(), undefined as never);

export function exportOf(file: ts.SourceFile, name: string): Definition | undefined {
  return recall(lookUpsIn(file), name, () => lookUp(file, name), undefined);
}

function lookUp(file: ts.SourceFile, name: string): Definition | undefined {
  const { named, spread, whole } = exportsOf(file);
  const own = named.get(name);
  if (own) return own();
  if (name === 'default') return wholeExportOf(file) ?? (whole || named.size ? file : undefined);
  const inWhole = memberIn(wholeExportOf(file), name);
  if (inWhole) return inWhole;
  for (const source of spread) {
    const definition = memberIn(source(), name);
    if (definition) return definition;
  }
  return undefined;
}
