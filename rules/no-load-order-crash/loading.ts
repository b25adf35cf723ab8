// Loads modules and reads their exports, as Node and the compilers' output do.
import { exportsOf } from '../../src/model/modules/exports.js';
import { quote } from '../../src/model/syntax/names.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import { type Binding, bindingNamed, bindingOf } from '../../src/model/syntax/scope.js';
import { isComponent } from '../../src/project/component.js';
import { isJavaScript } from '../../src/project/parse.js';
import * as ts from '../../src/project/typescript.js';
import { functionOf } from './calls.js';
import { closureOf } from './cycles.js';
import { isAmbient } from './erased-imports.js';
import { throwsOnEarlyRead } from './formats.js';
import { readMember } from './members.js';
import type { Origin } from './modules.js';
import type { Run } from './run.js';
import { execute } from './statements.js';
import type { Load } from './summary.js';
import { deferred, type EarlyRead, type Frame, type Module, nothing, thingIn, unknown, type Value } from './values.js';

export function runModule(run: Run, module: Module): void {
  const { during, doubt, calls, site } = run;
  const { summary, tree, frame, path } = module;
  run.enter();
  if (run.cycle.has(path)) run.during = path;
  run.calls = 0;
  module.state = 'loading';
  frame.doubt = doubt;
  if (isJavaScript(tree) || throwsOnEarlyRead(summary.format) || isComponent(path)) {
    for (const load of summary.loads) if (load.form === 'import') perform(run, module, load);
  }
  // Most of a component's script runs when it is rendered.
  if (isComponent(path)) module.defaultValue = unknown;
  else for (const statement of tree.statements) execute(run, statement, frame);
  module.state = 'loaded';
  Object.assign(run, { during, doubt, calls, site });
  run.depth--;
}

/** Carries out an import or a `require`, and gives what a `require` would. */
export function perform(run: Run, importer: Module, load: Load): Value {
  const { target } = load;
  const isOfCycle = run.cycle.has(importer.path);
  let value = unknown;
  if (!target) run.isOrderInDoubt ||= isOfCycle && run.modules.isKept(load);
  else if (!run.cycle.has(target)) {
    if (isOfCycle) run.outsiders.add(target);
    value = deferred(() => exportsOfOutsider(run, target));
  } else if (run.modules.isKept(load)) {
    const module = run.moduleAt(target)!;
    if (module.state === 'waiting') {
      run.isOrderInDoubt ||= run.doubt > 0;
      const { trail } = run;
      run.trail = { load, outer: trail };
      runModule(run, module);
      run.trail = trail;
    }
    value = required(run, module, load, importer);
  }
  importer.loaded.set(load, { value, time: run.steps++ });
  return value;
}

function required(run: Run, module: Module, load: Load, importer: Module): Value {
  if (module.summary.format !== 'commonjs') return { kind: 'namespace', module };
  run.noteRead(module.path);
  const exports = thingIn(module.exports);
  if (module.state === 'loaded' || !exports || module === importer) return module.exports;
  const early = run.earlyRead({
    name: 'module.exports',
    at: importer.tree,
    owner: module,
    declaration: () => exportsOf(module.tree).whole?.parent,
    through: load,
    isCopy: true,
    wasTooEarly: () => thingIn(module.exports) !== exports,
  });
  return { kind: 'unfinished', exports, early };
}

function outsiderAt(run: Run, path: string): Module | undefined {
  const module = run.moduleAt(path);
  if (module?.state === 'waiting') {
    // It ran long before, under none of the present conditions.
    const { doubt, catchers, isOrderInDoubt } = run;
    Object.assign(run, { doubt: 0, catchers: 1 });
    runModule(run, module);
    Object.assign(run, { doubt, catchers, isOrderInDoubt });
  }
  return module;
}

function exportsOfOutsider(run: Run, path: string): Value {
  const module = outsiderAt(run, path);
  return !module ? unknown : module.summary.format === 'commonjs' ? module.exports : { kind: 'namespace', module };
}

/** Whether a module outside the cycle may have been loaded by now, by the cycle or by what it has imported. */
function mayHaveLoaded(run: Run, path: string): boolean {
  if (run.outsiders.has(path)) return true;
  const { modules, outsiders, cycle } = run;
  const reached = closureOf(outsiders, (each) => modules.mayImport(each).filter((next) => !cycle.has(next)));
  run.steps += reached.size;
  for (const each of reached) outsiders.add(each);
  return outsiders.has(path);
}

/** The name that the variable of an import is exported under, or `*`. */
const exportedNameOf = (declaration: ts.Node): string =>
  ts.isImportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : ts.isImportClause(declaration)
      ? 'default'
      : '*';

