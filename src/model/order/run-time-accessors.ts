import * as ts from '../../project/typescript.js';
import { type ClassInfo, classOf } from '../classes/classes.js';
import { ownerOfPrototype } from '../classes/function-constructors.js';
import { baseOf, staticMember } from '../classes/lineage.js';
import { classAround } from '../classes/routines.js';
import { callsGlobalThat, definitionOf } from '../modules/definitions.js';
import { accessOf } from '../syntax/names.js';
import { descendants, type FunctionNode, isThis, thisScopeOf } from '../syntax/nodes.js';
import { callsIn } from '../syntax/outline.js';

const DEEPEST_CALL = 2;

/** Where a static method, or one that it calls, defines properties with computed names on its receiver's prototype. */
function definitionSiteIn(fn: FunctionNode, cls: ClassInfo, depth: number): ts.Node | undefined {
  for (const call of [...descendants(fn.body)].filter(ts.isCallExpression)) {
    const [target, key] = call.arguments;
    const owner = ownerOfPrototype(target);
    const isComputed = !!key && !ts.isStringLiteralLike(key);
    if (owner && isThis(owner) && isComputed && callsGlobalThat(call, 'definesProperty')) return call;
    const callee = accessOf(call.expression);
    const next = callee?.name && isThis(callee.object) && depth < DEEPEST_CALL && staticMember(cls, callee.name)?.fn;
    const site = next && definitionSiteIn(next, cls, depth + 1);
    if (site) return site;
  }
  return undefined;
}

/**
 * The entry `key` of a schema, such as an ORM's `User.init({ name: … })`, that the class's own file hands to an
 * inherited static which turns such entries into accessors.
 */
export function runTimeAccessorFor(key: string, cls: ClassInfo): ts.Node | undefined {
  const base = baseOf(cls);
  for (const call of base ? callsIn(cls.node.getSourceFile()) : []) {
    const callee = accessOf(call.expression);
    const method = callee?.name && call.arguments[0] && staticMember(base!, callee.name)?.fn;
    if (!method) continue;
    const isSuper = callee.object.kind === ts.SyntaxKind.SuperKeyword;
    if ((isSuper ? classAround(thisScopeOf(call)) : classOf(callee.object)) !== cls) continue;
    const schema = definitionOf(call.arguments[0]!);
    const entries = schema && ts.isObjectLiteralExpression(schema) ? schema.properties : [];
    const entry = entries.find(({ name }) => name && !ts.isComputedPropertyName(name) && name.text === key);
    if (entry && definitionSiteIn(method, base!, 0)) return entry;
  }
  return undefined;
}
