import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { ownerOfPrototype } from '../../src/model/classes/function-constructors.js';
import { baseOf, inheritedList, staticMember } from '../../src/model/classes/lineage.js';
import { prototypeUsesIn } from '../../src/model/classes/members.js';
import { classAround } from '../../src/model/classes/routines.js';
import { callsGlobalThat, importSourceOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { listGiving, namesIn } from '../../src/model/order/name-lists.js';
import {
  sequelizeAttributes,
  sequelizePackages,
  sequelizeSchemaMethod,
} from '../../src/model/platform/accessor-libraries.js';
import { accessOf, keyOf, lastNameOf } from '../../src/model/syntax/names.js';
import {
  descendants,
  type FunctionNode,
  isFunction,
  isThis,
  thisScopeOf,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { callsIn } from '../../src/model/syntax/outline.js';
import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';

// Accessors that no class declares: `Object.defineProperty` puts them on a prototype, for each name of a list.

const DEEPEST_CALL = 2;

/** Where a static method, or one that it calls, defines properties on its receiver's prototype. */
function definitionsIn(fn: FunctionNode, cls: ClassInfo, depth: number): ts.CallExpression[] {
  return [...descendants(fn.body)].filter(ts.isCallExpression).flatMap((call) => {
    const owner = ownerOfPrototype(call.arguments[0]);
    if (owner && isThis(owner) && call.arguments[1] && callsGlobalThat(call, 'definesProperty')) return [call];
    const callee = accessOf(call.expression);
    const next = callee?.name && isThis(callee.object) && depth < DEEPEST_CALL && staticMember(cls, callee.name)?.fn;
    return next ? definitionsIn(next, cls, depth + 1) : [];
  });
}

/** The name by which a definition that no condition guards adds `key`, whatever its function is given. */
function nameAddedBy(definition: ts.CallExpression, key: string): ts.Node | undefined {
  const name = definition.arguments[1]!;
  const condition = ts.findAncestor(definition, (outer) =>
    ts.isClassElement(outer) ? 'quit' : ts.isIfStatement(outer),
  );
  if (condition) return undefined;
  return ts.isStringLiteralLike(name) ? (name.text === key ? name : undefined) : namesIn(listGiving(name)).get(key);
}

/** The calls by which a class's own file runs a static on it. */
function staticCallsOn(cls: ClassInfo): { call: ts.CallExpression; name: string }[] {
  return callsIn(cls.node.getSourceFile()).flatMap((call) => {
    const callee = accessOf(call.expression);
    if (!callee?.name) return [];
    const isSuper = callee.object.kind === ts.SyntaxKind.SuperKeyword;
    const mayBeClass = isSuper || isThis(callee.object) || lastNameOf(callee.object) === cls.name;
    const isOnClass = mayBeClass && (isSuper ? classAround(thisScopeOf(call)) : classOf(callee.object)) === cls;
    return isOnClass ? [{ call, name: callee.name }] : [];
  });
}

const schemaCallsOf = perSession((cls: ClassInfo) => {
  const base = baseOf(cls);
  return staticCallsOn(cls).map(({ call, name }) => {
    const method = base && staticMember(base, name)?.fn;
    return { call, name, definitions: method ? definitionsIn(method, base, 0) : [] };
  });
}, []);

const sequelizeBaseIn = inheritedList(({ baseExpression: base }) =>
  base && sequelizePackages.has(importSourceOf(base)) ? [base] : [],
);

/** An attribute that Sequelize adds to a model by itself, unless an option in the call says otherwise. */
function isAddedBySequelize(key: string, call: ts.CallExpression): boolean {
  const options = sequelizeAttributes.get(key);
  if (!options || call.arguments.length < 2) return false;
  const literals = call.arguments.map((argument) => definitionOf(argument));
  if (!literals.every((literal) => literal && ts.isObjectLiteralExpression(literal))) return false;
  const mayOptOut = (node: ts.Node): boolean =>
    ts.isSpreadAssignment(node) ||
    (ts.isPropertyAssignment(node) &&
      options.includes(keyOf(node.name)) &&
      (key === 'id' || node.initializer.kind !== ts.SyntaxKind.TrueKeyword));
  return !literals.some((literal) => [...descendants(literal!)].some(mayOptOut));
}

/** For a schema, such as an ORM's `User.init({ name: … })`, that the class's file hands to an inherited static. */
function accessorFromSchema(key: string, cls: ClassInfo): ts.Node | undefined {
  for (const { call, name, definitions } of schemaCallsOf(cls)) {
    const isModel = name === sequelizeSchemaMethod && sequelizeBaseIn(cls).length > 0;
    const takesKeys = isModel || definitions.some((each) => !ts.isStringLiteralLike(each.arguments[1]!));
    const entry = takesKeys ? namesIn(call.arguments[0]).get(key) : undefined;
    const added = entry ?? definitions.map((each) => nameAddedBy(each, key)).find(Boolean);
    if (added ?? (isModel && isAddedBySequelize(key, call))) return added ?? call;
  }
  return undefined;
}

/** The definitions on `Base.prototype` that run with the class's own, and not in one of its methods. */
const definitionsOnPrototypes = inheritedList(({ node }) =>
  (prototypeUsesIn(node.getSourceFile()).get(node) ?? []).flatMap((use) => {
    const call = userOf(use);
    const member = ts.findAncestor(call, ts.isClassElement);
    const isDefinition =
      ts.isCallExpression(call) &&
      call.arguments[0] === use &&
      !!call.arguments[1] &&
      callsGlobalThat(call, 'definesProperty');
    return isDefinition && !(member && isFunction(member)) ? [call] : [];
  }),
);

/** The name, in a schema or a list, for which a base gives the class an accessor `key`. */
export function runTimeAccessorFor(key: string, cls: ClassInfo): ts.Node | undefined {
  const base = baseOf(cls);
  const listed = (base ? definitionsOnPrototypes(base) : []).map((definition) => nameAddedBy(definition, key));
  return listed.find(Boolean) ?? accessorFromSchema(key, cls);
}