/** What a variable imports from a module of the cycle, if that is where it comes from. */
export function importBehind(
  run: Run,
  local: ts.Identifier,
  importer: Module,
): { load: Load; target: string; name: string } | undefined {
  const { declaration } = bindingOf(local);
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  const load = statement && run.loadAt(importer, statement);
  if (!declaration || !load?.target || !run.cycle.has(load.target)) return undefined;
  return ts.isImportSpecifier(declaration) && declaration.isTypeOnly
    ? undefined
    : { load, target: load.target, name: exportedNameOf(declaration) };
}

export function readImport(run: Run, declaration: ts.Node, importer: Module, at: ts.Node): Value {
  const load = run.loadAt(importer, ts.findAncestor(declaration, ts.isImportDeclaration)!);
  const target = load?.target;
  if (!target) return unknown;
  const name = exportedNameOf(declaration);
  const done = importer.loaded.get(load);
  if (done && !run.cycle.has(target)) return outsiderExport(run, target, name, at);
  if (!run.modules.isKept(load)) return unknown;
  const module = run.moduleAt(target);
  if (module?.summary.format === 'commonjs') return done ? fromCommonJs(run, done.value, name, at) : unknown;
  if (!module || (!done && !throwsOnEarlyRead(importer.summary.format) && importer.state !== 'loading')) return unknown;
  if (done || throwsOnEarlyRead(importer.summary.format)) return readExport(run, module, name, at, load);
  // Compiled, the read is of a variable that the `require` has yet to set. Only a hoisted function comes here so early.
  if (importer.path === run.during) return unknown;
  const declarationOf = (): ts.Node => declaration;
  run.crash('uninitialised', run.earlyRead({ name: quote(at), at, owner: importer, declaration: declarationOf }));
  return unknown;
}

function fromCommonJs(run: Run, exports: Value, name: string, at: ts.Node): Value {
  const isWhole = name === '*' || (name === 'default' && !thingIn(exports)?.members.has('default'));
  return isWhole ? exports : readMember(run, exports, name, at);
}

function outsiderExport(run: Run, path: string, name: string, at: ts.Node): Value {
  const force = (): Value => {
    const origin = run.modules.originOf(path, name);
    const owner = run.cycle.has(origin.path) ? undefined : outsiderAt(run, origin.path);
    if (!owner) return unknown;
    if (owner.summary.format === 'commonjs') return fromCommonJs(run, owner.exports, origin.name, at);
    return origin.name === '*' ? { kind: 'namespace', module: owner } : (valueOf(run, owner, origin) ?? unknown);
  };
  return deferred(force);
}

export function readExport(run: Run, module: Module, name: string, at: ts.Node, through?: Load): Value {
  if (name === '*') return { kind: 'namespace', module };
  if (!run.cycle.has(module.path) && module.state !== 'waiting') return outsiderExport(run, module.path, name, at);
  const origin = run.modules.originOf(module.path, name);
  const { declared, hops } = origin;
  if (declared?.kind === 'type' || declared?.kind === 'constEnum') return unknown;
  const passed = [module.path, ...hops.map(({ load }) => load.target!)].filter((path) => run.cycle.has(path));
  for (const path of passed) run.noteRead(path);
  const read = { name: quote(at), at, through };

  const unset = hopNotYetMade(run, origin);
  if (unset && declared) {
    const barrel = run.moduleAt(unset.importer)!;
    const declaration = (): ts.Node | undefined => barrel.tree.statements.find(({ pos }) => pos === unset.pos);
    return undefinedFor(run, run.earlyRead({ ...read, owner: barrel, declaration }));
  }
  const isOutside = !run.cycle.has(origin.path);
  const hasLoaded = (path: string): boolean => run.opened.get(path)?.state === 'loaded';
  if (isOutside && (passed.every(hasLoaded) || mayHaveLoaded(run, origin.path))) {
    return outsiderExport(run, origin.path, origin.name, at);
  }
  const owner = run.moduleAt(origin.path);
  if (owner?.summary.format === 'commonjs' || !owner) return unknown;
  if (origin.name === '*') return { kind: 'namespace', module: owner };
  if (!declared || declared.kind === 'forwarded') return unknown;
  const value = valueOf(run, owner, origin);
  if (value) return value;
  const declaration = declarationOf(owner, origin);
  if (!declaration || owner.state === 'loaded' || owner.path === run.during) return unknown;
  const early = run.earlyRead({
    ...read,
    owner,
    declaration: () => declaration,
    waitsFor: passed.at(-1) ?? run.during,
  });
  return tooEarly(run, early, declaration, throwsOnEarlyRead(owner.summary.format));
}

