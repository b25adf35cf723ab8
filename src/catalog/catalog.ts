/** What config, help and reporters know of a rule. It is apart from the rules, as those load `typescript`. */
export interface RuleEntry {
  summary: string;
  recommended: 'error' | 'warn' | 'off';
  /** Only where it differs from `recommended`. */
  thorough?: 'warn';
  /** Each option is a list: of some of the given words, or of globs. Every rule takes `report` too. */
  options?: Record<string, readonly string[] | 'globs'>;
}

const entries = {
  'no-this-rebind': { summary: 'A name for `this` is given another object', recommended: 'error' },
  'no-foreign-return': {
    summary: '`new C()` gives something that is not a working `C`',
    recommended: 'error',
    options: { allow: ['proxy', 'promise', 'function'] },
  },
  'no-discarded-instance': { summary: 'A constructor builds an instance and drops it', recommended: 'error' },
  'no-recursive-construction': { summary: 'A constructor starts itself again without end', recommended: 'error' },
  'no-constructor-bypass': { summary: 'An instance is made without its `#private` members', recommended: 'error' },
  'no-unguarded-reinit': { summary: 'A cached instance is set up again', recommended: 'error' },
  'no-mutable-interned': { summary: 'A value that callers share can be changed', recommended: 'error' },
  'no-cross-class-cache': { summary: "A subclass is handed another class's instance", recommended: 'error' },
  'no-lossy-cache-key': { summary: 'A cache key does not match the arguments', recommended: 'off', thorough: 'warn' },
  'no-unbounded-instance-cache': { summary: 'Instances are kept for ever', recommended: 'off' },
  'no-shared-instance-state': { summary: 'Instances change an object that they all share', recommended: 'error' },
  'no-async-init-race': {
    summary: 'Overlapping callers each run a one-time set-up',
    recommended: 'off',
    thorough: 'warn',
  },
  'no-early-publish': { summary: 'An instance is shared before it is ready', recommended: 'off', thorough: 'warn' },
  'no-cached-rejection': { summary: 'A failed promise stays in the cache', recommended: 'warn' },
  'no-stale-instance': { summary: 'A closed instance stays in the cache', recommended: 'off', thorough: 'warn' },
  'no-use-before-init': { summary: 'A field is used before construction sets it', recommended: 'error' },
  'no-field-clobber': { summary: 'A field declaration erases or hides what a base set up', recommended: 'error' },
  'no-load-order-crash': {
    summary: 'An import cycle uses an export before it is set',
    recommended: 'warn',
    options: { entries: 'globs' },
  },
  'no-hardcoded-class': { summary: 'An inherited factory builds the base class', recommended: 'warn' },
  'no-unawaited-setup': { summary: 'A method needs what a constructor sets only after a wait', recommended: 'warn' },
  'no-pinned-prototype': { summary: "A constructor gives its instance another class's prototype", recommended: 'warn' },
  'no-early-element-change': {
    summary: 'A custom element is given an attribute or a child too early',
    recommended: 'warn',
  },
} as const satisfies Record<string, RuleEntry>;

export type RuleName = keyof typeof entries;

type ListOf<Items> = readonly (Items extends readonly (infer Word)[] ? Word : string)[];

/** The options that a rule takes besides `report`. */
export type OwnOptions<Name extends RuleName> = (typeof entries)[Name] extends { options: infer Options }
  ? { -readonly [Option in keyof Options]?: ListOf<Options[Option]> }
  : unknown;

export const catalog: Readonly<Record<RuleName, RuleEntry>> = entries;
export const ruleNames = Object.keys(entries) as RuleName[];
