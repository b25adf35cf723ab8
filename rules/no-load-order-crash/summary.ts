import { hasModifier } from '../../src/model/syntax/nodes.js';
import { outlineOf } from '../../src/model/syntax/outline.js';
import { isComponent } from '../../src/project/component.js';
import type { ImportForm } from '../../src/project/import-scan.js';
import { isJavaScript } from '../../src/project/parse.js';
import * as ts from '../../src/project/typescript.js';
import { importedNames, isAmbient, keepsAllImports, type Uses, usesOfImports } from './erased-imports.js';
import type { Format } from './formats.js';
import { momentOf } from './load-time.js';

/** An import, a re-export or a `require` of the project's own code. */
export interface Load {
  importer: string;
  /** Nothing if it could not be resolved, or its name is computed. */
  target: string | undefined;
  form: ImportForm;
  /** Where its node starts. */
  pos: number;
  line: number;
  column: number;
  endColumn: number;
  code: string;
  /** `later` is in a function that the file does not call as it loads. */
  when: 'always' | 'maybe' | 'later';
  uses: Uses;
  /** Whether it names only types, and is kept all the same. */
  isForTypes?: boolean;
}

export type ExportKind = 'type' | 'constEnum' | 'enum' | 'class' | 'value';

export type Export =
  /** `export default 1 + 1` has no variable. */
  | { kind: ExportKind; variable: string | undefined }
  /** A re-export. `load` is nothing for a package, and the name is `*` for `export * as a`. */
  | { kind: 'forwarded'; load: Load | undefined; name: string };

/** What is kept of a file once its tree is gone. */
export interface Summary {
  format: Format;
  options: ts.CompilerOptions;
  /** In the order that they run. */
  loads: Load[];
  exports: Map<string, Export>;
  /** Each `export * from`. */
  stars: Load[];
  hasExports: boolean;
  /** Whether it calls `jest.mock` or the like, so that an import may not load its file. */
  replacesModules: boolean;
}

/** Where a specifier leads. Nothing for a package or an asset, and no `target` for what may be the project's own code. */
export type Locate = (specifier: string, form: ImportForm) => { target: string | undefined } | undefined;

