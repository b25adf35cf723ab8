import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf, subclassesIn } from '../../src/model/classes/classes.js';
import { inherits, selfAndBases } from '../../src/model/classes/lineage.js';
import type { Routine } from '../../src/model/classes/routines.js';
import { ownBuildingCodeOf } from '../../src/model/construction/building-code.js';
import { methodCallOn, nameOf } from '../../src/model/syntax/names.js';
import { isCallee, parametersOf, thisScopeOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { accessesNamed, namesDestructuredAs } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { treesMentioning } from '../../src/rule-kit/project-uses.js';
import { nodesReachedFrom } from '../../src/rule-kit/reach.js';
import { isTypeScript, replace } from '../../src/rule-kit/text-edits.js';

/** `rows.map(User.fromRow)` or `const { fromRow } = User`, after which the method has no `this`. */
function isDetachedIn(file: ts.SourceFile, name: string): boolean {
  const isLoose = (access: ts.Node): boolean => !isCallee(access) && methodCallOn(access)?.name !== 'bind';
  return accessesNamed(file, name).some(isLoose) || namesDestructuredAs(file, name).length > 0;
}

/** Whether a class is built from the same arguments as its base: it has no constructor, or hands them on as they come. */
function takesBasesArguments({ constructorNode }: ClassInfo): boolean {
  if (!constructorNode) return true;
  const call = bodyOf(constructorNode).calls.find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
  const names = parametersOf(constructorNode).map((each) => (each.dotDotDotToken ? '...' : '') + each.name.getText());
  return call?.arguments.map((argument) => argument.getText()).join() === names.join();
}

/**
 * Turns a method's `new Base()` into `new this()` or `new this.constructor()`. Right where the method is always called
 * on its class or instance, and each subclass in sight takes the base's arguments and does not call it while it is built.
 */
export function buildReceiver(
  creation: ts.NewExpression,
  { role, fn, cls }: Routine,
  file: ts.SourceFile,
): Suggestion[] | undefined {
  const named = creation.expression;
  const [base, name] = [classOf(named), nameOf(fn)];
  if (creation.getSourceFile() !== file || thisScopeOf(creation) !== fn || !base || !cls || !name) return undefined;
  const files = treesMentioning(cls.name, file);
  const below = files
    .flatMap(subclassesIn)
    .filter((each) => inherits(each, cls))
    .flatMap((each) => [...selfAndBases(each)].filter((level) => !inherits(base, level)));
  // After `Base.prototype = {…}`, `this.constructor` is `Object`.
  const knowsOwnClass = role === 'static' || ts.isClassLike(base.node);
  if (!knowsOwnClass || !below.every(takesBasesArguments)) return undefined;
  const isDetached = files.some((each) => isDetachedIn(each, name));
  if ((nodesReachedFrom(below.flatMap(ownBuildingCodeOf))?.includes(fn) ?? true) || isDetached) return undefined;
  const own = isTypeScript(fn) ? `(this.constructor as typeof ${named.getText()})` : 'this.constructor';
  return [{ description: "Build the receiver's own class", edits: [replace(named, role === 'static' ? 'this' : own)] }];
}
