import { classesIn, extendedClassesIn, subclassesIn } from '../../src/model/classes/classes.js';
import { isFieldDeclaration } from '../../src/model/classes/members.js';
import { type EarlyUse, earlyUsesIn } from './early-uses.js';
import { type LateRead, lateReadsOf } from './late-members.js';
import { siteOfUse, type Way, wayOf } from './ways.js';
import { shown } from '../../src/model/syntax/names.js';
import { enclosingFunction } from '../../src/model/syntax/nodes.js';
import { lastStepIn, wayTo } from '../../src/model/trace/events.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';

type MessageId = 'read' | 'private' | 'erased' | 'order' | 'static' | 'late';

function messageFor({ kind, isStatic, owner, cls }: EarlyUse, { base }: Way): MessageId {
  if (kind !== 'read') return kind;
  if (isStatic) return 'static';
  return base !== undefined && (owner === cls || owner.name !== base) ? 'read' : 'order';
}

/** `new Badge()` → `new Widget()` would read as if two objects were built, so a base is named as a constructor. */
function inWords({ cls, isStatic }: EarlyUse, { base, through, argument }: Way): string {
  const start = isStatic
    ? `the definition of \`${cls.name}\``
    : `\`new ${cls.name}()\`${argument ? `, if \`${argument}\` is passed,` : ''}`;
  const steps = [...(base ? [`the constructor of \`${base}\``] : []), ...through.map((name) => `\`${name}\``)];
  return steps.length ? `${start} runs ${steps.join(' → ')}, which` : start;
}

function repairOf({ kind, key, owner, setAt }: EarlyUse, { base, initialiser }: Way): string {
  if (kind === 'erased') {
    return isFieldDeclaration(setAt)
      ? 'remove the declaration of the field (in TypeScript, make it `declare`), or set the value after `super()`'
      : 'assign the default with `??=`, or set the value after `super()`';
  }
  if (kind === 'read' && !isFieldDeclaration(setAt)) {
    return initialiser
      ? `give \`${shown(initialiser)}\` its value in the constructor: initialisers run before \`${shown(key)}\` is set`
      : `set \`${shown(key)}\` before this point of the construction`;
  }
  return kind === 'read' || base === undefined || base === owner.name
    ? `move \`${shown(key)}\` up: fields are created from top to bottom`
    : `pass the value to \`super()\`, or have the call made after construction, by a static factory or by \`${owner.name}\` itself`;
}

function report(use: EarlyUse, at: ts.Node): Report<MessageId> {
  const { kind, key, cls, owner, access, setAt, throws, isHarmless } = use;
  const way = wayOf(use);
  const { base, firstStep, argumentOfBase: argument } = way;
  const isAtSetting = at === setAt;
  const related = [
    { at: firstStep, label: base ? `the constructor of \`${base}\` gets there from here` : 'it gets there from here' },
    { at: access.node, label: kind === 'erased' ? 'written here' : 'used here' },
    { at: setAt, label: kind === 'erased' ? 'this then overwrites it' : 'this runs only afterwards' },
  ];
  const read = base && owner === cls ? `read before \`${cls.name}\` sets it` : 'read before it is set';
  const labels = { read, private: 'does not exist yet', erased: 'overwritten afterwards' };
  const labelsOfSetting = {
    read: `\`${owner.name}\` sets it too late`,
    private: 'created too late',
    erased: 'overwrites the earlier write',
  };
  return {
    at,
    messageId: messageFor(use, way),
    values: {
      field: shown(key),
      class: owner.name,
      repair: repairOf(use, way),
      way: inWords(use, way),
      outcome: throws ? ', and throws' : '',
      label: (isAtSetting ? labelsOfSetting : labels)[kind],
    },
    related: related.filter(
      (each, index) => each.at !== at && related.findLastIndex((other) => other.at === each.at) === index,
    ),
    onlyPossible: isHarmless,
    cause: base
      ? {
          at: firstStep,
          problem: `the constructor of \`${base}\` reaches into its subclasses before they have set their fields${argument ? `, if \`${argument}\` is passed` : ''}`,
        }
      : causeInMixin(use),
  };
}

/** A fault in a mixin's own code shows wherever the mixin is applied. */
function causeInMixin({ cls, access, key }: EarlyUse): Report['cause'] {
  const isMixin = !!cls.application || (!!cls.baseExpression && !!enclosingFunction(cls.node));
  return isMixin
    ? {
        at: access.node,
        problem: `\`${shown(key)}\` is used here before it is set, in each class that is made from this one`,
      }
    : undefined;
}

const earlyValues = { undefined: 'is still `undefined`', default: 'still has its default', throws: 'throws' };

function reportLate({ member, read }: LateRead, at: ts.Node, className: string): Report<MessageId> {
  const { key, node, kind, early, isSignal } = member;
  const [start] = wayTo(read);
  return {
    at: start?.getSourceFile() === at.getSourceFile() ? start : at,
    messageId: 'late',
    values: {
      field: shown(key) + (isSignal ? '()' : ''),
      state: earlyValues[early],
      class: className,
      framework: kind.framework,
      readyIn: kind.readyIn + (isSignal ? ', or in a `computed()`' : ''),
    },
    related: [
      ...(start === read.node ? [] : [{ at: read.node, label: 'read here' }]),
      { at: node, label: 'filled after construction' },
    ],
  };
}

function* reportsIn(file: ts.SourceFile): Generator<Report<MessageId>> {
  for (const cls of new Set([...classesIn(file), ...subclassesIn(file), ...extendedClassesIn(file)])) {
    for (const use of earlyUsesIn(cls)) {
      const at = siteOfUse(use, file);
      if (at) yield report(use, at);
    }
    for (const late of lateReadsOf(cls)) {
      const at = lastStepIn(file, late.read);
      if (at) yield reportLate(late, at, cls.name);
    }
  }
}

const harmfulFirst = (one: Report, other: Report): number => Number(!!one.onlyPossible) - Number(!!other.onlyPossible);

const label = '{{label}}';

export default defineRule({
  messages: {
    read: {
      problem: '`{{field}}` is still `undefined`: {{way}} reads it before `{{class}}` sets its fields{{outcome}}',
      label,
      help: 'pass the value to `super()`, or have the call made after construction, by a static factory or by `{{class}}` itself',
    },
    order: {
      problem: '`{{field}}` is still `undefined`: {{way}} reads it before it is set{{outcome}}',
      label,
      help: '{{repair}}',
    },
    static: {
      problem: 'the static `{{field}}` is still `undefined`: {{way}} reads it before it is set{{outcome}}',
      label,
      help: 'move `{{field}}` up: statics are set from top to bottom',
    },
    late: {
      problem: '`{{field}}` {{state}} while the `{{class}}` is being built: {{framework}} sets it only afterwards',
      label: 'runs before {{framework}} has set it',
      help: 'read it in {{readyIn}}',
    },
    private: {
      problem: 'a TypeError is thrown: {{way}} uses `{{field}}` before it exists',
      label,
      help: '{{repair}}',
    },
    erased: {
      problem: 'a write to `{{field}}` is lost: {{way}} writes it before `{{class}}` gives it its default',
      label,
      help: '{{repair}}',
    },
  },
  check: (file) => onePerNode([...reportsIn(file)].sort(harmfulFirst)),
});
