import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { classAround } from '../classes/routines.js';
import { globalNameOf } from '../modules/aliases.js';
import { globalDoes } from '../platform/calls.js';
import { isNamedAsCheckOf } from '../platform/name-hints.js';
import { declaredTypeOfPlace, valuesStoredIn } from '../slots/contents.js';
import { declaredResultOf, declaredTypeOf } from '../syntax/annotations.js';
import { calleeNameOf, keyOf, nameOf } from '../syntax/names.js';
import { isNullish, isStatic, isThis, thisScopeOf, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { showsFalsy } from '../trace/conditions.js';
import { type EventOf, framesOf, type Trace } from '../trace/events.js';
import { asClass, asFunction, builtInOf, classOfInstance } from '../trace/identify.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import type { TraceOptions } from '../trace/tracer.js';
import { traceConstruction } from '../trace/traces.js';
import { alternatives, type Computed, mayBe, type Place, type Value } from '../trace/values.js';
import { OwnMakers } from './own-makers.js';
import { prototypeChangesIn } from './prototype-grants.js';

const LONGEST_ALIAS_CHAIN = 4;

/** What an object literal of the trace is written with for a key. */
function entryOf(object: Value, key: string | undefined): Value | undefined {
  if (object.kind !== 'fresh' || !ts.isObjectLiteralExpression(object.node)) return undefined;
  return object.parts[object.node.properties.findIndex(({ name }) => name && keyOf(name) === key)];
}

/** Shows, where it can, that a value in a class's construction is an instance of that class or of a subclass. */
export class OwnInstances {
  private readonly makers: OwnMakers;

  constructor(
    private readonly cls: ClassInfo,
    private readonly trace: Trace,
  ) {
    this.makers = new OwnMakers(cls, trace);
  }

  includes(value: Value): boolean {
    if (value.id === this.trace.self.id || this.isGivenPrototype(value) || this.isFromBase(value)) return true;
    switch (value.kind) {
      case 'instance':
        return !!value.maker && this.makers.has(value.maker);
      case 'argument':
        return this.makers.hasType(declaredTypeOf(value.parameter)) || this.isVouchedFor(value);
      case 'stored':
        return this.makers.hasClass(classOfInstance(value)) || this.isOwnSlot(value.place);
      case 'computed':
        return this.isOwnResult(value);
      default:
        return false;
    }
  }

  /** Whether an expression is a variable that is declared to hold the class. */
  isDeclaredVariable(expression: ts.Expression): boolean {
    const declaration = ts.isIdentifier(expression) ? bindingOf(expression).declaration : undefined;
    return !!declaration && ts.isVariableDeclaration(declaration) && this.makers.hasType(declaredTypeOf(declaration));
  }

  /** Whether a call that gave this value is declared to return the class. */
  isDeclaredResult(value: Value): boolean {
    return this.trace.all('call').some(({ result, callee }) => {
      const fn = mayBe(result, value) ? asFunction(callee) : undefined;
      return fn && this.makers.hasType(declaredResultOf(fn.node));
    });
  }

  /** `if (Big.isBig(value)) return value`, or the same with a plain function `isBig`. */
  private isVouchedFor(value: Value): boolean {
    return this.trace.all('call').some(({ name, receiver, args, frame, result }) => {
      if (frame.caller || !result || !mayBe(args[0], value) || !isNamedAsCheckOf(name, this.cls.name)) return false;
      const isOwnCheck = !receiver || (receiver.kind === 'class' && this.makers.hasClass(receiver.cls));
      const isReturnedOnFailure = this.trace.returns.some(
        (returned) => mayBe(returned.value, value) && returned.guards.some((guard) => showsFalsy(guard, result)),
      );
      return isOwnCheck && !isReturnedOnFailure;
    });
  }

  /** What a base constructor gives back is that constructor's doing. */
  private isFromBase(value: Value): boolean {
    return this.trace.all('call').some(({ frame, callee, receiver, result }) => {
      const isGivenByOwnCall = !frame.caller && mayBe(result, value) && mayBe(receiver, this.trace.self);
      return isGivenByOwnCall && !!asClass(callee)?.members.length;
    });
  }

  private isOwnResult(value: Computed): boolean {
    if (value.operator === 'pop' || value.operator === 'shift') {
      const removal = this.trace.all('write').find(({ node }) => node === value.node);
      return !!removal && this.isOwnSlot(removal.place);
    }
    const { global, args = [], callee } = value.call ?? {};
    // A function that calls itself gives what its other returns give, and those are judged for themselves.
    const fn = callee && asFunction(callee);
    const call = fn && this.trace.all('call').find(({ result }) => result === value);
    if (call && framesOf(call).some(({ node }) => node === fn.node)) return true;
    return globalDoes(global, 'constructs') && args.length > 0 && this.makers.has(args[2] ?? args[0]!);
  }

  private isOwnSlot(place: Place): boolean {
    if (this.isFilledByConstruction(place) || this.makers.hasType(declaredTypeOfPlace(place))) return true;
    const values = namedPlaceOf(place) ? valuesStoredIn(place).filter((value) => !isNullish(value)) : [];
    return values.some((value) => this.isOwnExpression(value, 0));
  }

  private isFilledByConstruction(place: Place): boolean {
    const isInstance = (value: Value): boolean => {
      const target = builtInOf(value) === 'Proxy' ? value.parts[0]! : value;
      return target.kind !== 'stored' && target.kind !== 'computed' && this.includes(target);
    };
    const contentBy = ({ place: { slot }, value }: EventOf<'write'>): Value | undefined => {
      if (slot === place.slot) return value;
      return slot === place.holder?.slot ? entryOf(value, place.name) : undefined;
    };
    const contents = place.slot ? this.trace.all('write').flatMap((write) => contentBy(write) ?? []) : [];
    return contents.some((content) => alternatives(content).some(isInstance));
  }

  private isOwnExpression(expression: ts.Expression, depth: number): boolean {
    const node = unwrap(expression);
    if (depth > LONGEST_ALIAS_CHAIN) return false;
    const scope = thisScopeOf(node);
    if (isThis(node)) return !!scope && !isStatic(scope) && this.makers.hasClass(classAround(scope));
    if (ts.isBinaryExpression(node)) return this.isOwnExpression(node.right, depth + 1);
    if (ts.isNewExpression(node)) {
      const [target] = node.arguments ?? [];
      if (target && globalNameOf(node.expression) === 'WeakRef') return this.isOwnExpression(target, depth + 1);
      return this.makers.hasClass(classOf(node.expression));
    }
    if (!ts.isIdentifier(node)) return false;
    const binding = bindingOf(node);
    const { declaration } = binding;
    // What a class's own static takes in is one of its instances coming back, as in a pool.
    if (declaration && ts.isParameter(declaration)) {
      if (this.isGivenInstances(declaration)) return true;
      const { type, parent } = declaration;
      if (!type) return parent !== this.cls.constructorNode && this.makers.hasClass(classAround(parent));
    }
    if (declaration && this.makers.hasType(declaredTypeOf(declaration))) return true;
    return valuesGivenTo(binding).some((value) => this.isOwnExpression(value, depth + 1));
  }

  /** The `item` of another object's `release(item)`, where a method of the class calls `pool.release(this)`. */
  private isGivenInstances(parameter: ts.ParameterDeclaration): boolean {
    const [name, position] = [nameOf(parameter.parent), parameter.parent.parameters.indexOf(parameter)];
    const passesThis = (call: ts.CallExpression): boolean =>
      calleeNameOf(call) === name && position < call.arguments.length && isThis(call.arguments[position]!);
    return !!name && this.cls.members.some(({ fn, isStatic }) => fn && !isStatic && bodyOf(fn).calls.some(passesThis));
  }

  private isGivenPrototype(value: Value): boolean {
    const isCreated = value.kind === 'fresh' && ts.isCallExpression(value.node);
    if (this.makers.hasPrototype(isCreated ? value.parts[0] : entryOf(value, '__proto__'))) return true;
    return prototypeChangesIn(this.trace).some(
      ({ object, prototype }) => mayBe(object, value) && this.makers.hasPrototype(prototype),
    );
  }
}

const DEEPEST_HELPER = 5;
const followingHelpers: TraceOptions = { helpers: (_, depth) => depth < DEEPEST_HELPER, imports: true };

/** The construction of a class whose constructor returns a value, with the helpers that may give it followed. */
export const returningConstructionOf = perSession((cls: ClassInfo) => {
  if (!cls.constructorNode || !bodyOf(cls.constructorNode).results.length) return undefined;
  const trace = traceConstruction(cls, followingHelpers, true);
  return { trace, own: new OwnInstances(cls, trace) };
}, undefined);
