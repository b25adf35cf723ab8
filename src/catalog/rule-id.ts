import { catalog, type RuleName } from './catalog.js';

export const namespace = 'ctor-lint';

export function ruleIdOf(rule: string): string {
  return `${namespace}/${rule}`;
}

export function withoutNamespace(name: string): string {
  return name.startsWith(`${namespace}/`) ? name.slice(namespace.length + 1) : name;
}

/** People copy names from both hosts' output, so a rule may be named with or without `ctor-lint/`. */
export function ruleNamed(name: string): RuleName | undefined {
  const bare = withoutNamespace(name);
  return Object.hasOwn(catalog, bare) ? (bare as RuleName) : undefined;
}
