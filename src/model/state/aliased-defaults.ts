import * as ts from '../../project/typescript.js';
import { routineOf } from '../classes/routines.js';
import { isNamedAsDefaults } from '../platform/name-hints.js';
import { accessOf, accessOn } from '../syntax/names.js';
import { enclosingFunction, type FunctionNode, isAssignment, unwrap } from '../syntax/nodes.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import type { EventOf, Trace } from '../trace/events.js';
import { traceRoutine } from '../trace/traces.js';
import { chainOf, parametersIn, type Place, type Stored, stored } from '../trace/values.js';
import { servesCalls } from './merges-into-shared.js';
import { containersIn } from './nested-containers.js';
import { objectsOfModulesIn } from '../lifetime/run-once.js';
import { isComparedWith, sharedContainerOf } from './shared-containers.js';

/** A caller's value that a function writes into a module's defaults, through a variable that looks like a copy. */
export interface WriteIntoDefaults {
  write: EventOf<'write'>;
  shared: Stored;
  /** The part that a shallow copy still shares, where the variable is one. */
  inner?: string;
}

/** The variable that a write or a method call starts from. */
function rootOf(node: ts.Node): ts.Expression | undefined {
  let root = isAssignment(node) ? unwrap(node.left) : ts.isCallExpression(node) ? node.expression : undefined;
  for (let access = root && accessOf(root); access; access = accessOf(access.object)) root = access.object;
  return root;
}

function sharedBehind(place: Place, trace: Trace): Omit<WriteIntoDefaults, 'write'> | undefined {
  const { object, name, variable } = chainOf(place).at(-1)!;
  if (variable) return { shared: stored(chainOf(place).at(-1)!) };
  if (object?.kind !== 'fresh' || !place.holder) return undefined;
  const nested = containersIn(object).find(({ inner }) => inner === name);
  const isReplaced = trace
    .all('write')
    .some((write) => write.place.object?.id === object.id && write.place.name === name);
  return nested && !isReplaced ? { shared: nested.shared, inner: nested.isCopied ? name : undefined } : undefined;
}

function writesIntoDefaultsBy(fn: FunctionNode, defaults: ReadonlySet<ts.Node>): WriteIntoDefaults[] {
  const trace = traceRoutine(routineOf(fn), { helpers: () => false });
  const writes = trace.all('write').flatMap((write) => {
    const root = write.frame.caller ? undefined : rootOf(write.node);
    const isThroughLocal = !!root && ts.isIdentifier(root) && bindingOf(root).owner === fn;
    const behind = isThroughLocal && parametersIn([write.value]).size ? sharedBehind(write.place, trace) : undefined;
    const declaration = behind?.shared.place.variable?.declaration;
    return declaration && defaults.has(declaration) && sharedContainerOf(behind.shared) ? [{ write, ...behind }] : [];
  });
  // One repair mends all the writes through a variable.
  return writes.filter(
    ({ shared }, index) =>
      writes.findIndex((each) => each.shared.id === shared.id) === index && !isComparedWith(shared),
  );
}

export function writesIntoDefaultsIn(file: ts.SourceFile): WriteIntoDefaults[] {
  const defaults = objectsOfModulesIn(file).filter(({ name }) => isNamedAsDefaults(name.text));
  const uses = defaults.flatMap(({ name }) => referencesTo(bindingOf(name))).filter((use) => !accessOn(use));
  const users = [...new Set(uses.flatMap((use) => enclosingFunction(use) ?? []))];
  return users.filter((fn) => servesCalls(routineOf(fn))).flatMap((fn) => writesIntoDefaultsBy(fn, new Set(defaults)));
}
