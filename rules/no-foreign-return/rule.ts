import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classesIn, subclassesIn } from '../../src/model/classes/classes.js';
import { extensionOf } from '../../src/model/construction/extends-clauses.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { nameOf, quote } from '../../src/model/syntax/names.js';
import { contains } from '../../src/model/syntax/nodes.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';
import { repairsFor } from './edits.js';
import { lostSubclassOf, overriddenReturnOf, pinnedReturnOf } from './lost-subclasses.js';
import { type ForeignReturn, foreignReturnsOf, refusesPrimitives } from './returns.js';
import { isOwnCode, returnsOfStandIn, standInsFor, standInsIn } from './stand-ins.js';
import type { Substitute } from './substitutes.js';
import { classesFromMethodsIn } from './supplied-methods.js';

// The bug: what a constructor returns makes `new C()` give something that is not a working `C`, or is a refusal that
// `new` ignores.

type Id = Fault['messageId'] | 'base' | 'standIn' | 'pinned';

interface Fault {
  messageId: 'foreign' | 'unknown' | 'ignored' | 'throws' | 'promise' | 'proxy' | 'opaque';
  what: string;
  help?: string;
  /** The word of the `allow` option that covers it. */
  allowedAs?: string;
}

function faultOf(substitute: Substitute, code: string, throws: boolean): Fault {
  switch (substitute.kind) {
    case 'primitive':
      return { messageId: throws ? 'throws' : 'ignored', what: code };
    case 'unknown':
      return { messageId: 'unknown', what: code };
    case 'promise':
      return { messageId: 'promise', what: 'a promise', allowedAs: 'promise' };
    case 'function':
      return { messageId: 'foreign', what: 'a function', allowedAs: 'function' };
    case 'array':
      return { messageId: 'foreign', what: 'an array' };
    case 'object':
      return { messageId: 'foreign', what: 'a plain object' };
    case 'instance':
      return {
        messageId: 'foreign',
        what: `an instance of \`${quote(substitute.maker)}\``,
        help: substitute.isError ? '`throw` the error, so that no caller takes it for an instance' : undefined,
      };
    case 'opaqueProxy':
      return { messageId: 'opaque', what: 'a proxy', allowedAs: 'proxy' };
    case 'proxyOfOther':
      return { messageId: 'foreign', what: `a proxy of \`${quote(substitute.target)}\``, allowedAs: 'proxy' };
    case 'proxyOfOwn': {
      const { name, isBuiltIn } = substitute.hidden;
      return {
        messageId: 'proxy',
        what: `${isBuiltIn ? 'the internal state of ' : ''}\`${name}\``,
        allowedAs: 'proxy',
      };
    }
  }
}

const asFactory = 'return it from a static factory or a plain function, and let the constructor set up `this`';

class Reports {
  /** The returns that have been judged for their own class. Its subclasses add nothing to that. */
  private readonly judged = new Set<ts.Node>();

  constructor(
    private readonly file: ts.SourceFile,
    private readonly allowed: readonly (string | undefined)[],
  ) {}

  /** A `return` in another file is shown at `site`, the place in this one that brings it into play. */
  private place(
    statement: ts.Node,
    site: ts.Node,
    label: string,
    source?: ts.Node,
  ): Required<Pick<Report, 'at' | 'related'>> {
    const made = source && !contains(statement, source) ? [{ at: source, label: 'it comes from here' }] : [];
    return statement.getSourceFile() === this.file
      ? { at: statement, related: made }
      : { at: site, related: [{ at: statement, label }, ...made] };
  }

  private placeOfLoss(
    statement: ts.Node,
    cls: ClassInfo,
    base: string,
    source?: ts.Node,
  ): Pick<Report, 'at' | 'related' | 'cause'> {
    const site = extensionOf(cls);
    const { at, related } = this.place(
      statement,
      site,
      `returns a plain \`${base}\`, whichever class is built`,
      source,
    );
    if (at === statement)
      return { at, related: [{ at: site, label: `\`${cls.name}\` runs that constructor` }, ...related] };
    return {
      at,
      related,
      cause: { at: statement, problem: 'this `return` gives each subclass an instance of its base' },
    };
  }

  private faultAmong(substitutes: Substitute[], code: string, throws: boolean): Fault | undefined {
    return substitutes
      .map((each) => faultOf(each, code, throws))
      .find(({ allowedAs }) => !this.allowed.includes(allowedAs));
  }

  private of(found: ForeignReturn, cls: ClassInfo, site: ts.Node): Report<Id>[] {
    const { statement, result, substitutes, mayBeHarmless } = found;
    const fault = this.faultAmong(substitutes, `\`${quote(result)}\``, refusesPrimitives(cls));
    if (!fault) return [];
    const { messageId, what, help = asFactory } = fault;
    const place = this.place(statement, site, 'the constructor returns it here', substitutes[0]!.source);
    return [{ ...place, messageId, values: { class: cls.name, what, help }, onlyPossible: mayBeHarmless }];
  }

