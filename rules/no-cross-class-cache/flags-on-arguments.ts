import { ownerOfPrototype } from '../../src/model/classes/function-constructors.js';
import { type Routine, routineOf } from '../../src/model/classes/routines.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { conditionsOf } from '../../src/model/state/guards.js';
import { accessOf } from '../../src/model/syntax/names.js';
import { type FunctionNode, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf, functionsIn } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import type { Event, EventOf } from '../../src/model/trace/events.js';
import { traceRoutine } from '../../src/model/trace/traces.js';
import { mayBe, TRUE } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** A function that makes instances of any class that it is given, and sets that class up unless a static says "done". */
export interface FlagOnArgument {
  routine: Routine;
  done: EventOf<'write'>;
  test: ts.Node;
  setUp: EventOf<'call'>;
  parameter: ts.ParameterDeclaration;
}

/** The parameters that a function runs `new` on, or makes an object from the prototype of. */
function classParametersOf(fn: FunctionNode): ts.Node[] {
  const { creations, calls } = bodyOf(fn);
  const prototypes = calls
    .filter((call) => callsGlobalThat(call, 'createsFromPrototype'))
    .map((call) => call.arguments[0]);
  const makers = [...creations.map(({ expression }) => unwrap(expression)), ...prototypes.map(ownerOfPrototype)];
  return makers.flatMap((maker) => (maker && ts.isIdentifier(maker) ? (bindingOf(maker).declaration ?? []) : []));
}

const mayFlagArgument = sieve((fn: FunctionNode) =>
  bodyOf(fn).assignments.some(({ left, right }) => {
    const object = right.kind === ts.SyntaxKind.TrueKeyword ? accessOf(left)?.object : undefined;
    return !!object && ts.isIdentifier(object) && bindingOf(object).declaration?.parent === fn;
  }),
);

function flagsBy(fn: FunctionNode): FlagOnArgument[] {
  const classes = classParametersOf(fn).filter(({ parent }) => parent === fn);
  if (!classes.length) return [];
  const routine = routineOf(fn);
  const trace = traceRoutine(routine, { helpers: () => false });
  return trace.all('write').flatMap((done) => {
    const { object, id } = done.place;
    if (done.value !== TRUE || object?.kind !== 'argument' || !classes.includes(object.parameter)) return [];
    const isWhileUnset = ({ guards }: Event): boolean =>
      guards.flatMap(conditionsOf).some(({ value, holds }) => !holds && value.id === id);
    const tests = trace.all('test').filter(({ value }) => value.id === id);
    const setUp = trace
      .all('call')
      .find((call) => isWhileUnset(call) && [call.receiver, ...call.args].some((value) => mayBe(value, object)));
    const isInherited = tests.length > 0 && !tests.some(({ own }) => own) && isWhileUnset(done);
    return isInherited && setUp ? [{ routine, done, test: tests[0]!.node, setUp, parameter: object.parameter }] : [];
  });
}

export const flagsOnArgumentsIn = (file: ts.SourceFile): FlagOnArgument[] =>
  functionsIn(file)
    .filter((fn) => mayFlagArgument(fn))
    .flatMap(flagsBy);
