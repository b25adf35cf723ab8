import * as ts from '../../project/typescript.js';
import { type ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { ownerOfPrototype } from '../classes/function-constructors.js';
import { inherits, lineageOf } from '../classes/lineage.js';
import { prototypeUsesIn } from '../classes/members.js';
import { onlyValueOf } from '../modules/aliases.js';
import { entriesOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { globalDoes } from '../platform/calls.js';
import { valuesStoredIn } from '../slots/contents.js';
import type { DeclaredType } from '../syntax/annotations.js';
import { assignmentTo, isAssignment, isThis, userOf } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';
import type { Trace } from '../trace/events.js';
import { asClass, definitionOfValue } from '../trace/identify.js';
import { resolved } from '../trace/traces.js';
import { alternatives, chainOf, isNothing, mayBe, type Place, placeOf, type Value } from '../trace/values.js';
import { classOfType, isPrimitive, kindOfType, variantsOf } from '../types/declared-types.js';

/** Shows, where it can, that a class, a prototype or a type in a class's construction is its own or a subclass's. */
export class OwnMakers {
  constructor(
    private readonly cls: ClassInfo,
    private readonly trace: Trace,
  ) {}

  hasClass(other: ClassInfo | undefined): boolean {
    return !!other && (other.node === this.cls.node || inherits(other, this.cls));
  }

  hasType(type: DeclaredType | undefined): boolean {
    const objects = (type ? variantsOf(type) : []).filter((variant) => !isPrimitive(kindOfType(variant)));
    return (
      objects.length > 0 && objects.every((each) => ts.isThisTypeNode(each.node) || this.hasClass(classOfType(each)))
    );
  }

  /** Whether `new` on a value makes an instance. */
  has(maker: Value): boolean {
    if (this.isRetyped(maker) || this.takesPrototypeOf(maker) || this.isRegistered(maker)) return true;
    return alternatives(resolved(maker)).every((option) => {
      if (isNothing(option)) return true;
      const made = asClass(option);
      if (made) return this.hasClass(made) || this.sharesPrototypeWith(made);
      return option.kind === 'stored' && this.isTableOfSubclasses(option.place);
    });
  }

  hasPrototype(value: Value | undefined): boolean {
    const { self } = this.trace;
    if (!value) return false;
    if (value.id === self.id) return true;
    if (value.kind === 'either') return value.options.some((option) => this.hasPrototype(option));
    if (value.kind === 'computed')
      return globalDoes(value.call?.global, 'givesPrototype') && mayBe(value.call!.args[0], self);
    if (value.kind !== 'stored' && value.kind !== 'literal') return false;
    const place = placeOf(value);
    if (place?.name === '__proto__') return mayBe(place.object, self);
    if (place?.name === 'prototype') return !!place.object && this.has(place.object);
    const alias = place?.variable && onlyValueOf(place.variable);
    const owner = alias && ownerOfPrototype(isAssignment(alias) ? alias.left : alias);
    return !!owner && definitionOf(owner) === this.cls.node;
  }

  /** `Other.prototype = this`, in the construction itself. */
  private isRetyped(maker: Value): boolean {
    return this.trace.all('write').some(({ place, target, value }) => {
      return place.name === 'prototype' && !!target && mayBe(maker, target) && this.hasPrototype(value);
    });
  }

  /** A class that is looked up in one of this class's own statics is one of its registered subclasses. */
  private isRegistered(maker: Value): boolean {
    const isOwnStatic = (part: Value | undefined): boolean =>
      part?.kind === 'stored' && part.place.object?.kind === 'class' && this.hasClass(part.place.object.cls);
    return alternatives(maker).every((option) => {
      if (option.kind === 'stored') return chainOf(option.place).some(({ object }) => isOwnStatic(object));
      return option.kind === 'computed' ? !!option.call?.args.some(isOwnStatic) : isNothing(option);
    });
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
    const isFromOutside = (entry: ts.Expression): boolean => {
      const declaration = ts.isIdentifier(entry) ? bindingOf(entry).declaration : undefined;
      return isThis(entry) || (!!declaration && ts.isParameter(declaration));
    };
    const all = [...entries, ...stored];
    return all.length > 0 && all.every((entry) => entry && (this.hasClass(classOf(entry)) || isFromOutside(entry)));
  }
}
