import { conventions } from './conventions.js';
import type { Effect, Table } from './effects.js';
import { language } from './language.js';
import { NameSet } from './name-set.js';
import { node } from './node.js';
import { web } from './web.js';

const tables: Table[] = [language, web, node, conventions];

/** All that the model knows of a callee whose code it can't read. */
export interface Callee {
  /** Its last name. */
  name?: string;
  /** Such as `Object.freeze`. */
  global?: string;
}

function byEffect(part: keyof Table): Map<Effect, NameSet> {
  const rows = tables.flatMap((table) => Object.entries(table[part] ?? {}));
  const namesWith = (effect: Effect): string[] => rows.filter((row) => row[1].includes(effect)).map(([names]) => names);
  return new Map(rows.flatMap((row) => row[1]).map((effect) => [effect, new NameSet(...namesWith(effect))]));
}

const globals = byEffect('globals');
const names = byEffect('names');

export const globalDoes = (global: string | undefined, effect: Effect): boolean => !!globals.get(effect)?.has(global);

export const nameDoes = (name: string | undefined, effect: Effect): boolean => !!names.get(effect)?.has(name);

export function does({ global, name }: Callee, effect: Effect): boolean {
  return globalDoes(global, effect) || nameDoes(name, effect);
}

export function effectsOf(callee: Callee): Effect[] {
  return [...new Set([...globals.keys(), ...names.keys()])].filter((effect) => does(callee, effect));
}

/** As `nameDoes` for any of several effects, at the cost of one look-up. */
export function namesThat(...effects: Effect[]): NameSet {
  const rows = tables.flatMap((table) => Object.entries(table.names ?? {}));
  return new NameSet(...rows.filter((row) => row[1].some((effect) => effects.includes(effect))).map(([list]) => list));
}

/** `map.set(k, v)`, `map.getOrInsert(k, v)`, `set.add(v)`, `list.push(v)`: the last argument goes into the receiver. */
export const storingMethods = namesThat('setsEntry', 'insertsIfMissing', 'addsEntry', 'appends');
