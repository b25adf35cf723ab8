import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { lineageOf, privateMemberOf, selfAndBases } from '../classes/lineage.js';
import type { Member } from '../classes/members.js';
import { definitionOf, memberOf } from '../modules/definitions.js';
import { accessOf, lastNameOf, shown } from '../syntax/names.js';
import { descendants, type FunctionNode, isFunction, parametersOf, unwrap } from '../syntax/nodes.js';

/** Built-in bases whose methods work on any object. The others keep their state in internal slots. */
const genericBases = /^(Object|Array|Function|\w*Error)$/;

function trapOf(handler: ts.Expression | undefined, name: string): FunctionNode | undefined {
  const definition = handler && definitionOf(handler);
  const trap = definition && memberOf(definition, name);
  return trap && isFunction(trap) ? trap : undefined;
}

function callsIn(trap: FunctionNode): ts.CallExpression[] {
  return [...descendants(trap.body)].filter(ts.isCallExpression);
}

/** Whether a trap lets accessors run with the proxy as their `this`. */
function forwardsReceiver(trap: FunctionNode, position: number): boolean {
  const receiver = parametersOf(trap)[position]?.name.getText();
  return callsIn(trap).some(({ expression, arguments: args }) => {
    if (!/^Reflect\.[gs]et$/.test(expression.getText())) return false;
    return args.some(ts.isSpreadElement) || (!!args[position] && args[position].getText() === receiver);
  });
}

function bindsTarget(trap: FunctionNode): boolean {
  const target = parametersOf(trap)[0]?.name.getText();
  const receiver = parametersOf(trap)[2]?.name.getText();
  return callsIn(trap).some(({ expression, arguments: args }) => {
    const object = accessOf(expression)?.object;
    if (object && ts.isElementAccessExpression(unwrap(expression)) && object.getText() === target) return true;
    const self = object?.getText() === 'Reflect' ? args[1] : args[0];
    return ['bind', 'call', 'apply'].includes(lastNameOf(expression) ?? '') && !!self && self.getText() !== receiver;
  });
}

/** What a proxy of an instance can't reach, unless its traps hand over the target: a `#private` name or a base. */
export function hiddenFromProxy(cls: ClassInfo, handler: ts.Expression | undefined): string | undefined {
  const { foreign } = lineageOf(cls);
  const privateMember = privateMemberOf(cls);
  const builtIn = foreign?.foreign === 'global' && !genericBases.test(foreign.name) ? foreign.name : undefined;
  if (!privateMember && !builtIn) return undefined;
  const members = [...selfAndBases(cls)].flatMap((level) => level.members);
  const needsTarget = (kind: Member['kind']): boolean =>
    members.some((member) => member.kind === kind && !member.isStatic && /\.#|super\./.test(member.fn!.getText()));
  const [get, set] = [trapOf(handler, 'get'), trapOf(handler, 'set')];
  const isHandedOver =
    get &&
    (bindsTarget(get) || (!builtIn && !needsTarget('method'))) &&
    (!forwardsReceiver(get, 2) || (!builtIn && !needsTarget('getter'))) &&
    ((set && !forwardsReceiver(set, 3)) || !needsTarget('setter'));
  if (isHandedOver) return undefined;
  return privateMember ? `\`${shown(privateMember.key)}\`` : `the internal state of \`${builtIn}\``;
}
