import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { passesMethods } from '../../src/model/classes/extensions.js';
import { membersOfObject, prototypeUsesIn } from '../../src/model/classes/members.js';
import { newId } from '../../src/model/syntax/ids.js';
import { nameOf, quote } from '../../src/model/syntax/names.js';
import { enclosingFunction, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf, callsIn } from '../../src/model/syntax/outline.js';
import * as ts from '../../src/project/typescript.js';
import { productsOf } from './stand-ins.js';

/**
 * The classes that a file makes from an object of methods, as in `View.extend({…})` and `define({…})`, whose
 * constructor returns something. What it returns often depends on those methods: `return this.init(options)`.
 */
export function classesFromMethodsIn(file: ts.SourceFile): ClassInfo[] {
  return callsIn(file).flatMap((call): ClassInfo[] => {
    if (!passesMethods(call)) return [];
    const members = membersOfObject(unwrap(call.arguments[0]!) as ts.ObjectLiteralExpression);
    const returning = members.filter(({ fn }) => fn && bodyOf(fn).results.length);
    const extended = returning.some(({ key }) => key === 'constructor') ? classOf(call) : undefined;
    if (extended?.application === call) return [extended];
    const [made] = returning.length ? productsOf(call.expression) : [];
    if (!made || !isFunction(made) || !enclosingFunction(made) || !prototypeUsesIn(made.getSourceFile()).has(made))
      return [];
    const own = nameOf(call);
    const name = own && own !== 'exports' ? own : `${quote(call.expression)}(…)`;
    return [
      {
        id: newId(),
        name,
        node: made,
        constructorNode: made,
        application: call,
        members,
        baseExpression: undefined,
        resolveBase: () => undefined,
      },
    ];
  });
}