/** Compiled to CommonJS, a re-export is made when its statement runs, and `export *` takes only the names that are there by then. */
function hopNotYetMade(run: Run, { hops }: Origin): Load | undefined {
  let deadline = Infinity;
  for (const { load, isStar, name } of hops) {
    const barrel = run.cycle.has(load.importer) ? run.moduleAt(load.importer)! : undefined;
    if (!barrel || throwsOnEarlyRead(barrel.summary.format)) return undefined;
    const time = barrel.loaded.get(load)?.time;
    if (time === undefined ? barrel.state === 'loading' : isStar && time > deadline) return load;
    deadline = isStar && name !== 'default' ? (time ?? Infinity) : Infinity;
  }
  return undefined;
}

function bindingOfExport({ tree }: Module, { declared }: Origin): Binding | undefined {
  return declared && declared.kind !== 'forwarded' && declared.variable
    ? bindingNamed(declared.variable, tree)
    : undefined;
}

function declarationOf(owner: Module, origin: Origin): ts.Node | undefined {
  const isDefault = (statement: ts.Statement): boolean =>
    ts.isExportAssignment(statement) ||
    !!(statement as ts.HasModifiers).modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword);
  return bindingOfExport(owner, origin)?.declaration ?? owner.tree.statements.find(isDefault);
}

/** Nothing if it is not set yet. */
function valueOf(run: Run, owner: Module, origin: Origin): Value | undefined {
  const binding = bindingOfExport(owner, origin);
  if (binding) return storedIn(run, owner.frame, binding);
  const declaration = origin.declared && origin.name === 'default' && declarationOf(owner, origin);
  if (declaration && isFunction(declaration)) owner.defaultValue ??= functionOf(run, declaration, owner.frame);
  return declaration || isComponent(owner.path) ? owner.defaultValue : unknown;
}

/** A function that is declared has its value before any code runs. */
export function storedIn(run: Run, frame: Frame, binding: Binding): Value | undefined {
  const { declaration } = binding;
  if (
    !frame.variables.has(binding) &&
    declaration &&
    ts.isFunctionDeclaration(declaration) &&
    isFunction(declaration)
  ) {
    frame.variables.set(binding, { ...functionOf(run, declaration, frame), doubt: frame.doubt });
  }
  return frame.variables.get(binding);
}

/** A module's own variable that is not set, in a function that another module calls while this one is loading. */
export function readUnset(run: Run, owner: Module, { declaration }: Binding, at: ts.Node): Value {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  if (!declaration || !statement || isAmbient(statement)) return unknown;
  const isBare = isVar(declaration) && ts.isVariableDeclaration(declaration) && !declaration.initializer;
  if (isBare) return nothing;
  if (owner.state === 'loaded' || owner.path === run.during || statement.parent !== owner.tree) return unknown;
  if (!run.cycle.has(owner.path) && owner.state === 'loading') return unknown;
  const { format, exports } = owner.summary;
  const isOnExports =
    format === 'compiled' &&
    ts.isVariableStatement(statement) &&
    exports.has(quote(at)) &&
    !!statement.modifiers?.length;
  const waitsFor = run.cycle.has(owner.path) ? owner.path : run.during;
  const early = run.earlyRead({ name: quote(at), at, owner, declaration: () => declaration, waitsFor });
  return tooEarly(run, early, declaration, format !== 'lowered' && !isOnExports);
}

/** `var a`, and what TypeScript compiles to one. */
function isVar(declaration: ts.Node): boolean {
  if (ts.isEnumDeclaration(declaration) || ts.isModuleDeclaration(declaration)) return true;
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);
}

function tooEarly(run: Run, early: EarlyRead, declaration: ts.Node, throws: boolean): Value {
  if (
    ts.isEnumDeclaration(declaration) &&
    declaration.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ConstKeyword)
  )
    return unknown;
  if (throws && !isVar(declaration)) {
    run.crash('uninitialised', early);
    return early.owner.summary.format === 'bundled' ? { ...nothing, early } : unknown;
  }
  return ts.isVariableDeclaration(declaration) && !declaration.initializer ? nothing : undefinedFor(run, early);
}

function undefinedFor(run: Run, early: EarlyRead): Value {
  if (!isTested(early.at)) run.crash('passedOn', early);
  return { ...nothing, early };
}

/** Whether the code expects that the value may be missing: `if (a)`, `a?.b`, `a ?? b`, `typeof a`, `a === undefined`. */
export function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isTested(parent);
  if (ts.isBinaryExpression(parent)) {
    const operator = ts.tokenToString(parent.operatorToken.kind)!;
    if (/^(?:&&|\|\||\?\?)/.test(operator)) return parent.left === node || isTested(parent);
    return (
      /^[!=]==?$/.test(operator) &&
      [parent.left, parent.right].some((side) => /^(?:null|undefined|void 0)$/.test(side.getText()))
    );
  }
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  const { expression, condition, questionDotToken } = parent as Partial<ts.CallExpression & { condition: ts.Node }>;
  return (
    condition === node ||
    (expression === node && (!!questionDotToken || ts.isIfStatement(parent) || ts.isTypeOfExpression(parent)))
  );
}
