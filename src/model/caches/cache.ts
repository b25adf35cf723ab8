import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { type Routine } from '../classes/routines.js';
import { type EventOf, type Trace } from '../trace/events.js';
import { type Instance, isCached, mentions, type Value } from '../trace/values.js';
import type { Condition } from './conditions.js';

/**
 * A routine that fills a slot when it is empty and uses what is there when it is not. It is found by following the
 * routine under each of the two assumptions, so how it is spelled does not matter.
 */
export interface GetOrCreate {
  routine: Routine;
  slot: string;
  /** What happens when the slot is empty. */
  miss: Trace;
  /** What happens when it holds `cached`. */
  hit: Trace;
  cached: Instance;
  /** Where `miss` first finds the slot empty, or its deadline past. */
  test: EventOf<'test' | 'compare'>;
  /** The write of `miss` that fills the slot. */
  store: EventOf<'write'>;
  /** What is stored is the result of an `await`. */
  isAwaited: boolean;
  /** The instance that the slot keeps, be it behind a promise or in an entry, and its class if that can be read. */
  kept: Instance | undefined;
  cls: ClassInfo | undefined;
  /** That instance, where it is stored as it is. */
  product: Instance | undefined;
  /** What picks the entry. */
  keys: Value[];
  /** The returns of `hit` that give the cached value. */
  cachedReturns: EventOf<'return'>[];
  /** A hit may still replace the value: it has expired, say. */
  refreshes: boolean;
  /** When it does. Each rule judges whether its bug survives them. */
  conditions: Condition[];
  /** The function that does all of it, where the routine only calls that. */
  delegate: ts.Node | undefined;
}

/** Whether a hit returns the cached value, or something from it. */
export function usesCached({ hit }: GetOrCreate): boolean {
  return hit.events.some((event) => event.kind === 'return' && !event.frame.caller && mentions(event.value, isCached));
}
