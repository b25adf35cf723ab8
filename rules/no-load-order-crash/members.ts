import { exportsOf } from '../../src/model/modules/exports.js';
import { quote } from '../../src/model/syntax/names.js';
import * as ts from '../../src/project/typescript.js';
import { call } from './calls.js';
import { readExport } from './loading.js';
import type { Run } from './run.js';
import {
  deferred,
  forced,
  isNothing,
  type Module,
  nothing,
  primitive,
  type Thing,
  thingIn,
  type Unfinished,
  unknown,
  type Value,
} from './values.js';

const LONGEST_LINEAGE = 50;

/** The member of an object or of its prototypes. Nothing if it surely has none. */
export function lookUp(thing: Thing, key: string): Value | undefined {
  let holder: Value | undefined = thing;
  for (let count = 0; holder; count++) {
    const current = thingIn(forced(holder));
    if (!current || count > LONGEST_LINEAGE) return unknown;
    if (current.members.has(key)) return current.members.get(key);
    if (current.isOpen) return unknown;
    holder = current.prototype;
  }
  return key in (thing.code ? Function.prototype : thing.items ? Array.prototype : Object.prototype)
    ? unknown
    : undefined;
}

/** `at` is the whole access, and `objectAt` its object. With no `key`, that is computed. */
export function readMember(
  run: Run,
  object: Value,
  key: string | undefined,
  at: ts.Node,
  objectAt = at,
  self = object,
): Value {
  if (!run.need(object, objectAt) || key === undefined) return unknown;
  if (object.kind === 'namespace') return readExport(run, object.module, key, at);
  if (object.kind === 'deferred') return deferred(() => readMember(run, forced(object), key, at));
  const thing = thingIn(object);
  if (!thing) return unknown;
  if (thing.items && key === 'length') return primitive(thing.items.length);
  const member = thing.items && /^\d+$/.test(key) ? thing.items[Number(key)] : lookUp(thing, key);
  const getter = thingIn(member)?.code?.node;
  if (getter && ts.isGetAccessor(getter)) return call(run, member!, self, [], at);
  return object.kind === 'unfinished' && isNothing(member) ? missingExport(run, object, key, at) : (member ?? nothing);
}

function missingExport(run: Run, { exports, early }: Unfinished, key: string, at: ts.Node): Value {
  const { owner } = early;
  if (owner.state === 'loaded' && thingIn(owner.exports) === exports) return nothing;
  const read = run.earlyRead({
    ...early,
    name: quote(at),
    at,
    declaration: () => exportWrite(owner, key) ?? early.declaration(),
    wasTooEarly: () => endsUpExporting(owner, key),
  });
  return { ...nothing, early: read };
}

export function endsUpExporting({ exports }: Module, key: string): boolean {
  const thing = thingIn(exports);
  return !thing || !isNothing(lookUp(thing, key));
}

function exportWrite({ tree }: Module, key: string): ts.Node | undefined {
  const exported = exportsOf(tree).named.get(key);
  return exported?.kind === 'value' ? exported.value?.parent : undefined;
}

export function writeMember(run: Run, object: Value, key: string | undefined, value: Value, objectAt: ts.Node): void {
  const thing = run.need(object, objectAt) ? thingIn(object) : undefined;
  if (!thing) return;
  if (key === undefined || thing.items || key === '__proto__') forget(thing);
  else thing.members.set(key, run.doubt > thing.doubt ? unknown : value);
}

/** For an object that code which is not followed may have changed. Its functions are taken to stay. */
export function forget(thing: Thing): void {
  if (thing.isOpen && !thing.items) return;
  thing.isOpen = true;
  thing.items = undefined;
  for (const [key, value] of thing.members)
    if (value.kind === 'primitive' && !value.early) thing.members.set(key, unknown);
}

/** `{ ...source }` and `Object.assign(target, source)`. */
export function copyMembers(run: Run, target: Thing, source: Value, at: ts.Node): void {
  if (source.kind === 'namespace' && run.cycle.has(source.module.path)) {
    for (const name of run.modules.namesExportedBy(source.module.path)) readExport(run, source.module, name, at);
  }
  const thing = thingIn(source);
  if (source.kind !== 'primitive' && (!thing || thing.isOpen || thing.items || source.kind === 'unfinished'))
    forget(target);
  run.steps += thing?.members.size ?? 0;
  for (const key of thing?.members.keys() ?? []) writeMember(run, target, key, readMember(run, thing!, key, at), at);
}
