import { classesIn, subclassesIn } from '../../src/model/classes/classes.js';
import { extensionOf } from '../../src/model/construction/extends-clauses.js';
import { lostSubclassOf } from './lost-subclasses.js';
import { foreignReturnsOf, type Substitute } from './returns.js';
import { quote } from '../../src/model/syntax/names.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';

interface Fault {
  messageId: 'foreign' | 'unknown' | 'ignored' | 'throws' | 'promise' | 'proxy';
  what: string;
  /** The word of the `allow` option that covers it. */
  allowedAs?: string;
}

function faultOf(substitute: Substitute, code: string): Fault {
  switch (substitute.kind) {
    case 'primitive':
      return { messageId: substitute.throws ? 'throws' : 'ignored', what: code };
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
      return { messageId: 'foreign', what: `an instance of \`${quote(substitute.maker)}\`` };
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

export default defineRule({
  messages: {
    foreign: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance: `instanceof` fails and the methods are missing',
      label: 'replaces the new instance',
      help: 'return it from a static factory or a plain function, and let the constructor set up `this`',
    },
    base: {
      problem:
        '`new {{class}}()` gives a plain `{{base}}`, as the constructor of `{{by}}` returns one: `instanceof {{class}}` fails and its methods are missing',
      label: 'replaces the instance of the subclass',
      help: 'in `{{by}}`, guard with `!(this instanceof {{by}})`, or build the result from `new.target`',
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
  *check(file, options): Generator<Report<Fault['messageId'] | 'base'>> {
    const allowed = (options.allow ?? []) as readonly (string | undefined)[];
    const reported = new Set<ts.Node>();
    for (const cls of classesIn(file)) {
      for (const { statement, result, substitutes } of foreignReturnsOf(cls)) {
        reported.add(statement);
        const fault = substitutes
          .map((substitute) => faultOf(substitute, `\`${quote(result)}\``))
          .find(({ allowedAs }) => !allowed.includes(allowedAs));
        if (fault) yield { at: statement, messageId: fault.messageId, values: { class: cls.name, what: fault.what } };
      }
    }
    for (const cls of subclassesIn(file)) {
      const loss = lostSubclassOf(cls);
      if (!loss || reported.has(loss.statement)) continue;
      const { statement, by, base } = loss;
      const isHere = statement.getSourceFile() === file;
      if (isHere) reported.add(statement);
      yield {
        at: isHere ? statement : extensionOf(cls),
        messageId: 'base',
        values: { class: cls.name, base: base.name, by: by.name },
        related: isHere
          ? [{ at: extensionOf(cls), label: `\`${cls.name}\` runs that constructor` }]
          : [{ at: statement, label: `returns a plain \`${base.name}\`, whichever class is built` }],
      };
    }
  },
});