  *ofConstructors(): Generator<Report<Id>> {
    for (const cls of classesIn(this.file)) {
      const reports = foreignReturnsOf(cls).flatMap((found) => {
        this.judged.add(found.statement);
        return this.of(found, cls, cls.node).map((report) => ({ ...report, suggestions: repairsFor(found, cls) }));
      });
      const cause = {
        at: cls.constructorNode!,
        problem: 'the constructor of `{{class}}` returns other things than the new instance',
      };
      for (const report of reports) yield reports.length > 1 ? { ...report, cause } : report;
    }
    for (const cls of classesFromMethodsIn(this.file)) {
      for (const found of foreignReturnsOf(cls)) if (!found.mayBeHarmless) yield* this.of(found, cls, cls.application!);
    }
  }

  *ofSubclasses(): Generator<Report<Id>> {
    for (const cls of subclassesIn(this.file)) {
      const site = extensionOf(cls);
      const overridden = overriddenReturnOf(cls);
      if (overridden) yield* this.of(overridden, cls, site);
      const loss = lostSubclassOf(cls);
      if (loss && !this.judged.has(loss.statement)) {
        const { statement, by, base } = loss;
        yield {
          ...this.placeOfLoss(statement, cls, base.name),
          messageId: 'base',
          values: { class: cls.name, base: base.name, by: by.name },
        };
      }
      const base = isOwnCode(cls.baseExpression!) ? definitionOf(cls.baseExpression!) : undefined;
      const pinned = (base ? standInsFor(base) : []).flatMap(returnsOfStandIn).find(({ substitute }) => !substitute);
      if (pinned) {
        yield {
          ...this.placeOfLoss(pinned.statement, cls, quote(cls.baseExpression!), pinned.source),
          messageId: 'standIn',
          values: { class: cls.name, base: quote(cls.baseExpression!) },
        };
      }
    }
  }

  *ofStandIns(): Generator<Report<Id>> {
    for (const { fn, site } of standInsIn(this.file)) {
      for (const { statement, substitute, source } of returnsOfStandIn(fn)) {
        const fault = substitute && this.faultAmong([substitute], '', false);
        const name =
          [site, fn].map(nameOf).find((each) => each && !['construct', 'prototype'].includes(each)) ?? 'Class';
        const help = 'return the instance that `Reflect.construct(Class, args, new.target)` builds';
        const place = this.place(statement, site, 'this runs in place of the constructor', source);
        if (fault) yield { ...place, messageId: fault.messageId, values: { class: name, what: fault.what, help } };
        else if (!substitute && place.at === statement)
          yield { at: statement, messageId: 'pinned', values: {}, onlyLikely: true };
      }
    }
    for (const at of classesIn(this.file).flatMap((cls) => pinnedReturnOf(cls) ?? [])) {
      yield { at, messageId: 'pinned', values: {}, onlyLikely: true };
    }
  }
}

export default defineRule<Id>({
  messages: {
    foreign: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance: `instanceof` fails and the methods are missing',
      label: 'replaces the new instance',
      help: '{{help}}',
    },
    base: {
      problem:
        '`new {{class}}()` gives a plain `{{base}}`, as the constructor of `{{by}}` returns one: `instanceof {{class}}` fails and its methods are missing',
      label: 'replaces the instance of the subclass',
      help: 'in `{{by}}`, guard with `!(this instanceof {{by}})`, or build the result from `new.target`',
    },
    standIn: {
      problem:
        '`new {{class}}()` gives a plain `{{base}}`, as the wrapper round that class builds it by name: `instanceof {{class}}` fails and its methods are missing',
      label: 'replaces the instance of the subclass',
      help: 'build it with `Reflect.construct(Class, args, new.target)`; a `construct` trap gets `new.target` as its third argument',
    },
    pinned: {
      problem:
        'this returns an object of one fixed class, so `new` on a subclass would give an object without its methods',
      label: 'ignores `new.target`',
      help: 'build the result from `new.target`, as in `Reflect.construct(Class, args, new.target)`',
    },
    opaque: {
      problem:
        '`new {{class}}()` gives {{what}} whose `get` trap never looks on the instance, so the methods are missing',
      label: 'answers for every property',
      help: 'begin the trap with `if (key in target) return Reflect.get(target, key, receiver)`',
    },
    unknown: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance, and nothing shows that to be of this class',
      label: 'replaces the new instance if it is an object',
      help: 'drop the `return`, or return it from a static factory or a plain function',
    },
    ignored: {
      problem: '`new {{class}}()` ignores the returned {{what}}, so the caller still gets a half-built `{{class}}`',
      label: 'only stops the set-up',
      help: 'throw an error, or refuse in a static factory before calling `new`',
    },
    throws: {
      problem: "`new {{class}}()` throws a TypeError here: a subclass's constructor may not return {{what}}",
      label: 'not an object',
      help: 'throw an error of your own, or refuse in a static factory before calling `new`',
    },
    promise: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance, so the members are missing until it is awaited',
      label: 'replaces the new instance',
      help: 'do the waiting in a `static async` factory',
    },
    proxy: {
      problem:
        '`new {{class}}()` gives a proxy that does not have {{what}}, so the methods that need it throw a TypeError',
      label: 'becomes the `this` of each method',
      help: 'in the `get` trap, read from the target and bind methods to it',
    },
  },
  check(file, options) {
    const reports = new Reports(file, (options.allow ?? []) as string[]);
    return onePerNode([...reports.ofConstructors(), ...reports.ofSubclasses(), ...reports.ofStandIns()]);
  },
});
