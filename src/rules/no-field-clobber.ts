import { type ClassInfo, subclassesIn } from '../model/classes/classes.js';
import { baseOf, lineageOf, prototypeMember } from '../model/classes/lineage.js';
import { isTypeOnly, type Member } from '../model/classes/members.js';
import { runTimeAccessorFor } from '../model/order/run-time-accessors.js';
import { isBuiltInMember } from '../model/platform/built-in-classes.js';
import { holdsOwnPart } from '../model/state/changes.js';
import { isMarkedPrivate } from '../model/syntax/annotations.js';
import { isPrivateKey } from '../model/syntax/names.js';
import { hasModifier } from '../model/syntax/nodes.js';
import { type EventOf, levelOf, type Trace, writesOn } from '../model/trace/events.js';
import type { Guard } from '../model/trace/flow.js';
import { constructionOf } from '../model/trace/traces.js';
import { alternatives, mentions, parametersIn } from '../model/trace/values.js';
import { currentSession } from '../project/session.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Edit, type Report } from './contract.js';
import { insertBefore, isTypeScript, remove, replace } from './edits/text-edits.js';

type Fault = { messageId: 'erases' | 'mayErase' | 'hides'; base: string; cause?: ts.Node };

function isBare(field: Member): boolean {
  const { node, kind, key, value } = field;
  const isDeclared =
    kind === 'field' && ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.AccessorKeyword);
  return isDeclared && !value && !isTypeOnly(field) && !isPrivateKey(key);
}

function isAssignedBeforeUse(declaration: EventOf<'write'>, trace: Trace): boolean {
  const next = trace.events
    .slice(declaration.order + 1)
    .find(
      (event) =>
        (event.kind === 'read' || event.kind === 'write') &&
        !event.pause &&
        (event.place.id === declaration.place.id ||
          (event.kind === 'write' && event.place.object === declaration.place.object && !!event.place.key)),
    );
  return next?.kind === 'write';
}

function erasedBy(declaration: EventOf<'write'>, trace: Trace, cls: ClassInfo): Fault | undefined {
  const byBases = writesOn(trace).filter(
    (write) => write.order < declaration.order && !write.pause && levelOf(write)!.level !== cls,
  );
  const fault = (messageId: Fault['messageId'], write: EventOf<'write'>): Fault => ({
    messageId,
    base: levelOf(write)!.level!.name,
    cause: write.node,
  });
  const named = byBases.findLast(({ place }) => place.id === declaration.place.id);
  if (named && alternatives(named.value).some((value) => value.kind !== 'literal' || value.value !== undefined))
    return fault('erases', named);
  // A copy that asks the instance or its class about each key is not known to take this one.
  const dependsOnInstance = ({ value }: Guard): boolean =>
    mentions(value, ({ id, kind }) => id === trace.self.id || kind === 'class');
  const copy = byBases.find(
    ({ place, value, how, guards }) =>
      !guards.some(dependsOnInstance) &&
      place.key &&
      !place.inCollection &&
      parametersIn([how === 'merge' ? value : place.key]).size,
  );
  const key = declaration.place.name!;
  // A part that needs the instance can't be among the instance's arguments.
  return copy && !isMarkedPrivate(declaration.node) && !/^[_[]/.test(key) && !holdsOwnPart(cls, key)
    ? fault('mayErase', copy)
    : undefined;
}

function builtInFault(key: string, trace: Trace, cls: ClassInfo): Fault | undefined {
  const { foreign } = lineageOf(cls);
  if (foreign?.foreign !== 'global') return undefined;
  const base = foreign.name;
  if (/Error$/.test(base)) {
    const call = trace.all('call').find(({ name }) => name === 'super');
    const options = call?.args[base === 'AggregateError' ? 2 : 1];
    const mayHaveCause = !!options || !call?.frame.args || call.args.some(({ kind }) => kind === 'computed');
    const isSet =
      key === 'name' ||
      key === 'message' ||
      key === 'stack' ||
      (key === 'errors' && base === 'AggregateError') ||
      (key === 'cause' && (options ? options.kind !== 'literal' : mayHaveCause && !cls.constructorNode));
    return isSet ? { messageId: 'erases', base } : undefined;
  }
  return isBuiltInMember(base, key) ? { messageId: 'hides', base } : undefined;
}

function hiddenBy(key: string, cls: ClassInfo): Fault | undefined {
  const base = baseOf(cls);
  const member = base && prototypeMember(base, key);
  if (member)
    return member.kind === 'value' ? undefined : { messageId: 'hides', base: member.owner.name, cause: member.node };
  const entry = runTimeAccessorFor(key, cls);
  return entry && { messageId: 'hides', base: base!.name, cause: entry };
}

function repairOf(node: ts.PropertyDeclaration): Report['suggestions'] {
  if (node.modifiers?.some(ts.isDecorator)) return undefined;
  if (!isTypeScript(node)) return [{ description: 'Remove the declaration', edits: [remove(node)] }];
  const edits: Edit[] = [];
  const override = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.OverrideKeyword);
  const readonly = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  edits.push(override ? replace(override, 'declare') : insertBefore(readonly ?? node.name, 'declare '));
  if (node.exclamationToken) edits.push(replace(node.exclamationToken, ''));
  return [{ description: 'Make the field a type only, with `declare`', edits }];
}

const help = '{{repair}}, so that it creates no property{{assumption}}';

function assumptionAbout(field: ts.Node): string {
  const isAssumed = isTypeScript(field) && !currentSession().isConfigured(field.getSourceFile());
  return isAssumed ? ' (no tsconfig applies, so `useDefineForClassFields` is taken to be on)' : '';
}

export default defineRule({
  messages: {
    erases: {
      problem: 'declaring `{{field}}` resets it to `undefined` after the constructor of `{{base}}` has set it',
      label: 'runs after `super()`',
      help,
    },
    mayErase: {
      problem:
        'declaring `{{field}}` resets it to `undefined` after the constructor of `{{base}}` has copied it from its argument',
      label: 'runs after `super()`',
      help,
    },
    hides: {
      problem: 'declaring `{{field}}` gives each instance an `undefined` property that hides `{{field}}` of `{{base}}`',
      label: 'hides the inherited member',
      help,
    },
  },
  *check(file) {
    for (const cls of subclassesIn(file)) {
      const fields = cls.members.filter(isBare);
      if (!fields.length || !currentSession().definesFields(cls.node.getSourceFile())) continue;
      const trace = constructionOf(cls);
      for (const { key, node } of fields) {
        const declaration = writesOn(trace).find((write) => write.node === node);
        if (!declaration || !trace.isComplete || isAssignedBeforeUse(declaration, trace)) continue;
        const fault = hiddenBy(key, cls) ?? erasedBy(declaration, trace, cls) ?? builtInFault(key, trace, cls);
        if (!fault) continue;
        const isHere = node.getSourceFile() === file;
        yield {
          at: isHere ? node : cls.application!,
          messageId: fault.messageId,
          values: {
            field: key,
            base: fault.base,
            repair: isTypeScript(node) ? 'mark the field `declare`' : 'remove the declaration',
            assumption: assumptionAbout(node),
          },
          related: [
            ...(isHere ? [] : [{ at: node, label: 'the mixin declares it here' }]),
            ...(fault.cause
              ? [{ at: fault.cause, label: fault.messageId === 'hides' ? 'the hidden member' : 'set here first' }]
              : []),
          ],
          suggestions: isHere ? repairOf(node as ts.PropertyDeclaration) : undefined,
        };
      }
    }
  },
});
