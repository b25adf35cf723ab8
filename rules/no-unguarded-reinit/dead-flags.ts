import { lineageOf } from '../../src/model/classes/lineage.js';
import { isDecorated } from '../../src/model/classes/members.js';
import { classAround, routineOf } from '../../src/model/classes/routines.js';
import { moduleObjectAt } from '../../src/model/lifetime/lifetimes.js';
import { isComponentFile } from '../../src/model/platform/web.js';
import { isMarkedPrivate, isMarkedReadonly } from '../../src/model/syntax/annotations.js';
import { accessOf, keyOf, lastNameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  hasModifier,
  isInLoop,
  isNullish,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { addTo, bodyOf } from '../../src/model/syntax/outline.js';
import { perFile } from '../../src/model/syntax/per-file.js';
import { accessesNamed, bindingOf, referencesTo, writesTo } from '../../src/model/syntax/scope.js';
import { type Event, wayTo } from '../../src/model/trace/events.js';
import { traceRoutine } from '../../src/model/trace/traces.js';
import { isNothing } from '../../src/model/trace/values.js';
import { currentSession, perSession, recall } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { exits } from './conditions.js';
import { isNamedAsDone } from './names.js';
import { contentAt, onceMade, singleOf } from './singles.js';
import { isBlank, stepBy } from './steps.js';

const Kind = ts.SyntaxKind;

/** A guard that can't hold: `if (this.started) return`, where nothing ever makes `started` true. */
export interface DeadFlag {
  /** The flag, where it is tested. */
  flag: ts.Expression;
  guard: ts.IfStatement;
  /** The first step that it was meant to guard. */
  step: Event;
  /** The declaration that makes it anew on each call, or the assignment that sets the instance's flag for the class's. */
  misplaced?: ts.Node;
  /** The value that it starts with. */
  initial?: ts.Expression;
}

type Facts = Pick<DeadFlag, 'misplaced' | 'initial'> & { isPublic?: boolean };

const isOff = (value: ts.Expression): boolean => unwrap(value).kind === Kind.FalseKeyword || isNullish(value);

/** The `x` of `if (x) return;` or of `if (!x) { … }`, and the code that runs only while it is off. */
export function flagOf(guard: ts.IfStatement): { flag: ts.Expression; covers: (node: ts.Node) => boolean } | undefined {
  let flag = unwrap(guard.expression);
  let isOn = true;
  if (ts.isPrefixUnaryExpression(flag) && flag.operator === Kind.ExclamationToken)
    [flag, isOn] = [unwrap(flag.operand), false];
  else if (ts.isBinaryExpression(flag) && /^===?$/.test(ts.tokenToString(flag.operatorToken.kind)!)) {
    if (flag.right.kind !== Kind.TrueKeyword && flag.right.kind !== Kind.FalseKeyword) return undefined;
    [flag, isOn] = [unwrap(flag.left), flag.right.kind === Kind.TrueKeyword];
  }
  if (guard.elseStatement || !(ts.isIdentifier(flag) || ts.isPropertyAccessExpression(flag))) return undefined;
  if (isOn !== exits(guard.thenStatement)) return undefined;
  return {
    flag,
    covers: (node) =>
      isOn ? node.pos >= guard.end && contains(guard.parent, node) : contains(guard.thenStatement, node),
  };
}

const setsOn = (mention: ts.Node): boolean => {
  const write = assignmentTo(mention);
  const user = userOf(mention);
  return write
    ? !isOff(write.right)
    : ts.isPostfixUnaryExpression(user) || ts.isPropertyAssignment(user) || ts.isArrayLiteralExpression(user);
};

function deadVariable(name: ts.Identifier, fn: FunctionNode): Facts | undefined {
  const binding = bindingOf(name);
  const { declaration, file } = binding;
  if (
    !declaration ||
    !ts.isVariableDeclaration(declaration) ||
    !ts.isVariableStatement(declaration.parent.parent) ||
    hasModifier(declaration.parent.parent, Kind.DeclareKeyword) ||
    (declaration.initializer && !isOff(declaration.initializer)) ||
    declaration.parent.flags & ts.NodeFlags.Const
  )
    return undefined;
  // A component's markup may set it. A constant, or a variable that nothing assigns, may be a switch for debugging.
  if (binding.owner === fn) {
    const uses = referencesTo(binding).filter((use) => use !== name);
    const isTooLate = (use: ts.Node): boolean => use.pos > name.pos && enclosingFunction(use) === fn && setsOn(use);
    return uses.length && uses.every(isTooLate) && !isInLoop(name) ? { misplaced: declaration } : undefined;
  }
  if (isComponentFile(file.fileName) || writesTo(binding).some((write) => !assignmentTo(write) || setsOn(write)))
    return undefined;
  const isHandle =
    declaration.initializer?.kind !== Kind.FalseKeyword && !!(declaration.parent.flags & ts.NodeFlags.Let);
  return isNamedAsDone(name.text) || isHandle ? { initial: declaration.initializer } : undefined;
}

/** Whether `object`, at its place in a class, is the class and not an instance. */
function isOnClass(object: ts.Expression): boolean {
  return isThis(object)
    ? isStatic(thisScopeOf(object) ?? object)
    : lastNameOf(object) === classAround(thisScopeOf(object))?.name || lastNameOf(object) === 'constructor';
}

const settersIn = perFile(() => new Map<string, ts.PropertyAccessExpression[]>());

/** The strings of a file and the keys of its object literals, by their text. */
const keysIn = perFile((file) => {
  const keys = new Map<string, ts.Node[]>();
  for (const node of descendants(file)) {
    if (ts.isStringLiteralLike(node)) addTo(keys, node.text, node);
    else if (ts.isObjectLiteralExpression(node))
      for (const each of node.properties) if (each.name) addTo(keys, keyOf(each.name), each);
  }
  return keys;
});

/** For a property that is never set: the write that misses it, if there is one. */
function deadProperty({ expression: object, name }: ts.PropertyAccessExpression): Facts | undefined {
  const around = classAround(thisScopeOf(object));
  const onClass = !!around && isOnClass(object);
  const isOwn = isThis(object) || onClass;
  // `if (!client.connected) client.connect()` tests the flag from outside.
  const cls = isOwn ? around : isNamedAsDone(name.text) ? singleOf(contentAt(object))?.cls : undefined;
  if (!isOwn && (!cls || accessesNamed(object.getSourceFile(), name.text).some(setsOn))) return undefined;
  const file = (cls?.node ?? object).getSourceFile();
  const sets = recall(settersIn(file), name.text, () => accessesNamed(file, name.text).filter(setsOn), []);
  const isMisplaced = ({ expression }: ts.PropertyAccessExpression): boolean =>
    !!cls &&
    classAround(thisScopeOf(expression)) === cls &&
    (isThis(expression) || isOnClass(expression)) &&
    isOnClass(expression) !== onClass;
  if (!sets.every(isMisplaced)) return undefined;
  const literal = cls ? undefined : moduleObjectAt(object);
  const member = cls?.members.find(({ key, isStatic: isOfClass }) => key === keyOf(name) && isOfClass === onClass);
  const property = literal?.properties.find((each) => each.name && keyOf(each.name) === name.text);
  const declaration = member?.node ?? property;
  const value = member?.value ?? (property && ts.isPropertyAssignment(property) ? property.initializer : undefined);
  if (!cls && !literal) return undefined;
  if (
    declaration &&
    (ts.isParameter(declaration) ||
      isDecorated(declaration) ||
      isMarkedReadonly(declaration) ||
      member?.fn ||
      (value ? !isOff(value) : !member))
  )
    return undefined;
  const isHidden = ts.isPrivateIdentifier(name) || (!!declaration && isMarkedPrivate(declaration));
  const isCleared = accessesNamed(file, name.text).some(
    (use) => assignmentTo(use) && !ts.findAncestor(use, ts.isConstructorDeclaration),
  );
  // `timer = null`, which is meant to keep what the guarded code starts.
  const isHandle = !!value && isNullish(value);
  if (!(isHidden && (value ?? isCleared)) && !isHandle && !isNamedAsDone(name.text)) return undefined;
  if (ts.isPrivateIdentifier(name)) return { misplaced: sets[0], initial: value };
  // `Object.assign(this, { ready: true })`, `this[key] = …`, `set('ready', true)`
  const isNamedOtherwise = keysIn(file)
    .get(name.text)
    ?.some((node) => node !== property);
  if (isNamedOtherwise || (!isHidden && /\bthis\[|assign\(\s*this\b/.test((cls?.node ?? literal!).getText())))
    return undefined;
  if (
    !isHidden &&
    ((cls && lineageOf(cls).foreign?.foreign === 'unknown') || (cls && !declaration && lineageOf(cls).foreign))
  )
    return undefined;
  return { misplaced: sets[0], initial: value, isPublic: !isHidden };
}

/** Whether another file of the project may set a property of this name. */
function isSetElsewhere(name: string, own: ts.SourceFile): boolean {
  const setting = new RegExp(`\\b${name.replaceAll('$', '\\$')}['"\\]]*\\s*([|?]*=(?!=)|:|\\(\\))(?!\\s*false\\b)`);
  return currentSession()
    .filesMentioning(name)
    .some((file) => file.text() !== own.text && setting.test(file.text()));
}

/** The first thing that the guarded code sets up. */
function firstStepIn(fn: FunctionNode, covers: (node: ts.Node) => boolean, isDone: boolean): Event | undefined {
  const trace = traceRoutine(routineOf(fn), onceMade);
  return trace.events.find((event) => {
    if (!covers(wayTo(event)[0]!)) return false;
    if (event.kind === 'write' && event.how === 'add') return true;
    const step = stepBy(event, trace);
    if (step?.kind === 'write')
      return step.values.some((value) => isBlank(value) && (isDone ? !isNothing(value) : value.kind === 'instance'));
    return !!step && (isDone || (step.kind !== 'entry' && step.kind !== 'timeout'));
  });
}

export const deadFlagsIn = perSession((fn: FunctionNode) => [...findDeadFlags(fn)], []);

/** `if (this.ready) warn();`, which lacks its `return`, in a function that goes on to set the flag. */
export function openGuardIn(fn: FunctionNode, step: ts.Node): ts.IfStatement | undefined {
  const isSetHere = (flag: ts.Node): boolean =>
    bodyOf(fn).assignments.some(
      ({ left, right }) => right.kind === Kind.TrueKeyword && left.getText() === flag.getText(),
    );
  return bodyOf(fn)
    .conditions.filter(isSetHere)
    .map(({ parent }) => parent)
    .filter(ts.isIfStatement)
    .find((guard) => guard.end <= step.pos && !guard.elseStatement && !exits(guard.thenStatement));
}

function* findDeadFlags(fn: FunctionNode): Generator<DeadFlag> {
  for (const { parent: guard } of bodyOf(fn).conditions) {
    const tested = ts.isIfStatement(guard) ? flagOf(guard) : undefined;
    if (!tested || !ts.isIfStatement(guard)) continue;
    const { flag, covers } = tested;
    const dead = ts.isIdentifier(flag)
      ? deadVariable(flag, fn)
      : deadProperty(accessOf(flag)!.node as ts.PropertyAccessExpression);
    const step = dead && enclosingFunction(guard) === fn && firstStepIn(fn, covers, isNamedAsDone(lastNameOf(flag)!));
    if (step && !(dead.isPublic && isSetElsewhere(lastNameOf(flag)!, fn.getSourceFile())))
      yield { flag, guard, step, ...dead };
  }
}
