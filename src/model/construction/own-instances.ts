import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { type ClassInfo, classOf } from '../classes/classes.js';
import { ownerOfPrototype } from '../classes/function-constructors.js';
import { inherits, lineageOf } from '../classes/lineage.js';
import { prototypeUsesIn } from '../classes/members.js';
import { classAround } from '../classes/routines.js';
import { entriesOf } from '../modules/containers.js';
import { definitionOf, onlyValueOf } from '../modules/definitions.js';
import { declaredTypeOfPlace, valuesStoredIn } from '../slots/contents.js';
import { declaredResultOf, type DeclaredType, declaredTypeOf } from '../syntax/annotations.js';
import { accessOf } from '../syntax/names.js';
import {
  assignmentTo,
  isAssignment,
  isNullish,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { showsFalsy } from '../trace/conditions.js';
import { type EventOf, framesOf, type Trace } from '../trace/events.js';
import { asClass, asFunction, builtInOf, classOfInstance, definitionOfValue } from '../trace/identify.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { resolved, traceConstruction } from '../trace/traces.js';
import { alternatives, chainOf, isNothing, mayBe, type Place, type Value } from '../trace/values.js';
import { classOfType, isPrimitive, kindOfType, variantsOf } from '../types/declared-types.js';

/** Shows, where it can, that a value in a class's construction is an instance of that class or of a subclass. */
export class OwnInstances {
  constructor(
    private readonly cls: ClassInfo,
    private readonly trace: Trace,
  ) {}

  includes(value: Value): boolean {
    if (value.id === this.trace.self.id || this.isGivenPrototype(value) || this.isFromBase(value)) return true;
    switch (value.kind) {
      case 'instance':
        return !!value.maker && this.isOwnMaker(value.maker);
      case 'argument':
        return this.isOwnType(declaredTypeOf(value.parameter)) || this.isVouchedFor(value);
      case 'stored':
        return this.isOwn(classOfInstance(value)) || this.isOwnSlot(value.place);
      case 'computed':
        return this.isOwnResult(value);
      default:
        return false;
    }
  }

  /** `if (Big.isBig(value)) return value`, or the same with a plain function `isBig`. */
  private isVouchedFor(value: Value): boolean {
    return this.trace.all('call').some(({ name, receiver, args, frame, result }) => {
      const isOwnCheck =
        name === `is${this.cls.name}` && (!receiver || (receiver.kind === 'class' && this.isOwn(receiver.cls)));
      const isReturnedOnFailure = (returned: EventOf<'return'>): boolean =>
        mayBe(returned.value, value) && returned.guards.some((guard) => showsFalsy(guard, result!));
      return (
        isOwnCheck &&
        !frame.caller &&
        mayBe(args[0], value) &&
        !!result &&
        !this.trace.returns.some(isReturnedOnFailure)
      );
    });
  }

  /** What a base constructor gives back is that constructor's doing. */
  private isFromBase(value: Value): boolean {
    return this.trace.all('call').some(({ frame, callee, receiver, result }) => {
      return (
        !frame.caller && mayBe(result, value) && mayBe(receiver, this.trace.self) && !!asClass(callee)?.members.length
      );
    });
  }

  /** Whether an expression is a variable that is declared to hold the class. */
  isDeclaredVariable(expression: ts.Expression): boolean {
    const declaration = ts.isIdentifier(expression) ? bindingOf(expression).declaration : undefined;
    return !!declaration && ts.isVariableDeclaration(declaration) && this.isOwnType(declaredTypeOf(declaration));
  }

  /** Whether a call that gave this value is declared to return the class. */
  isDeclaredResult(value: Value): boolean {
    return this.trace.all('call').some(({ result, callee }) => {
      const fn = result && mayBe(result, value) ? asFunction(callee) : undefined;
      return fn && this.isOwnType(declaredResultOf(fn.node));
    });
  }

  private isOwn(other: ClassInfo | undefined): boolean {
    return !!other && (other.node === this.cls.node || inherits(other, this.cls));
  }

  private isOwnType(type: DeclaredType | undefined): boolean {
    const objects = (type ? variantsOf(type) : []).filter((variant) => !isPrimitive(kindOfType(variant)));
    return objects.length > 0 && objects.every((each) => ts.isThisTypeNode(each.node) || this.isOwn(classOfType(each)));
  }

  private isOwnResult(value: Value & { kind: 'computed' }): boolean {
    if (value.operator === 'pop' || value.operator === 'shift') {
      const removal = this.trace.all('write').find(({ node }) => node === value.node);
      return !!removal && this.isOwnSlot(removal.place);
    }
    const { global, args = [], callee } = value.call ?? {};
    // A function that calls itself gives what its other returns give, and those are judged for themselves.
    const fn = callee && asFunction(callee);
    const call = fn && this.trace.all('call').find(({ result }) => result === value);
    if (call && framesOf(call).some(({ node }) => node === fn.node)) return true;
    return global === 'Reflect.construct' && args.length > 0 && this.isOwnMaker(args[2] ?? args[0]!);
  }

  private isOwnMaker(maker: Value): boolean {
    const isRetyped = this.trace
      .all('write')
      .some(
        ({ place, target, value }) =>
          place.name === 'prototype' && !!target && mayBe(maker, target) && this.isOwnPrototype(value),
      );
    // A class that is looked up in one of this class's own statics is one of its registered subclasses.
    const isOwnStatic = (part: Value): boolean =>
      part.kind === 'stored' && part.place.object?.kind === 'class' && this.isOwn(part.place.object.cls);
    const isLookedUp = (option: Value): boolean =>
      isNothing(option) ||
      (option.kind === 'stored' && chainOf(option.place).some(({ object }) => !!object && isOwnStatic(object))) ||
      (option.kind === 'computed' && !!option.call?.args.some(isOwnStatic));
    return (
      isRetyped ||
      this.takesPrototypeOf(maker) ||
      alternatives(maker).every(isLookedUp) ||
      alternatives(resolved(maker)).every((option) => {
        if (isNothing(option)) return true;
        const made = asClass(option);
        if (made) return this.isOwn(made) || this.sharesPrototypeWith(made);
        return option.kind === 'stored' && this.isTableOfSubclasses(option.place);
      })
    );
  }

  /** `space.C = function () { return new Original(); }; space.C.prototype = Original.prototype` */
  private takesPrototypeOf(maker: Value): boolean {
    const variable = maker.kind === 'stored' ? maker.place.variable : undefined;
    const uses = prototypeUsesIn(this.cls.node.getSourceFile()).get(this.cls.node) ?? [];
    return uses.some((use) => {
      const source = ownerOfPrototype(assignmentTo(use)?.right);
      return !!source && ts.isIdentifier(source) && bindingOf(source) === variable;
    });
  }

  /** `Other.prototype = C.prototype` */
  private sharesPrototypeWith(other: ClassInfo): boolean {
    const uses = prototypeUsesIn(other.node.getSourceFile()).get(this.cls.node) ?? [];
    return uses.some((use) => {
      let user = userOf(use);
      while (isAssignment(user) && isAssignment(userOf(user))) user = userOf(user);
      return isAssignment(user) && !ts.isClassLike(other.node) && lineageOf(other).depth === 0;
    });
  }

  /** `new kinds[kind]()` */
  private isTableOfSubclasses(place: Place): boolean {
    const entries = entriesOf(place.object && definitionOfValue(place.object));
    const stored = valuesStoredIn(place);
    // What is registered from outside is taken to be what the table is for.
    const isRegistered = (entry: ts.Expression): boolean => {
      const declaration = ts.isIdentifier(entry) ? bindingOf(entry).declaration : undefined;
      return isThis(entry) || (!!declaration && ts.isParameter(declaration));
    };
    const all = [...entries, ...stored];
    return all.length > 0 && all.every((entry) => entry && (this.isOwn(classOf(entry)) || isRegistered(entry)));
  }

  private isOwnSlot(place: Place): boolean {
    const isInstance = (value: Value): boolean =>
      alternatives(value).some((option) => {
        const target = builtInOf(option) === 'Proxy' ? option.parts[0]! : option;
        return target.kind !== 'stored' && target.kind !== 'computed' && this.includes(target);
      });
    const fills = ({ place: { slot }, value }: EventOf<'write'>): boolean => {
      if (slot === place.slot) return isInstance(value);
      const entry =
        slot === place.holder?.slot &&
        value.kind === 'fresh' &&
        ts.isObjectLiteralExpression(value.node) &&
        value.node.properties;
      return (
        !!entry && entry.some(({ name }, index) => name?.getText() === place.name && isInstance(value.parts[index]!))
      );
    };
    if (place.slot && this.trace.all('write').some(fills)) return true;
    if (this.isOwnType(declaredTypeOfPlace(place))) return true;
    const values = namedPlaceOf(place) ? valuesStoredIn(place).filter((value) => !isNullish(value)) : [];
    return values.some((value) => this.isOwnExpression(value, 0));
  }

  private isOwnExpression(expression: ts.Expression, depth: number): boolean {
    const node = unwrap(expression);
    if (depth > 4) return false;
    const scope = thisScopeOf(node);
    if (isThis(node)) return !!scope && !isStatic(scope) && this.isOwn(classAround(scope));
    if (ts.isBinaryExpression(node)) return this.isOwnExpression(node.right, depth + 1);
    if (ts.isNewExpression(node)) {
      const [target] = node.arguments ?? [];
      if (node.expression.getText() === 'WeakRef' && target) return this.isOwnExpression(target, depth + 1);
      return this.isOwn(classOf(node.expression));
    }
    if (!ts.isIdentifier(node)) return false;
    const binding = bindingOf(node);
    const { declaration } = binding;
    // What a class's own static takes in is one of its instances coming back, as in a pool.
    if (declaration && ts.isParameter(declaration) && !declaration.type)
      return this.isOwn(classAround(declaration.parent));
    if (declaration && this.isOwnType(declaredTypeOf(declaration))) return true;
    return valuesGivenTo(binding).some((value) => this.isOwnExpression(value, depth + 1));
  }

  private isOwnPrototype(value: Value | undefined): boolean {
    if (!value) return false;
    if (value.id === this.trace.self.id) return true;
    if (value.kind === 'either') return value.options.some((option) => this.isOwnPrototype(option));
    if (value.kind === 'computed')
      return /getPrototypeOf$/.test(value.call?.global ?? '') && mayBe(value.call!.args[0], this.trace.self);
    if (value.kind !== 'stored' && value.kind !== 'literal') return false;
    const place = value.kind === 'stored' ? value.place : value.vacancy;
    if (place?.name === '__proto__') return mayBe(place.object, this.trace.self);
    if (place?.name === 'prototype') return !!place.object && this.isOwnMaker(place.object);
    const alias = place?.variable && onlyValueOf(place.variable);
    const access = alias && accessOf(isAssignment(alias) ? alias.left : alias);
    return access?.name === 'prototype' && definitionOf(access.object) === this.cls.node;
  }

  private isGivenPrototype(value: Value): boolean {
    if (value.kind === 'fresh' && ts.isCallExpression(value.node) && this.isOwnPrototype(value.parts[0])) return true;
    if (value.kind === 'fresh' && ts.isObjectLiteralExpression(value.node)) {
      const index = value.node.properties.findIndex(({ name }) => name?.getText() === '__proto__');
      if (this.isOwnPrototype(value.parts[index])) return true;
    }
    return this.trace.events.some((event) => {
      if (event.kind === 'write') {
        return event.place.name === '__proto__' && mayBe(event.target, value) && this.isOwnPrototype(event.value);
      }
      if (event.kind !== 'call' || event.name !== 'setPrototypeOf') return false;
      return mayBe(event.args[0], value) && this.isOwnPrototype(event.args[1]);
    });
  }
}

const DEEPEST_HELPER = 5;

/** The construction of a class whose constructor returns a value, with the helpers that may give it followed. */
export const returningConstructionOf = perSession((cls: ClassInfo) => {
  if (!cls.constructorNode || !bodyOf(cls.constructorNode).results.length) return undefined;
  const trace = traceConstruction(cls, { helpers: (_, depth) => depth < DEEPEST_HELPER, imports: true }, true);
  return { trace, own: new OwnInstances(cls, trace) };
}, undefined);
