import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { functionsCalledBy } from '../classes/routines.js';
import { accessOn } from '../syntax/names.js';
import { type FunctionNode, isSmall, isThis, unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf, referencesTo } from '../syntax/scope.js';
import { asClass, isImported } from '../trace/identify.js';
import type { TraceOptions } from '../trace/tracer.js';
import { mayFill, type SlotNames } from './sieve.js';
import { type StoreSite, storeSitesOf } from './store-sites.js';

// How far a get-or-create is followed. This holds with or without the sieves.

/** Whether a class's constructor may put `this` in a slot. */
export function keepsItself(cls: ClassInfo | undefined): boolean {
  const fn = cls?.constructorNode;
  if (!fn) return false;
  const isSelf = ({ value }: StoreSite): boolean => {
    const wrapped = (unwrap(value) as ts.CallExpression | ts.NewExpression).arguments;
    return isThis(value) || (wrapped?.length === 1 && isThis(wrapped[0]!));
  };
  const passesSelf = (call: ts.CallExpression): boolean =>
    call.arguments.some(isThis) && functionsCalledBy(call).some(mayFill);
  const { selves, calls } = bodyOf(fn);
  const isAliased = (self: ts.Node): boolean => {
    const alias = userOf(self);
    if (!ts.isVariableDeclaration(alias) || !ts.isIdentifier(alias.name) || !mayFill(fn)) return false;
    return referencesTo(bindingOf(alias.name)).some((use) => !accessOn(use));
  };
  return (
    selves.some((self) => !accessOn(self)) &&
    (storeSitesOf(fn).some(isSelf) || calls.some(passesSelf) || selves.some(isAliased))
  );
}

/** After this many steps, a get-or-create or a factory is followed into no more calls. */
export const FACTORY_STEPS = 600;
const TINY_HELPER = 300;

/** Follows the helpers that name the slot, and those that are too short to be worth a look first. */
export function followingFor(names: SlotNames): TraceOptions {
  const namesSlot = (fn: FunctionNode, depth: number): boolean => {
    const { body } = fn;
    const text = bodyOf(fn).file.text.slice(body.pos, body.end);
    return (
      names === 'any' ||
      (text.length < TINY_HELPER && (depth === 0 || fn.parameters.length > 1)) ||
      [...names].some((name) => text.includes(name))
    );
  };
  return {
    steps: FACTORY_STEPS,
    toTheEnd: true,
    helpers: (fn, depth) => depth < 3 && (isSmall(fn) || (depth === 0 && mayFill(fn))) && namesSlot(fn, depth),
    constructs: ({ maker }, { frame }) => !frame.caller && !isImported(maker!) && keepsItself(asClass(maker!)),
  };
}
