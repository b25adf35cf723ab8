import { perSession } from '../../project/session.js';
import type * as ts from '../../project/typescript.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { newObject } from './heap.js';
import type { Call, Run } from './run.js';
import { along, type Made, NOTHING, type Origin, sharedPart, type Value } from './values.js';

// Turning what is made once into the shared objects that are followed.

const originsOfSession = perSession(() => new Map<ts.Node, Origin>(), undefined as never);

/** The origin at a node. It goes by the name under which it is first met. */
export function originAt(node: ts.Node, kind: Origin['kind'], name: string, keeper?: FunctionNode): Origin {
  const origins = originsOfSession(null);
  if (!origins.has(node)) origins.set(node, { kind, node, name, keeper, parts: new Map() });
  return origins.get(node)!;
}

/** The objects of a value as those of an origin. What was shared already stays its own origin's. */
export function shared(origin: Origin, content: Value, named: ts.Node): Value {
  return content.flatMap(({ thing, route }) => {
    if (thing.kind === 'made') return [{ thing: sharedPart(origin, thing), route: [{ kind: 'named', node: named }] }];
    return thing.kind === 'shared' ? [{ thing, route }] : [];
  });
}

/** What a memo keeps. A value of which nothing is known may still turn out to be a list. */
export function keptValue(origin: Origin, content: Value, named: ts.Node): Value {
  const known = [...origin.parts.values()].filter(({ parent }) => !parent).map((part): Made => part.content);
  const made = content.flatMap(({ thing }) => (thing.kind === 'made' ? [thing] : []));
  if (
    !known.length &&
    !made.length &&
    content.some(({ thing }) => thing.kind === 'input' && typeof thing.root === 'number')
  ) {
    return NOTHING;
  }
  const objects = known.length ? known : made.length ? made : [newObject(origin.node, 'unknown')];
  return shared(
    origin,
    objects.map((thing) => ({ thing, route: [] })),
    named,
  );
}

/** A call of `const parse = memoize(slowParse)`. */
export function memoised(run: Run, wrapper: ts.Node, fn: FunctionNode, name: string, call: Call): Value {
  const { wantsObjects } = run;
  run.wantsObjects = true;
  const content = run.call({ kind: 'code', fn }, { node: call.node, self: NOTHING, args: [] });
  run.wantsObjects = wantsObjects;
  const origin = originAt(wrapper, 'memo', `${name}()`, fn);
  return along(keptValue(origin, content, wrapper), [{ kind: 'returned', node: call.node }]);
}
