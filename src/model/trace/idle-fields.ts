import * as ts from '../../project/typescript.js';
import { type ClassNode, fieldsOf, type Member } from '../classes/members.js';
import { isThis, unwrap } from '../syntax/nodes.js';
import { perNode } from '../syntax/per-file.js';
import type { Event } from './events.js';

// A base with a thousand fields like `count = 0` would cost each of its subclasses a thousand steps. So a construction
// sets only those of them that it goes on to touch.

const ALWAYS_SET = 64;

/** `a;`, `a = 0`, `a = null`, `a = []`, `a = {}`, `a = () => …`: setting it runs no code. */
function isIdle({ node, value }: Member): boolean {
  if (!value) return ts.isPropertyDeclaration(node);
  const inner = unwrap(value);
  if (ts.isArrayLiteralExpression(inner)) return inner.elements.length === 0;
  if (ts.isObjectLiteralExpression(inner)) return inner.properties.length === 0;
  return ts.isArrowFunction(inner) || (ts.isToken(inner) && !ts.isIdentifier(inner) && !isThis(inner));
}

const sortedFieldsOf = perNode((node: ClassNode) => {
  const idle = new Map(
    fieldsOf(node)
      .filter(isIdle)
      .slice(ALWAYS_SET)
      .map((field) => [field.key, field]),
  );
  return { idle, others: fieldsOf(node).filter((field) => idle.get(field.key) !== field) };
});

/** The idle fields that one construction needs. */
export class IdleFields {
  readonly #needed = new Set<string>();
  readonly #bases = new Set<ClassNode>();

  /** The fields to set for a base, in order. */
  toSetFor(base: ClassNode): readonly Member[] {
    const { idle, others } = sortedFieldsOf(base);
    if (idle.size === 0) return others;
    this.#bases.add(base);
    const needed = [...this.#needed].flatMap((key) => idle.get(key) ?? []);
    return [...others, ...needed].sort((one, other) => one.node.pos - other.node.pos);
  }

  /** Whether the events touch a field that was left out. If so, it is set from now on. */
  learnFrom(events: readonly Event[]): boolean {
    const known = this.#needed.size;
    for (const base of this.#bases) {
      for (const event of events) {
        const key = 'place' in event ? event.place.name : undefined;
        if (key !== undefined && sortedFieldsOf(base).idle.has(key)) this.#needed.add(key);
      }
    }
    return this.#needed.size > known;
  }
}
