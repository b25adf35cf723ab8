import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { argumentsFor, isInternal, type Routine } from '../../src/model/classes/routines.js';
import { entriesOf } from '../../src/model/modules/containers.js';
import { isNamedAsFlag } from '../../src/model/platform/name-hints.js';
import { guardImplies } from '../../src/model/state/guards.js';
import { declaredTypeOf } from '../../src/model/syntax/annotations.js';
import { nameOf } from '../../src/model/syntax/names.js';
import type { EventOf } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { definitionOfValue } from '../../src/model/trace/identify.js';
import { type Literal, mentions, parametersIn, placeOf, sourcesOf, type Value } from '../../src/model/trace/values.js';
import { kindOfType } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';
import type { Growth } from './growth.js';

// Whether there is no end to the keys that a collection can get.

/** The parameters that reach a key other than by picking from a table or among literals. */
function openParametersIn(keys: readonly Value[]): ts.ParameterDeclaration[] {
  const isPicked = (part: Value): boolean =>
    part.kind === 'either'
      ? part.options.every(({ kind }) => kind === 'literal')
      : part.kind === 'stored' && !!part.place.key && !!part.place.holder?.variable;
  return keys
    .flatMap((key) => [...sourcesOf(key, (part) => !isPicked(part))])
    .flatMap((part) => (part.kind === 'argument' ? [part.parameter] : []));
}

const isValueOf = (parameter: ts.ParameterDeclaration, value: Value | undefined): boolean =>
  value?.kind === 'argument' && value.parameter === parameter;

function hasFiniteType(parameter: ts.ParameterDeclaration): boolean {
  const fallback = parameter.type ? undefined : parameter.initializer?.kind;
  const isBoolean = fallback === ts.SyntaxKind.TrueKeyword || fallback === ts.SyntaxKind.FalseKeyword;
  const isFlag = !parameter.type && isNamedAsFlag(nameOf(parameter) ?? '');
  return isBoolean || isFlag || ['finite', 'class'].includes(kindOfType(declaredTypeOf(parameter)));
}

/** Whether the routine throws for a key that a list lacks, or picks what to store by comparing it with strings. */
function isCheckedAgainstList(parameter: ts.ParameterDeclaration, store: EventOf<'write'>): boolean {
  const isInList = (part: Value): boolean =>
    part.kind === 'stored' && part.place.slot !== store.place.slot && isValueOf(parameter, part.place.key);
  const isOneOf = (part: Value): boolean => {
    if (part.kind !== 'computed' || part.operator !== '===') return false;
    return isValueOf(parameter, part.parts[0]) && typeof (part.parts[1] as Literal).value === 'string';
  };
  return (
    store.guards.some(({ exit, value }) => exit === 'throw' && mentions(value, isInList)) ||
    (store.value.kind === 'either' && mentions(store.value, isOneOf))
  );
}

/** Whether the store is only reached with a key that equals a constant, or is in a list that is written out. */
function isPinnedDown(parameter: ts.ParameterDeclaration, { guards }: EventOf<'write'>): boolean {
  const isPinned = ({ value, holds }: Guard): boolean => {
    if (!holds) return false;
    if (value.kind === 'stored') return isValueOf(parameter, value.place.key) && isWrittenOut(value.place.object!);
    const [subject, other] = value.kind === 'computed' && value.operator === '===' ? value.parts : [];
    return isValueOf(parameter, subject) && !parametersIn([other!]).size;
  };
  return guards.some((guard) => guardImplies(guard, isPinned));
}

const isWrittenOut = (list: Value): boolean =>
  entriesOf(list.kind === 'fresh' ? list.node : definitionOfValue(list)).length > 0;

function isOnlyPassedLiterals(parameter: ts.ParameterDeclaration, { fn }: Routine): boolean {
  const passed = isInternal(fn) ? argumentsFor(parameter) : [];
  return passed.length > 0 && passed.every((value) => !value || ts.isLiteralExpression(value));
}

function isFinite(parameter: ts.ParameterDeclaration, { routine, store }: Pick<Growth, 'routine' | 'store'>): boolean {
  return (
    hasFiniteType(parameter) ||
    isCheckedAgainstList(parameter, store) ||
    isPinnedDown(parameter, store) ||
    isOnlyPassedLiterals(parameter, routine)
  );
}

/** Whether callers can make up new keys for a get-or-create. A key that picks the class can't be made up. */
export function hasOpenKey(cache: GetOrCreate): boolean {
  const maker = cache.kept?.maker;
  const picker = maker?.kind === 'stored' ? maker.place.key : maker;
  return openParametersIn(cache.keys).some((parameter) => !isValueOf(parameter, picker) && !isFinite(parameter, cache));
}

/** Whether each registration adds an entry, and does not replace one of a few. */
export function addsEntryEachTime(growth: Growth): boolean {
  const key = growth.store.place.key!;
  const inKey = [...parametersIn([key])];
  if (growth.store.how === 'add') return true;
  if (inKey.length) return !inKey.every((parameter) => isFinite(parameter, growth));
  return key.kind !== 'literal' && key.kind !== 'class' && placeOf(key)?.name !== 'name';
}