const LONGEST_CODE = 120;
const MOCKS = /\b(?:jest|vi|mock)\s*\.\s*(?:mock|doMock|module|unstable_mockModule)\s*\(/;

export function summarise(
  path: string,
  tree: ts.SourceFile,
  format: Format,
  options: ts.CompilerOptions,
  locate: Locate,
): Summary {
  const { calls, calleeNames } = outlineOf(tree);
  const summary: Summary = {
    format,
    options,
    loads: [],
    exports: new Map(),
    stars: [],
    hasExports: format === 'commonjs' && /\bexports\b|^export\b/m.test(tree.text),
    replacesModules: MOCKS.test(tree.text),
  };
  const order = new Map<Load, number>();
  const add = (
    node: ts.Node,
    specifier: ts.Node | undefined,
    form: ImportForm,
    position: number,
    when: Load['when'] = 'always',
  ): Load | undefined => {
    const found = specifier && ts.isStringLiteralLike(specifier) ? locate(specifier.text, form) : { target: undefined };
    if (!found) return undefined;
    const load: Load = { importer: path, ...found, form, pos: node.pos, ...lineOf(node, tree), when, uses: true };
    order.set(load, position);
    return load;
  };

  // Only TypeScript leaves an import where it stands when it compiles it to a `require`.
  const hoists = isJavaScript(tree) || format === 'native' || format === 'bundled';
  const declared = new Map<ts.Statement, Load | undefined>();
  for (const statement of tree.statements) {
    const position = hoists ? -1 : statement.pos;
    if (ts.isImportDeclaration(statement) && statement.importClause?.phaseModifier === undefined) {
      declared.set(statement, add(statement, statement.moduleSpecifier, 'import', position));
    } else if (ts.isExportDeclaration(statement) && statement.moduleSpecifier && !statement.isTypeOnly) {
      declared.set(statement, add(statement, statement.moduleSpecifier, 'import', position));
    } else if (
      ts.isImportEqualsDeclaration(statement) &&
      ts.isExternalModuleReference(statement.moduleReference) &&
      !statement.isTypeOnly
    ) {
      add(statement, statement.moduleReference.expression, 'require', statement.pos);
    }
  }
  calls.forEach((call, index) => {
    const callee = call.expression;
    const isDynamic = callee.kind === ts.SyntaxKind.ImportKeyword;
    const isRequire = calleeNames[index] === 'require' && ts.isIdentifier(callee);
    const isGlob =
      ts.isPropertyAccessExpression(callee) &&
      /^(?:glob|context)/.test(callee.name.text) &&
      /^(?:import\.meta|require)$/.test(callee.expression.getText());
    if (!isDynamic && !isRequire && !isGlob) return;
    const moment = momentOf(call);
    const when = !moment ? 'later' : moment.isCertain ? 'always' : 'maybe';
    add(
      call,
      isGlob ? undefined : call.arguments[0],
      isDynamic ? 'dynamic' : 'require',
      moment?.position ?? Infinity,
      when,
    );
  });
  summary.loads = [...order.keys()].sort((a, b) => order.get(a)! - order.get(b)! || 0);

  // A component's template may use what its script does not.
  if (!isJavaScript(tree) && !isComponent(path)) noteUses(tree, declared, options);
  if (format !== 'commonjs') noteExports(tree, declared, summary);
  if (isComponent(path)) summary.exports.set('default', { kind: 'value', variable: undefined });
  summary.hasExports ||= summary.exports.size + summary.stars.length > 0;
  return summary;
}

function lineOf(node: ts.Node, tree: ts.SourceFile): Pick<Load, 'line' | 'column' | 'endColumn' | 'code'> {
  const start = node.getStart(tree);
  const written = tree.text.slice(start, node.end);
  const { line, character } = tree.getLineAndCharacterOfPosition(start);
  const code = written.replace(/\s+/g, ' ');
  const half = LONGEST_CODE / 2;
  const short = code.length > LONGEST_CODE ? `${code.slice(0, half)}…${code.slice(-half)}` : code;
  // The copy lets go of the file's text, which a slice of it would hold on to.
  return {
    line: line + 1,
    column: character + 1,
    endColumn: character + 1 + /.*/.exec(written)![0].length,
    code: Buffer.from(short).toString(),
  };
}

function noteUses(
  tree: ts.SourceFile,
  declared: Map<ts.Statement, Load | undefined>,
  options: ts.CompilerOptions,
): void {
  const imports = [...declared.keys()]
    .filter(ts.isImportDeclaration)
    .filter((each) => each.importClause && declared.get(each));
  const keepsAll = keepsAllImports(options);
  for (const [statement, uses] of usesOfImports(tree, imports, options)) {
    const load = declared.get(statement)!;
    if (keepsAll) load.isForTypes = uses !== true && uses.length === 0;
    else load.uses = uses;
  }
  for (const [statement, load] of keepsAll ? [] : declared) {
    const clause = ts.isExportDeclaration(statement) && statement.exportClause;
    if (!load || !clause || !ts.isNamedExports(clause)) continue;
    const values = clause.elements.filter(({ isTypeOnly }) => !isTypeOnly);
    load.uses = values.map((element) => ({ name: (element.propertyName ?? element.name).text, as: 'export' }));
  }
}

function noteExports(
  tree: ts.SourceFile,
  declared: Map<ts.Statement, Load | undefined>,
  { exports, stars }: Summary,
): void {
  const locals = new Map<string, Export>();
  for (const statement of tree.statements) {
    if (ts.isImportDeclaration(statement)) {
      for (const [local, name] of declared.has(statement) ? importedNames(statement) : []) {
        locals.set(local.text, { kind: 'forwarded', load: declared.get(statement), name });
      }
    }
    const kind = kindOf(statement);
    const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
    const names = namesDeclaredBy(statement);
    if (isDefault && names.length === 0) exports.set('default', { kind, variable: undefined });
    for (const variable of names) {
      // A value may share its name with a type or a namespace.
      if ((locals.get(variable)?.kind ?? 'type') === 'type') locals.set(variable, { kind, variable });
      if (hasModifier(statement, ts.SyntaxKind.ExportKeyword))
        exports.set(isDefault ? 'default' : variable, locals.get(variable)!);
    }
  }
  const type: Export = { kind: 'type', variable: undefined };
  for (const statement of tree.statements) {
    const load = declared.get(statement);
    if (ts.isExportAssignment(statement)) {
      const { kind = 'value' } = (ts.isIdentifier(statement.expression) && locals.get(statement.expression.text)) || {};
      exports.set('default', { kind: kind === 'forwarded' ? 'value' : kind, variable: undefined });
    }
    if (!ts.isExportDeclaration(statement)) continue;
    const { exportClause: clause, moduleSpecifier } = statement;
    if (!clause) stars.push(...(load ? [load] : []));
    else if (ts.isNamespaceExport(clause)) exports.set(clause.name.text, { kind: 'forwarded', load, name: '*' });
    for (const element of clause && ts.isNamedExports(clause) ? clause.elements : []) {
      const name = (element.propertyName ?? element.name).text;
      const value: Export | undefined = moduleSpecifier ? { kind: 'forwarded', load, name } : locals.get(name);
      exports.set(element.name.text, statement.isTypeOnly || element.isTypeOnly ? type : (value ?? type));
    }
  }
}

function kindOf(statement: ts.Statement): ExportKind {
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement) || isAmbient(statement))
    return 'type';
  if (ts.isModuleDeclaration(statement)) {
    const inner = statement.body && ts.isModuleBlock(statement.body) ? statement.body.statements : undefined;
    return inner?.every((each) => kindOf(each) === 'type') ? 'type' : 'value';
  }
  if (ts.isEnumDeclaration(statement)) return hasModifier(statement, ts.SyntaxKind.ConstKeyword) ? 'constEnum' : 'enum';
  return ts.isClassDeclaration(statement) ? 'class' : 'value';
}

function namesDeclaredBy(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesDeclaredBy);
  const { name } = node as ts.NamedDeclaration;
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
    return (name.elements as readonly ts.Node[]).flatMap(namesDeclaredBy);
  }
  return name && ts.isIdentifier(name) ? [name.text] : [];
}
